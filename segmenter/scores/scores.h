/* scores.h - the third stage: the candidates as a trellis, scored and summed.
 *
 * Item i of the trellis is candidate i. What lies on every path is left at 0, which saves work and
 * changes no probability. */
#ifndef VC_SEGMENTER_SCORES_SCORES_H
#define VC_SEGMENTER_SCORES_SCORES_H

#include "model/trellis.h"
#include "segmenter/scores/constraints.h"
#include "segmenter/scores/scorer.h"

/* What is computed over the trellis. Each includes those before it. */
typedef enum { VC_BEST_PATHS, VC_PROBABILITIES, VC_PATH_COUNT } vc_sums;

/* `vc_scores scores = {0}` is empty, and may be computed again and again. */
typedef struct {
    const vc_candidates *candidates;
    vc_trellis trellis;
    vc_pins pins;
    const vc_place *unfit; /* an accepted or rejected place that has no word, or NULL */
    bool has_choices;      /* some place is accepted or rejected */
    double n_paths;        /* with VC_PATH_COUNT; it may be infinity */

    const vc_scorers *scorers;
    const void *states[VC_MAX_SCORERS]; /* in `arena` */
    vc_arena arena;
    VC_VEC(bool) is_barred;    /* by candidate: the constraints rule it out */
    VC_VEC(bool) is_contested; /* by candidate: some path does without it */
} vc_scores;

/* Borrows the candidates and the scorers. False if memory ran out. */
bool vc_scores_compute(vc_scores *scores, const vc_candidates *candidates,
                       const vc_scorers *scorers, const vc_constraints *constraints, vc_sums sums);
void vc_scores_release(vc_scores *scores);

/* The factor of two candidates in a row, with the corpus's counts of them. */
vc_factor vc_pair_factor(const vc_candidates *candidates, uint32_t left, uint32_t right,
                         float *value);

/* ---- Handing factors to the scorers ---- */

typedef struct {
    const vc_scores *scores;
    vc_batch batch;
    vc_factor factors[VC_BATCH_SIZE];
} vc_factor_queue;

static inline void vc_queue_start(vc_factor_queue *queue, const vc_scores *scores,
                                  const struct vc_tagging *tagging) {
    queue->scores = scores;
    queue->batch = (vc_batch){scores->candidates, tagging, queue->factors, 0, 0};
}

/* A factor's value is complete only after this. */
void vc_queue_flush(vc_factor_queue *queue);

static inline void vc_queue_add(vc_factor_queue *queue, vc_factor factor) {
    queue->batch.kinds |= factor.kind;
    queue->factors[queue->batch.n] = factor;
    if (++queue->batch.n == VC_BATCH_SIZE)
        vc_queue_flush(queue);
}

#endif
