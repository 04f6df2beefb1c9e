#include "library/texts/concordance.h"

#include "corpus/import/csv.h"
#include "library/notice.h"
#include "library/report/grid.h"
#include "library/report/printable.h"
#include "library/report/report.h"
#include "library/texts/lines.h"
#include "library/texts/matcher.h"
#include "library/texts/shelf.h"

typedef struct {
    const char *data;
    const vc_options *options;
    vc_query query;
    vc_names names;
    VC_VEC(size_t) counts; /* by name */
    vc_hits hits;
    size_t n_written, start;
    vc_buffer stale;    /* names as JSON strings, parted by commas */
    vc_buffer parts[4]; /* of one hit: its reference, left, match and right */
    vc_buffer cells;
    vc_buffer *out;
} search;

enum { REF, LEFT, MATCH, RIGHT };

static bool is_for_a_person(const vc_options *options) {
    return options->format == VC_FORMAT_TEXT || options->format == VC_FORMAT_TABLE;
}

/* ---- One hit ---- */

static void write_json(search *self, const char *name, const vc_saved_line *line) {
    static const char *const members[] = {"ref", "left", "match", "right"};
    vc_buffer *out = self->out;
    vc_buffer_printf(out, "%s{\"text\":\"%s\"",
                     self->options->is_one_object && self->n_written ? "," : "", name);
    for (size_t i = 0; i < VC_COUNT(members); i++) {
        vc_buffer_printf(out, ",\"%s\":", members[i]);
        vc_buffer_json(out, vc_buffer_data(&self->parts[i]), self->parts[i].n_bytes);
        if (i == REF)
            vc_buffer_printf(out, ",\"line\":%zu", line->number);
    }
    vc_buffer_printf(out, ",\"document\":%zu,\"position\":%zu}%s", line->document + 1,
                     line->position, self->options->is_one_object ? "" : "\n");
}

static void write_tsv(search *self, const char *name, const vc_saved_line *line) {
    vc_csv_write(name, '\t', self->out);
    for (size_t i = 0; i < VC_COUNT(self->parts); i++) {
        vc_buffer_clear(&self->cells);
        vc_write_printable(vc_buffer_data(&self->parts[i]), self->parts[i].n_bytes, true,
                           &self->cells);
        vc_buffer_putc(self->out, '\t');
        vc_csv_write(vc_buffer_data(&self->cells), '\t', self->out);
        if (i == REF)
            vc_buffer_printf(self->out, "\t%zu", line->number);
    }
    vc_buffer_printf(self->out, "\t%zu\n", line->document + 1);
}

static void write_row(search *self, const char *name, const vc_saved_line *line) {
    static const char *const marks[][2] = {{"[", "]"}, {"\033[1;31m", "\033[0m"}};
    vc_buffer *cells = &self->cells;
    vc_grid_cell(cells, VC_STYLE_FAINT, name);
    vc_grid_cell(cells, VC_STYLE_GRAMMAR, "");
    if (self->parts[REF].n_bytes == 0)
        vc_buffer_printf(cells, "line %zu", line->number);
    for (size_t i = 0; i < VC_COUNT(self->parts); i++) {
        if (i == LEFT)
            vc_grid_cell(cells, VC_STYLE_PLAIN, "");
        vc_buffer_puts(cells, i > LEFT ? marks[self->options->color][i == RIGHT] : "");
        vc_write_printable(vc_buffer_data(&self->parts[i]), self->parts[i].n_bytes, true, cells);
    }
    vc_grid_end_row(cells);
}

