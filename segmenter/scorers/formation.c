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

static bool covers(const vc_candidates *candidates, const vc_candidate *guess,
                   const vc_candidate *first, const vc_candidate *second) {
    return guess->origin == VC_GUESSED && guess->from == first->from &&
           vc_rank_of(candidates->lattice, guess->to) >=
               vc_rank_of(candidates->lattice, second->to);
}

/* Whether an unknown word is the chief rival of the two: the best path by frequency has either that
 * word, or these. */
static bool is_under_guess(const vc_candidates *candidates, const vc_candidate *first,
                           const vc_candidate *second) {
    const vc_junction *junction = &candidates->junctions.at[first->from];
    const vc_candidate *word = candidates->words.at + junction->first_word;
    bool are_best = first->is_on_best_path && second->is_on_best_path;
    for (size_t i = 0; i < junction->n_words; i++, word++)
        if ((are_best || word->is_on_best_path) && covers(candidates, word, first, second))
            return true;
    return false;
}

static void score_formation(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    const vc_candidates *candidates = batch->candidates;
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
