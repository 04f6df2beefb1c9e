/* dense.h - a fully connected layer in floats, with its gradients and the steps of Adam (Kingma and
 * Ba, 2015). Inputs and outputs are matrices with a row for each word. */
#ifndef VC_MODEL_DENSE_H
#define VC_MODEL_DENSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t n_inputs, n_units; /* multiples of VC_COLUMN_BLOCK */
    /* Each of these has a row for each input, and then one for the biases. */
    float *weights, *gradients, *means, *squares;
    float *transposed; /* the weights, with a row for each unit */
} vc_dense;

/* Gives it random weights. False if memory ran out; release it in either case. */
bool vc_dense_init(vc_dense *layer, size_t n_inputs, size_t n_units, uint64_t *random);
void vc_dense_release(vc_dense *layer);

static inline float *vc_dense_biases(const vc_dense *layer) {
    return layer->weights + layer->n_inputs * layer->n_units;
}

void vc_dense_forward(const vc_dense *layer, const float *inputs, size_t n_rows, float *outputs);
/* From the gradients of the outputs: those of the inputs; and an addition to the layer's own. */
void vc_dense_backward(const vc_dense *layer, const float *of_outputs, size_t n_rows,
                       float *of_inputs);
void vc_dense_accumulate(vc_dense *layer, const float *inputs, const float *of_outputs,
                         size_t n_rows);

/* Goes up the gradients, and clears them. `n_steps` counts from 1. */
void vc_dense_step(vc_dense *layer, float rate, size_t n_steps);

/* Writes it as network.h has it. `units` gives, for each input, the byte that stands for 1. */
void vc_dense_quantise(const vc_dense *layer, const float *units, int8_t *weights, float *scales,
                       float *biases);

/* Uniform between -1 and 1. */
float vc_random_weight(uint64_t *random);

#endif
