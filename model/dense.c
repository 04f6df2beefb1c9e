#include "model/dense.h"

#include "base/hash.h"
#include "model/matrix.h"
#include "model/network.h"
#include <math.h>
#include <string.h>

float vc_random_weight(uint64_t *random) {
    return (float)(int32_t)(uint32_t)vc_random(random) / (float)INT32_MAX;
}

static void transpose(vc_dense *layer) {
    for (size_t unit = 0; unit < layer->n_units; unit++)
        for (size_t input = 0; input < layer->n_inputs; input++)
            layer->transposed[unit * layer->n_inputs + input] =
                layer->weights[input * layer->n_units + unit];
}

bool vc_dense_init(vc_dense *layer, size_t n_inputs, size_t n_units, uint64_t *random) {
    enum { N_ARRAYS = 5, CACHE_LINE = 64 };
    size_t n = (n_inputs + 1) * n_units;
    float *all = aligned_alloc(CACHE_LINE, N_ARRAYS * n * sizeof *all);
    *layer = (vc_dense){0};
    if (!all)
        return false;
    memset(all, 0, N_ARRAYS * n * sizeof *all);
    *layer = (vc_dense){n_inputs, n_units, all, all + n, all + 2 * n, all + 3 * n, all + 4 * n};
    for (size_t i = 0; i < n_inputs * n_units; i++)
        all[i] = vc_random_weight(random) * sqrtf(3.0f / (float)n_inputs);
    transpose(layer);
    return true;
}

void vc_dense_release(vc_dense *layer) {
    free(layer->weights);
}

void vc_dense_forward(const vc_dense *layer, const float *inputs, size_t n_rows, float *outputs) {
    for (size_t row = 0; row < n_rows; row++)
        memcpy(outputs + row * layer->n_units, vc_dense_biases(layer),
               layer->n_units * sizeof *outputs);
    vc_add_product((vc_strided){inputs, layer->n_inputs, 1}, layer->weights, n_rows,
                   layer->n_inputs, layer->n_units, outputs);
}

void vc_dense_backward(const vc_dense *layer, const float *of_outputs, size_t n_rows,
                       float *of_inputs) {
    memset(of_inputs, 0, n_rows * layer->n_inputs * sizeof *of_inputs);
    vc_add_product((vc_strided){of_outputs, layer->n_units, 1}, layer->transposed, n_rows,
                   layer->n_units, layer->n_inputs, of_inputs);
}

void vc_dense_accumulate(vc_dense *layer, const float *inputs, const float *of_outputs,
                         size_t n_rows) {
    enum { ROWS_IN_CACHE = 64 };
    static const float one = 1;
    for (size_t row = 0; row < n_rows; row += ROWS_IN_CACHE) {
        size_t n = n_rows - row < ROWS_IN_CACHE ? n_rows - row : ROWS_IN_CACHE;
        const float *right = of_outputs + row * layer->n_units;
        vc_add_product((vc_strided){inputs + row * layer->n_inputs, 1, layer->n_inputs}, right,
                       layer->n_inputs, n, layer->n_units, layer->gradients);
        vc_add_product((vc_strided){&one, 0, 0}, right, 1, n, layer->n_units,
                       layer->gradients + layer->n_inputs * layer->n_units);
    }
}

void vc_dense_step(vc_dense *layer, float rate, size_t n_steps) {
    const float first = 0.9f, second = 0.998f, tiny = 1e-6f, decay = 0.02f;
    float kept = 1 - rate * decay;
    rate *= sqrtf(1 - powf(second, (float)n_steps)) / (1 - powf(first, (float)n_steps));
    float *restrict weights = layer->weights, *restrict gradients = layer->gradients;
    float *restrict means = layer->means, *restrict squares = layer->squares;
    for (size_t i = 0, n = (layer->n_inputs + 1) * layer->n_units; i < n; i++) {
        /* The tiny terms also keep these from becoming subnormal, which is slow. */
        means[i] = first * means[i] + (1 - first) * (gradients[i] + tiny * tiny);
        squares[i] = second * squares[i] + (1 - second) * (gradients[i] * gradients[i] + tiny);
        weights[i] = kept * weights[i] + rate * means[i] / sqrtf(squares[i]);
        gradients[i] = 0;
    }
    transpose(layer);
}

void vc_dense_quantise(const vc_dense *layer, const float *units, int8_t *weights, float *scales,
                       float *biases) {
    for (size_t unit = 0; unit < layer->n_units; unit++) {
        const float *own = layer->transposed + unit * layer->n_inputs;
        float most = 1e-9f;
        for (size_t input = 0; input < layer->n_inputs; input++)
            most = fmaxf(most, fabsf(own[input]) / units[input]);
        scales[unit] = most / INT8_MAX;
        long sum = 0;
        for (size_t input = 0; input < layer->n_inputs; input++) {
            long byte = lrintf(own[input] / units[input] / scales[unit]);
            weights[vc_weight_index(unit, input, layer->n_units)] = (int8_t)byte;
            sum += byte;
        }
        biases[unit] =
            vc_dense_biases(layer)[unit] - scales[unit] * (float)sum * VC_ACTIVATION_ZERO;
    }
}