static vc_status write_hit(search *self, vc_sealed *text, const char *name, size_t token,
                           vc_error *err) {
    sqlite3_stmt *row = NULL;
    vc_saved_line line;
    vc_concordance_line parted;
    bool is_cut[2];
    VC_TRY(vc_sealed_query(text, VC_GET_LINE_OF_TOKEN, &row, err));
    sqlite3_bind_int64(row, 1, (int64_t)token);
    VC_TRY(vc_sealed_row(text, row, err));
    VC_TRY(vc_saved_line_read(text, row, &line, err));
    if (!vc_saved_line_part(&line, token - line.first_token, self->query.n_terms, &parted, is_cut))
        return vc_sealed_damaged(text, "a line does not have its words", err);
    const vc_slice parts[] = {vc_saved_ref(&line, token - line.first_token), parted.left,
                              parted.match, parted.right};
    for (size_t i = 0; i < VC_COUNT(parts); i++) {
        vc_buffer_clear(&self->parts[i]);
        vc_buffer_puts(&self->parts[i], i == LEFT && is_cut[0] ? "…" : "");
        vc_buffer_append(&self->parts[i], parts[i].bytes, parts[i].n_bytes);
        vc_buffer_puts(&self->parts[i], i == RIGHT && is_cut[1] ? "…" : "");
        VC_TRY(vc_buffer_status(&self->parts[i], err));
    }
    (is_for_a_person(self->options)           ? write_row
     : self->options->format == VC_FORMAT_TSV ? write_tsv
                                              : write_json)(self, name, &line);
    self->n_written++;
    return vc_report_within_limit(self->out, self->start, self->options, err);
}

/* ---- Counts ---- */

static void write_counts_as_json(const search *self) {
    bool is_one_object = self->options->is_one_object;
    vc_buffer *out = self->out;
    if (is_one_object)
        vc_buffer_printf(out,
                         "],\"total\":%zu,\"offset\":%zu,\"limit\":%zu,\"stale\":[%s],\"counts\":[",
                         self->hits.n_found, self->hits.first, self->hits.n_wanted,
                         vc_buffer_data(&self->stale));
    for (size_t i = 0; i < self->counts.n; i++)
        vc_buffer_printf(out, "%s{\"text\":\"%s\",\"count\":%zu}%s", is_one_object && i ? "," : "",
                         self->names.at[i].text, self->counts.at[i], is_one_object ? "" : "\n");
    vc_buffer_puts(out, is_one_object ? "]}\n" : "");
}

static void write_counts_for_a_person(search *self) {
    vc_buffer *out = self->out;
    size_t total = self->hits.n_found;
    vc_grid_write(&self->cells, self->options->color, out);
    vc_buffer_printf(out, "%s%zu hit%s", self->n_written ? "\n" : "", total, total == 1 ? "" : "s");
    if (self->n_written > 0 && self->n_written < total)
        vc_buffer_printf(out, ", of which %zu to %zu are shown", self->hits.first + 1,
                         self->hits.first + self->n_written);
    vc_buffer_putc(out, '\n');
    for (size_t i = 0; i < self->counts.n && total > 0; i++) {
        vc_grid_cell(&self->cells, VC_STYLE_PLAIN, "");
        vc_grid_cell(&self->cells, VC_STYLE_PLAIN, self->names.at[i].text);
        vc_grid_cell(&self->cells, VC_STYLE_PLAIN, "");
        vc_buffer_number(&self->cells, self->counts.at[i]);
        vc_grid_end_row(&self->cells);
    }
    vc_grid_write(&self->cells, self->options->color, out);
}

static void write_counts(search *self) {
    const vc_options *options = self->options;
    if (is_for_a_person(options))
        write_counts_for_a_person(self);
    else if (options->format == VC_FORMAT_JSONL && (options->is_one_object || options->count))
        write_counts_as_json(self);
    for (size_t i = 0; options->format == VC_FORMAT_TSV && options->count && i < self->counts.n;
         i++)
        vc_buffer_printf(self->out, "%s\t%zu\n", self->names.at[i].text, self->counts.at[i]);
}

/* ---- The texts ---- */

