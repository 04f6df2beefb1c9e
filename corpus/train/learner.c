#include "corpus/train/learner.h"

#include "base/pages.h"
#include <inttypes.h>
#include <math.h>

bool vc_learner_init(vc_learner *learner, unsigned n_bits, float rate, const bool *is_off) {
    *learner = (vc_learner){.model.shift = 64 - n_bits,
                            .n_weights = (size_t)1 << n_bits,
                            .rate = rate,
                            .is_off = is_off};
    learner->model.live = vc_large_calloc(learner->n_weights, sizeof *learner->model.live);
    learner->sums = vc_large_calloc(learner->n_weights, sizeof *learner->sums);
    return learner->model.live && learner->sums;
}

void vc_learner_release(vc_learner *learner) {
    free(learner->model.live);
    free(learner->sums);
    vc_intern_release(&learner->names);
}

void vc_learner_step(vc_learner *learner, const vc_features *features, float gradient) {
    const float damping = 1; /* keeps the first steps of a rare feature small */
    uint32_t slots[VC_MAX_FEATURES];
    vc_model_fetch(&learner->model, features, slots);
    for (size_t i = 0; i < features->n; i++) {
        if (learner->is_off[features->at[i] >> VC_TEMPLATE_SHIFT])
            continue;
        vc_live_weight *weight = &learner->model.live[slots[i]];
        weight->squared_gradients += gradient * gradient;
        weight->value += learner->rate * gradient / sqrtf(damping + weight->squared_gradients);
        if (learner->keeps_names)
            learner->failed |=
                vc_intern_add(&learner->names, &features->at[i], sizeof *features->at) == VC_NO_ID;
    }
}

void vc_learner_snapshot(vc_learner *learner) {
    for (size_t i = 0; i < learner->n_weights; i++)
        learner->sums[i] += learner->model.live[i].value;
    learner->n_snapshots++;
}

static int8_t byte_at(const vc_learner *learner, size_t slot) {
    return vc_weight_byte(learner->sums[slot] / (float)learner->n_snapshots);
}

void vc_learner_write_bytes(const vc_learner *learner, vc_buffer *out) {
    for (size_t slot = 0; slot < learner->n_weights; slot++)
        vc_buffer_putc(out, (char)byte_at(learner, slot));
}

static int ascending(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

void vc_learner_write_rows(const vc_learner *learner, int least_weight, vc_buffer *out) {
    const float least_evidence = 40;

    size_t n_features = learner->names.keys.n;
    uint64_t *features = calloc(n_features + 1, sizeof *features);
    out->failed |= !features || learner->failed;
    if (!features)
        return;
    for (size_t i = 0; i < n_features; i++)
        memcpy(&features[i], learner->names.keys.at[i].bytes, sizeof *features);
    qsort(features, n_features, sizeof *features, ascending);
    for (size_t i = 0; i < n_features; i++) {
        size_t slot = vc_model_slot(&learner->model, features[i]);
        if (learner->model.live[slot].squared_gradients >= least_evidence &&
            abs(byte_at(learner, slot)) >= least_weight)
            vc_buffer_printf(out, "%s\t%" PRIx64 "\t%d\n",
                             vc_templates[features[i] >> VC_TEMPLATE_SHIFT].name,
                             vc_feature_of(0, features[i]), byte_at(learner, slot));
    }
    free(features);
}
