/* hash_index.c - growing a hash index. See hash_index.h. */
#include "base/hash_index.h"

#include "base/pages.h"
#include <string.h>

bool vc_index_grow(vc_hash_index *index, size_t n_rows) {
    size_t n_slots = 64;
    while (3 * n_slots <= 4 * n_rows)
        n_slots *= 2;
    if (n_slots <= index->slots.n)
        return true;
    vc_hash_index larger = {.n_filled = index->n_filled};
    if (!VC_RESIZE(larger.slots, n_slots))
        return false;
    vc_prefer_large_pages(larger.slots.at, n_slots * sizeof *larger.slots.at);
    memset(larger.slots.at, 0, n_slots * sizeof *larger.slots.at);
    for (size_t old = 0; old < index->slots.n; old++) {
        if (!index->slots.at[old].hash)
            continue;
        size_t i = index->slots.at[old].hash;
        while (larger.slots.at[i & (n_slots - 1)].hash)
            i++;
        larger.slots.at[i & (n_slots - 1)] = index->slots.at[old];
    }
    vc_index_release(index);
    *index = larger;
    return true;
}

void vc_index_release(vc_hash_index *index) {
    VC_VEC_FREE(index->slots);
    index->n_filled = 0;
}
