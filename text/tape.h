/* tape.h - a run of Sanskrit between two pauses, as the machine reads it.
 *
 * Spaces are not on the tape: a letter says whether one came before it. A letter is a set of
 * phonemes, since spelling is a relation: plain `s` is s, ś or ṣ, and Bengali has one b and v. */
#ifndef VC_TEXT_TAPE_H
#define VC_TEXT_TAPE_H

#include "text/phoneme.h"

enum { VC_MAX_RUN = 100000 }; /* letters without a daṇḍa or a line break */

typedef enum {
    VC_GAP_NONE,
    VC_GAP_HINT,      /* an editor's dot or plus: a word may end here, with or without sandhi */
    VC_GAP_PREFIX,    /* a hyphen after a prefix: the same, but an unknown word must end here */
    VC_GAP_HYPHEN,    /* as that, and a known word goes on only at a cost */
    VC_GAP_AUXILIARY, /* the space of kathayām āsa, which a known word may hold at no cost */
    VC_GAP_SPACE      /* a word must end here */
} vc_gap;

/* Whether the text has a space there. */
static inline bool vc_gap_is_space(unsigned gap) {
    return gap >= VC_GAP_AUXILIARY;
}

static inline bool vc_gap_is_hyphen(unsigned gap) {
    return gap == VC_GAP_PREFIX || gap == VC_GAP_HYPHEN;
}

static inline bool vc_gap_ends_guess(unsigned gap) {
    return gap >= VC_GAP_PREFIX;
}

typedef struct {
    uint64_t phonemes;   /* what it may stand for; always holds `phoneme` */
    uint64_t with_next;  /* single phonemes that it and the next letter may together stand for */
    uint32_t start, end; /* code points of the passage */
    char phoneme;        /* its literal reading */
    uint8_t gap;         /* the vc_gap before it; none before the first and before the pause */
} vc_letter;

typedef struct {
    const vc_letter *letters; /* letters[n_letters] is the pause, '.' */
    size_t n_letters;
} vc_tape;

/* Whether it was typed with no diacritics, so that an a may be long. */
static inline bool vc_tape_is_plain(vc_tape tape) {
    for (size_t i = 0; i < tape.n_letters; i++)
        if (tape.letters[i].phoneme == 'a')
            return tape.letters[i].phonemes & vc_phoneme_bit('A');
    return false;
}

/* Widens the letters' sets by the spellings that every scheme allows, and marks the spaces that
 * may be inside a periphrastic perfect. */
void vc_tape_allow_spellings(vc_letter *letters, size_t n_letters);

/* The tape of SLP1 with spaces, with the spellings that every scheme allows (anusvāra for a nasal,
 * doubling after r). `letters` has room for n_bytes + 1. Offsets are bytes of `slp1`. */
vc_tape vc_tape_from_slp1(const char *slp1, size_t n_bytes, vc_letter *letters);

#endif
