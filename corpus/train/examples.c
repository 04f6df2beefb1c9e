#include "corpus/train/examples.h"

#include "segmenter/scorers/features.h"

vc_example vc_example_start(const vc_examples *all) {
    return (vc_example){.first_path = (uint32_t)all->paths.n,
                        .first_option = (uint32_t)all->options.n,
                        .first_slot = (uint32_t)all->slots.n};
}

bool vc_example_add_path(vc_examples *all, vc_example *example, const vc_candidates *candidates,
                         const uint32_t *path, size_t n_words, float score) {
    example->n_paths++;
    bool is_added =
        VC_PUSH(all->paths, (vc_example_path){(uint32_t)all->words.n, (uint32_t)n_words, score});
    for (size_t i = 0; is_added && i < n_words; i++)
        is_added = VC_PUSH(all->words, vc_rows_of_word(candidates, &candidates->words.at[path[i]]));
    return is_added;
}

/* How well an analysis matches: 2 in everything; 1 in its lemma and in the features that `eval`
 * compares; else 0. The corpus often leaves out an aorist's kind. */
static unsigned match(const vc_evidence *analysis, const vc_gold_word *gold) {
    const vc_tag compared = VC_FIELD_MASK(VC_CASE) | VC_FIELD_MASK(VC_GENDER) |
                            VC_FIELD_MASK(VC_NUMBER) | VC_FIELD_MASK(VC_PERSON) |
                            VC_FIELD_MASK(VC_TENSE) | VC_FIELD_MASK(VC_MOOD);
    vc_tag differing = vc_tag_with(vc_tag_corpus(analysis->tag) ^ gold->tag, VC_FORMATION, 0);
    return analysis->lemma_key == gold->keys.lemma ? !differing + !(differing & compared) : 0;
}

static bool add_option(vc_examples *all, const vc_tagging *tagging, size_t index, size_t rival,
                       vc_option option, const vc_learner *learner) {
    const vc_slot *slot = &tagging->slots.at[index];
    const vc_evidence *analysis = &tagging->analyses.list.at[slot->first + rival];
    vc_features features = {.n = 0};
    if (slot->n_rivals > 1) {
        vc_analysis_features(tagging, index, analysis, &features);
        vc_learner_select(learner, &features);
        vc_analysis_rows(slot, analysis, option.rows);
    }
    option.shape = vc_shape_of(analysis->tag);
    option.score = tagging->trellis.items.at[slot->first_item + rival].score;
    option.n_slots = (uint8_t)features.n;
    option.is_last = rival + 1 == slot->n_rivals;
    for (size_t i = 0; i < features.n; i++)
        if (!VC_PUSH(all->slots, vc_feature_slot(features.at[i], VC_N_ANALYSIS_WEIGHTS)))
            return false;
    return VC_PUSH(all->options, option);
}

bool vc_example_add_options(vc_examples *all, vc_example *example, const vc_tagging *tagging,
                            const vc_gold_word *gold, const vc_learner *learner) {
    for (size_t index = 0; index < tagging->slots.n; index++) {
        const vc_slot *slot = &tagging->slots.at[index];
        const vc_evidence *analyses = tagging->analyses.list.at + slot->first;
        unsigned best = 1;
        for (size_t i = 0; i < slot->n_rivals; i++)
            best = match(&analyses[i], &gold[index]) == 2 ? 2 : best;
        for (size_t i = 0; i < slot->n_rivals; i++) {
            vc_option option = {.is_right = match(&analyses[i], &gold[index]) == best};
            if (!add_option(all, tagging, index, i, option, learner))
                return false;
        }
        example->n_options += slot->n_rivals;
    }
    return true;
}

void vc_examples_release(vc_examples *all) {
    VC_VEC_FREE(all->trained);
    VC_VEC_FREE(all->held_out);
    VC_VEC_FREE(all->paths);
    VC_VEC_FREE(all->words);
    VC_VEC_FREE(all->options);
    VC_VEC_FREE(all->slots);
}
