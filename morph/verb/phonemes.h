/* phonemes.h - a short string of SLP1 that is edited in place, and the string functions that the
 * verb code shares.
 *
 * Invariant: a vc_phonemes ends in a NUL, and an edit that would overflow it fails instead. */
#ifndef VC_MORPH_VERB_PHONEMES_H
#define VC_MORPH_VERB_PHONEMES_H

#include "base/error.h"
#include "text/phoneme.h"
#include <string.h>

enum { VC_MAX_STEM = 48 }; /* phonemes in a root or a stem, which leaves room for its affixes */

typedef struct {
    uint8_t n;
    char at[79];
} vc_phonemes;

/* Replaces n_removed phonemes at `place` by `text`, which must lie outside the word. False, and no
 * change, if the result would not fit. */
bool vc_phonemes_splice(vc_phonemes *word, size_t place, size_t n_removed, const char *text,
                        size_t n_text);

static inline bool vc_phonemes_set(vc_phonemes *word, const char *text, size_t n_text) {
    word->n = 0;
    word->at[0] = '\0';
    return vc_phonemes_splice(word, 0, 0, text, n_text);
}

static inline bool vc_phonemes_equal(const vc_phonemes *a, const vc_phonemes *b) {
    return a->n == b->n && memcmp(a->at, b->at, a->n) == 0;
}

bool vc_ends_with(const char *text, const char *suffix);
size_t vc_count_vowels(const char *text);

/* Moves *text past the next run of characters that are not `separator`, and gives that run's start
 * and length. NULL at the end. */
const char *vc_next_token(const char **text, char separator, size_t *n_bytes);

/* Converts n_bytes of IAST to SLP1. Anything but letters is VC_ERR_FORMAT. */
vc_status vc_parse_letters(const char *iast, size_t n_bytes, char *out, size_t capacity,
                           vc_error *err);

#endif
