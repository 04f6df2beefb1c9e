/* rows.c - finds a list's header and separator, or sees that it is JSON, and walks its rows.
 *
 * Invariant: below the header nothing is skipped in silence unless the user marked it with #.
 * An unknown column is reported. A cell under no heading, or under a misspelt one, is an error,
 * since it may be a gloss in the wrong column. */
#include "corpus/import/list/rows.h"
#include "corpus/import/csv.h"

#include <jansson.h>
#include <stdio.h>
#include <strings.h>

const char *const vc_list_fields[] = {"lemma", "grammar", "gloss", "band", "parts"};

enum { SKIPPED = VC_N_LIST_FIELDS, UNKNOWN, MAX_TITLE_LINES = 100 };

static const char known_names[] = "lemma, grammar, gloss, band or parts";

static int field_named(const char *name) {
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        if (strcasecmp(name, vc_list_fields[field]) == 0)
            return field;
    /* An id column is skipped: the store assigns ids, but users re-import the results of a search.
     */
    return name[0] == '#' || strcasecmp(name, "id") == 0 ? SKIPPED : UNKNOWN;
}

/* Adds a position to an error that is already set. `column` and `field` may be 0 and "". */
static vc_status locate(vc_error *err, size_t line, size_t column, const char *field) {
    char name[sizeof err->field];
    snprintf(name, sizeof name, "%.*s", (int)sizeof name - 1, field);
    if (column && *name)
        vc_error_prefix(err, "line %zu, column %zu (%s): ", line, column, name);
    else if (column)
        vc_error_prefix(err, "line %zu, column %zu: ", line, column);
    else
        vc_error_prefix(err, "line %zu: ", line);
    vc_error_place(err, line, column, 0, name);
    return VC_ERR_INPUT;
}

#define refuse(err, line, column, field, ...)                                                      \
    (vc_error_set(err, VC_ERR_INPUT, __VA_ARGS__), locate(err, line, column, field))

/* ---- Tables ---- */

typedef struct {
    vc_csv csv;
    size_t columns[VC_N_LIST_FIELDS]; /* from 1; 0 if the list has no such column */
    bool has_heading[VC_CSV_MAX_CELLS];
    vc_buffer *skipped;
} table;

