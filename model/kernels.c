/* kernels.c - only the product of a matrix and a vector is written for each processor. The other
 * loops are inlined into each set of kernels, where the compiler vectorises them for that
 * processor. */
#include "model/kernels.h"

#include <string.h>

#define INLINED __attribute__((always_inline)) static inline

/* sums[unit] = the dot product of the unit's weights with the inputs. */
typedef void multiply_fn(const int8_t *weights, const uint8_t *inputs, size_t n_inputs,
                         size_t n_units, int32_t *sums);

INLINED void embed(const vc_network *network, vc_net_word *word) {
    enum { RATIO = VC_ROW_UNIT / VC_EMBEDDED_UNIT, MOST = VC_MOST_ACTIVATION * RATIO };
    int16_t sums[VC_N_EMBEDDED];
    for (size_t i = 0; i < VC_N_EMBEDDED; i++)
        sums[i] = VC_ACTIVATION_ZERO * RATIO;
    const int8_t *rows[VC_ROWS_PER_WORD];
    for (size_t k = 0; k < VC_ROWS_PER_WORD; k++)
        rows[k] = network->inputs[word->input.rows[k]];
    for (size_t i = 0; i < VC_N_EMBEDDED; i++)
#pragma GCC unroll 16
        for (size_t k = 0; k < VC_ROWS_PER_WORD; k++)
            sums[i] = (int16_t)(sums[i] + rows[k][i]);
    for (size_t i = 0; i < VC_N_EMBEDDED; i++) {
        int16_t sum = (int16_t)(sums[i] < 0 ? 0 : sums[i] > MOST ? MOST : sums[i]);
        word->embedded[i] = (uint8_t)((uint16_t)(sum + (i & 1)) / RATIO); /* halves go both ways */
    }
}

INLINED void step(multiply_fn *multiply, const vc_network *network, unsigned direction,
                  const vc_net_word *before, vc_net_word *word) {
    static const float no_cells[VC_N_STATE];
    uint8_t inputs[VC_N_GATE_INPUTS];
    memcpy(inputs, word->embedded, VC_N_EMBEDDED);
    if (before)
        memcpy(inputs + VC_N_EMBEDDED, before->states[direction], VC_N_STATE);
    else
        memset(inputs + VC_N_EMBEDDED, VC_ACTIVATION_ZERO, VC_N_STATE);
    int32_t sums[VC_N_GATES];
    multiply(network->gates[direction], inputs, VC_N_GATE_INPUTS, VC_N_GATES, sums);

    float gates[4][VC_N_STATE], cells[VC_N_STATE];
    const float *scales = network->gate_scales[direction],
                *biases = network->gate_biases[direction];
    for (size_t gate = 0; gate < 4; gate++)
        for (size_t i = 0, unit = gate * VC_N_STATE; i < VC_N_STATE; i++, unit++)
            gates[gate][i] = (float)sums[unit] * scales[unit] + biases[unit];
    memcpy(cells, before ? before->cells[direction] : no_cells, sizeof cells);
    int32_t states[VC_N_STATE];
    for (size_t i = 0; i < VC_N_STATE; i++) {
        cells[i] = vc_gate(gates[1][i]) * cells[i] + vc_gate(gates[0][i]) * vc_squash(gates[3][i]);
        float state = vc_gate(gates[2][i]) * vc_squash(cells[i]);
        states[i] = (int32_t)(state * VC_STATE_UNIT + (VC_ACTIVATION_ZERO + 0.5f));
    }
    memcpy(word->cells[direction], cells, sizeof cells);
    for (size_t i = 0; i < VC_N_STATE; i++)
        word->states[direction][i] = (uint8_t)states[i];
}

INLINED void combine(multiply_fn *multiply, const vc_network *network, vc_net_word *word) {
    uint8_t inputs[2 * VC_N_STATE];
    int32_t sums[VC_N_CONTEXT];
    memcpy(inputs, word->states, sizeof inputs);
    multiply(network->context, inputs, sizeof inputs, VC_N_CONTEXT, sums);
    for (size_t i = 0; i < VC_N_CONTEXT; i++) {
        float value = (float)sums[i] * network->context_scales[i] + network->context_biases[i];
        int32_t rounded = (int32_t)(value * VC_CONTEXT_UNIT + 0.5f);
        sums[i] = rounded < 0 ? 0 : rounded > VC_MOST_ACTIVATION ? VC_MOST_ACTIVATION : rounded;
    }
    for (size_t i = 0; i < VC_N_CONTEXT; i++)
        word->context[i] = (uint8_t)sums[i];
}

INLINED int32_t dot(const uint8_t *context, const int8_t *row) {
    int32_t sum = 0;
    for (size_t i = 0; i < VC_N_CONTEXT; i++)
        sum += context[i] * row[i];
    return sum;
}

