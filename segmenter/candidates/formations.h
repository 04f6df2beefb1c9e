/* formations.h - the regular ways to make one word of two, from data/grammar/formations.tsv.
 *
 * The corpus mostly writes a prefix and its word as one (anākṛṣṭa, āsamudra). Where the lexicon
 * lacks that word, its parts tell a reader more than a guess does. So a guess that covers just
 * those parts is ruled out, training takes the parts as right, and the model has features that show
 * them. */
#ifndef VC_SEGMENTER_CANDIDATES_FORMATIONS_H
#define VC_SEGMENTER_CANDIDATES_FORMATIONS_H

#include "segmenter/candidates/candidates.h"

enum { VC_MOST_FORMATIONS = 48, VC_MOST_NEXT_LEMMAS = 4, VC_LONGEST_FIRST = 5 };

/* One form of a row's first column, with the rest of that row. */
typedef struct {
    char first[VC_LONGEST_FIRST + 1]; /* SLP1 */
    uint8_t n_first;
    bool is_ending;   /* `first` need only end the form */
    bool needs_guess; /* the parts are favoured only against an unknown word */
    unsigned kinds;   /* of the next word, as bits */
    uint32_t lemma_keys[VC_MOST_NEXT_LEMMAS];
    size_t n_lemmas;
} vc_formation;

typedef struct vc_formations {
    vc_formation at[VC_MOST_FORMATIONS];
    size_t n;
} vc_formations;

vc_status vc_formations_read(vc_formations *out, vc_error *err);

/* Whether two candidates in a row are a formation that is better than the one word which covers the
 * same letters: because that is unknown, or because their row is always favoured. The rarest parts
 * need the wider beam, so this holds only on a tape where unknown words were tried. */
bool vc_is_formation(const vc_candidates *candidates, const vc_candidate *first,
                     const vc_candidate *next);

/* Sets `hides_formation` and `is_displaced` in the candidates. False if memory ran out. */
bool vc_mark_hidden_formations(vc_candidates *candidates);

#endif
