/* conllu.h - reads CoNLL-U (universaldependencies.org/format.html) from memory.
 *
 * It checks the shape of each line and the numbering of words, and knows no Sanskrit. */
#ifndef VC_CORPUS_IMPORT_CONLLU_H
#define VC_CORPUS_IMPORT_CONLLU_H

#include "base/error.h"
#include <string.h>

/* Bytes of the file, which are valid UTF-8 with no NUL in or after them. */
typedef struct {
    const char *bytes;
    size_t n_bytes;
} vc_slice;

typedef struct {
    vc_slice form, lemma, pos, feats, misc;
    vc_slice surface; /* the form of its range, or its own if it is in none */
    bool first, last; /* among the words of that surface */
    bool space_after; /* after that surface */
} vc_conllu_word;

typedef struct {
    vc_slice text, scheme; /* from comments; empty if there is none */
    bool is_ranked;        /* it has a probability, as one of several readings */
    size_t line;           /* at which it begins, from 1 */
    const vc_conllu_word *words;
    size_t n_words;
} vc_conllu_sentence;

typedef vc_status vc_conllu_fn(void *context, const vc_conllu_sentence *sentence, vc_error *err);

/* Visits each sentence that has words. An error names `name` and the line. */
vc_status vc_conllu_read(const char *name, const char *bytes, size_t n_bytes, vc_conllu_fn *visit,
                         void *context, vc_error *err);

/* The value of `key` in a list such as FEATS or MISC; its bytes are NULL if it is not there. */
vc_slice vc_conllu_value(vc_slice list, const char *key);

/* Takes from *rest what comes before the next `separator`, and the separator too. */
vc_slice vc_slice_take(vc_slice *rest, char separator);
/* How many of its bytes come before the first that is NUL or not UTF-8. */
size_t vc_slice_valid(vc_slice text);

static inline vc_slice vc_slice_of(const char *text) {
    return (vc_slice){text, strlen(text)};
}

static inline bool vc_slice_is(vc_slice slice, const char *text) {
    return slice.n_bytes == strlen(text) && memcmp(slice.bytes, text, slice.n_bytes) == 0;
}

#endif