static vc_status search_text(search *self, vc_sealed *text, const vc_text_summary *summary,
                             const char *name, vc_error *err) {
    if (vc_text_is_stale(self->data, summary)) {
        vc_buffer_printf(&self->stale, "%s\"%s\"", self->stale.n_bytes ? "," : "", name);
        vc_notify(&self->options->listener,
                  "the lexicon %s or its corrections have changed since the text %s was read; "
                  "`viccheda text update %s` reads it again",
                  summary->lexicon.text, name, name);
    }
    size_t n_before = self->hits.n_found;
    VC_TRY(vc_match_text(text, summary, &self->query, &self->hits, err));
    for (size_t i = 0; i < self->hits.listed.n; i++)
        VC_TRY(write_hit(self, text, name, self->hits.listed.at[i], err));
    return VC_PUSH(self->counts, self->hits.n_found - n_before) ? VC_OK : vc_fail_memory(err);
}

static vc_status choose_texts(search *self, vc_error *err) {
    if (!self->options->in)
        return vc_shelf_names(self->data, &self->names, err);
    for (vc_slice rest = vc_slice_of(self->options->in); rest.n_bytes > 0;) {
        vc_slice typed = vc_slice_take(&rest, ',');
        char name[VC_MAX_NAME + 2] = "";
        memcpy(name, typed.bytes, typed.n_bytes < sizeof name ? typed.n_bytes : sizeof name - 1);
        VC_TRY(vc_own_name_check(name, "text", err));
        bool is_new = true;
        for (size_t i = 0; i < self->names.n; i++)
            is_new &= strcmp(self->names.at[i].text, name) != 0;
        if (is_new && !VC_PUSH(self->names, vc_name_of(name)))
            return vc_fail_memory(err);
    }
    return VC_OK;
}

static vc_status run(search *self, const char *query, vc_error *err) {
    const vc_options *options = self->options;
    if (!is_for_a_person(options) && options->format != VC_FORMAT_TSV &&
        options->format != VC_FORMAT_JSONL) {
        vc_error_set(err, VC_ERR_ARGUMENT, "format: hits are text, tsv, jsonl or json");
        vc_error_place(err, 0, 0, 0, "format");
        return VC_ERR_ARGUMENT;
    }
    VC_TRY(vc_query_parse(query, options->from, &self->query, err));
    VC_TRY(choose_texts(self, err));
    if (self->names.n == 0)
        vc_notify(&options->listener,
                  "there is no saved text to search; `viccheda text add` saves one");
    if (options->format == VC_FORMAT_TSV && options->offset == 0)
        vc_buffer_puts(self->out, options->count
                                      ? "text\tcount\n"
                                      : "text\tref\tline\tleft\tmatch\tright\tdocument\n");
    vc_buffer_puts(self->out, options->is_one_object ? "{\"hits\":[" : "");
    for (size_t i = 0; i < self->names.n; i++) {
        vc_sealed *text = NULL;
        vc_text_summary summary;
        VC_TRY(vc_shelf_open(self->data, self->names.at[i].text, &text, &summary, err));
        vc_status status = search_text(self, text, &summary, self->names.at[i].text, err);
        vc_sealed_close(text);
        VC_TRY(status);
    }
    write_counts(self);
    VC_TRY(vc_buffer_status(&self->stale, err));
    VC_TRY(vc_buffer_status(&self->cells, err));
    return vc_buffer_status(self->out, err);
}

vc_status vc_write_concordance(const char *data, const char *query, const vc_options *options,
                               vc_buffer *out, vc_error *err) {
    size_t n_wanted = options->count ? 0 : options->hits ? options->hits : options->limit;
    search self = {.data = data,
                   .options = options,
                   .hits = {.first = options->offset, .n_wanted = n_wanted},
                   .start = out->n_bytes,
                   .out = out};
    vc_status status = run(&self, query, err);
    if (status != VC_OK)
        vc_buffer_truncate(out, self.start);
    if (status != VC_OK && err && strcmp(err->field, "name") == 0)
        vc_error_place(err, 0, 0, 0, "in");
    VC_VEC_FREE(self.names);
    VC_VEC_FREE(self.counts);
    VC_VEC_FREE(self.hits.listed);
    for (size_t i = 0; i < VC_COUNT(self.parts); i++)
        vc_buffer_release(&self.parts[i]);
    vc_buffer_release(&self.stale);
    vc_buffer_release(&self.cells);
    return status;
}
