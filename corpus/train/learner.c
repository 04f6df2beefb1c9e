#include "corpus/train/learner.h"

#include "segmenter/scorers/features.h"
#include <inttypes.h>

bool vc_learner_init(vc_learner *learner) {
    enum { RANKING_BITS = 23, TAGGING_BITS = 21 };
    const float ranking_rate = 0.14f, tagging_rate = 0.1f;
    return vc_adagrad_init(&learner->ranking, RANKING_BITS, ranking_rate) &&
           vc_adagrad_init(&learner->tagging, TAGGING_BITS, tagging_rate);
}

void vc_learner_release(vc_learner *learner) {
    vc_adagrad_release(&learner->ranking);
    vc_adagrad_release(&learner->tagging);
    vc_intern_release(&learner->features);
}

/* ---- The scorer ---- */

static vc_adagrad *model_for(vc_learner *learner, const vc_batch *batch) {
    return batch->kinds & VC_PATH_FACTORS ? &learner->tagging : &learner->ranking;
}

static void score(const vc_scorer *scorer, const void *facts, const vc_batch *batch) {
    const vc_adagrad *model = model_for(scorer->model, batch);
    vc_features features[VC_BATCH_SIZE];
    size_t n_factors = batch->n;
    for (size_t i = 0; i < n_factors; i++) {
        vc_factor_features(facts, batch, &batch->at[i], &features[i]);
        vc_adagrad_prefetch(model, &features[i]);
    }
    for (size_t i = 0; i < n_factors; i++)
        *batch->at[i].value += vc_adagrad_sum(model, &features[i]);
}

/* Drops the features of templates that are off, and notes the others if they are to be kept. */
static void select_features(vc_learner *learner, vc_features *features) {
    size_t n_kept = 0;
    for (size_t i = 0; i < features->n; i++) {
        uint64_t feature = features->at[i];
        if (learner->is_off[feature >> VC_TEMPLATE_SHIFT])
            continue;
        features->at[n_kept++] = feature;
        if (learner->keeps_features)
            learner->failed |=
                vc_intern_add(&learner->features, &feature, sizeof feature) == VC_NO_ID;
    }
    features->n = n_kept;
}

static void learn(const vc_scorer *scorer, const void *facts, const vc_batch *batch) {
    for (const vc_factor *factor = batch->at; factor < batch->at + batch->n; factor++) {
        vc_features features;
        vc_factor_features(facts, batch, factor, &features);
        select_features(scorer->model, &features);
        vc_adagrad_step(model_for(scorer->model, batch), &features, *factor->value);
    }
}

vc_scorer vc_learner_scorer(vc_learner *learner) {
    return (vc_scorer){VC_ANY_FACTOR, vc_gather_tape_facts, score, learn, learner};
}

/* ---- The built-in model's table ---- */

static int ascending(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* A feature earns a row if its weight is large enough, and rests on enough evidence. */
static void write_row(const vc_learner *learner, uint64_t feature, vc_buffer *out) {
    enum { LEAST_RANKING_WEIGHT = 3, LEAST_TAGGING_WEIGHT = 12 }; /* in 32nds */
    const float least_squared_gradients = 40;
    size_t template_id = feature >> VC_TEMPLATE_SHIFT;
    bool is_tagging = template_id >= VC_F_JOIN_SHARE;
    const vc_adagrad *model = is_tagging ? &learner->tagging : &learner->ranking;
    size_t slot = vc_feature_slot(feature, model->shift);
    int8_t weight = vc_adagrad_result(model, slot);
    if (model->weights[slot].squared_gradients >= least_squared_gradients &&
        abs(weight) >= (is_tagging ? LEAST_TAGGING_WEIGHT : LEAST_RANKING_WEIGHT))
        vc_buffer_printf(out, "%s\t%" PRIx64 "\t%d\n", vc_templates[template_id].name,
                         vc_feature_of(0, feature), weight);
}

void vc_learner_write_table(const vc_learner *learner, vc_buffer *out) {
    size_t n_features = learner->features.keys.n;
    uint64_t *features = calloc(n_features + 1, sizeof *features);
    out->failed |= !features || learner->failed;
    if (!features)
        return;
    for (size_t i = 0; i < n_features; i++)
        memcpy(&features[i], learner->features.keys.at[i].bytes, sizeof *features);
    qsort(features, n_features, sizeof *features, ascending);
    for (size_t i = 0; i < n_features; i++)
        write_row(learner, features[i], out);
    free(features);
}
