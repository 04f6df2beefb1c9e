/* paradigm.c - arranging forms in tables, and writing those as JSON or text.
 *
 * Each form's tag is split into the features that name its table, its row and its column. The parts
 * are tags too, so the labels of morph/tag.h name all of them. Forms are sorted by position, and an
 * empty row or column is left out. */
#include "document/words/paradigm.h"

#include "library/report/grid.h"

enum { N_COLUMNS = 4 }; /* none, then three numbers or three genders */

/* In the order in which they are shown. Only an INFLECTED table is named by a tag. */
typedef enum { INFLECTED, PARTICIPLES, INDECLINABLES } table_kind;

typedef struct vc_table_key {
    table_kind kind;
    vc_tag shared; /* the features that all its forms have */
} table_key;

typedef struct vc_placed_form {
    const char *text;
    vc_tag tag, row;
    table_kind kind;
    uint32_t table; /* an index into the paradigm's `tables` */
    uint32_t row_order, column;
    uint32_t arrival; /* how many forms were added before it */
} placed_form;

typedef struct {
    const placed_form *begin, *end;
} form_range;

typedef struct {
    form_range forms;
    table_key key;
    bool used[N_COLUMNS];
    vc_scheme scheme;
} table_view;

static vc_tag only(vc_tag tag, vc_field field) {
    return vc_tag_with(0, field, vc_tag_get(tag, field));
}

static vc_tag without(vc_tag tag, vc_field field) {
    return vc_tag_with(tag, field, 0);
}

static bool same_table(table_key a, table_key b) {
    return a.kind == b.kind && a.shared == b.shared;
}

/* Sets the form's row and column, and returns its table. */
static table_key place_form(const vc_paradigm *paradigm, placed_form *form) {
    vc_tag tag = form->tag;
    vc_field down = vc_tag_get(tag, VC_PERSON) ? VC_PERSON : VC_CASE;
    if (down == VC_PERSON || (vc_tag_get(tag, VC_CASE) && !paradigm->of_verb)) {
        form->row = only(tag, down);
        /* Sanskrit grammars list the third person first. */
        form->row_order = down == VC_PERSON ? 3 - vc_tag_get(tag, down) : vc_tag_get(tag, down);
        form->column = vc_tag_get(tag, VC_NUMBER);
        return (table_key){INFLECTED, without(without(without(tag, down), VC_NUMBER), VC_POS)};
    }
    form->row = without(without(without(tag, VC_CASE), VC_NUMBER), VC_GENDER);
    form->column = vc_tag_get(tag, VC_GENDER);
    form->row_order = form->arrival;
    for (size_t i = 0; i < paradigm->forms.n && form->row_order == form->arrival; i++)
        if (paradigm->forms.at[i].row == form->row)
            form->row_order = paradigm->forms.at[i].row_order;
    return (table_key){.kind = vc_tag_get(tag, VC_CASE) ? PARTICIPLES : INDECLINABLES};
}

static bool is_printed(const vc_paradigm *paradigm, const vc_form *form) {
    /* Forms that occur only after a preverb, such as -gamya, are left out. Prefixes such as an- are
     * kept; their phase is VC_PHASE_MEMBER. */
    const uint32_t free_standing =
        VC_PHASE_NOUN | VC_PHASE_VERB | VC_PHASE_INDECLINABLE | VC_PHASE_MEMBER;
    unsigned case_ = vc_tag_get(form->tag, VC_CASE);
    if (form->n_phonemes == 0 || case_ == VC_CPD || !(form->phases & free_standing))
        return false;
    return !paradigm->of_verb || !case_ ||
           (case_ == VC_NOM && vc_tag_get(form->tag, VC_NUMBER) == VC_SING);
}

vc_status vc_paradigm_add(void *context, const vc_form *form, vc_error *err) {
    vc_paradigm *paradigm = context;
    if (!is_printed(paradigm, form) || !vc_selection_has(&paradigm->selection, form->tag))
        return VC_OK;
    char *text = vc_arena_string(&paradigm->strings, form->text, form->n_phonemes);
    if (!text)
        return vc_fail_memory(err);
    if (text[form->n_phonemes - 1] == 'r')
        text[form->n_phonemes - 1] = 'H';
    placed_form placed = {.text = text, .tag = form->tag, .arrival = (uint32_t)paradigm->forms.n};
    table_key table = place_form(paradigm, &placed);
    while (placed.table < paradigm->tables.n &&
           !same_table(paradigm->tables.at[placed.table], table))
        placed.table++;
    if (placed.table == paradigm->tables.n && !VC_PUSH(paradigm->tables, table))
        return vc_fail_memory(err);
    placed.kind = table.kind;
    for (size_t i = 0; i < paradigm->forms.n; i++) {
        const placed_form *old = &paradigm->forms.at[i];
        if (old->table == placed.table && old->row == placed.row && old->column == placed.column &&
            strcmp(old->text, text) == 0)
            return VC_OK;
    }
    return VC_PUSH(paradigm->forms, placed) ? VC_OK : vc_fail_memory(err);
}

