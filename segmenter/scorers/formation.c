#include "segmenter/scorers/formation.h"

static bool is_member(const vc_lattice *lattice, const vc_candidate *word) {
    const vc_piece *piece = vc_piece_of(lattice, word->last);
    return piece->role == VC_ROLE_FREE &&
           VC_ROW(vc_layer_of(lattice, piece)->costs, piece->annotation)->phases & VC_PHASE_MEMBER;
}

/* The privative, which is a particle, goes with an adjective or a participle (2.2.6), and ā, "as
 * far as", with a noun inside a compound (2.1.13). A longer preposition is more often a noun's own
 * preverb, as in paribhāṣaṇa. */
static bool suits(const vc_candidate *prefix, vc_tag next) {
    unsigned own = vc_tag_get(prefix->profile.tag, VC_POS), pos = vc_tag_get(next, VC_POS);
    if (own == VC_PART)
        return pos == VC_ADJ || (pos == VC_VERB && vc_tag_get(next, VC_CASE));
    return own == VC_ADP && prefix->n_phonemes == 1 && pos == VC_NOUN &&
           vc_tag_get(next, VC_CASE) == VC_CPD;
}

/* Whether the best path by frequency has one unknown word where these two stand. */
static bool is_under_guess(const vc_candidates *candidates, const vc_candidate *first,
                           const vc_candidate *second) {
    if (first->n_best_before >= candidates->best_words.n)
        return false;
    const vc_candidate *best =
        &candidates->words.at[candidates->best_words.at[first->n_best_before]];
    return best->origin == VC_GUESSED && best->from == first->from &&
           vc_rank_of(candidates->lattice, best->to) >= vc_rank_of(candidates->lattice, second->to);
}

static void score_formation(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    const vc_candidates *candidates = batch->candidates;
    if (!candidates->best_has_guess)
        return;
    for (const vc_factor *pair = batch->at; pair < batch->at + batch->n; pair++) {
        if (pair->kind != VC_FACTOR_PAIR)
            continue;
        const vc_candidate *prefix = vc_word_or_pause(candidates, pair->first);
        const vc_candidate *next = vc_word_or_pause(candidates, pair->second);
        if (suits(prefix, next->profile.tag) && prefix->space_before &&
            next->origin <= VC_COMPOSED && next->n_phonemes >= VC_SHORTEST_AFTER_PREFIX &&
            is_member(candidates->lattice, prefix) && is_under_guess(candidates, prefix, next))
            *pair->value += VC_FORMATION_BONUS;
    }
}

const vc_scorer vc_formation_scorer = {.kinds = VC_FACTOR_PAIR, .score = score_formation};
