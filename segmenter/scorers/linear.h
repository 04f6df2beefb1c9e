/* linear.h - the scorer of the three trained linear models. */
#ifndef VC_SEGMENTER_SCORERS_LINEAR_H
#define VC_SEGMENTER_SCORERS_LINEAR_H

#include "model/linear.h"
#include "segmenter/scores/scorer.h"

/* Which model scores the factors of a batch. */
typedef enum { VC_FOR_RANKING, VC_FOR_JOINTS, VC_FOR_ANALYSES, VC_N_LINEAR_MODELS } vc_linear_use;

static inline vc_linear_use vc_use_of_batch(const vc_batch *batch) {
    return batch->kinds == VC_FACTOR_JOINT  ? VC_FOR_JOINTS
           : batch->kinds & VC_PATH_FACTORS ? VC_FOR_ANALYSES
                                            : VC_FOR_RANKING;
}

typedef struct {
    vc_linear at[VC_N_LINEAR_MODELS];
} vc_linear_models;

/* Borrows `models`. */
vc_scorer vc_linear_scorer(vc_linear_models *models);

#endif
