/* pruner.h - beam pruning while the lattice is built.
 *
 * Nearly every syllable is some word, so most of a whole lattice is paths of short fragments. Costs
 * only grow along a path. So if another path has come at least as far on the tape for much less, a
 * step is very unlikely to lie on a good reading, and is not taken. That can be wrong, since the
 * cheaper path may be a dead end: a caller who finds no solution, or wants them all, runs again
 * with no beam.
 *
 * It relies on cells being entered in the order of their ranks, as tabulation does, and prunes most
 * when the longest words from a cell come first. Costs are as in tuning.h. A path is `glued` where
 * it stands inside a word: after a preverb, or in an unknown stem. */
#ifndef VC_SEGMENTER_MACHINE_PRUNER_H
#define VC_SEGMENTER_MACHINE_PRUNER_H

#include "base/vec.h"
#include "segmenter/layer/tuning.h"
#include "segmenter/machine/cell.h"
#include <string.h>

typedef struct {
    unsigned beam;             /* how much more than the cheapest path another may cost */
    uint32_t spent;            /* the least cost of a path to the cell being expanded */
    VC_VEC(uint32_t) arrivals; /* by rank, the least costs: between words, and inside one */
    VC_VEC(uint32_t) ceilings; /* by position: the most that a path may have cost there */
    VC_VEC(uint8_t) slack;     /* by position: how much wider the beam is there */
} vc_pruner;

/* A `beam` of 0 drops no path. It is wider over the letters that `is_doubtful`, if not NULL, marks.
 */
static inline bool vc_pruner_start(vc_pruner *pruner, size_t n_letters, unsigned beam,
                                   const uint8_t *is_doubtful) {
    enum { UNREACHED = 0x7F /* in each byte: a huge cost */, MORE_THAN_ANY_PATH = 1 << 30 };
    pruner->beam = beam ? beam : MORE_THAN_ANY_PATH;
    pruner->spent = 0;
    if (!VC_RESIZE(pruner->ceilings, n_letters + 3) || !VC_RESIZE(pruner->slack, n_letters + 3) ||
        !VC_RESIZE(pruner->arrivals, pruner->ceilings.n * VC_RANKS_PER_LETTER * 2))
        return false;
    memset(pruner->arrivals.at, UNREACHED, pruner->arrivals.n * sizeof(uint32_t));
    memset(pruner->ceilings.at, UNREACHED, pruner->ceilings.n * sizeof(uint32_t));
    pruner->ceilings.at[0] = 0;
    memset(pruner->slack.at, 0, pruner->slack.n);
    /* A cell's position is past the first letter of the word that begins there. */
    for (size_t i = 0; is_doubtful && i < n_letters; i++)
        if (is_doubtful[i])
            memset(pruner->slack.at + i, VC_DOUBTFUL_SLACK, 3);
    return true;
}

static inline void vc_pruner_release(vc_pruner *pruner) {
    VC_VEC_FREE(pruner->arrivals);
    VC_VEC_FREE(pruner->ceilings);
    VC_VEC_FREE(pruner->slack);
}

static inline uint32_t vc_pruner_ceiling(const vc_pruner *pruner, size_t position, bool is_glued) {
    return pruner->ceilings.at[position] + pruner->slack.at[position] +
           is_glued * (VC_CHEAP_WORD_COST - VC_CHEAP_VERB_COST);
}

/* Whether the cell is worth expanding. */
static inline bool vc_pruner_enter(vc_pruner *pruner, uint32_t cell, bool is_glued) {
    pruner->spent = pruner->arrivals.at[2 * vc_cell_rank(cell) + is_glued];
    return pruner->spent <= vc_pruner_ceiling(pruner, vc_cell_position(cell), is_glued);
}

/* Whether a word of ordinary cost, from the cell being expanded to a position, is in the beam. */
static inline bool vc_pruner_has_room(const vc_pruner *pruner, size_t position) {
    return pruner->spent + VC_COMMON_WORD_COST <= vc_pruner_ceiling(pruner, position, false);
}

/* Records that a path reaches a cell for `spent`, and lowers the ceilings. A path that stops at an
 * earlier position has at least one more word to pay for, so its ceiling is lower by the cost of a
 * cheap word, and by `narrowing`. Ceilings never fall from left to right and the first is 0, which
 * ends the loop. */
static inline void vc_pruner_note(vc_pruner *pruner, uint32_t to, uint32_t spent, bool is_glued,
                                  unsigned narrowing) {
    uint32_t *arrival = &pruner->arrivals.at[2 * vc_cell_rank(to) + is_glued];
    *arrival = spent < *arrival ? spent : *arrival;
    uint32_t *ceiling = &pruner->ceilings.at[vc_cell_position(to)], most = spent + pruner->beam;
    if (is_glued)
        return;
    *ceiling = most < *ceiling ? most : *ceiling;
    for (most -= VC_CHEAP_WORD_COST + narrowing; most < *--ceiling;)
        *ceiling = most;
}

/* Whether a step from the cell being expanded is worth taking; if so, it is noted. */
static inline bool vc_pruner_admits(vc_pruner *pruner, uint32_t to, unsigned cost, bool is_glued) {
    uint32_t spent = pruner->spent + cost;
    if (spent > vc_pruner_ceiling(pruner, vc_cell_position(to), is_glued))
        return false;
    vc_pruner_note(pruner, to, spent, is_glued, 0);
    return true;
}

#endif
