/* constraints.h - rules out the candidates that go against what a user has accepted or rejected. */
#ifndef VC_SEGMENTER_SCORES_CONSTRAINTS_H
#define VC_SEGMENTER_SCORES_CONSTRAINTS_H

#include "model/trellis.h"
#include "segmenter/candidates/candidates.h"

typedef struct {
    const vc_place *accepted, *rejected;
    size_t n_accepted, n_rejected;
} vc_constraints;

/* The trellis has an item for each candidate. An accepted place that has no word leaves no path.
 * False if the thread's budget ran out. */
bool vc_constrain(vc_trellis *trellis, const vc_candidates *candidates,
                  const vc_constraints *constraints);

#endif