static bool has_cell(const vc_csv *csv, vc_list_field field) {
    for (size_t i = 0; i < csv->starts.n; i++)
        if (field_named(vc_csv_cell(csv, i)) == (int)field)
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

static void note_skipped(vc_buffer *skipped, const char *name) {
    if (!skipped)
        return;
    vc_buffer_puts(skipped, skipped->n_bytes ? "," : "");
    vc_buffer_json(skipped, name, strlen(name));
}

static vc_status read_header(table *list, vc_error *err) {
    const vc_csv *csv = &list->csv;
    for (size_t i = 0; i < csv->starts.n; i++) {
        const char *name = vc_csv_cell(csv, i);
        int field = field_named(name);
        list->has_heading[i] = *name != '\0';
        if (!*name || field == SKIPPED)
            continue;
        if (field == UNKNOWN && !is_misspelt(csv, name)) {
            note_skipped(list->skipped, name);
            continue;
        }
        if (field == UNKNOWN)
            return refuse(err, csv->line, i + 1, name,
                          "expected %s; put # before a column's name to have it skipped",
                          known_names);
        if (list->columns[field])
            return refuse(err, csv->line, i + 1, name, "expected only one column of this name");
        list->columns[field] = i + 1;
    }
    for (int field = VC_LIST_LEMMA; field <= VC_LIST_GRAMMAR; field++)
        if (!list->columns[field])
            return refuse(err, csv->line, 0, vc_list_fields[field], "expected a column named %s",
                          vc_list_fields[field]);
    return VC_OK;
}

static vc_status visit_row(const table *list, vc_list_row_fn *visit, void *context, vc_error *err) {
    const vc_csv *csv = &list->csv;
    const char *cells[VC_N_LIST_FIELDS];
    bool is_empty = true;
    for (int field = 0; field < VC_N_LIST_FIELDS; field++) {
        size_t column = list->columns[field];
        cells[field] = column ? vc_csv_unguard(vc_csv_cell(csv, column - 1)) : "";
        is_empty &= !*cells[field];
    }
    /* In a gloss or a remark, # is only a character. */
    bool starts_with_ours =
        list->columns[VC_LIST_LEMMA] == 1 || list->columns[VC_LIST_GRAMMAR] == 1;
    if (*vc_csv_cell(csv, 0) == '#' && (starts_with_ours || !*cells[VC_LIST_LEMMA]))
        return VC_OK;
    for (size_t i = 0; i < csv->starts.n; i++)
        if (*vc_csv_cell(csv, i) && !list->has_heading[i])
            return refuse(err, csv->line, i + 1, "",
                          "expected nothing in a column with no name, not \"%.60s\"; a cell that "
                          "holds the separator needs quotes",
                          vc_csv_cell(csv, i));
    vc_status status = is_empty ? VC_OK : visit(context, cells, err);
    if (status != VC_ERR_INPUT)
        return status;
    int field = field_named(err->field);
    return locate(err, csv->line, field < VC_N_LIST_FIELDS ? list->columns[field] : 0, err->field);
}

static vc_status visit_table(table *list, vc_list_row_fn *visit, void *context, vc_error *err) {
    VC_TRY(read_header(list, err));
    while (list->csv.next < list->csv.end) {
        vc_status status = vc_csv_read(&list->csv, err);
        if (status != VC_OK)
            return status == VC_ERR_INPUT ? locate(err, err->line, err->column, "") : status;
        VC_TRY(visit_row(list, visit, context, err));
    }
    return VC_OK;
}

/* ---- JSON ---- */

static vc_status refuse_member(const char *key, const char *expected, vc_error *err) {
    vc_error_set(err, VC_ERR_INPUT, "expected %s", expected);
    vc_error_place(err, 0, 0, 0, key);
    return VC_ERR_INPUT;
}

static vc_status take_member(const char *key, const json_t *value, vc_buffer *cells,
                             vc_error *err) {
    int field = field_named(key);
    if (field == UNKNOWN)
        return refuse_member(key, known_names, err);
    if (field == SKIPPED || json_is_null(value))
        return VC_OK;
    if (cells[field].n_bytes > 0)
        return refuse_member(key, "only one member of this name", err);
    if (field == VC_LIST_BAND && json_is_number(value)) {
        vc_buffer_printf(&cells[field], "%g", json_number_value(value));
    } else if (json_is_string(value)) {
        const char *text = json_string_value(value);
        size_t n_bytes = json_string_length(value);
        vc_trim(&text, &n_bytes);
        vc_buffer_append(&cells[field], text, n_bytes);
    } else {
        return refuse_member(key, field == VC_LIST_BAND ? "a number" : "a string", err);
    }
    return vc_buffer_status(&cells[field], err);
}

static vc_status visit_object(json_t *object, vc_list_row_fn *visit, void *context, vc_error *err) {
    if (!json_is_object(object))
        return refuse_member("", "an object with a lemma and a grammar", err);
    vc_buffer buffers[VC_N_LIST_FIELDS] = {0};
    vc_status status = VC_OK;
    for (void *at = json_object_iter(object); at && status == VC_OK;
         at = json_object_iter_next(object, at))
        status = take_member(json_object_iter_key(at), json_object_iter_value(at), buffers, err);
    const char *cells[VC_N_LIST_FIELDS];
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        cells[field] = vc_buffer_data(&buffers[field]);
    if (status == VC_OK)
        status = visit(context, cells, err);
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        vc_buffer_release(&buffers[field]);
    return status;
}

/* A JSON object round "entries" may have only the members that the result of a search has. */
static vc_status check_wrapper(json_t *root, vc_error *err) {
    for (void *at = json_object_iter(root); at; at = json_object_iter_next(root, at)) {
        const char *key = json_object_iter_key(at);
        bool of_a_page = !strcmp(key, "total") || !strcmp(key, "offset") || !strcmp(key, "limit");
        if (of_a_page || (!strcmp(key, "entries") && json_is_array(json_object_iter_value(at))))
            continue;
        refuse_member(key, "only \"entries\", an array", err);
        vc_error_prefix(err, "%.60s: ", key);
        return VC_ERR_INPUT;
    }
    return VC_OK;
}

static vc_status visit_entries(json_t *root, vc_list_row_fn *visit, void *context, vc_error *err) {
    json_t *entries = json_object_get(root, "entries");
    if (entries)
        VC_TRY(check_wrapper(root, err));
    else
        entries = root;
    bool is_array = json_is_array(entries);
    for (size_t i = 0; i < (is_array ? json_array_size(entries) : 1); i++) {
        vc_status status =
            visit_object(is_array ? json_array_get(entries, i) : entries, visit, context, err);
        if (status == VC_ERR_INPUT)
            vc_error_prefix(err, *err->field ? "entry %zu (%s): " : "entry %zu%s: ", i + 1,
                            err->field);
        VC_TRY(status);
    }
    return VC_OK;
}

static vc_status visit_json(const char *text, size_t n_bytes, vc_list_row_fn *visit, void *context,
                            vc_error *err) {
    json_error_t fault;
    json_t *root = json_loadb(text, n_bytes, JSON_REJECT_DUPLICATES, &fault);
    if (!root && json_error_code(&fault) == json_error_out_of_memory)
        return vc_fail_memory(err);
    if (!root)
        return refuse(err, fault.line > 0 ? (size_t)fault.line : 1,
                      fault.column > 0 ? (size_t)fault.column : 0, "", "this is not JSON: %s",
                      fault.text);
    vc_status status = visit_entries(root, visit, context, err);
    json_decref(root);
    return status;
}

/* ---- Either ---- */

static size_t count_lines(const char *text) {
    size_t n_lines = 1;
    for (; *text; text++)
        n_lines += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return n_lines;
}

/* A header is looked for first, since a title above it may begin with a bracket. */
static vc_status visit_any(table *list, const char *text, size_t n_bytes, vc_list_row_fn *visit,
                           void *context, vc_error *err) {
    bool found = false;
    VC_TRY(find_header(&list->csv, text, n_bytes, 2, &found, err));
    char first = text[strspn(text, " \t\r\n")];
    if (!found && (first == '[' || first == '{'))
        return visit_json(text, n_bytes, visit, context, err);
    if (!found) /* one heading of the two gives a better message than none */
        VC_TRY(find_header(&list->csv, text, n_bytes, 1, &found, err));
    if (!found)
        return refuse(
            err, 1, 0, "",
            "expected a header with the columns lemma and grammar, parted by tabs, commas "
            "or semicolons; or JSON");
    return visit_table(list, visit, context, err);
}

vc_status vc_list_rows(const char *text, size_t n_bytes, vc_list_row_fn *visit, void *context,
                       vc_buffer *skipped, vc_error *err) {
    if (strlen(text) != n_bytes)
        return refuse(err, count_lines(text), 0, "", "expected text, not a NUL character");
    table *list = calloc(1, sizeof *list);
    if (!list)
        return vc_fail_memory(err);
    list->skipped = skipped;
    vc_status status = visit_any(list, text, n_bytes, visit, context, err);
    vc_csv_release(&list->csv);
    free(list);
    return status;
}
