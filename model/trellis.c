#include "model/trellis.h"

#include <math.h>
#include <string.h>

bool vc_trellis_link(vc_trellis *trellis) {
    size_t n_links = 0;
    for (size_t i = 0; i < trellis->items.n; i++) {
        trellis->items.at[i].first_link = (uint32_t)n_links;
        n_links += trellis->items.at[i].n_next;
    }
    if (n_links >= UINT32_MAX || !VC_RESIZE(trellis->links, n_links + 1) ||
        !VC_RESIZE(trellis->odds, n_links + 1))
        return false;
    memset(trellis->links.at, 0, trellis->links.n * sizeof *trellis->links.at);
    return true;
}

void vc_trellis_release(vc_trellis *trellis) {
    VC_VEC_FREE(trellis->items);
    VC_VEC_FREE(trellis->links);
    VC_VEC_FREE(trellis->odds);
}

bool vc_trellis_restrict(const vc_trellis *trellis, const bool *is_kept, vc_trellis *out) {
    if (!VC_RESIZE(out->items, trellis->items.n) || !VC_RESIZE(out->links, trellis->links.n) ||
        !VC_RESIZE(out->odds, trellis->odds.n))
        return false;
    memcpy(out->links.at, trellis->links.at, trellis->links.n * sizeof *out->links.at);
    for (size_t i = 0; i < trellis->items.n; i++) {
        out->items.at[i] = trellis->items.at[i];
        if (!is_kept[i])
            out->items.at[i].score = -INFINITY;
    }
    return true;
}

void vc_trellis_maximise(vc_trellis *trellis) {
    for (size_t i = trellis->items.n; i-- > 0;) {
        vc_trellis_item *item = &trellis->items.at[i];
        double best = item->closes ? 0 : -INFINITY;
        for (size_t k = 0; k < item->n_next; k++) {
            double way = vc_trellis_way_on(trellis, item, k);
            best = way > best ? way : best;
        }
        item->best = item->score + best;
    }
}

/* e to a power of at most 0. A tiny result stays above 0, which is kept for what is ruled out. */
static float odds_of(double power) {
    enum { NEGLIGIBLE = -40 };
    return power > NEGLIGIBLE ? expf((float)power) : power > -INFINITY ? 4e-18f : 0;
}

/* The log sum of the paths that go on from an item, without its own score. It also fills in the
 * probability of each of the item's links. */
static double sum_links(vc_trellis *trellis, const vc_trellis_item *item) {
    const float *links = trellis->links.at + item->first_link;
    const vc_trellis_item *next = trellis->items.at + item->first_next;
    float *odds = trellis->odds.at + item->first_link, sum = 0;
    double high = item->closes ? 0 : -INFINITY;
    for (size_t k = 0; !isinf(item->score) && k < item->n_next; k++)
        high = links[k] + next[k].after > high ? links[k] + next[k].after : high;
    for (size_t k = 0; k < item->n_next; k++) {
        double way = links[k] + next[k].after;
        sum += odds[k] = isinf(high) ? 0 : way == high ? 1 : odds_of(way - high);
    }
    if (sum <= 1)
        return high;
    for (size_t k = 0; k < item->n_next; k++)
        odds[k] /= sum;
    return high + logf(sum);
}

void vc_trellis_sum(vc_trellis *trellis) {
    vc_trellis_item *items = trellis->items.at;
    double high = -INFINITY, sum = 0;
    for (size_t i = trellis->items.n; i-- > 0;) {
        items[i].after = items[i].score + sum_links(trellis, &items[i]);
        high = items[i].opening + items[i].after > high ? items[i].opening + items[i].after : high;
    }
    for (size_t i = 0; i < trellis->items.n; i++)
        sum += odds_of(items[i].opening + items[i].after - high);
    trellis->total = isinf(high) ? high : high + log(sum);
    for (size_t i = 0; i < trellis->items.n; i++)
        items[i].share = vc_trellis_opening_share(trellis, i);
    for (size_t i = 0; i < trellis->items.n; i++)
        for (size_t k = 0; k < items[i].n_next; k++)
            items[items[i].first_next + k].share += vc_trellis_link_share(trellis, i, k);
}

double vc_trellis_count(vc_trellis *trellis) {
    double total = 0;
    for (size_t i = trellis->items.n; i-- > 0;) {
        vc_trellis_item *item = &trellis->items.at[i];
        item->after = item->closes;
        for (size_t k = 0; k < item->n_next; k++)
            item->after += trellis->items.at[item->first_next + k].after;
        if (isinf(item->score))
            item->after = 0;
        total += isinf(item->opening) ? 0 : item->after;
    }
    return total;
}

double vc_trellis_opening_share(const vc_trellis *trellis, size_t item) {
    return odds_of(trellis->items.at[item].opening + trellis->items.at[item].after -
                   trellis->total);
}
