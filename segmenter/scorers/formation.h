/* formation.h - a scorer that prefers regular word formation to a guess.
 *
 * The corpus mostly writes a prefix and its word as one (anākṛṣṭa, āsamudra), so a trained model
 * learns to leave such a word whole and unknown. Its parts tell a reader more. The ways of forming
 * a word are the rows of data/grammar/formations.tsv. */
#ifndef VC_SEGMENTER_SCORERS_FORMATION_H
#define VC_SEGMENTER_SCORERS_FORMATION_H

#include "segmenter/scores/scorer.h"

enum { VC_MOST_FORMATIONS = 48, VC_MOST_NEXT_LEMMAS = 4 };

/* One form of a row's first column, with the rest of that row. */
typedef struct {
    char first[8]; /* SLP1 */
    uint8_t n_first;
    bool is_ending;   /* `first` need only end the form */
    bool needs_guess; /* the parts are favoured only against an unknown word */
    unsigned kinds;   /* of the next word, as bits */
    uint32_t lemma_keys[VC_MOST_NEXT_LEMMAS];
    size_t n_lemmas;
} vc_formation;

typedef struct {
    vc_formation at[VC_MOST_FORMATIONS];
    size_t n;
} vc_formations;

vc_status vc_formations_read(vc_formations *out, vc_error *err);

/* A bonus for two known words that a row joins, and a penalty for an unknown word that lies over
 * their joint. It borrows the formations. */
vc_scorer vc_formation_scorer(vc_formations *formations);

#endif