/* Defines the kernels NAME_kernels, with these attributes, from NAME_multiply. */
/* NOLINTBEGIN(bugprone-macro-parentheses): attributes and names */
#define KERNELS(name, attributes)                                                                  \
    attributes static void name##_embed(const vc_network *network, vc_net_word *word) {            \
        embed(network, word);                                                                      \
    }                                                                                              \
    attributes static void name##_step(const vc_network *network, unsigned direction,              \
                                       const vc_net_word *before, vc_net_word *word) {             \
        step(name##_multiply, network, direction, before, word);                                   \
    }                                                                                              \
    attributes static void name##_combine(const vc_network *network, vc_net_word *word) {          \
        combine(name##_multiply, network, word);                                                   \
    }                                                                                              \
    attributes static int32_t name##_dot(const uint8_t *context, const int8_t *row) {              \
        return dot(context, row);                                                                  \
    }                                                                                              \
    static const vc_kernels name##_kernels = {name##_embed, name##_step, name##_combine, name##_dot}
/* NOLINTEND(bugprone-macro-parentheses) */

/* ---- Any processor ---- */

static void portable_multiply(const int8_t *weights, const uint8_t *inputs, size_t n_inputs,
                              size_t n_units, int32_t *sums) {
    memset(sums, 0, n_units * sizeof *sums);
    for (size_t input = 0; input < n_inputs; input += VC_BLOCK_INPUTS) {
        const int8_t *block = weights + vc_weight_index(0, input, n_units);
        const int16_t a = inputs[input], b = inputs[input + 1], c = inputs[input + 2],
                      d = inputs[input + 3];
        for (size_t unit = 0; unit < n_units; unit++, block += VC_BLOCK_INPUTS)
            sums[unit] +=
                (int16_t)(a * block[0] + b * block[1]) + (int16_t)(c * block[2] + d * block[3]);
    }
}

KERNELS(portable, );

/* ---- AVX2 ---- */

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

/* Sums several blocks of units at once, so that each group of inputs is loaded seldom. */
AVX2 static void avx2_multiply(const int8_t *weights, const uint8_t *inputs, size_t n_inputs,
                               size_t n_units, int32_t *sums) {
    enum { N_BLOCKS = 4, N_AT_ONCE = N_BLOCKS * VC_BLOCK_UNITS };
    _Static_assert(VC_N_GATES % N_AT_ONCE == 0 && VC_N_CONTEXT % N_AT_ONCE == 0, "whole blocks");
    const __m256i ones = _mm256_set1_epi16(1);
    for (size_t unit = 0; unit < n_units; unit += N_AT_ONCE) {
        __m256i totals[N_BLOCKS] = {0};
        for (size_t input = 0; input < n_inputs; input += VC_BLOCK_INPUTS) {
            int32_t four;
            memcpy(&four, inputs + input, sizeof four);
            const __m256i repeated = _mm256_set1_epi32(four);
            const __m256i *blocks =
                (const __m256i *)(weights + vc_weight_index(unit, input, n_units));
            for (size_t i = 0; i < N_BLOCKS; i++) {
                __m256i pairs = _mm256_maddubs_epi16(repeated, _mm256_loadu_si256(blocks + i));
                totals[i] = _mm256_add_epi32(totals[i], _mm256_madd_epi16(pairs, ones));
            }
        }
        for (size_t i = 0; i < N_BLOCKS; i++)
            _mm256_storeu_si256((__m256i *)(sums + unit) + i, totals[i]);
    }
}

KERNELS(avx2, AVX2);

/* ---- AVX-512, where one instruction multiplies and sums four bytes ---- */

#define AVX512 __attribute__((target("avx512f,avx512bw,avx512vl,avx512vnni")))

/* Inlined, so that all the sums stay in registers. */
AVX512 INLINED void avx512_multiply(const int8_t *weights, const uint8_t *inputs, size_t n_inputs,
                                    size_t n_units, int32_t *sums) {
    enum { N_AT_ONCE = 2 * VC_BLOCK_UNITS, MOST_VECTORS = VC_N_GATES / N_AT_ONCE };
    _Static_assert(VC_N_CONTEXT <= VC_N_GATES, "the gates are the widest layer");
    __m512i totals[MOST_VECTORS] = {0};
    for (size_t input = 0; input < n_inputs; input += VC_BLOCK_INPUTS) {
        int32_t four;
        memcpy(&four, inputs + input, sizeof four);
        const __m512i repeated = _mm512_set1_epi32(four);
        const __m512i *blocks = (const __m512i *)(weights + vc_weight_index(0, input, n_units));
        for (size_t i = 0; i < n_units / N_AT_ONCE; i++)
            totals[i] = _mm512_dpbusd_epi32(totals[i], repeated, _mm512_loadu_si512(blocks + i));
    }
    for (size_t i = 0; i < n_units / N_AT_ONCE; i++)
        _mm512_storeu_si512((__m512i *)sums + i, totals[i]);
}

KERNELS(avx512, AVX512);
#endif

const vc_kernels *vc_usable_kernels(size_t index) {
    const vc_kernels *usable[3];
    size_t n = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vl"))
        usable[n++] = &avx512_kernels;
    if (__builtin_cpu_supports("avx2"))
        usable[n++] = &avx2_kernels;
#endif
    usable[n++] = &portable_kernels;
    return index < n ? usable[index] : NULL;
}
