/* rows.h - corrections as the rows of a store. docs/lexicons.md gives the format.
 *
 * A row is checked as it is read, since a damaged file may still answer. */
#ifndef VC_LIBRARY_CORRECTIONS_ROWS_H
#define VC_LIBRARY_CORRECTIONS_ROWS_H

#include "base/intern.h"
#include "lexicon/store.h"
#include "segmenter/corrections/correction.h"

/* Holds the numbers that one store gives its tags. `vc_correction_rows rows = {0}` is empty. */
typedef struct {
    vc_store *store;
    VC_VEC(vc_tag) tags; /* by number; 0 stands for none */
    vc_buffer text;
    VC_VEC(vc_corrected_word) words;
} vc_correction_rows;

/* Borrows the store. Release it even on failure. */
vc_status vc_correction_rows_open(vc_correction_rows *rows, vc_store *store, vc_error *err);
void vc_correction_rows_release(vc_correction_rows *rows);

/* *out lives until the next call, and no longer than `row`. */
vc_status vc_correction_rows_decode(vc_correction_rows *rows, const vc_stored_correction *row,
                                    vc_correction *out, vc_error *err);
/* As vc_store_put_correction. */
vc_status vc_correction_rows_put(vc_correction_rows *rows, const vc_correction *correction,
                                 vc_put_outcome *outcome, long long *id, vc_error *err);

#endif
