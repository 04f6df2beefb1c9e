/* write.c - entries as the rows of a list, or as JSON. */
#include "corpus/import/list/list.h"

#include "corpus/import/csv.h"
#include "corpus/import/list/fields.h"

/* Only what follows an = is Sanskrit, and of that not the digits. */
static void write_parts(const char *parts, vc_scheme scheme, vc_buffer *out) {
    for (bool in_value = false; *parts;) {
        size_t n_stem = in_value ? strcspn(parts, " ,-0123456789") : 0;
        if (n_stem > 0) {
            vc_scheme_write(scheme, parts, n_stem, out);
            parts += n_stem;
        } else {
            in_value = *parts == '=' || (in_value && *parts != ' ');
            vc_buffer_putc(out, *parts++);
        }
    }
}

/* Puts the text of one of the entry's fields in `cell`, replacing what it holds. */
static void spell(const vc_entry *entry, vc_list_field field, vc_scheme scheme, vc_buffer *cell) {
    vc_buffer_truncate(cell, 0);
    if (field == VC_LIST_LEMMA)
        vc_scheme_write(scheme, entry->lemma, strlen(entry->lemma), cell);
    else if (field == VC_LIST_PARTS)
        write_parts(entry->parts, scheme, cell);
    else if (field != VC_LIST_BAND)
        vc_buffer_puts(cell, field == VC_LIST_GLOSS ? entry->gloss : entry->grammar);
    else if (entry->band != VC_BAND_UNKNOWN)
        vc_buffer_number(cell, entry->band);
}

void vc_list_write_header(char separator, vc_buffer *out) {
    for (vc_list_field field = 0; field < VC_N_LIST_FIELDS; field++)
        vc_buffer_printf(out, "%s%c", vc_list_fields[field],
                         field + 1 < VC_N_LIST_FIELDS ? separator : '\n');
}

void vc_list_write_entry(const vc_entry *entry, char separator, vc_buffer *out) {
    vc_buffer cell = {0};
    for (vc_list_field field = 0; field < VC_N_LIST_FIELDS; field++) {
        spell(entry, field, VC_SCHEME_IAST, &cell);
        if (field == VC_LIST_GLOSS && vc_list_means_missing(entry->gloss))
            vc_buffer_putc(out, '\''); /* so that it comes back as text */
        vc_csv_write(vc_buffer_data(&cell), separator, out);
        vc_buffer_putc(out, field + 1 < VC_N_LIST_FIELDS ? separator : '\n');
    }
    out->failed |= cell.failed;
    vc_buffer_release(&cell);
}

void vc_list_write_members(const vc_entry *entry, vc_scheme scheme, vc_buffer *out) {
    vc_buffer cell = {0};
    for (vc_list_field field = 0; field < VC_N_LIST_FIELDS; field++) {
        spell(entry, field, scheme, &cell);
        vc_buffer_printf(out, "%s\"%s\":", field ? "," : "", vc_list_fields[field]);
        if (field == VC_LIST_BAND)
            vc_buffer_number(out, entry->band);
        else
            vc_buffer_json(out, vc_buffer_data(&cell), cell.n_bytes);
    }
    out->failed |= cell.failed;
    vc_buffer_release(&cell);
}
