/* notes.c - wording and keeping a list's faults and notices. See notes.h. */
#include "corpus/import/list/notes.h"

#include <stdarg.h>
#include <stdio.h>

vc_status vc_list_locate(vc_error *err, vc_list_place place, size_t column) {
    char field[sizeof err->field];
    memcpy(field, err->field, sizeof field);
    vc_error_prefix(err, ": ");
    if (*field && (column || !place.line))
        vc_error_prefix(err, " (%s)", field);
    if (column)
        vc_error_prefix(err, ", column %zu", column);
    if (!place.line)
        vc_error_prefix(err, "entry %zu", place.row);
    else if (place.row == place.line)
        vc_error_prefix(err, "line %zu", place.line);
    else
        vc_error_prefix(err, "row %zu (line %zu)", place.row, place.line);
    vc_error_place(err, place.line, column, 0, field);
    return VC_ERR_INPUT;
}

void vc_list_note_fault(vc_list_notes *notes, vc_list_place place, const vc_error *error) {
    if (!notes || notes->n_faults++ >= VC_LIST_MAX_NOTED)
        return;
    vc_list_fault *fault = &notes->faults[notes->n_faults - 1];
    *fault = (vc_list_fault){notes->file, place.row, *error};
    if (notes->file)
        vc_error_prefix(&fault->error, "%.200s: ", notes->file);
}

static void append_item(vc_buffer *items, const char *text) {
    vc_buffer_puts(items, items->n_bytes ? "," : "");
    vc_buffer_json(items, text, strlen(text));
}

void vc_list_note(vc_list_notes *notes, vc_list_place place, const char *format, ...) {
    if (!notes || notes->n_notices++ >= VC_LIST_MAX_NOTED)
        return;
    vc_error notice = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.message, sizeof notice.message, format, arguments);
    va_end(arguments);
    vc_list_locate(&notice, place, 0);
    if (notes->file)
        vc_error_prefix(&notice, "%.200s: ", notes->file);
    append_item(&notes->notices, notice.message);
}

void vc_list_note_skipped(vc_list_notes *notes, const char *heading) {
    if (notes)
        append_item(&notes->skipped, heading);
}

vc_status vc_list_fail_on_faults(const vc_list_notes *notes, vc_error *err) {
    if (notes->n_faults == 0)
        return VC_OK;
    const vc_list_fault *first = notes->faults;
    if (err)
        *err = first->error;
    if (!err || notes->n_faults == 1)
        return VC_ERR_INPUT;
    vc_buffer rows = {0};
    size_t n_named = 0;
    for (; n_named < notes->n_faults && n_named < VC_LIST_MAX_NOTED &&
           first[n_named].file == first->file;
         n_named++)
        vc_buffer_printf(&rows, "%s%zu", n_named ? ", " : "", first[n_named].row);
    if (n_named < notes->n_faults)
        vc_buffer_printf(&rows, " and %zu more", notes->n_faults - n_named);
    enum { WORDING = 40 }; /* bytes, round the numbers */
    int n_kept = (int)(sizeof err->message - WORDING - rows.n_bytes);
    vc_error_set(err, VC_ERR_INPUT, "%.*s (%zu bad %s: %s)", n_kept, first->error.message,
                 notes->n_faults, first->error.line ? "rows" : "entries", vc_buffer_data(&rows));
    vc_error_place(err, first->error.line, first->error.column, 0, first->error.field);
    vc_buffer_release(&rows);
    return VC_ERR_INPUT;
}

void vc_list_notes_release(vc_list_notes *notes) {
    vc_buffer_release(&notes->skipped);
    vc_buffer_release(&notes->notices);
}
