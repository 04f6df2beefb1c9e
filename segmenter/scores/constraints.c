#include "segmenter/scores/constraints.h"

#include <math.h>

static bool is_at(const vc_candidates *candidates, size_t index, const vc_place *place) {
    vc_place own = vc_candidate_place(candidates, &candidates->words.at[index]);
    return own.from == place->from && own.to == place->to &&
           vc_place_key(&own) == vc_place_key(place);
}

/* A tape may begin at several cells, which all count as rank 0. */
static uint32_t first_rank(const vc_candidates *candidates, size_t index) {
    uint32_t cell = candidates->words.at[index].from;
    return candidates->junctions.at[cell].is_start ? 0 : vc_rank_of(candidates->lattice, cell);
}

/* Every path has exactly one word over any rank. So once the other words over one of its ranks are
 * ruled out, the accepted word is on every path that is left. */
static void accept(vc_trellis *trellis, const vc_candidates *candidates, const vc_place *place) {
    uint32_t rank = 0;
    /* The word's true rank is used, since a cell at which the tape begins may also follow a word.
     */
    for (size_t i = 0; i < candidates->words.n; i++) {
        uint32_t own = vc_rank_of(candidates->lattice, candidates->words.at[i].from);
        if (own > rank && is_at(candidates, i, place))
            rank = own;
    }
    for (size_t i = 0; i < candidates->words.n; i++)
        if (first_rank(candidates, i) <= rank &&
            rank < vc_rank_of(candidates->lattice, candidates->words.at[i].to) &&
            !is_at(candidates, i, place))
            trellis->items.at[i].score = -INFINITY;
}

static void reject(vc_trellis *trellis, const vc_candidates *candidates, const vc_place *place) {
    for (size_t i = 0; i < candidates->words.n; i++)
        if (is_at(candidates, i, place))
            trellis->items.at[i].score = -INFINITY;
}

bool vc_constrain(vc_trellis *trellis, const vc_candidates *candidates,
                  const vc_constraints *constraints) {
    for (size_t k = 0; k < constraints->n_accepted + constraints->n_rejected; k++) {
        if (!vc_budget_work(candidates->words.n))
            return false;
        if (k < constraints->n_accepted)
            accept(trellis, candidates, &constraints->accepted[k]);
        else
            reject(trellis, candidates, &constraints->rejected[k - constraints->n_accepted]);
    }
    return true;
}
