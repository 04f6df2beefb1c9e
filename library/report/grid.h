/* grid.h - cells laid out in columns by their width on a terminal.
 *
 * Cells are gathered in a buffer, each as a byte of style, its text and a tab or a line feed. Their
 * text has been made printable, so it holds neither. */
#ifndef VC_LIBRARY_REPORT_GRID_H
#define VC_LIBRARY_REPORT_GRID_H

#include "base/buffer.h"

typedef enum {
    VC_STYLE_PLAIN = 'a',
    VC_STYLE_BOLD,
    VC_STYLE_FAINT,
    VC_STYLE_GRAMMAR,
    VC_STYLE_UNKNOWN
} vc_style;

/* Begins a cell. More printable text may be appended to the buffer after it. */
void vc_grid_cell(vc_buffer *cells, vc_style style, const char *text);
void vc_grid_end_row(vc_buffer *cells);

/* Appends the rows and empties `cells`. A row's last cell may be as wide as it likes. */
void vc_grid_write(vc_buffer *cells, bool color, vc_buffer *out);

#endif
