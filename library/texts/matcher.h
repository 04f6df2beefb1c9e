/* matcher.h - finds the places in one saved text where a query's words stand in a row, in one line.
 */
#ifndef VC_LIBRARY_TEXTS_MATCHER_H
#define VC_LIBRARY_TEXTS_MATCHER_H

#include "library/texts/query.h"
#include "library/texts/store.h"

/* Hits are numbered through all the texts of a search. `vc_hits hits = {first, n_wanted}` has none.
 */
typedef struct {
    size_t first, n_wanted; /* of those to be listed */
    size_t n_found;
    VC_VEC(size_t) listed; /* the first token of each, in the last text */
} vc_hits;

vc_status vc_match_text(vc_sealed *text, const vc_text_summary *summary, const vc_query *query,
                        vc_hits *hits, vc_error *err);

#endif
