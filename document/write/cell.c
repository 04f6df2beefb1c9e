/* cell.c - guarding and quoting cells. See cell.h. */
#include "document/write/cell.h"
#include "corpus/import/csv.h"
#include "corpus/import/list/fields.h"
#include "library/report/printable.h"

static void write_prefixed(const char *prefix, const char *text, char after, vc_buffer *out) {
    vc_buffer cell = {0};
    vc_buffer_puts(&cell, prefix);
    vc_write_printable(text, strlen(text), true, &cell);
    const char *printable = vc_buffer_data(&cell);
    vc_csv_write(printable + strspn(printable, " "), '\t', out);
    vc_buffer_putc(out, after);
    out->failed |= cell.failed;
    vc_buffer_release(&cell);
}

void vc_write_cell(const char *text, char after, vc_buffer *out) {
    bool seems_missing =
        vc_list_means_missing(text) || strcmp(text, "None") == 0 || strcmp(text, "null") == 0;
    write_prefixed(seems_missing ? "'" : "", text, after, out);
}

void vc_write_citation_cell(const char *ref, size_t line, char after, vc_buffer *out) {
    if (*ref)
        write_prefixed("§", ref, after, out);
    else
        vc_buffer_printf(out, "line %zu%c", line, after);
}
