/* define.c - looking a word up in the dictionaries.
 *
 * The word is sought as it is, then by its analyses, and then by their roots. What is no single
 * word of the lexicon may still be one in a dictionary, so its stem is guessed; only if that finds
 * nothing are its members sought. */
#include "document/words/define.h"
#include "document/words/analyze.h"
#include "document/words/matches.h"
#include "library/dictionaries/display.h"
#include "library/report/grid.h"
#include "library/report/printable.h"

enum { MAX_ENTRIES = 100, MAX_MEMBERS = 32 }; /* of one dictionary, and of one compound */

typedef struct {
    const vc_job *job;
    vc_dictionaries dictionaries;
    vc_citation_forms forms;
    vc_entry_matches matches;
    size_t n_omitted;
    bool by_members;
    vc_buffer text, cells; /* scratch */
} definition;

/* ---- Searching ---- */

/* The letters that were typed, in SLP1; "" unless they are one word. */
static void read_typed(const vc_job *job, char out[VC_MAX_KEY]) {
    const vc_stretch *run = NULL;
    size_t n_runs = 0;
    for (size_t i = 0; i < job->worker->scan.pieces.n; i++) {
        if (vc_stretch_is_run(&job->worker->scan.pieces.at[i])) {
            run = &job->worker->scan.pieces.at[i];
            n_runs++;
        }
    }
    size_t length = n_runs == 1 && run->tape.n_letters < VC_MAX_KEY ? run->tape.n_letters : 0;
    for (size_t i = 0; i < length; i++)
        out[i] = run->tape.letters[i].phoneme;
    out[length] = '\0';
    if (n_runs == 0 && vc_scheme_read(job->passage->scheme, job->passage->text,
                                      job->passage->n_bytes, out, VC_MAX_KEY, NULL) != VC_OK)
        *out = '\0';
}

static void cite_analyses(vc_citation_forms *forms, vc_items found) {
    for (const vc_item *item = found.at; item < found.at + found.n; item++)
        for (size_t i = 0; i < item->word->n_parses; i++)
            vc_cite_parse(forms, item->word->place.form, &item->word->parses[i]);
    forms->group++;
    for (const vc_item *item = found.at; item < found.at + found.n; item++)
        for (size_t i = 0; i < item->word->n_parses; i++)
            vc_cite_word(forms, item->word->parses[i].derivation.root);
}

static void cite_whole(vc_citation_forms *forms, const char *typed, const vc_item_solution *split) {
    const vc_word *last = NULL;
    for (size_t i = 0; i < split->shown.n_segments; i++)
        last = split->items[i]->word ? split->items[i]->word : last;
    for (size_t i = 0; last && i < last->n_parses; i++)
        vc_cite_compound(forms, typed, last->place.form, &last->parses[i]);
    vc_cite_by_ending(forms, typed);
}

/* The context tells which word a member is, so only its likeliest headword is sought. */
static size_t cite_members(vc_citation_forms *forms, const vc_item_solution *split) {
    size_t n_members = 0;
    for (size_t i = 0; i < split->shown.n_segments && n_members < MAX_MEMBERS; i++) {
        const vc_word *word = split->items[i]->word;
        if (!word)
            continue;
        n_members++;
        forms->group++;
        for (size_t k = 0; k < word->n_parses; k++)
            if (word->unknown || strcmp(word->parses[k].headword, word->parses[0].headword) == 0)
                vc_cite_parse(forms, word->place.form, &word->parses[k]);
        if (word->n_parses > 0 && vc_tag_get(word->parses[0].tag, VC_POS) == VC_VERB)
            vc_cite_word(forms, word->parses[0].derivation.root);
    }
    return n_members;
}

static void limit_matches(definition *self) {
    for (size_t d = 0; d < self->dictionaries.n; d++) {
        size_t n_kept = 0, n_own = 0;
        for (size_t i = 0; i < self->matches.n; i++)
            if (self->matches.at[i].dictionary != d || ++n_own <= MAX_ENTRIES)
                self->matches.at[n_kept++] = self->matches.at[i];
        self->n_omitted += self->matches.n - n_kept;
        self->matches.n = n_kept;
    }
}

static vc_status search(definition *self, vc_items found, vc_error *err) {
    const vc_job *job = self->job;
    vc_citation_forms *forms = &self->forms;
    char typed[VC_MAX_KEY];
    read_typed(job, typed);
    vc_cite_word(forms, typed);
    vc_cite_key(forms, vc_literal_key(job->passage->text, job->passage->n_bytes), typed);
    if (found.n > 0)
        cite_analyses(forms, found);
    VC_TRY(vc_find_matches(&self->dictionaries, forms, &self->matches, err));
    if (found.n == 0 || self->matches.n == 0) {
        forms->group++;
        cite_whole(forms, typed, &job->solutions[0]);
        VC_TRY(vc_find_matches(&self->dictionaries, forms, &self->matches, err));
    }
    if (self->matches.n == 0) {
        size_t n_members = cite_members(forms, &job->solutions[0]);
        VC_TRY(vc_find_matches(&self->dictionaries, forms, &self->matches, err));
        self->by_members = n_members > 1 && self->matches.n > 0;
    }
    limit_matches(self);
    return VC_OK;
}

/* ---- Writing ---- */

/* The result lives until the next call. */
static const char *displayed(definition *self, const char *article) {
    vc_buffer_truncate(&self->text, 0);
    vc_article_display(article, self->job->to, &self->text);
    return vc_buffer_data(&self->text);
}

