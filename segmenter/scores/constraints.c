#include "segmenter/scores/constraints.h"

static bool is_at(const vc_candidates *candidates, size_t index, const vc_place *place) {
    vc_place own = vc_candidate_place(candidates, &candidates->words.at[index]);
    return own.from == place->from && own.to == place->to &&
           vc_place_key(&own) == vc_place_key(place);
}

/* Every path has exactly one word over any rank. So once the other words over one of its ranks are
 * ruled out, the accepted word is on every path that is left. False if the place has no word. */
static bool accept(const vc_candidates *candidates, const vc_place *place, bool *is_barred) {
    const vc_candidate *words = candidates->words.at;
    uint32_t rank = 0;
    /* The word's true rank is used, since a cell at which the tape begins may also follow a word.
     */
    for (size_t i = 0; i < candidates->words.n; i++) {
        uint32_t own = vc_rank_of(candidates->lattice, words[i].from);
        if (own > rank && is_at(candidates, i, place))
            rank = own;
    }
    for (size_t i = 0; i < candidates->words.n; i++)
        is_barred[i] |= vc_first_rank(candidates, &words[i]) <= rank &&
                        rank < vc_rank_of(candidates->lattice, words[i].to) &&
                        !is_at(candidates, i, place);
    return rank > 0;
}

static bool reject(const vc_candidates *candidates, const vc_place *place, bool *is_barred) {
    bool has_word = false;
    for (size_t i = 0; i < candidates->words.n; i++)
        if (is_at(candidates, i, place))
            has_word = is_barred[i] = true;
    return has_word;
}

bool vc_constrain(const vc_candidates *candidates, const vc_constraints *constraints,
                  bool *is_barred, const vc_place **unfit) {
    *unfit = NULL;
    for (size_t k = 0; k < constraints->n_accepted + constraints->n_rejected; k++) {
        bool is_accepted = k < constraints->n_accepted;
        const vc_place *place = is_accepted ? &constraints->accepted[k]
                                            : &constraints->rejected[k - constraints->n_accepted];
        if (!vc_budget_work(candidates->words.n))
            return false;
        if (!(is_accepted ? accept : reject)(candidates, place, is_barred) && !*unfit)
            *unfit = place;
    }
    return true;
}
