/* intern.c - giving each distinct string an id. See intern.h. */
#include "base/intern.h"

#include "base/hash.h"
#include <string.h>

/* The slot that holds the key, or the empty one where it belongs. */
static uint32_t *probe(const vc_intern *set, const void *key, size_t n_bytes, uint32_t hash) {
    for (size_t i = hash;; i++) {
        uint32_t *slot = &set->slots[i & (set->n_slots - 1)];
        if (*slot == 0)
            return slot;
        const vc_interned *held = &set->keys.at[*slot - 1];
        if (held->hash == hash && held->n_bytes == n_bytes &&
            (n_bytes == 0 || memcmp(held->bytes, key, n_bytes) == 0))
            return slot;
    }
}

static bool double_slots(vc_intern *set) {
    size_t n_slots = set->n_slots ? 2 * set->n_slots : 64;
    uint32_t *slots = vc_budget_calloc(n_slots, sizeof *slots);
    if (!slots)
        return false;
    for (size_t id = 0; id < set->keys.n; id++) {
        size_t i = set->keys.at[id].hash;
        while (slots[i & (n_slots - 1)])
            i++;
        slots[i & (n_slots - 1)] = (uint32_t)id + 1;
    }
    vc_budget_free(set->slots, set->n_slots, sizeof *set->slots);
    set->slots = slots;
    set->n_slots = n_slots;
    return true;
}

uint32_t vc_intern_add(vc_intern *set, const void *key, size_t n_bytes) {
    if (n_bytes >= UINT32_MAX || (2 * set->keys.n >= set->n_slots && !double_slots(set)))
        return VC_NO_ID;
    uint32_t hash = (uint32_t)vc_hash(key, n_bytes);
    uint32_t *slot = probe(set, key, n_bytes, hash);
    if (*slot == 0) {
        const char *copy = vc_arena_string(&set->arena, key, n_bytes);
        if (!copy || !VC_PUSH(set->keys, (vc_interned){copy, (uint32_t)n_bytes, hash}))
            return VC_NO_ID;
        *slot = (uint32_t)set->keys.n;
    }
    return *slot - 1;
}

uint32_t vc_intern_find(const vc_intern *set, const void *key, size_t n_bytes) {
    if (set->n_slots == 0)
        return VC_NO_ID;
    return *probe(set, key, n_bytes, (uint32_t)vc_hash(key, n_bytes)) - 1;
}

void vc_intern_release(vc_intern *set) {
    VC_VEC_FREE(set->keys);
    vc_budget_free(set->slots, set->n_slots, sizeof *set->slots);
    vc_arena_release(&set->arena);
    *set = (vc_intern){0};
}
