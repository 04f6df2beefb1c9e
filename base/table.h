/* table.h - the files of data/, which the build embeds, and a reader for those that are tables.
 *
 * A table is tab-separated UTF-8. Empty lines and lines that begin with # are skipped; the first
 * other line is the header, and is skipped too. Missing cells at the end of a row are empty. */
#ifndef VC_BASE_TABLE_H
#define VC_BASE_TABLE_H

#include "base/error.h"
#include "base/file.h"

extern const vc_file vc_data_files[]; /* sorted by name; a NULL name ends it */
extern const char vc_data_files_digest[];

const vc_file *vc_data_file(const char *name); /* or NULL */

enum { VC_MAX_COLUMNS = 40 };

typedef struct {
    const char *file;
    size_t line;
    const char *const *header;
    const char *cells[VC_MAX_COLUMNS]; /* these and `header` live only during the call */
    size_t n_cells;
} vc_row;

typedef vc_status vc_row_fn(void *context, const vc_row *row, vc_error *err);

/* Stops at the first row that fails, and puts the file and line before its message. */
vc_status vc_table_parse(const vc_file *file, vc_row_fn *visit, void *context, vc_error *err);
vc_status vc_table_read(const char *name, vc_row_fn *visit, void *context, vc_error *err);

#endif
