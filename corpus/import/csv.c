#include "corpus/import/csv.h"

/* White space includes the no-break, zero-width and ideographic spaces, and a stray byte-order
 * mark. */
static const char *const spaces[] = {" ",      "\t",     "\r",     "\n",     "\u00A0",
                                     "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};

static size_t space_length(const char *text, size_t n_bytes, bool at_end) {
    for (size_t i = 0; i < VC_COUNT(spaces); i++) {
        size_t length = strlen(spaces[i]);
        if (length <= n_bytes &&
            !memcmp(at_end ? text + n_bytes - length : text, spaces[i], length))
            return length;
    }
    return 0;
}

void vc_trim(const char **text, size_t *n_bytes) {
    for (size_t length; (length = space_length(*text, *n_bytes, false)) > 0; *n_bytes -= length)
        *text += length;
    for (size_t length; (length = space_length(*text, *n_bytes, true)) > 0;)
        *n_bytes -= length;
}

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

/* The separator, line end or end of text that ends an unquoted stretch. */
static const char *cell_end(const vc_csv *csv, const char *from) {
    while (from < csv->end && *from != csv->separator && !is_line_end(*from))
        from++;
    return from;
}

/* The quote that closes the cell whose text begins at `from`, if only spaces follow it. */
static const char *closing_quote(const vc_csv *csv, const char *from) {
    bool many_lines = false, many_cells = false;
    for (const char *at = from; at < csv->end; at++) {
        many_lines |= is_line_end(*at);
        many_cells |= *at == csv->separator;
        if (csv->separator == '\t' && many_lines && many_cells)
            return NULL; /* a lone quote must not swallow the rows after it */
        if (*at != '"')
            continue;
        if (at + 1 < csv->end && at[1] == '"') {
            at++;
            continue;
        }
        const char *rest = at + 1;
        size_t n_rest = (size_t)(cell_end(csv, rest) - rest);
        vc_trim(&rest, &n_rest);
        return n_rest == 0 ? at : NULL;
    }
    return NULL;
}

static void append_quoted(vc_csv *csv, const char *from, const char *to) {
    for (const char *at = from; at < to; at++)
        csv->n_lines += *at == '\n' || (*at == '\r' && at[1] != '\n');
    size_t n_bytes = (size_t)(to - from);
    vc_trim(&from, &n_bytes);
    for (size_t i = 0; i < n_bytes; i += from[i] == '"' ? 2 : 1)
        vc_buffer_putc(&csv->text, from[i]);
}

static vc_status read_cell(vc_csv *csv, vc_error *err) {
    const char *start = csv->next, *end = cell_end(csv, start);
    size_t n_bytes = (size_t)(end - start);
    vc_trim(&start, &n_bytes);
    bool opens = n_bytes > 0 && *start == '"';
    const char *quote = opens ? closing_quote(csv, start + 1) : NULL;
    if (opens && !quote && csv->separator != '\t')
        return vc_fail(err, VC_ERR_INPUT,
                       "expected a quote at the end of the cell that opens with one; a quote "
                       "inside it is written twice");
    if (quote)
        append_quoted(csv, start + 1, quote);
    else
        vc_buffer_append(&csv->text, start, n_bytes);
    vc_buffer_putc(&csv->text, '\0');
    csv->next = quote ? cell_end(csv, quote + 1) : end;
    return VC_OK;
}

vc_status vc_csv_read(vc_csv *csv, vc_error *err) {
    vc_buffer_truncate(&csv->text, 0);
    csv->starts.n = 0;
    csv->line = ++csv->n_lines;
    for (;;) {
        if (!VC_PUSH(csv->starts, csv->text.n_bytes))
            return vc_fail_memory(err);
        vc_status status = csv->starts.n <= VC_CSV_MAX_CELLS
                               ? read_cell(csv, err)
                               : vc_fail(err, VC_ERR_INPUT, "expected at most %d cells in a row",
                                         VC_CSV_MAX_CELLS);
        if (status != VC_OK) {
            vc_error_place(err, csv->n_lines, csv->starts.n, 0, NULL);
            return status;
        }
        if (csv->next == csv->end)
            break;
        char ending = *csv->next++;
        if (ending == '\r' && csv->next < csv->end && *csv->next == '\n')
            csv->next++;
        if (ending != csv->separator)
            break;
    }
    return vc_buffer_status(&csv->text, err);
}

void vc_csv_skip_line(vc_csv *csv) {
    while (csv->next < csv->end && !is_line_end(*csv->next))
        csv->next++;
    csv->next += csv->next < csv->end && *csv->next == '\r';
    csv->next += csv->next < csv->end && *csv->next == '\n';
}

const char *vc_csv_cell(const vc_csv *csv, size_t index) {
    return index < csv->starts.n ? csv->text.bytes + csv->starts.at[index] : "";
}

void vc_csv_release(vc_csv *csv) {
    vc_buffer_release(&csv->text);
    VC_VEC_FREE(csv->starts);
}

/* Whether a spreadsheet would take the cell for a formula. Leading apostrophes are skipped, or else
 * '=1 and =1 would be written alike. */
static bool needs_guard(const char *cell) {
    char first = cell[strspn(cell, "'")];
    return first && strchr("=+-@", first);
}

void vc_csv_write(const char *cell, char separator, vc_buffer *out) {
    /* A spreadsheet may split CSV at semicolons, and so begin a cell in the middle of this one. */
    bool quoted = strpbrk(cell, separator == '\t' ? "\"\t\r\n" : "\"\t\r\n,;") != NULL;
    vc_buffer_puts(out, quoted ? "\"" : "");
    vc_buffer_puts(out, needs_guard(cell) ? "'" : "");
    for (; *cell; cell++) {
        if (*cell == '"')
            vc_buffer_putc(out, '"');
        vc_buffer_putc(out, *cell);
    }
    vc_buffer_puts(out, quoted ? "\"" : "");
}

const char *vc_csv_unguard(const char *cell) {
    return cell[0] == '\'' && needs_guard(cell) ? cell + 1 : cell;
}
