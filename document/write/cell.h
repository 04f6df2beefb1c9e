/* cell.h - the cells of a TSV file that spreadsheets, pandas and R all read as they were meant. */
#ifndef VC_DOCUMENT_WRITE_CELL_H
#define VC_DOCUMENT_WRITE_CELL_H

#include "base/buffer.h"

/* Appends a cell on one line, and then `after`. One that would be taken for a formula or for a
 * missing value gets an apostrophe before it. */
void vc_write_cell(const char *text, char after, vc_buffer *out);

/* The same for "§1.10", or "line 12" if there is no reference. Neither passes for a number or a
 * date, as the bare reference 1.10 does even in quotes. */
void vc_write_citation_cell(const char *ref, size_t line, char after, vc_buffer *out);

#endif
