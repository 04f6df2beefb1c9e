/* interner.c - see interner.h. */
#include "interner.h"

#include <stdlib.h>
#include <string.h>

#include "support.h"

static uint32_t *slot_of(const vce_interner *interner, const uint64_t *key) {
    uint64_t hash = 0;
    for (size_t i = 0; i < interner->n_words; i++)
        hash = vce_mix(hash + key[i] + 1);
    for (hash = vce_mix(hash);; hash++) {
        uint32_t *slot = &interner->slots[hash & (interner->n_slots - 1)];
        if (*slot == 0 ||
            memcmp(vce_interned(interner, *slot - 1), key, interner->n_words * sizeof *key) == 0)
            return slot;
    }
}

static bool double_slots(vce_interner *interner) {
    size_t n_slots = interner->n_slots ? interner->n_slots * 2 : 64;
    uint32_t *slots = calloc(n_slots, sizeof *slots);
    if (!slots)
        return false;
    free(interner->slots);
    interner->slots = slots;
    interner->n_slots = n_slots;
    for (uint32_t i = 0; i < interner->n_keys; i++)
        *slot_of(interner, vce_interned(interner, i)) = i + 1;
    return true;
}

uint32_t vce_intern(vce_interner *interner, const uint64_t *key) {
    size_t n_bytes = interner->n_words * sizeof *key;
    uint64_t *keys =
        vce_grow(interner->keys, &interner->key_capacity, interner->n_keys + 1, n_bytes);
    if (!keys)
        return VCE_NONE;
    interner->keys = keys;
    if (interner->n_keys >= interner->n_slots / 2 && !double_slots(interner))
        return VCE_NONE;
    uint32_t *slot = slot_of(interner, key);
    if (*slot == 0) {
        memcpy(keys + interner->n_keys * interner->n_words, key, n_bytes);
        *slot = ++interner->n_keys;
    }
    return *slot - 1;
}

void vce_interner_clear(vce_interner *interner) {
    free(interner->keys);
    free(interner->slots);
    *interner = (vce_interner){.n_words = interner->n_words};
}