bool vc_paradigm_contains(const vc_paradigm *whole, const vc_paradigm *part) {
    for (size_t i = 0; i < part->forms.n; i++) {
        const placed_form *form = &part->forms.at[i];
        size_t j = 0;
        while (j < whole->forms.n && (whole->forms.at[j].tag != form->tag ||
                                      strcmp(whole->forms.at[j].text, form->text) != 0))
            j++;
        if (j == whole->forms.n)
            return false;
    }
    return true;
}

void vc_paradigm_shorten(vc_paradigm *paradigm, vc_selection *rest) {
    placed_form *forms = paradigm->forms.at;
    vc_tag own = paradigm->forms.n ? forms[0].tag : 0;
    size_t n_kept = 0;
    for (size_t i = 0; i < paradigm->forms.n; i++)
        if (vc_selection_is_common(&paradigm->selection, own, forms[i].tag, rest))
            forms[n_kept++] = forms[i];
    if (n_kept > 0)
        paradigm->forms.n = n_kept;
    else
        *rest = (vc_selection){0};
}

void vc_paradigm_release(vc_paradigm *paradigm) {
    VC_VEC_FREE(paradigm->forms);
    VC_VEC_FREE(paradigm->tables);
    vc_arena_release(&paradigm->strings);
}

/* ---- Walking the sorted forms ---- */

static int by_place(const void *left, const void *right) {
    const placed_form *a = left, *b = right;
    uint32_t a_keys[] = {a->kind, a->table, a->row_order, a->column, a->arrival};
    uint32_t b_keys[] = {b->kind, b->table, b->row_order, b->column, b->arrival};
    for (size_t i = 0; i < VC_COUNT(a_keys); i++)
        if (a_keys[i] != b_keys[i])
            return a_keys[i] < b_keys[i] ? -1 : 1;
    return 0;
}

/* Moves `view` on to the next table; it starts with no forms. False past the last. */
static bool next_table(vc_paradigm *paradigm, table_view *view) {
    if (paradigm->forms.n == 0)
        return false;
    const placed_form *at = view->forms.end, *end = paradigm->forms.at + paradigm->forms.n;
    if (!at) {
        qsort(paradigm->forms.at, paradigm->forms.n, sizeof *at, by_place);
        at = paradigm->forms.at;
    }
    if (at == end)
        return false;
    *view = (table_view){{at, at}, paradigm->tables.at[at->table], {0}, view->scheme};
    for (; view->forms.end < end && view->forms.end->table == at->table; view->forms.end++)
        view->used[view->forms.end->column] = true;
    return true;
}

/* The same for the rows of a table. */
static bool next_row(const table_view *view, form_range *row) {
    row->begin = row->end = row->end ? row->end : view->forms.begin;
    while (row->end < view->forms.end && row->end->row == row->begin->row)
        row->end++;
    return row->begin < row->end;
}

static form_range cell_of(form_range row, unsigned column) {
    while (row.begin != row.end && row.begin->column < column)
        row.begin++;
    while (row.begin != row.end && row.end[-1].column > column)
        row.end--;
    return row;
}

static vc_field across(const table_view *view) {
    return view->key.kind == PARTICIPLES ? VC_GENDER : VC_NUMBER;
}

/* ---- Names ---- */

static void write_name(vc_tag tag, bool traditional, vc_buffer *out) {
    if (tag == vc_tag_with(0, VC_POS, VC_NOUN)) /* a row among a verb's participles */
        vc_buffer_puts(out, traditional ? "tṛc" : "agent noun");
    else if (tag == vc_tag_with(0, VC_POS, VC_ADJ))
        vc_buffer_puts(out, traditional ? "san u" : "desid. adj.");
    else if (traditional)
        vc_tag_write_label(tag, out);
    else
        vc_tag_write_english(tag, out);
}

static void write_title(table_key table, bool traditional, vc_buffer *out) {
    if (table.kind == PARTICIPLES)
        vc_buffer_puts(out, traditional ? "kṛdanta" : "participles, nom. sg.");
    else if (table.kind == INDECLINABLES)
        vc_buffer_puts(out, traditional ? "avyaya" : "indeclinable");
    else if (table.shared == 0)
        vc_buffer_puts(out, traditional ? "aliṅga" : "all genders");
    else
        write_name(table.shared, traditional, out);
}

/* ---- JSON. Labels need no escapes, but forms do: Velthuis has a quotation mark. ---- */

/* Opens the object of a row or column. */
static void open_named(vc_tag tag, vc_buffer *out) {
    vc_buffer_puts(out, "{\"name\":\"");
    write_name(tag, false, out);
    vc_buffer_puts(out, "\",\"label\":\"");
    write_name(tag, true, out);
    vc_buffer_putc(out, '"');
}

