#include "segmenter/scorers/counts.h"

#include "segmenter/layer/keys.h"
#include "segmenter/layer/pairs.h"
#include "segmenter/machine/suggest.h"
#include "segmenter/paths/tagging.h"

static bool are_unparted_guesses(const vc_lattice *lattice, const vc_candidate *left,
                                 const vc_candidate *right) {
    return left->origin == VC_GUESSED && right->origin == VC_GUESSED && !left->space_after &&
           !vc_gap_is_hyphen(
               lattice->environment.tape.letters[vc_piece_of(lattice, left->last)->cut].gap);
}

/* ---- Frequency ---- */

static float joint_odds(const vc_slot *slot) {
    return VC_MEMBER_WEIGHT * (float)slot->word->profile.member_share +
           (slot->has_hyphen ? VC_HYPHEN_JOINT_BONUS : 0) -
           (slot->is_spaced ? VC_SPACED_JOINT_PENALTY : VC_JOINT_PENALTY);
}

static float analysis_score(const vc_estimator *estimator, const vc_evidence *analysis) {
    float expected =
        analysis->is_users ? analysis->expected : estimator->unseen_free(analysis->expected);
    return VC_ANALYSIS_WEIGHT * logf(analysis->count + expected + VC_LEAST_ANALYSIS_TOKENS);
}

static void score_frequency(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    const vc_candidates *candidates = batch->candidates;
    for (const vc_factor *factor = batch->at; factor < batch->at + batch->n; factor++) {
        if (factor->kind == VC_FACTOR_WORD)
            *factor->value -= VC_FREQUENCY_WEIGHT * candidates->words.at[factor->first].cost;
        else if (factor->kind == VC_FACTOR_JOINT)
            *factor->value += joint_odds(&batch->tagging->slots.at[factor->first]);
        else if (factor->kind == VC_FACTOR_ANALYSIS)
            *factor->value += analysis_score(candidates->lattice->machine->layers[0]->estimator,
                                             &batch->tagging->analyses.list.at[factor->second]);
        else if (factor->kind == VC_FACTOR_PAIR &&
                 are_unparted_guesses(candidates->lattice,
                                      vc_word_or_pause(candidates, factor->first),
                                      vc_word_or_pause(candidates, factor->second)))
            *factor->value -= VC_SECOND_GUESS_PENALTY;
    }
}

const vc_scorer vc_frequency_scorer = {.kinds = VC_FACTOR_WORD | VC_FACTOR_PAIR | VC_FACTOR_JOINT |
                                                VC_FACTOR_ANALYSIS,
                                       .score = score_frequency};

/* ---- Collocations ---- */

/* Pointwise mutual information, roughly, in octaves: how much more often a pair was seen than its
 * members' counts would lead one to expect. */
static float affinity(unsigned pair_level, unsigned left_level, unsigned right_level) {
    /* These are in half octaves, as the words' levels are. The corpus has about 2^22 words. */
    enum { CORPUS = 2 * (VC_LEVEL_OF_ONE + 22), MOST = 2 * (VC_PAIR_LEVELS - 2) };
    int by_chance = (int)(left_level + right_level) - CORPUS;
    int fewest = pair_level ? VC_RAREST_CHANCE : 0;
    by_chance = by_chance < fewest ? fewest : by_chance;
    by_chance = by_chance > MOST ? MOST : by_chance;
    return 0.5f * (float)(2 * (int)(pair_level - (pair_level > 0)) - by_chance);
}

static void score_collocations(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    for (const vc_factor *pair = batch->at; pair < batch->at + batch->n; pair++) {
        if (pair->kind != VC_FACTOR_PAIR)
            continue;
        const vc_candidate *left = vc_word_or_pause(batch->candidates, pair->first);
        const vc_candidate *right = vc_word_or_pause(batch->candidates, pair->second);
        const vc_profile *a = &left->profile, *b = &right->profile;
        if (!are_unparted_guesses(batch->candidates->lattice, left, right))
            *pair->value +=
                VC_PAIR_WEIGHT * (affinity(pair->form_level, a->count_level, b->count_level) +
                                  affinity(pair->lemma_level, a->lemma_level, b->lemma_level));
    }
}

const vc_scorer vc_collocation_scorer = {.kinds = VC_FACTOR_PAIR, .score = score_collocations};

/* ---- Hyphens ---- */

/* What the hyphens around a word say of it, beyond the costs of hyphens.h. */
static float hyphen_score(const vc_candidates *candidates, const vc_candidate *word) {
    vc_tape tape = candidates->lattice->environment.tape;
    size_t start = candidates->junctions.at[word->from].start;
    size_t end = vc_piece_of(candidates->lattice, word->last)->cut;
    unsigned before = tape.letters[start].gap, after = tape.letters[end].gap;
    if (word->origin != VC_GUESSED)
        return after == VC_GAP_HYPHEN && !word->profile.member_share ? -VC_NO_MEMBER_PENALTY : 0;
    const vc_hyphen_count *counts = candidates->lattice->environment.hyphens.at;
    bool starts_inside = start > 0 && before == VC_GAP_NONE && counts[start].is_in_part;
    bool ends_inside = after == VC_GAP_NONE && counts[end].is_in_part;
    return starts_inside || ends_inside ? -VC_BROKEN_PART_PENALTY : 0;
}

static void score_hyphens(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    const vc_candidates *candidates = batch->candidates;
    for (size_t i = 0; candidates->lattice->environment.hyphens.n && i < batch->n; i++)
        if (batch->at[i].kind == VC_FACTOR_WORD)
            *batch->at[i].value +=
                hyphen_score(candidates, &candidates->words.at[batch->at[i].first]);
}

const vc_scorer vc_hyphen_scorer = {.kinds = VC_FACTOR_WORD, .score = score_hyphens};

/* ---- Misspellings ---- */

/* Whether an unknown word fills the room between two spaces, and one changed letter makes it known.
 */
static bool is_misspelt(const vc_candidates *candidates, const vc_candidate *word) {
    if (word->origin != VC_GUESSED || !word->space_before || !word->space_after)
        return false;
    char near[VC_PIECE_SIZE];
    vc_suggest(candidates->lattice->machine, vc_text_of(candidates, word), word->n_phonemes, near);
    return strlen(near) == word->n_phonemes;
}

/* The search is slow, so it is made only where the best path by frequency has an unknown word. */
static void score_misspellings(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    const vc_candidates *candidates = batch->candidates;
    for (size_t i = 0; candidates->best_has_guess && i < batch->n; i++)
        if (batch->at[i].kind == VC_FACTOR_WORD &&
            is_misspelt(candidates, &candidates->words.at[batch->at[i].first]))
            *batch->at[i].value += VC_MISSPELLING_BONUS;
}

const vc_scorer vc_misspelling_scorer = {.kinds = VC_FACTOR_WORD, .score = score_misspellings};
