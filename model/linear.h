/* linear.h - linear models over hashed features.
 *
 * A feature is 64 bits: the number of its template in the top 8, and its values below. It is hashed
 * to one of the weights, with no check for a collision. A weight is one byte. */
#ifndef VC_MODEL_LINEAR_H
#define VC_MODEL_LINEAR_H

#include "base/vec.h"
#include <math.h>
#include <stdint.h>

enum {
    VC_WEIGHT_UNIT = 32, /* the byte that stands for 1 */
    VC_MAX_FEATURES = 48,
    VC_TEMPLATE_SHIFT = 56
};

/* ---- Features ---- */

typedef struct {
    uint64_t at[VC_MAX_FEATURES];
    size_t n;
} vc_features;

static inline uint64_t vc_feature_of(unsigned template_id, uint64_t values) {
    return (uint64_t)template_id << VC_TEMPLATE_SHIFT |
           (values & (((uint64_t)1 << VC_TEMPLATE_SHIFT) - 1));
}

static inline void vc_feature(vc_features *features, unsigned template_id, uint64_t values) {
    features->at[features->n++] = vc_feature_of(template_id, values);
}

/* Four values below 256 as one, which reads as they do in hexadecimal. */
static inline uint64_t vc_pack(uint64_t a, uint64_t b, uint64_t c, uint64_t d) {
    return a << 24 | b << 16 | c << 8 | d;
}

/* Two values of any size, hashed into one. */
static inline uint64_t vc_combine(uint64_t first, uint64_t second) {
    return (first * 0x9E3779B97F4A7C15u + second) * 0xD6E8FEB86659FD93u >> 8;
}

/* The index of a feature's weight. */
static inline uint32_t vc_feature_slot(uint64_t feature, size_t n_weights) {
    return (uint32_t)((feature * 0xBF58476D1CE4E5B9u >> 32) * n_weights >> 32);
}

/* ---- Weights ---- */

typedef struct {
    const int8_t *weights;
    size_t n_weights; /* at least 1, and below 2^32 */
} vc_linear;

static inline int8_t vc_weight_byte(float value) {
    return (int8_t)fmaxf(-INT8_MAX, fminf(INT8_MAX, roundf(value * VC_WEIGHT_UNIT)));
}

/* Writes the features' slots, and prefetches their weights. These lie anywhere in some megabytes,
 * so a caller prefetches for many sets of features before it sums any. */
static inline void vc_linear_prefetch(vc_linear model, const vc_features *features,
                                      uint32_t *slots) {
    for (size_t i = 0, n_features = features->n; i < n_features; i++) {
        uint32_t slot = vc_feature_slot(features->at[i], model.n_weights);
        slots[i] = slot;
        __builtin_prefetch(model.weights + slot);
    }
}

static inline float vc_linear_sum(vc_linear model, const uint32_t *slots, size_t n_slots) {
    int sum = 0;
    for (size_t i = 0; i < n_slots; i++)
        sum += model.weights[slots[i]];
    return (float)sum / VC_WEIGHT_UNIT;
}

#endif
