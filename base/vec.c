/* vec.c - growing a vector. See vec.h. */
#include "base/vec.h"

#include <stdint.h>
#include <string.h>

bool vc_vec_grow(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    size_t grown = *capacity + *capacity / 2 + 16;
    if (grown < wanted)
        grown = wanted;
    if (grown > SIZE_MAX / item_size || !vc_budget_take((grown - *capacity) * item_size))
        return false;
    void *array;
    memcpy(&array, items, sizeof array);
    array = realloc(array, grown * item_size);
    if (!array) {
        vc_budget_give((grown - *capacity) * item_size);
        return false;
    }
    memcpy(items, &array, sizeof array);
    *capacity = grown;
    return true;
}
