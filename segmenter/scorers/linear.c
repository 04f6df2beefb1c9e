#include "segmenter/scorers/linear.h"

#include "segmenter/scorers/features.h"

/* All the weights of a batch are prefetched before any is added. */
static void score(const vc_scorer *scorer, const void *facts, const vc_batch *batch) {
    const vc_linear_models *models = scorer->model;
    vc_linear model = models->at[vc_use_of_batch(batch)];
    uint32_t slots[VC_BATCH_SIZE * VC_MAX_FEATURES], ends[VC_BATCH_SIZE], n_slots = 0;
    size_t n_factors = batch->n;
    for (size_t i = 0; i < n_factors; i++) {
        vc_features features;
        vc_factor_features(facts, batch, &batch->at[i], &features);
        vc_linear_prefetch(model, &features, slots + n_slots);
        ends[i] = n_slots += (uint32_t)features.n;
    }
    for (size_t i = 0, first = 0; i < n_factors; first = ends[i++])
        *batch->at[i].value += vc_linear_sum(model, slots + first, ends[i] - first);
}

vc_scorer vc_linear_scorer(vc_linear_models *models) {
    return (vc_scorer){VC_ANY_FACTOR, vc_gather_tape_facts, score, NULL, models};
}
