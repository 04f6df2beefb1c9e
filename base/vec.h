/* vec.h - growable arrays. `VC_VEC(int) v = {0}` is empty; set `n` to 0 to reuse its memory. */
#ifndef VC_BASE_VEC_H
#define VC_BASE_VEC_H

#include "base/budget.h"
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define VC_VEC(type)                                                                               \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t n, capacity;                                                                        \
    }

/* `items` is the address of the array's pointer. On failure nothing changes. */
bool vc_vec_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

/* These are false if memory ran out. They evaluate their arguments more than once. */
#define VC_RESERVE(v, wanted)                                                                      \
    ((wanted) <= (v).capacity || vc_vec_grow(&(v).at, &(v).capacity, (wanted), sizeof *(v).at))
#define VC_RESIZE(v, count) (VC_RESERVE(v, count) && ((v).n = (count), true))
#define VC_PUSH(v, ...) (VC_RESERVE(v, (v).n + 1) && ((v).at[(v).n] = (__VA_ARGS__), (v).n++, true))

#define VC_VEC_FREE(v)                                                                             \
    (vc_budget_free((v).at, (v).capacity, sizeof *(v).at), (v).at = NULL, (v).n = (v).capacity = 0)
/* Hands an array to an empty one of the same item type. */
#define VC_MOVE(to, from) ((to).at = (from).at, (to).n = (from).n, (to).capacity = (from).capacity)
#define VC_COUNT(array) (sizeof(array) / sizeof *(array))

#endif
