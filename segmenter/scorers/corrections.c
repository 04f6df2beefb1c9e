#include "segmenter/scorers/corrections.h"

#include "segmenter/layer/keys.h"
#include "segmenter/paths/tagging.h"

static float tokens_at(unsigned level) {
    return level ? exp2f(((float)level - VC_LEVEL_OF_ONE) / 2) : 0;
}

/* The log of the ratio by which `n_taught` words of corrections raise a count of the corpus. */
static float rise(const vc_recall *recall, float n_taught, float n_tokens) {
    return n_taught > 0 ? log1pf(n_taught * recall->weight / (n_tokens + VC_UNSEEN_TOKENS)) : 0;
}

/* The same for an outcome that has a share of some choice, and was taken so many times. */
static float shift(float n_taken, float share, float n_prior) {
    return log1pf(n_taken / (n_prior * fmaxf(share, VC_LEAST_TAUGHT_SHARE)));
}

static float word_score(const vc_recall *recall, const vc_candidate *word) {
    const vc_corrections *all = recall->corrections;
    if (word->origin == VC_GUESSED)
        return 0;
    float n_form = vc_count_taught_form(all, word->profile.key).n_all;
    float n_lemma = vc_sum_taught(all, vc_taught_lemma(word->profile.lemma_key));
    return VC_TAUGHT_FORM_WEIGHT * rise(recall, n_form, VC_NOMINAL_TOKENS * expf(-word->cost)) +
           VC_TAUGHT_LEMMA_WEIGHT * rise(recall, n_lemma, tokens_at(word->profile.lemma_level));
}

static float pair_score(const vc_recall *recall, const vc_batch *batch, const vc_factor *pair) {
    if (pair->first == VC_NO_ID || pair->second == VC_NO_ID)
        return 0;
    const vc_profile *left = &batch->candidates->words.at[pair->first].profile;
    const vc_profile *right = &batch->candidates->words.at[pair->second].profile;
    float n_taught =
        vc_sum_taught(recall->corrections, vc_taught_pair(left->key, right->key)) +
        vc_sum_taught(recall->corrections, vc_taught_pair(left->key, right->lemma_key));
    float n_tokens = pair->lemma_level ? exp2f((float)pair->lemma_level - 1) : 0;
    return VC_TAUGHT_PAIR_WEIGHT * rise(recall, n_taught, n_tokens);
}

static float joint_score(const vc_recall *recall, const vc_slot *slot) {
    enum { WHOLE_SHARE = 7 }; /* see vc_profile */
    vc_form_counts counts = vc_count_taught_form(recall->corrections, slot->word->profile.key);
    float share = (float)slot->word->profile.member_share / WHOLE_SHARE;
    return shift(counts.n_members, share, VC_JOINT_PRIOR) -
           shift(counts.n_free, 1 - share, VC_JOINT_PRIOR);
}

static float frequency_of(const vc_evidence *analysis) {
    return analysis->count + fminf(analysis->expected, VC_MOST_UNSEEN_TOKENS) +
           VC_LEAST_ANALYSIS_TOKENS;
}

/* The corrections shift the choice of a lexeme for the form, and of a tag within that lexeme. */
static float analysis_score(const vc_recall *recall, const vc_tagging *tagging,
                            const vc_factor *factor) {
    const vc_slot *slot = &tagging->slots.at[factor->first];
    const vc_evidence *rivals = tagging->analyses.list.at + slot->first;
    const vc_evidence *own = &tagging->analyses.list.at[factor->second];
    uint64_t lexeme = vc_taught_lexeme(own->lemma_key, own->tag);
    float of_all = 0, of_lexeme = 0, n_lexeme = 0;
    for (const vc_evidence *rival = rivals; rival < rivals + slot->n_rivals; rival++) {
        bool is_same = vc_taught_lexeme(rival->lemma_key, rival->tag) == lexeme;
        of_all += frequency_of(rival);
        of_lexeme += is_same ? frequency_of(rival) : 0;
        n_lexeme += is_same ? rival->n_taught : 0;
    }
    float of_tag = shift(own->n_taught, frequency_of(own) / of_lexeme, VC_TAG_PRIOR) -
                   shift(n_lexeme, 1, VC_TAG_PRIOR);
    return shift(n_lexeme, of_lexeme / of_all, VC_LEXEME_PRIOR) + of_tag +
           VC_TAUGHT_LEXEME_WEIGHT *
               rise(recall, vc_sum_taught(recall->corrections, lexeme), own->lemma_count);
}

static void score(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    const vc_recall *recall = batch->candidates->lattice->recall;
    for (const vc_factor *factor = batch->at; recall && factor < batch->at + batch->n; factor++) {
        if (factor->kind == VC_FACTOR_WORD)
            *factor->value += word_score(recall, &batch->candidates->words.at[factor->first]);
        else if (factor->kind == VC_FACTOR_PAIR)
            *factor->value += pair_score(recall, batch, factor);
        else if (factor->kind == VC_FACTOR_JOINT)
            *factor->value += joint_score(recall, &batch->tagging->slots.at[factor->first]);
        else if (factor->kind == VC_FACTOR_ANALYSIS)
            *factor->value += analysis_score(recall, batch->tagging, factor);
    }
}

const vc_scorer vc_corrections_scorer = {.kinds = VC_ANY_FACTOR, .score = score};
