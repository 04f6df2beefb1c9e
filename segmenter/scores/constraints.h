/* constraints.h - rules out the candidates that go against what a user has accepted or rejected. */
#ifndef VC_SEGMENTER_SCORES_CONSTRAINTS_H
#define VC_SEGMENTER_SCORES_CONSTRAINTS_H

#include "segmenter/scores/pins.h"

typedef struct {
    const vc_place *accepted, *rejected;
    size_t n_accepted, n_rejected;
    const vc_word_edges
        *edges; /* if not NULL, the corrections that occur in the tape are applied */
} vc_constraints;

/* `is_barred` is by candidate, and gains those that the accepted and rejected places rule out. An
 * accepted place that has no word leaves no path. *unfit is the first place that has none, or NULL.
 * False if the thread's budget ran out. */
bool vc_constrain(const vc_candidates *candidates, const vc_constraints *constraints,
                  bool *is_barred, const vc_place **unfit);

#endif
