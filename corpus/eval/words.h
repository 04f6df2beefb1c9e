/* words.h - the words of a sentence as the scorer sees them, gold or found. All are IAST in NFC. */
#ifndef VC_CORPUS_EVAL_WORDS_H
#define VC_CORPUS_EVAL_WORDS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *form, *lemma; /* folded by vc_score_fold */
    const char *feats;
    bool compound; /* the next word goes on with the same compound */
} vc_scored_word;

typedef struct {
    vc_scored_word *words;
    size_t n_words;
} vc_scored_words;

#endif
