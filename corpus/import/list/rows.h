/* rows.h - reads TSV, CSV or JSON as rows of named cells, still spelled as the user typed them. */
#ifndef VC_CORPUS_IMPORT_LIST_ROWS_H
#define VC_CORPUS_IMPORT_LIST_ROWS_H

#include "base/buffer.h"

typedef enum {
    VC_LIST_LEMMA,
    VC_LIST_GRAMMAR,
    VC_LIST_GLOSS,
    VC_LIST_BAND,
    VC_LIST_PARTS,
    VC_N_LIST_FIELDS
} vc_list_field;

extern const char *const vc_list_fields[VC_N_LIST_FIELDS];

/* The cells are trimmed, "" if absent, and live only during the call. */
typedef vc_status vc_list_row_fn(void *context, const char *const *cells, vc_error *err);

/* `text` is UTF-8 with a NUL after it. When `visit` fails with a field, the error gets the place of
 * that cell. `skipped`, if not NULL, is as in vc_list_notes. `err` must not be NULL. */
vc_status vc_list_rows(const char *text, size_t n_bytes, vc_list_row_fn *visit, void *context,
                       vc_buffer *skipped, vc_error *err);

#endif