static void write_member(const char *key, const char *value, vc_buffer *out) {
    vc_buffer_printf(out, ",\"%s\":", key);
    vc_buffer_json(out, value, strlen(value));
}

static void write_json_entry(definition *self, const vc_entry_match *match,
                             const vc_dictionary_entry *entry) {
    vc_buffer *out = self->job->out;
    vc_buffer_printf(out, "%s{\"dictionary\":\"%s\"", match > self->matches.at ? "," : "",
                     self->dictionaries.at[match->dictionary].name.text);
    write_member("headword", displayed(self, entry->headword), out);
    write_member("text", displayed(self, entry->text), out);
    write_member("gloss", displayed(self, entry->gloss), out);
    const char *via = self->forms.list.at[match->form].via;
    vc_buffer_truncate(&self->text, 0);
    vc_scheme_write(self->job->to, via, strlen(via), &self->text);
    write_member("via", vc_buffer_data(&self->text), out);
    vc_buffer_putc(out, '}');
}

static void end_line(definition *self) {
    vc_grid_end_row(&self->cells);
    vc_grid_write(&self->cells, self->job->options->color, self->job->out);
}

static void write_text_entry(definition *self, const vc_entry_match *match,
                             const vc_dictionary_entry *entry) {
    vc_buffer *out = self->job->out;
    const char *headword = displayed(self, entry->headword);
    vc_grid_cell(&self->cells, VC_STYLE_BOLD, "");
    vc_write_printable(headword, strlen(headword), true, &self->cells);
    vc_grid_cell(&self->cells, VC_STYLE_FAINT, "");
    vc_buffer_printf(&self->cells, "[%s]", self->dictionaries.at[match->dictionary].name.text);
    end_line(self);
    for (const char *line = displayed(self, entry->text); *line;) {
        size_t length = strcspn(line, "\n");
        vc_buffer_printf(out, "  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
    vc_buffer_putc(out, '\n');
}

typedef void entry_writer(definition *self, const vc_entry_match *match,
                          const vc_dictionary_entry *entry);

static vc_status write_entries(definition *self, entry_writer *write, vc_error *err) {
    for (size_t i = 0; i < self->matches.n && !vc_job_overflowed(self->job); i++) {
        const vc_entry_match *match = &self->matches.at[i];
        vc_dictionary_entry entry;
        VC_TRY(vc_dictionary_fetch(self->dictionaries.at[match->dictionary].store, match->id,
                                   &entry, err));
        write(self, match, &entry);
        VC_TRY(vc_buffer_status(&self->text, err));
    }
    return VC_OK;
}

static vc_status write_json(definition *self, vc_error *err) {
    const vc_job *job = self->job;
    vc_buffer_puts(job->out, "{\"word\":");
    vc_buffer_json(job->out, job->passage->text, job->passage->n_bytes);
    if (job->passage->notice)
        write_member("notice", job->passage->notice, job->out);
    vc_buffer_printf(job->out, ",\"scheme\":\"%s\",\"to\":\"%s\",\"entries\":[",
                     vc_scheme_name(job->passage->scheme), vc_scheme_name(job->to));
    VC_TRY(write_entries(self, write_json_entry, err));
    vc_buffer_puts(job->out, self->by_members ? "],\"members\":true" : "]");
    if (self->n_omitted > 0)
        vc_buffer_printf(job->out, ",\"omitted\":%zu", self->n_omitted);
    vc_buffer_puts(job->out, "}\n");
    return VC_OK;
}

static void remark_on_word(definition *self, const char *remark) {
    vc_grid_cell(&self->cells, VC_STYLE_FAINT, "");
    vc_write_printable(self->job->passage->text, self->job->passage->n_bytes, true, &self->cells);
    vc_buffer_puts(&self->cells, remark);
    end_line(self);
}

static vc_status write_text(definition *self, vc_error *err) {
    if (self->dictionaries.n == 0)
        remark_on_word(self, ": no dictionary is installed; see viccheda dictionary import --help");
    else if (self->matches.n == 0)
        remark_on_word(self, " is in no dictionary");
    else if (self->by_members)
        remark_on_word(self, " is in no dictionary as one word; its members:");
    VC_TRY(write_entries(self, write_text_entry, err));
    if (self->n_omitted > 0) {
        vc_grid_cell(&self->cells, VC_STYLE_FAINT, "");
        vc_buffer_printf(&self->cells, "and %zu more, past the limit of %d from one dictionary",
                         self->n_omitted, MAX_ENTRIES);
        end_line(self);
    }
    if (self->job->passage->notice) {
        vc_grid_cell(&self->cells, VC_STYLE_FAINT, self->job->passage->notice);
        end_line(self);
    }
    return VC_OK;
}

static vc_status answer(const vc_job *job, vc_items found, vc_error *err) {
    definition self = {.job = job};
    vc_format format = job->options->format;
    vc_status status = vc_dictionaries_open(job->data_folder, &self.dictionaries, err);
    if (status == VC_OK)
        status = search(&self, found, err);
    if (status == VC_OK)
        status = format == VC_FORMAT_TEXT || format == VC_FORMAT_TABLE ? write_text(&self, err)
                                                                       : write_json(&self, err);
    vc_dictionaries_close(&self.dictionaries);
    VC_VEC_FREE(self.forms.list);
    VC_VEC_FREE(self.matches);
    vc_buffer_release(&self.text);
    vc_buffer_release(&self.cells);
    return status;
}

vc_status vc_define_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                         vc_buffer *out, vc_error *err) {
    return vc_answer_word(lexicon, options, word, answer, out, err);
}
