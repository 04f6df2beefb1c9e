/* trellis.h - paths whose score depends on each item and on each pair of neighbours.
 *
 * An item leads from one node to another. Items that leave a node are contiguous, and come before
 * the items that can follow them. The scores are logarithms, so the paths form a conditional
 * random field. */
#ifndef VC_MODEL_TRELLIS_H
#define VC_MODEL_TRELLIS_H

#include "base/intern.h"

typedef struct {
    uint32_t first_next, n_next; /* the items that may follow it */
    uint32_t first_link;         /* the scores of those pairs, in `links` */
    bool closes;                 /* a path may end with it; then none follows */
    float score;                 /* -INFINITY rules it out */
    float opening;               /* added when it begins a path; -INFINITY if it may not */
    double best;                 /* the score of the best path from it on, its own included */
    double after;                /* the log sum of all such paths */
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
/* Makes `out` a copy in which only some items remain. False if memory ran out. */
bool vc_trellis_restrict(const vc_trellis *trellis, const bool *is_kept, vc_trellis *out);

void vc_trellis_maximise(vc_trellis *trellis); /* fills `best` */
void vc_trellis_sum(vc_trellis *trellis);      /* fills `after`, `share`, `odds` and `total` */
double vc_trellis_count(vc_trellis *trellis);  /* of paths; overwrites `after` */

/* After vc_trellis_sum: the probability of beginning with an item, or of taking its kth link. */
double vc_trellis_opening_share(const vc_trellis *trellis, size_t item);

static inline double vc_trellis_link_share(const vc_trellis *trellis, size_t item, size_t k) {
    return trellis->items.at[item].share * trellis->odds.at[trellis->items.at[item].first_link + k];
}

/* After vc_trellis_maximise: the score of the best path that goes on through an item's kth link. */
static inline double vc_trellis_way_on(const vc_trellis *trellis, const vc_trellis_item *item,
                                       size_t k) {
    return trellis->links.at[item->first_link + k] + trellis->items.at[item->first_next + k].best;
}

#endif
