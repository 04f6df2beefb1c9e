/* hash.h - hashing and seeded random numbers. Trained models are keyed by these hashes, so the
 * values that they give must never change. */
#ifndef VC_BASE_HASH_H
#define VC_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

/* A bijection that spreads each bit over all (the finaliser of SplitMix64). */
static inline uint64_t vc_mix(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9u;
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBu;
    return x ^ (x >> 31);
}

/* For keys as short as words. Whole files go through xxHash. */
static inline uint64_t vc_hash(const void *bytes, size_t n_bytes) {
    uint64_t hash = 0xCBF29CE484222325u;
    for (size_t i = 0; i < n_bytes; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3u;
    return vc_mix(hash);
}

/* The next number of the sequence whose state, at first its seed, is *state. */
static inline uint64_t vc_random(uint64_t *state) {
    return vc_mix(*state += 0x9E3779B97F4A7C15u);
}

#endif
