/* seeded.h - the random numbers of the property tests: the same on every platform. */
#ifndef TESTS_ENGINE_SEEDED_H
#define TESTS_ENGINE_SEEDED_H

#include <stdint.h>

/* SplitMix64, reduced to 0..bound - 1. */
static inline uint32_t below(uint64_t *state, uint32_t bound) {
    uint64_t bits = *state += 0x9E3779B97F4A7C15u;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBu;
    return (uint32_t)((bits ^ (bits >> 31)) % bound);
}

#endif
