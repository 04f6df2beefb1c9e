/* combine.h - the likeliest ways to take one reading from each of several runs.
 *
 * Runs are independent, so a combination's probability is a product. Each combination is given by
 * how it deviates from the best one, and costs O(log n) to find, however many runs there are. */
#ifndef VC_DOCUMENT_RESULT_COMBINE_H
#define VC_DOCUMENT_RESULT_COMBINE_H

#include "base/vec.h"
#include "segmenter/segmenter.h"

typedef struct {
    const vc_reading *readings; /* at least two, best first */
    size_t n_readings, run;
    double least_cost; /* of its second reading */
} vc_combiner_run;

/* A combination that is the same as `base`, except that it takes `reading` in the run at `position`
 * of the sorted runs. */
typedef struct {
    double cost; /* minus the log of its probability over the best one's */
    uint32_t base, position, reading;
} vc_deviation;

/* `vc_combiner combiner = {0}` is empty. Use one again and again: it keeps its memory. */
typedef struct {
    VC_VEC(vc_combiner_run) runs;
    VC_VEC(vc_deviation) deviations; /* the first is the best combination itself */
    VC_VEC(uint32_t) heap, found;
    VC_VEC(uint32_t) taken; /* the result of vc_combiner_get: a reading for each run */
    double best_probability;
} vc_combiner;

void vc_combiner_reset(vc_combiner *combiner);
/* These are false if memory ran out. Runs are numbered as they are added, and each has a reading,
 * which the combiner borrows. After vc_combiner_find, `found.n` says how many there are. */
bool vc_combiner_add(vc_combiner *combiner, const vc_reading *readings, size_t n_readings);
bool vc_combiner_find(vc_combiner *combiner, size_t n_wanted);
/* Puts the combination of this rank into `taken`, and gives its probability. */
double vc_combiner_get(vc_combiner *combiner, size_t rank);
void vc_combiner_release(vc_combiner *combiner);

#endif
