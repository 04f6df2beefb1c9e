/* join.h - joining words by sandhi: the inverse of segmenting. */
#ifndef VC_DOCUMENT_WORDS_JOIN_H
#define VC_DOCUMENT_WORDS_JOIN_H

#include "base/options.h"

/* `words` are separated by white space or hyphens. `lexicon` may be NULL; with it, a final r is
 * told from a final s, and pragṛhya vowels are kept apart from the next vowel. */
vc_status vc_join_words(const vc_lexicon *lexicon, const vc_options *options, const char *words,
                        vc_buffer *out, vc_error *err);

#endif
