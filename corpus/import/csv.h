/* csv.h - rows of cells, as RFC 4180 has them and as spreadsheets and people really write them.
 *
 * Lines end in LF, CRLF or CR. Spaces may stand round a quoted cell. With tabs as the separator a
 * quote is often just a character, so there a cell that is not properly quoted is taken as it is.
 * Why no library: none reports lines and columns and also makes that allowance. */
#ifndef VC_CORPUS_IMPORT_CSV_H
#define VC_CORPUS_IMPORT_CSV_H

#include "base/buffer.h"
#include "base/vec.h"

enum { VC_CSV_MAX_CELLS = 16384 }; /* as many as a spreadsheet has */

/* Set the first three members, and zero the rest. The text has no NUL in it. */
typedef struct {
    const char *next, *end;
    char separator;
    size_t n_lines; /* that lie before `next` */
    size_t line;    /* where the last row began, from 1 */
    vc_buffer text;
    VC_VEC(size_t) starts; /* of each cell in `text` */
} vc_csv;

/* Reads the row at `next`. An error gives the line and column in `err`, but not in its message. */
vc_status vc_csv_read(vc_csv *csv, vc_error *err);
/* After an error, goes on to the next line, so that the rows below can still be read. */
void vc_csv_skip_line(vc_csv *csv);
/* A cell of the last row, trimmed; "" if the row has too few. It lives until the next read. */
const char *vc_csv_cell(const vc_csv *csv, size_t index);
void vc_csv_release(vc_csv *csv);

/* Narrows a text to what lies between its outer spaces, no-break spaces and the like. */
void vc_trim(const char **text, size_t *n_bytes);

/* Appends a cell, quoted if need be. One that a spreadsheet would take for a formula gets an
 * apostrophe before it, which vc_csv_unguard takes off again. */
void vc_csv_write(const char *cell, char separator, vc_buffer *out);
const char *vc_csv_unguard(const char *cell);

#endif
