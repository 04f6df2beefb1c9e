/* combine.c - lazy enumeration of combinations, best first.
 *
 * Sort the runs by what their second reading costs. A combination's last deviation is (run p,
 * reading r). It has at most three successors: take reading r + 1 there; deviate at run p + 1 too;
 * or, if r is the second reading, deviate at run p + 1 instead. Every combination is reached
 * exactly once, and none costs less than its predecessor, so a heap yields them in order. */
#include "document/result/combine.h"

#include <float.h>
#include <math.h>
#include <string.h>

void vc_combiner_reset(vc_combiner *combiner) {
    combiner->runs.n = combiner->taken.n = combiner->found.n = 0;
    combiner->best_probability = 1;
}

/* The probabilities of a very long run may have underflowed. */
static double cost_of(const vc_reading *readings, size_t index) {
    double best = fmax(readings[0].probability, DBL_MIN);
    return fmax(0, log(best / fmax(readings[index].probability, DBL_MIN)));
}

bool vc_combiner_add(vc_combiner *combiner, const vc_reading *readings, size_t n_readings) {
    size_t run = combiner->taken.n;
    combiner->best_probability *= readings[0].probability;
    if (n_readings > 1 && !VC_PUSH(combiner->runs, (vc_combiner_run){readings, n_readings, run,
                                                                     cost_of(readings, 1)}))
        return false;
    return VC_PUSH(combiner->taken, 0);
}

static int compare_runs(const void *left, const void *right) {
    const vc_combiner_run *a = left, *b = right;
    if (a->least_cost != b->least_cost)
        return a->least_cost < b->least_cost ? -1 : 1;
    return (a->run > b->run) - (a->run < b->run);
}

/* Ties go to the deviation that was made first. */
static bool precedes(const vc_combiner *combiner, uint32_t a, uint32_t b) {
    const vc_deviation *all = combiner->deviations.at;
    return all[a].cost != all[b].cost ? all[a].cost < all[b].cost : a < b;
}

/* Pushes a deviation on the heap, unless there is no such run or reading. The caller has reserved
 * room for it. */
static void offer(vc_combiner *combiner, uint32_t base, uint32_t position, uint32_t reading) {
    if (position >= combiner->runs.n || reading >= combiner->runs.at[position].n_readings)
        return;
    double cost =
        combiner->deviations.at[base].cost + cost_of(combiner->runs.at[position].readings, reading);
    uint32_t added = (uint32_t)combiner->deviations.n++;
    combiner->deviations.at[added] = (vc_deviation){cost, base, position, reading};
    uint32_t *heap = combiner->heap.at;
    size_t at = combiner->heap.n++;
    for (; at > 0 && precedes(combiner, added, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = added;
}

static uint32_t pop(vc_combiner *combiner) {
    uint32_t *heap = combiner->heap.at;
    size_t n_left = --combiner->heap.n, at = 0;
    uint32_t least = heap[0], moved = heap[n_left];
    for (size_t child; (child = 2 * at + 1) < n_left; at = child) {
        if (child + 1 < n_left && precedes(combiner, heap[child + 1], heap[child]))
            child++;
        if (!precedes(combiner, heap[child], moved))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
    return least;
}

bool vc_combiner_find(vc_combiner *combiner, size_t n_wanted) {
    size_t most = 3 * n_wanted + 1;
    if (!VC_RESERVE(combiner->deviations, most) || !VC_RESERVE(combiner->heap, most) ||
        !VC_RESERVE(combiner->found, n_wanted))
        return false;
    combiner->deviations.at[0] = (vc_deviation){0};
    combiner->found.at[0] = 0;
    combiner->deviations.n = combiner->found.n = 1;
    combiner->heap.n = 0;
    if (combiner->runs.n > 1)
        qsort(combiner->runs.at, combiner->runs.n, sizeof(vc_combiner_run), compare_runs);
    offer(combiner, 0, 0, 1);
    while (combiner->found.n < n_wanted && combiner->heap.n > 0) {
        uint32_t index = pop(combiner);
        vc_deviation next = combiner->deviations.at[index];
        combiner->found.at[combiner->found.n++] = index;
        offer(combiner, next.base, next.position, next.reading + 1);
        if (next.reading == 1)
            offer(combiner, next.base, next.position + 1, 1);
        offer(combiner, index, next.position + 1, 1);
    }
    return true;
}

double vc_combiner_get(vc_combiner *combiner, size_t rank) {
    for (size_t i = 0; i < combiner->runs.n; i++)
        combiner->taken.at[combiner->runs.at[i].run] = 0;
    const vc_deviation *all = combiner->deviations.at, *last = &all[combiner->found.at[rank]];
    for (const vc_deviation *each = last; each != all; each = &all[each->base])
        combiner->taken.at[combiner->runs.at[each->position].run] = each->reading;
    return rank ? combiner->best_probability * exp(-last->cost) : combiner->best_probability;
}

void vc_combiner_release(vc_combiner *combiner) {
    VC_VEC_FREE(combiner->runs);
    VC_VEC_FREE(combiner->deviations);
    VC_VEC_FREE(combiner->heap);
    VC_VEC_FREE(combiner->found);
    VC_VEC_FREE(combiner->taken);
}
