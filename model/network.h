/* network.h - a small recurrent network on 8-bit integers, which reads a sequence of words.
 *
 *     rows of `inputs`, summed → an LSTM in each direction → a layer of rectified units
 *
 * The last layer's units are a word's *context*. A choice about the word is scored by the dot
 * product of its context with some rows of `outputs`. The caller hashes its features to rows.
 *
 * Weights are signed bytes with one scale for each unit. Activations are bytes from 0 to 127, so
 * that two products fit 16 bits, as AVX2 needs. Sums are exact integers, and the rest is single
 * precision with no fused operations. So every processor gives the same bytes. */
#ifndef VC_MODEL_NETWORK_H
#define VC_MODEL_NETWORK_H

#include "base/vec.h"
#include <stdint.h>

enum {
    VC_ROWS_PER_WORD = 9,
    VC_N_EMBEDDED = 64,
    VC_N_STATE = 64, /* of each direction */
    VC_N_CONTEXT = 96,
    VC_N_GATES = 4 * VC_N_STATE, /* input, forget, output and new value, in turn */
    VC_N_GATE_INPUTS = VC_N_EMBEDDED + VC_N_STATE,
    VC_N_INPUT_ROWS = 45056,
    VC_N_OUTPUT_ROWS = 4096
};

/* How activations and rows are held as bytes: the byte that stands for 1, and that for 0. */
enum {
    VC_ROW_UNIT = 64,
    VC_EMBEDDED_UNIT = 32,
    VC_STATE_UNIT = 63,
    VC_CONTEXT_UNIT = 32,
    VC_ACTIVATION_ZERO = 64, /* of embeddings and states; a context is never negative */
    VC_MOST_ACTIVATION = 127
};

/* A matrix is stored in blocks of so many units by so many inputs: see vc_weight_index. */
enum { VC_BLOCK_UNITS = 8, VC_BLOCK_INPUTS = 4 };

static inline size_t vc_weight_index(size_t unit, size_t input, size_t n_units) {
    return (input / VC_BLOCK_INPUTS * n_units + unit) * VC_BLOCK_INPUTS + input % VC_BLOCK_INPUTS;
}

/* This is also the layout in a file. Row 0 of both tables is all zeros, and stands for nothing. */
typedef struct {
    float gate_scales[2][VC_N_GATES], gate_biases[2][VC_N_GATES];
    float context_scales[VC_N_CONTEXT], context_biases[VC_N_CONTEXT];
    int8_t gates[2][VC_N_GATES * VC_N_GATE_INPUTS];
    int8_t context[VC_N_CONTEXT * 2 * VC_N_STATE];
    int8_t outputs[VC_N_OUTPUT_ROWS][VC_N_CONTEXT];
    int8_t inputs[VC_N_INPUT_ROWS][VC_N_EMBEDDED];
} vc_network;

/* The row of a feature, from `first` on. */
static inline uint16_t vc_row_of(uint64_t feature, unsigned first, unsigned n_rows) {
    return (uint16_t)(first + ((feature * 0xBF58476D1CE4E5B9u >> 32) * (n_rows - first) >> 32));
}

/* A rational function that is within 0.024 of tanh, and needs no table. */
static inline float vc_squash(float x) {
    x = x < -3 ? -3 : x > 3 ? 3 : x;
    return x * (27 + x * x) / (27 + 9 * x * x);
}

static inline float vc_gate(float x) {
    return 0.5f + 0.5f * vc_squash(0.5f * x);
}

typedef struct {
    uint16_t rows[VC_ROWS_PER_WORD];
} vc_word_rows;

/* What the network has made of one word. */
typedef struct {
    vc_word_rows input;
    uint8_t embedded[VC_N_EMBEDDED];
    uint8_t states[2][VC_N_STATE]; /* forwards and backwards */
    uint8_t context[VC_N_CONTEXT];
    float cells[2][VC_N_STATE];
} vc_net_word;

/* `vc_sequence sequence = {0}` is empty. */
typedef VC_VEC(vc_net_word) vc_sequence;

typedef struct vc_kernels vc_kernels;

/* The kernels that this processor can run, fastest first and the portable ones last; then NULL. */
const vc_kernels *vc_usable_kernels(size_t index);

/* Asks for a word's rows of `inputs`, some time before it is read. */
static inline void vc_network_prefetch(const vc_network *network, const vc_word_rows *word) {
    for (size_t k = 0; k < VC_ROWS_PER_WORD; k++)
        __builtin_prefetch(network->inputs[word->rows[k]]);
}

/* Fills in the words of a sequence whose inputs are set. `similar`, if not NULL, was read before.
 * Where both begin or end alike, its states are copied; that changes no result. */
void vc_network_read(const vc_network *network, const vc_kernels *kernels, vc_sequence *sequence,
                     const vc_sequence *similar);

/* The sum of the dot products of a word's context with some rows of `outputs`. */
float vc_network_score(const vc_network *network, const vc_kernels *kernels,
                       const vc_net_word *word, const uint16_t *rows, size_t n_rows);

#endif
