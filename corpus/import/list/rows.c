/* rows.c - finds a list's header and separator, or sees that it is JSON, and walks its rows.
 *
 * Invariant: below the header nothing is skipped in silence unless the user marked it with #.
 * An unknown column is reported. A cell under no heading, or under a misspelt one, is an error,
 * since it may be a gloss in the wrong column. The one exception is a row's own number. */
#include "corpus/import/list/rows.h"
#include "corpus/import/csv.h"
#include "corpus/import/list/objects.h"

#include <strings.h>

enum { MAX_TITLE_LINES = 100 };

#define refuse(err, place, column, field, ...)                                                     \
    (vc_error_set(err, VC_ERR_INPUT, __VA_ARGS__), vc_error_place(err, 0, 0, 0, field),            \
     vc_list_locate(err, place, column))

/* ---- Tables ---- */

typedef struct {
    vc_csv csv;
    size_t columns[VC_N_LIST_FIELDS]; /* from 1; 0 if the list has no such column */
    bool has_heading[VC_CSV_MAX_CELLS];
    vc_list_place place; /* of the row in `csv` */
    const vc_list_visitor *visitor;
} table;

static bool has_cell(const vc_csv *csv, vc_list_field field) {
    for (size_t i = 0; i < csv->starts.n; i++)
        if (vc_list_field_named(vc_csv_cell(csv, i)) == (int)field)
            return true;
    return false;
}

/* Reads one line with each separator, and keeps the one with which it has the fields' names. */
static vc_status try_header(vc_csv *csv, const char *line, size_t n_bytes, size_t n_before,
                            int wanted, bool *found, vc_error *err) {
    for (const char *separator = "\t,;"; *separator && !*found; separator++) {
        csv->next = line;
        csv->end = line + n_bytes;
        csv->separator = *separator;
        csv->n_lines = n_before;
        vc_status status = vc_csv_read(csv, err);
        if (status == VC_ERR_MEMORY)
            return status;
        *found = status == VC_OK &&
                 has_cell(csv, VC_LIST_LEMMA) + has_cell(csv, VC_LIST_GRAMMAR) >= wanted;
    }
    return VC_OK;
}

/* Finds the first line that has at least `wanted` of the two headings lemma and grammar, and leaves
 * `csv` after it. */
static vc_status find_header(vc_csv *csv, const char *text, size_t n_bytes, int wanted, bool *found,
                             vc_error *err) {
    const char *line = text;
    for (size_t n_before = 0, n_titles = 0; *line && !*found && n_titles <= MAX_TITLE_LINES;
         n_before++) {
        size_t length = strcspn(line, "\r\n");
        n_titles += length > 0 && *line != '#';
        VC_TRY(try_header(csv, line, length, n_before, wanted, found, err));
        line += length;
        line += *line == '\r';
        line += *line == '\n';
    }
    csv->next = line;
    csv->end = text + n_bytes;
    return VC_OK;
}

/* Whether a heading looks like a slip for one that the list lacks, as "glos" or "glosses" for
 * gloss. */
static bool is_misspelt(const vc_csv *csv, const char *name) {
    enum { N_ALIKE = 4, N_MORE = 2 };
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        if (strncasecmp(name, vc_list_fields[field], N_ALIKE) == 0 &&
            strlen(name) <= strlen(vc_list_fields[field]) + N_MORE && !has_cell(csv, field))
            return true;
    return false;
}

/* The spreadsheet's number for the header, which is the line that `csv` has just read. A title
 * above it may be a quoted cell of several lines, and Excel hides a first line such as "sep=;". */
static size_t number_header(const vc_csv *csv, const char *text) {
    vc_csv titles = {.next = text, .end = csv->next, .separator = csv->separator};
    size_t row = csv->line - (csv->line > 1 && strncasecmp(text, "sep=", 4) == 0);
    while (titles.next < titles.end && titles.n_lines + 1 < csv->line) {
        if (vc_csv_read(&titles, NULL) != VC_OK)
            vc_csv_skip_line(&titles);
        else if (titles.n_lines < csv->line)
            row -= titles.n_lines - titles.line;
    }
    vc_csv_release(&titles);
    return row;
}

static vc_status read_header(table *list, vc_error *err) {
    const vc_csv *csv = &list->csv;
    for (size_t i = 0; i < csv->starts.n; i++) {
        const char *name = vc_csv_cell(csv, i);
        int field = vc_list_field_named(name);
        list->has_heading[i] = *name != '\0';
        if (!*name || field == VC_LIST_SKIPPED)
            continue;
        if (field == VC_LIST_UNKNOWN && !is_misspelt(csv, name)) {
            vc_list_note_skipped(list->visitor->notes, name);
            continue;
        }
        if (field == VC_LIST_UNKNOWN)
            return refuse(err, list->place, i + 1, name,
                          "expected %s; put # before a column's name to have it skipped",
                          VC_LIST_FIELD_NAMES);
        if (list->columns[field])
            return refuse(err, list->place, i + 1, name, "expected only one column of this name");
        list->columns[field] = i + 1;
    }
    for (int field = VC_LIST_LEMMA; field <= VC_LIST_GRAMMAR; field++)
        if (!list->columns[field])
            return refuse(err, list->place, 0, vc_list_fields[field], "expected a column named %s",
                          vc_list_fields[field]);
    return VC_OK;
}

