/* bad_rows.c - writing a list's bad rows, for a program or for a person. See bad_rows.h. */
#include "library/report/bad_rows.h"

static void write_number(const char *name, size_t number, vc_buffer *out) {
    if (number > 0)
        vc_buffer_printf(out, ",\"%s\":%zu", name, number);
}

static void write_object(const vc_list_fault *fault, vc_buffer *out) {
    const vc_error *error = &fault->error;
    vc_buffer_printf(out, "{\"row\":%zu", fault->row);
    write_number("line", error->line, out);
    write_number("column", error->column, out);
    if (*error->field) {
        vc_buffer_puts(out, ",\"field\":");
        vc_buffer_json(out, error->field, strlen(error->field));
    }
    vc_buffer_puts(out, ",\"detail\":");
    vc_buffer_json(out, error->message, strlen(error->message));
    vc_buffer_putc(out, '}');
}

void vc_report_bad_rows(const vc_list_notes *notes, vc_format format, vc_buffer *out) {
    size_t n_shown = notes->n_faults < VC_LIST_MAX_NOTED ? notes->n_faults : VC_LIST_MAX_NOTED;
    if (format != VC_FORMAT_TEXT && format != VC_FORMAT_TABLE) {
        vc_buffer_puts(out, "{\"errors\":[");
        for (size_t i = 0; i < n_shown; i++) {
            vc_buffer_puts(out, i ? "," : "");
            write_object(&notes->faults[i], out);
        }
        vc_buffer_printf(out, "],\"more_errors\":%zu}\n", notes->n_faults - n_shown);
        return;
    }
    for (size_t i = 0; i < n_shown; i++)
        vc_buffer_printf(out, "%s\n", notes->faults[i].error.message);
    if (n_shown < notes->n_faults)
        vc_buffer_printf(out, "and %zu more: ", notes->n_faults - n_shown);
    if (notes->n_faults > 1)
        vc_buffer_printf(out, "%zu bad rows in all; nothing was changed\n", notes->n_faults);
}
