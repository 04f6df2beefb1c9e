/* pace.h - lets a run drop the paths that have fallen far behind.
 *
 * Nearly every syllable is some word, so most of a lattice is scraps. Costs only grow along a path.
 * So if a path has already got at least as far on the tape for much less, a step is all but sure
 * to lie outside the beam, and need not be taken. It is not quite sure, since the path ahead may be
 * a dead end; a caller who finds no solution, or wants them all, runs again with no lag set.
 *
 * It relies on cells being entered in the order of their ranks, as tabulation does, and drops most
 * when the longest words from a cell come first. Costs are in eighths. */
#ifndef VC_SEGMENTER_MACHINE_PACE_H
#define VC_SEGMENTER_MACHINE_PACE_H

#include "base/vec.h"
#include "segmenter/machine/cell.h"
#include <string.h>

/* What one more word, or the rest of one, will cost at least, mostly. */
enum { VC_CHEAP_WORD = 44, VC_CHEAP_REST = 24 };

typedef struct {
    unsigned lag;              /* how much dearer than the lead a path may be */
    uint32_t spent;            /* on the way to the cell being expanded */
    VC_VEC(uint32_t) arrivals; /* by rank, the least costs: between words, and inside one */
    VC_VEC(uint32_t) ceilings; /* by position: the most that a path may have cost there */
} vc_pace;

/* A `lag` of 0 drops no path. */
static inline bool vc_pace_start(vc_pace *pace, size_t n_letters, unsigned lag) {
    enum { FAR_BEHIND = 0x7F /* in each byte */, MORE_THAN_ANY_PATH = 1 << 30 };
    pace->lag = lag ? lag : MORE_THAN_ANY_PATH;
    pace->spent = 0;
    if (!VC_RESIZE(pace->ceilings, n_letters + 3) ||
        !VC_RESIZE(pace->arrivals, pace->ceilings.n * VC_RANKS_PER_LETTER * 2))
        return false;
    memset(pace->arrivals.at, FAR_BEHIND, pace->arrivals.n * sizeof(uint32_t));
    memset(pace->ceilings.at, FAR_BEHIND, pace->ceilings.n * sizeof(uint32_t));
    pace->ceilings.at[0] = 0;
    return true;
}

static inline void vc_pace_release(vc_pace *pace) {
    VC_VEC_FREE(pace->arrivals);
    VC_VEC_FREE(pace->ceilings);
}

static inline uint32_t vc_pace_ceiling(const vc_pace *pace, size_t position, bool is_glued) {
    return pace->ceilings.at[position] + is_glued * (VC_CHEAP_WORD - VC_CHEAP_REST);
}

/* Whether the cell is worth expanding. */
static inline bool vc_pace_enter(vc_pace *pace, uint32_t cell, bool is_glued) {
    pace->spent = pace->arrivals.at[2 * vc_cell_rank(cell) + is_glued];
    return pace->spent <= vc_pace_ceiling(pace, vc_cell_position(cell), is_glued);
}

/* Whether a word of any but the commonest could lead from that cell to a position. */
static inline bool vc_pace_has_room(const vc_pace *pace, size_t position) {
    enum { COMMON_WORD = 56 };
    return pace->spent + COMMON_WORD <= pace->ceilings.at[position];
}

/* Notes a path to a cell. One that stops short of it has another word to pay for, and may lag less
 * by that and by `surety`. Earlier ceilings are never higher, and the first is 0. */
static inline void vc_pace_note(vc_pace *pace, uint32_t to, uint32_t spent, bool is_glued,
                                unsigned surety) {
    uint32_t *arrival = &pace->arrivals.at[2 * vc_cell_rank(to) + is_glued];
    *arrival = spent < *arrival ? spent : *arrival;
    uint32_t *ceiling = &pace->ceilings.at[vc_cell_position(to)], most = spent + pace->lag;
    if (is_glued)
        return;
    *ceiling = most < *ceiling ? most : *ceiling;
    for (most -= VC_CHEAP_WORD + surety; most < *--ceiling;)
        *ceiling = most;
}

/* Whether a step from the cell being expanded is worth taking; if so, it is noted. */
static inline bool vc_pace_admits(vc_pace *pace, uint32_t to, unsigned cost, bool is_glued) {
    uint32_t spent = pace->spent + cost;
    if (spent > vc_pace_ceiling(pace, vc_cell_position(to), is_glued))
        return false;
    vc_pace_note(pace, to, spent, is_glued, 0);
    return true;
}

#endif