/* pandas and R write the number of each row in a first column with no name. */
static bool is_row_number(const char *cell) {
    return cell[strspn(cell, "0123456789")] == '\0';
}

/* A word is taken for a missing value only beside a missing grammar, since NA is also ṅā or ṇā.
 * NaN is none in any scheme that is likely. */
static void take_cells(const table *list, vc_list_row *row) {
    for (int field = VC_N_LIST_FIELDS; field-- > 0;) {
        size_t column = list->columns[field];
        const char *cell = column ? vc_csv_cell(&list->csv, column - 1) : "";
        bool may_be_word =
            field == VC_LIST_LEMMA && *row->cells[VC_LIST_GRAMMAR] && strcmp(cell, "NaN") != 0;
        if (!may_be_word && vc_list_means_missing(cell))
            cell = "";
        row->cells[field] =
            *cell == '\'' && vc_list_means_missing(cell + 1) ? cell + 1 : vc_csv_unguard(cell);
        row->has_every_field &= column > 0;
    }
}

static vc_status visit_row(const table *list, vc_error *err) {
    const vc_csv *csv = &list->csv;
    vc_list_row row = {.place = list->place, .has_every_field = true};
    take_cells(list, &row);
    bool is_empty = true;
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        is_empty &= !*row.cells[field];
    /* In a gloss or a remark, # is only a character. */
    bool starts_with_ours =
        list->columns[VC_LIST_LEMMA] == 1 || list->columns[VC_LIST_GRAMMAR] == 1;
    if (*vc_csv_cell(csv, 0) == '#' && (starts_with_ours || !*row.cells[VC_LIST_LEMMA]))
        return VC_OK;
    for (size_t i = is_row_number(vc_csv_cell(csv, 0)); i < csv->starts.n; i++)
        if (*vc_csv_cell(csv, i) && !list->has_heading[i])
            return refuse(err, list->place, i + 1, "",
                          "expected nothing in a column with no name, not \"%.60s\"; a cell that "
                          "holds the separator needs quotes",
                          vc_csv_cell(csv, i));
    vc_status status = is_empty ? VC_OK : list->visitor->visit(list->visitor->context, &row, err);
    if (status != VC_ERR_INPUT)
        return status;
    int field = vc_list_field_named(err->field);
    return vc_list_locate(err, list->place, field < VC_N_LIST_FIELDS ? list->columns[field] : 0);
}

static vc_status visit_table(table *list, const char *text, vc_error *err) {
    list->place = (vc_list_place){number_header(&list->csv, text), list->csv.line};
    VC_TRY(read_header(list, err));
    while (list->csv.next < list->csv.end) {
        vc_status status = vc_csv_read(&list->csv, err);
        list->place = (vc_list_place){list->place.row + 1, list->csv.line};
        if (status == VC_OK) {
            status = visit_row(list, err);
        } else if (status == VC_ERR_INPUT) {
            vc_list_locate(err, list->place, err->column);
            vc_csv_skip_line(&list->csv);
        }
        if (status == VC_ERR_INPUT)
            vc_list_note_fault(list->visitor->notes, list->place, err);
        else
            VC_TRY(status);
    }
    return VC_OK;
}

/* ---- Either ---- */

static vc_list_place place_of_end(const char *text) {
    size_t n_lines = 1;
    for (; *text; text++)
        n_lines += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return (vc_list_place){n_lines, n_lines};
}

/* A header is looked for first, since a title above it may begin with a bracket. */
static vc_status visit_any(table *list, const char *text, size_t n_bytes, vc_error *err) {
    bool found = false;
    VC_TRY(find_header(&list->csv, text, n_bytes, 2, &found, err));
    char first = text[strspn(text, " \t\r\n")];
    if (!found && (first == '[' || first == '{'))
        return vc_list_objects(text, n_bytes, list->visitor, err);
    if (!found) /* one heading of the two gives a better message than none */
        VC_TRY(find_header(&list->csv, text, n_bytes, 1, &found, err));
    if (!found)
        return refuse(
            err, place_of_end(""), 0, "",
            "expected a header with the columns lemma and grammar, parted by tabs, commas "
            "or semicolons; or JSON");
    return visit_table(list, text, err);
}

vc_status vc_list_rows(const char *text, size_t n_bytes, const vc_list_visitor *visitor,
                       vc_error *err) {
    if (strlen(text) != n_bytes)
        return refuse(err, place_of_end(text), 0, "", "expected text, not a NUL character");
    table *list = calloc(1, sizeof *list);
    if (!list)
        return vc_fail_memory(err);
    list->visitor = visitor;
    vc_status status = visit_any(list, text, n_bytes, err);
    vc_csv_release(&list->csv);
    free(list);
    return status;
}
