/* linear.h - the scorer of a layer's two trained linear models. */
#ifndef VC_SEGMENTER_SCORERS_LINEAR_H
#define VC_SEGMENTER_SCORERS_LINEAR_H

#include "model/linear.h"
#include "segmenter/scores/scorer.h"

typedef struct {
    vc_linear ranking; /* scores words and pairs */
    vc_linear tagging; /* scores joints, analyses and transitions */
} vc_linear_models;

/* Borrows `models`. */
vc_scorer vc_linear_scorer(vc_linear_models *models);

#endif
