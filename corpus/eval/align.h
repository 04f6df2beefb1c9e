/* align.h - pairs the gold words with the words found, so that a wrong cut in one place does not
 * hide the right analyses in the rest of the sentence. */
#ifndef VC_CORPUS_EVAL_ALIGN_H
#define VC_CORPUS_EVAL_ALIGN_H

#include "corpus/eval/words.h"
#include <stdint.h>

#define VC_NO_PARTNER SIZE_MAX

/* For each word of `want`, writes the index of its partner in `got`, or VC_NO_PARTNER. Partners
 * have the same form, and keep their order. */
void vc_align_words(vc_scored_words want, vc_scored_words got, size_t *partners);

#endif
