#include "model/adagrad.h"

#include "base/pages.h"

bool vc_adagrad_init(vc_adagrad *model, unsigned n_bits, float rate) {
    *model = (vc_adagrad){.shift = 64 - n_bits, .n_weights = (size_t)1 << n_bits, .rate = rate};
    model->weights = vc_large_calloc(model->n_weights, sizeof *model->weights);
    model->sums = vc_large_calloc(model->n_weights, sizeof *model->sums);
    return model->weights && model->sums;
}

void vc_adagrad_release(vc_adagrad *model) {
    free(model->weights);
    free(model->sums);
}

float vc_adagrad_sum(const vc_adagrad *model, const vc_features *features) {
    float sum = 0;
    for (size_t i = 0; i < features->n; i++)
        sum += model->weights[vc_feature_slot(features->at[i], model->shift)].value;
    return sum;
}

void vc_adagrad_prefetch(const vc_adagrad *model, const vc_features *features) {
    for (size_t i = 0; i < features->n; i++)
        __builtin_prefetch(model->weights + vc_feature_slot(features->at[i], model->shift));
}

void vc_adagrad_step(vc_adagrad *model, const vc_features *features, float gradient) {
    const float damping = 1; /* keeps the first steps of a rare feature small */
    for (size_t i = 0; i < features->n; i++) {
        vc_adagrad_weight *weight = &model->weights[vc_feature_slot(features->at[i], model->shift)];
        weight->squared_gradients += gradient * gradient;
        weight->value += model->rate * gradient / sqrtf(damping + weight->squared_gradients);
    }
}

void vc_adagrad_snapshot(vc_adagrad *model) {
    for (size_t i = 0; i < model->n_weights; i++)
        model->sums[i] += model->weights[i].value;
    model->n_snapshots++;
}

int8_t vc_adagrad_result(const vc_adagrad *model, size_t slot) {
    return vc_weight_byte(model->sums[slot] / (float)model->n_snapshots);
}
