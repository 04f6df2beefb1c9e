#include "model/adagrad.h"

#include "base/pages.h"

bool vc_adagrad_init(vc_adagrad *model, size_t n_weights, float rate) {
    *model = (vc_adagrad){.n_weights = n_weights, .rate = rate};
    model->weights = vc_large_calloc(model->n_weights, sizeof *model->weights);
    model->sums = vc_large_calloc(model->n_weights, sizeof *model->sums);
    return model->weights && model->sums;
}

void vc_adagrad_release(vc_adagrad *model) {
    free(model->weights);
    free(model->sums);
}

void vc_adagrad_prefetch(const vc_adagrad *model, const vc_features *features, uint32_t *slots) {
    for (size_t i = 0; i < features->n; i++) {
        slots[i] = vc_feature_slot(features->at[i], model->n_weights);
        __builtin_prefetch(model->weights + slots[i]);
    }
}

float vc_adagrad_sum(const vc_adagrad *model, const uint32_t *slots, size_t n_slots) {
    float sum = 0;
    for (size_t i = 0; i < n_slots; i++)
        sum += model->weights[slots[i]].value;
    return sum;
}

void vc_adagrad_step(vc_adagrad *model, const uint32_t *slots, size_t n_slots, float gradient) {
    const float damping = 1; /* keeps the first steps of a rare feature small */
    for (size_t i = 0; i < n_slots; i++) {
        vc_adagrad_weight *weight = &model->weights[slots[i]];
        weight->squared_gradients += gradient * gradient;
        weight->value += model->rate * gradient / sqrtf(damping + weight->squared_gradients);
    }
}

void vc_adagrad_snapshot(vc_adagrad *model) {
    for (size_t i = 0; i < model->n_weights; i++)
        model->sums[i] += model->weights[i].value;
    model->n_snapshots++;
}

void vc_adagrad_write(const vc_adagrad *model, vc_buffer *out) {
    for (size_t i = 0; i < model->n_weights; i++)
        vc_buffer_putc(out, (char)vc_weight_byte(model->sums[i] / (float)model->n_snapshots));
}
