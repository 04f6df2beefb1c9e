#include "model/paths.h"

#include <math.h>
#include <string.h>

/* A path that is not given yet: it leaves an earlier one at `item`. */
struct vc_detour {
    double score;
    uint32_t path, n_shared; /* an earlier path's place in `given`, and how much of it is kept */
    uint32_t item;
};

static int best_first(const void *left, const void *right) {
    const struct vc_detour *a = left, *b = right;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return a->path != b->path ? (a->path > b->path) - (a->path < b->path)
                              : (a->item > b->item) - (a->item < b->item);
}

static bool push(vc_paths *paths, struct vc_detour detour) {
    if (isinf(detour.score))
        return true;
    /* Keeps the heap small: only its best n_wanted can be asked for, and a sorted array is a heap.
     */
    if (paths->heap.n > 2 * paths->n_wanted + 64) {
        qsort(paths->heap.at, paths->heap.n, sizeof detour, best_first);
        paths->heap.n = paths->n_wanted;
    }
    if (!VC_PUSH(paths->heap, detour))
        return false;
    struct vc_detour *heap = paths->heap.at;
    size_t i = paths->heap.n - 1;
    for (; i > 0 && best_first(&detour, &heap[(i - 1) / 2]) < 0; i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = detour;
    return true;
}

static struct vc_detour pop(vc_paths *paths) {
    struct vc_detour *heap = paths->heap.at, top = heap[0], moved = heap[--paths->heap.n];
    size_t i = 0;
    for (size_t child = 1; child < paths->heap.n; i = child, child = 2 * i + 1) {
        child += child + 1 < paths->heap.n && best_first(&heap[child + 1], &heap[child]) < 0;
        if (best_first(&moved, &heap[child]) <= 0)
            break;
        heap[i] = heap[child];
    }
    heap[i] = moved;
    return top;
}

bool vc_paths_start(vc_paths *paths, const vc_trellis *trellis, size_t n_wanted) {
    paths->heap.n = paths->given.n = paths->last = paths->n_shared = 0;
    paths->n_wanted = n_wanted;
    for (uint32_t i = 0; i < trellis->items.n; i++) {
        const vc_trellis_item *item = &trellis->items.at[i];
        if (!isinf(item->opening) &&
            !push(paths, (struct vc_detour){item->opening + item->best, 0, 0, i}))
            return false;
    }
    return true;
}

static bool push_detours(vc_paths *paths, const vc_trellis *trellis) {
    for (size_t at = paths->last + paths->n_shared; at + 1 < paths->given.n; at++) {
        const vc_trellis_item *item = &trellis->items.at[paths->given.at[at]];
        size_t taken = paths->given.at[at + 1] - item->first_next;
        for (uint32_t k = 0; k < item->n_next; k++) {
            double loss =
                vc_trellis_way_on(trellis, item, taken) - vc_trellis_way_on(trellis, item, k);
            struct vc_detour detour = {paths->score - loss, paths->last,
                                       (uint32_t)(at + 1 - paths->last), item->first_next + k};
            if (k != taken && !push(paths, detour))
                return false;
        }
    }
    return true;
}

bool vc_paths_next(vc_paths *paths, const vc_trellis *trellis, const uint32_t **items,
                   size_t *n_items) {
    *n_items = 0;
    if (!push_detours(paths, trellis))
        return false;
    size_t first = paths->given.n;
    paths->last = (uint32_t)first;
    if (paths->heap.n == 0)
        return true;
    struct vc_detour detour = pop(paths);
    if (first > UINT32_MAX / 2 || !VC_RESERVE(paths->given, first + detour.n_shared + 1))
        return false;
    memcpy(paths->given.at + first, paths->given.at + detour.path,
           detour.n_shared * sizeof(uint32_t));
    paths->given.n += detour.n_shared;
    for (uint32_t next = detour.item;;) {
        if (!VC_PUSH(paths->given, next))
            return false;
        const vc_trellis_item *item = &trellis->items.at[next];
        if (item->closes)
            break;
        uint32_t best = 0;
        for (uint32_t k = 1; k < item->n_next; k++)
            best = vc_trellis_way_on(trellis, item, k) > vc_trellis_way_on(trellis, item, best)
                       ? k
                       : best;
        next = item->first_next + best;
    }
    paths->n_shared = detour.n_shared;
    paths->score = detour.score;
    *items = paths->given.at + first;
    *n_items = paths->given.n - first;
    return true;
}

void vc_paths_release(vc_paths *paths) {
    VC_VEC_FREE(paths->heap);
    VC_VEC_FREE(paths->given);
}