static void write_json_cell(const table_view *view, form_range row, unsigned column,
                            vc_buffer *scratch, vc_buffer *out) {
    form_range cell = cell_of(row, column);
    vc_buffer_puts(out, "{\"forms\":[");
    for (const placed_form *form = cell.begin; form < cell.end; form++) {
        vc_buffer_clear(scratch);
        vc_scheme_write(view->scheme, form->text, strlen(form->text), scratch);
        vc_buffer_puts(out, form > cell.begin ? "," : "");
        vc_buffer_json(out, vc_buffer_data(scratch), scratch->n_bytes);
        out->failed |= scratch->failed;
    }
    vc_tag tag = vc_tag_with(row.begin->tag, across(view), column);
    vc_buffer_printf(out, "],\"pos\":\"%s\",\"feats\":\"", vc_tag_pos(tag));
    vc_tag_write_feats(tag, out);
    vc_buffer_puts(out, "\"}");
}

static void write_json_table(const table_view *view, vc_buffer *scratch, vc_buffer *out) {
    vc_buffer_puts(out, "{\"title\":\"");
    write_title(view->key, false, out);
    vc_buffer_puts(out, "\",\"label\":\"");
    write_title(view->key, true, out);
    vc_buffer_putc(out, '"');
    const char *before = ",\"columns\":[";
    for (unsigned column = 0; column < N_COLUMNS; column++) {
        if (!view->used[column])
            continue;
        vc_buffer_puts(out, before);
        open_named(vc_tag_with(0, across(view), column), out);
        before = "},";
    }
    vc_buffer_puts(out, "}],\"rows\":[");
    for (form_range row = {0}; next_row(view, &row);) {
        vc_buffer_puts(out, row.begin > view->forms.begin ? "," : "");
        open_named(row.begin->row, out);
        before = ",\"cells\":[";
        for (unsigned column = 0; column < N_COLUMNS; column++) {
            if (!view->used[column])
                continue;
            vc_buffer_puts(out, before);
            write_json_cell(view, row, column, scratch, out);
            before = ",";
        }
        vc_buffer_puts(out, "]}");
    }
    vc_buffer_puts(out, "]}");
}

void vc_paradigm_write_json(vc_paradigm *paradigm, vc_scheme scheme, vc_buffer *out) {
    vc_buffer scratch = {0};
    vc_buffer_putc(out, '[');
    for (table_view view = {.scheme = scheme}; next_table(paradigm, &view);) {
        vc_buffer_puts(out, view.forms.begin > paradigm->forms.at ? "," : "");
        write_json_table(&view, &scratch, out);
    }
    vc_buffer_putc(out, ']');
    vc_buffer_release(&scratch);
}

/* ---- Text ---- */

static void write_heading(const table_view *view, vc_buffer *cells) {
    vc_grid_cell(cells, VC_STYLE_GRAMMAR, "");
    vc_grid_cell(cells, VC_STYLE_GRAMMAR, "");
    for (unsigned column = 0; column < N_COLUMNS; column++) {
        if (!view->used[column])
            continue;
        vc_grid_cell(cells, VC_STYLE_GRAMMAR, "");
        write_name(vc_tag_with(0, across(view), column), false, cells);
    }
    vc_grid_end_row(cells);
}

/* Writes one line of a row. A cell with many forms takes several lines; returns whether another is
 * needed. */
static bool write_line(const table_view *view, form_range row, size_t line, vc_buffer *cells) {
    size_t n_in_line = view->key.kind == PARTICIPLES ? 1 : 2;
    bool goes_on = false;
    for (int traditional = 0; traditional <= 1; traditional++) {
        vc_grid_cell(cells, VC_STYLE_GRAMMAR, traditional ? "" : "  ");
        if (line == 0)
            write_name(row.begin->row, traditional, cells);
    }
    for (unsigned column = 0; column < N_COLUMNS; column++) {
        if (!view->used[column])
            continue;
        form_range cell = cell_of(row, column);
        size_t n_forms = (size_t)(cell.end - cell.begin), first = line * n_in_line;
        vc_grid_cell(cells, VC_STYLE_PLAIN, n_forms == 0 && line == 0 ? "-" : "");
        for (size_t i = first; i < n_forms && i < first + n_in_line; i++) {
            vc_buffer_puts(cells, i > first ? ", " : "");
            vc_scheme_write(view->scheme, cell.begin[i].text, strlen(cell.begin[i].text), cells);
        }
        goes_on |= n_forms > first + n_in_line;
    }
    vc_grid_end_row(cells);
    return goes_on;
}

void vc_paradigm_write_text(vc_paradigm *paradigm, vc_scheme scheme, bool color, vc_buffer *out) {
    vc_buffer cells = {0};
    for (table_view view = {.scheme = scheme}; next_table(paradigm, &view);) {
        vc_buffer_putc(out, '\n');
        write_title(view.key, false, out);
        vc_buffer_puts(out, " (");
        write_title(view.key, true, out);
        vc_buffer_puts(out, ")\n");
        if (view.key.kind != INDECLINABLES)
            write_heading(&view, &cells);
        for (form_range row = {0}; next_row(&view, &row);) {
            size_t line = 0;
            while (write_line(&view, row, line, &cells))
                line++;
        }
        out->failed |= cells.failed;
        vc_grid_write(&cells, color, out);
    }
    vc_buffer_release(&cells);
}
