/* paths.h - the paths of a trellis, best first, each found only when it is asked for.
 *
 * Every path after the first follows an earlier one up to some item, takes another item there, and
 * then goes on in the best way. Such detours wait in a heap. */
#ifndef VC_MODEL_PATHS_H
#define VC_MODEL_PATHS_H

#include "model/trellis.h"

/* `vc_paths paths = {0}` is empty, and may be started again and again. */
typedef struct {
    VC_VEC(struct vc_detour) heap;
    vc_path given; /* all paths so far, end to end */
    size_t n_wanted;
    uint32_t last, n_shared; /* where the last path begins in `given`; its items up to the detour */
    double score;            /* of the last path */
} vc_paths;

/* After vc_trellis_maximise. At most n_wanted paths will be asked for. These are false if memory
 * ran out; *n_items is 0 when there are no more. `*items` lives until the next call. */
bool vc_paths_start(vc_paths *paths, const vc_trellis *trellis, size_t n_wanted);
bool vc_paths_next(vc_paths *paths, const vc_trellis *trellis, const uint32_t **items,
                   size_t *n_items);
void vc_paths_release(vc_paths *paths);

#endif
