/* rows.h - reads TSV, CSV or JSON as rows of named cells. */
#ifndef VC_CORPUS_IMPORT_LIST_ROWS_H
#define VC_CORPUS_IMPORT_LIST_ROWS_H

#include "corpus/import/list/fields.h"

/* `text` is UTF-8 with a NUL after it. A bad row goes in the visitor's notes, with the place of
 * its cell, and is no failure. VC_ERR_INPUT means that the list as a whole cannot be read. `err`
 * must not be NULL. */
vc_status vc_list_rows(const char *text, size_t n_bytes, const vc_list_visitor *visitor,
                       vc_error *err);

#endif
