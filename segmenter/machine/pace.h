/* pace.h - lets a run drop the paths that have fallen far behind.
 *
 * Nearly every syllable is some word, so most of a lattice is scraps. Costs only grow along a path.
 * So if a path has already got at least as far on the tape for much less, a step is all but sure
 * to lie outside the beam, and need not be taken. It is not quite sure, since the path ahead may be
 * a dead end; a caller who finds no solution, or wants them all, runs again with no lag set.
 *
 * It relies on cells being entered in the order of their ranks, as tabulation does. */
#ifndef VC_SEGMENTER_MACHINE_PACE_H
#define VC_SEGMENTER_MACHINE_PACE_H

#include "base/vec.h"
#include "segmenter/machine/cell.h"
#include <string.h>

typedef struct {
    uint32_t arrivals[VC_RANKS_PER_LETTER][2]; /* least costs: between words, and inside one */
    uint32_t lead; /* the least cost of whole words that reach this far or farther */
} vc_milestone;

typedef struct {
    unsigned lag;   /* how much dearer than the lead a path may be; 0 for no bound */
    uint32_t spent; /* on the way to the cell being expanded */
    VC_VEC(vc_milestone) milestones; /* by position */
} vc_pace;

static inline bool vc_pace_start(vc_pace *pace, size_t n_letters, unsigned lag) {
    enum { FAR_BEHIND = 0x7F }; /* in each byte; two such costs still add up */
    pace->lag = lag;
    pace->spent = 0;
    if (lag && !VC_RESIZE(pace->milestones, n_letters + 3))
        return false;
    if (lag)
        memset(pace->milestones.at, FAR_BEHIND, pace->milestones.n * sizeof(vc_milestone));
    return true;
}

static inline void vc_pace_release(vc_pace *pace) {
    VC_VEC_FREE(pace->milestones);
}

/* Whether the cell is worth expanding. */
static inline bool vc_pace_enter(vc_pace *pace, uint32_t cell, bool is_glued) {
    enum { CHEAP_WORD = 44, CHEAP_LETTER = 24 }; /* what the next step will cost at least, mostly */
    if (!pace->lag)
        return true;
    const vc_milestone *here = &pace->milestones.at[vc_cell_position(cell)];
    pace->spent = here->arrivals[vc_cell_rank(cell) % VC_RANKS_PER_LETTER][is_glued];
    return pace->spent + (is_glued ? CHEAP_LETTER : CHEAP_WORD) <= here[1].lead + pace->lag;
}

/* Whether any step of this cost from that cell to a position would be dropped. */
static inline bool vc_pace_is_behind(const vc_pace *pace, size_t position, unsigned cost) {
    return pace->lag && pace->spent + cost > pace->milestones.at[position].lead + pace->lag;
}

/* Whether a step from that cell is worth taking; if so, it is noted. */
static inline bool vc_pace_admits(vc_pace *pace, uint32_t to, unsigned cost, bool is_glued) {
    if (!pace->lag)
        return true;
    vc_milestone *there = &pace->milestones.at[vc_cell_position(to)];
    uint32_t spent = pace->spent + cost;
    if (vc_pace_is_behind(pace, vc_cell_position(to), cost))
        return false;
    uint32_t *arrival = &there->arrivals[vc_cell_rank(to) % VC_RANKS_PER_LETTER][is_glued];
    *arrival = spent < *arrival ? spent : *arrival;
    for (; !is_glued && there > pace->milestones.at && spent < there->lead; there--)
        there->lead = spent;
    return true;
}

#endif
