/* support.h - errors and growing arrays, for the engine's own files.
 *
 * The engine is a library in its own right, so it does not borrow these from base/. */
#ifndef VCE_SUPPORT_H
#define VCE_SUPPORT_H

#include "viccheda-engine.h"

/* Fills *error, if there is one, and returns `status`. */
__attribute__((format(printf, 3, 4))) vce_status vce_fail(vce_error *error, vce_status status,
                                                          const char *format, ...);

static inline vce_status vce_out_of_memory(vce_error *error) {
    vce_fail(error, VCE_ERR_MEMORY, "out of memory");
    return VCE_ERR_MEMORY;
}

static inline bool vce_is_failure(vce_status status) {
    return status > VCE_PENDING;
}

/* Returns the array, perhaps moved, with room for n_items (and at least one); or NULL, leaving
 * it as it was. */
void *vce_grow(void *items, size_t *capacity, size_t n_items, size_t item_size);

/* Zeroed. Unlike calloc, NULL always means failure. */
void *vce_allocate(size_t n_items, size_t item_size);

static inline uint64_t vce_mix(uint64_t bits) {
    bits = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15u;
    return bits ^ (bits >> 29);
}

static inline size_t vce_bits_words(size_t n_bits) {
    return (n_bits + 63) / 64;
}

static inline bool vce_bits_has(const uint64_t *set, size_t member) {
    return (set[member / 64] >> (member % 64)) & 1;
}

static inline void vce_bits_add(uint64_t *set, size_t member) {
    set[member / 64] |= UINT64_C(1) << (member % 64);
}

#endif
