/* hash_index.h - a hash table that finds the rows of another array, and holds no keys of its own.
 *
 * A slot is 8 bytes, where a vc_intern spends some 40 on a key, and the compiler indexes millions
 * of strings that it holds already. `vc_hash_index index = {0}` is empty. To find or add a key:
 *
 *     if (!vc_index_reserve(&index)) ...
 *     vc_index_slot *slot = NULL;
 *     while (vc_index_next(&index, hash, &slot))
 *         if (the key of row slot->row is the one) return slot->row;
 *     vc_index_fill(&index, slot, hash, new_row); */
#ifndef VC_BASE_HASH_INDEX_H
#define VC_BASE_HASH_INDEX_H

#include "base/vec.h"
#include <stdint.h>

typedef struct {
    uint32_t hash, row; /* hash 0: empty */
} vc_index_slot;

typedef struct {
    VC_VEC(vc_index_slot) slots; /* a power of two */
    size_t n_filled;
} vc_hash_index;

bool vc_index_grow(vc_hash_index *index, size_t n_rows);

/* Makes room for one more row. False if memory ran out. */
static inline bool vc_index_reserve(vc_hash_index *index) {
    return 4 * index->n_filled < 3 * index->slots.n || vc_index_grow(index, index->n_filled + 1);
}

static inline uint32_t vc_index_hash(uint64_t hash) {
    return (uint32_t)hash ? (uint32_t)hash : 1;
}

/* Moves *slot, at first NULL, to the next slot with this hash. False if there is none; *slot is
 * then the empty one that such a row would fill. */
static inline bool vc_index_next(const vc_hash_index *index, uint64_t hash, vc_index_slot **slot) {
    uint32_t wanted = vc_index_hash(hash);
    for (size_t i = *slot ? (size_t)(*slot - index->slots.at) + 1 : wanted;; i++) {
        *slot = &index->slots.at[i & (index->slots.n - 1)];
        if ((*slot)->hash == wanted || (*slot)->hash == 0)
            return (*slot)->hash != 0;
    }
}

/* A large index is mostly outside the cache, so a search that is soon to come is worth announcing.
 */
static inline void vc_index_prefetch(const vc_hash_index *index, uint64_t hash) {
    if (index->slots.n)
        __builtin_prefetch(&index->slots.at[vc_index_hash(hash) & (index->slots.n - 1)]);
}

static inline void vc_index_fill(vc_hash_index *index, vc_index_slot *slot, uint64_t hash,
                                 uint32_t row) {
    *slot = (vc_index_slot){vc_index_hash(hash), row};
    index->n_filled++;
}

void vc_index_release(vc_hash_index *index);

#endif
