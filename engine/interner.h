/* interner.h - numbers distinct keys of one width, in the order in which they first come.
 *
 * The constructions that identify equal states (subsets, follow sets, terms, blocks of a
 * partition) all do it with this. Zero it and set n_words to begin. */
#ifndef VCE_INTERNER_H
#define VCE_INTERNER_H

#include "viccheda-engine.h"

typedef struct vce_interner {
    size_t n_words; /* Of a key; at least 1. */
    uint32_t n_keys;
    uint64_t *keys;
    size_t key_capacity;
    uint32_t *slots; /* Open addressing, at most half full: a key's number plus 1, or 0. */
    size_t n_slots;
} vce_interner;

/* The key's number, which is the old n_keys if it is new; VCE_NONE if memory ran out.
 * `key` must not point into the interner. */
uint32_t vce_intern(vce_interner *interner, const uint64_t *key);

/* Valid until the next vce_intern. */
static inline const uint64_t *vce_interned(const vce_interner *interner, uint32_t number) {
    return interner->keys + number * interner->n_words;
}

void vce_interner_clear(vce_interner *interner); /* Frees the keys; the width stays. */

#endif
