/* grid.c - aligning cells. See grid.h. */
#include "library/report/grid.h"

#include "library/report/printable.h"
#include "text/scheme.h"

enum { LAST_COLUMN = 31 }; /* any after it share its width */
enum { GUTTER = 2 };

static const char *const colors[] = {"", "\033[1m", "\033[2m", "\033[36m", "\033[1;31m"};

typedef struct {
    const char *text;
    size_t n_bytes, column;
    vc_style style;
    bool ends_row;
} cell;

void vc_grid_cell(vc_buffer *cells, vc_style style, const char *text) {
    if (cells->n_bytes > 0 && cells->bytes[cells->n_bytes - 1] != '\n')
        vc_buffer_putc(cells, '\t');
    vc_buffer_putc(cells, (char)style);
    vc_write_printable(text, strlen(text), true, cells);
}

void vc_grid_end_row(vc_buffer *cells) {
    vc_buffer_putc(cells, '\n');
}

/* Moves `at` to the next cell; start with one that is all zero. False after the last. */
static bool next_cell(const vc_buffer *cells, cell *at) {
    const char *first = at->text ? at->text + at->n_bytes + 1 : vc_buffer_data(cells);
    if (!*first)
        return false;
    at->column = !at->text || at->ends_row ? 0 : at->column + (at->column < LAST_COLUMN);
    at->style = (vc_style)first[0];
    at->text = first + 1;
    at->n_bytes = strcspn(at->text, "\t\n");
    at->ends_row = at->text[at->n_bytes] == '\n';
    return true;
}

static void write_cell(const cell *one, bool color, vc_buffer *out) {
    bool styled = color && one->style != VC_STYLE_PLAIN;
    vc_buffer_puts(out, styled ? colors[one->style - VC_STYLE_PLAIN] : "");
    vc_buffer_append(out, one->text, one->n_bytes);
    vc_buffer_puts(out, styled ? "\033[0m" : "");
}

void vc_grid_write(vc_buffer *cells, bool color, vc_buffer *out) {
    out->failed |= cells->failed;
    if (cells->failed)
        vc_buffer_clear(cells);
    size_t widths[LAST_COLUMN + 1] = {0}, n_owed = 0; /* padding, written only if text follows it */
    for (cell at = {0}; next_cell(cells, &at);) {
        size_t width = at.ends_row ? 0 : vc_display_width(at.text, at.n_bytes);
        if (width > widths[at.column])
            widths[at.column] = width;
    }
    for (cell at = {0}; next_cell(cells, &at);) {
        if (at.n_bytes > 0) {
            vc_buffer_printf(out, "%*s", (int)n_owed, "");
            write_cell(&at, color, out);
            n_owed = 0;
        }
        if (at.ends_row) {
            vc_buffer_putc(out, '\n');
            n_owed = 0;
        } else {
            n_owed += widths[at.column] - vc_display_width(at.text, at.n_bytes) + GUTTER;
        }
    }
    vc_buffer_clear(cells);
}
