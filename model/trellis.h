/* trellis.h - paths whose score depends on each item and on each pair of neighbours.
 *
 * An item leads from one node to another. Items that leave a node are contiguous, and come before
 * the items that can follow them. The ranking's items are words; the tagger's are analyses. */
#ifndef VC_MODEL_TRELLIS_H
#define VC_MODEL_TRELLIS_H

#include "base/intern.h"

typedef struct {
    uint32_t first_next, n_next; /* the items that may follow it */
    uint32_t first_link;         /* the scores of those pairs, in `links` */
    bool closes;                 /* a path may end with it; then none follows */
    float score;                 /* -INFINITY rules it out */
    float opening;               /* added when it begins a path; -INFINITY if it may not */
    double best;                 /* of the ways on from it, its own score included */
    double after;                /* the log sum of those ways */
    double share;                /* the probability of passing through it */
} vc_trellis_item;

typedef struct {
    VC_VEC(vc_trellis_item) items;
    VC_VEC(float) links;
    VC_VEC(float) odds; /* by link: the probability of taking it from its item */
    double total;       /* the log sum of all paths */
} vc_trellis;

typedef VC_VEC(uint32_t) vc_path;

/* Gives each item its links, all 0. False if memory ran out. */
bool vc_trellis_link(vc_trellis *trellis);
void vc_trellis_release(vc_trellis *trellis);

void vc_trellis_maximise(vc_trellis *trellis); /* fills `best` */
void vc_trellis_sum(vc_trellis *trellis);      /* fills `after`, `share`, `odds` and `total` */
double vc_trellis_count(vc_trellis *trellis);  /* of paths; spoils `after` */

/* After vc_trellis_sum: the probability of beginning with an item, or of taking its kth link. */
double vc_trellis_opening_share(const vc_trellis *trellis, size_t item);

static inline double vc_trellis_link_share(const vc_trellis *trellis, size_t item, size_t k) {
    return trellis->items.at[item].share * trellis->odds.at[trellis->items.at[item].first_link + k];
}

/* Paths, best first and lazily. Each is an earlier one up to some item, then another item, then the
 * best way on. `vc_paths paths = {0}` is empty, and may be started again. */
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
