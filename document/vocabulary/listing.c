/* listing.c - a vocabulary as a table, TSV, a word list, a page or JSON. See listing.h. */
#include "document/vocabulary/listing.h"
#include "corpus/import/list/fields.h"
#include "document/write/cell.h"
#include "document/write/gloss.h"
#include "document/write/html.h"
#include "library/lexicons/lexicon.h"
#include "library/report/grid.h"
#include "morph/grammar.h"

enum { HEADWORD, GRAMMAR, GLOSS, ROOT, FORM, SUGGESTION, PLACE, N_TEXTS };

typedef struct {
    const vc_lexicon *lexicon;
    const vc_options *options;
    const vc_tally *tally;
    const vc_grammar *grammar; /* only for a word list */
    vc_glossary glossary;
    const vc_vocabulary_entry *entry; /* the one being written */
    unsigned genders;                 /* its own */
    vc_buffer texts[N_TEXTS];         /* and how it is shown */
    vc_buffer cells, *out;
} listing;

static const char *const genders[] = {"", "m", "f", "n"};

static const char *text(const listing *self, int which) {
    return vc_buffer_data(&self->texts[which]);
}

/* ---- An entry's texts ---- */

static vc_status add_listed_genders(void *context, const vc_listing *listed, vc_error *err) {
    (void)err;
    listing *self = context;
    for (const char *value = listed->entry.grammar; *value; value += *value == ',') {
        size_t n_bytes = strcspn(value, ",");
        for (unsigned gender = VC_MASC; gender <= VC_NEUT; gender++)
            if (n_bytes == 1 && *value == *genders[gender])
                self->genders |= 1u << gender;
        value += n_bytes;
    }
    return VC_OK;
}

static void add_label(const char *label, vc_buffer *out) {
    vc_buffer_printf(out, "%s%s", out->n_bytes ? ", " : "", label);
}

/* A noun that was seen only inside compounds shows no gender, so the lexicon is asked. */
static void write_grammar(listing *self, vc_buffer *out) {
    static const char *const nouns[] = {"", "m.", "f.", "n."};
    static const char *const verbs[] = {"verb", "caus.", "desid.", "intens."};
    static const char *const others[] = {"",     "noun",     "adj.",  "pron.", "num.",  "",
                                         "adv.", "particle", "conj.", "conj.", "prep.", "interj."};
    const vc_vocabulary_entry *entry = self->entry;
    unsigned parts = entry->parts_of_speech;
    self->genders = entry->genders;
    if (parts >> VC_NOUN & 1 && !self->genders && !entry->unknown)
        vc_segmenter_entries(vc_lexicon_segmenter(self->lexicon), entry->lemma, add_listed_genders,
                             self, NULL);
    for (unsigned gender = VC_MASC; gender <= VC_NEUT; gender++)
        if (self->genders >> gender & 1)
            add_label(nouns[gender], out);
    if (parts >> VC_CONJ & 1)
        parts &= ~(1u << VC_SCONJ);
    for (unsigned pos = self->genders ? VC_ADJ : VC_NOUN; pos < VC_COUNT(others); pos++)
        if (parts >> pos & 1)
            add_label(pos == VC_VERB ? verbs[vc_tag_get(entry->tag, VC_CONJUGATION)] : others[pos],
                      out);
}

static void spell(listing *self, int which, const char *slp1) {
    vc_scheme_write(self->tally->to, slp1, strlen(slp1), &self->texts[which]);
}

static void take_entry(listing *self, const vc_vocabulary_entry *entry) {
    self->entry = entry;
    for (size_t i = 0; i < N_TEXTS; i++) {
        self->out->failed |= self->texts[i].failed;
        vc_buffer_clear(&self->texts[i]);
    }
    spell(self, HEADWORD, entry->headword);
    spell(self, ROOT, entry->root);
    spell(self, FORM, entry->form);
    spell(self, SUGGESTION, entry->suggestion);
    write_grammar(self, &self->texts[GRAMMAR]);
    vc_parse parse = {.lemma = entry->lemma, .headword = entry->headword, .tag = entry->tag};
    vc_buffer_puts(&self->texts[GLOSS], *entry->gloss
                                            ? entry->gloss
                                            : vc_gloss_from_dictionary(&self->glossary, entry->form,
                                                                       &parse, self->tally->to));
    if (*entry->ref)
        vc_buffer_puts(&self->texts[PLACE], entry->ref);
    else
        vc_buffer_printf(&self->texts[PLACE], "line %zu", entry->line);
    if (self->tally->n_documents > 1)
        vc_buffer_printf(&self->texts[PLACE], " (file %zu)", entry->document);
}

/* ---- A row in each format ---- */

static void write_table_row(listing *self) {
    vc_buffer *cells = &self->cells;
    bool unknown = self->entry->unknown;
    vc_grid_cell(cells, unknown ? VC_STYLE_UNKNOWN : VC_STYLE_BOLD, unknown ? "?" : "");
    vc_buffer_puts(cells, text(self, HEADWORD));
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    vc_buffer_printf(cells, "%5zu", self->entry->count);
    vc_grid_cell(cells, VC_STYLE_GRAMMAR, text(self, GRAMMAR));
    vc_grid_cell(cells, VC_STYLE_FAINT, text(self, PLACE));
    vc_grid_cell(cells, VC_STYLE_PLAIN, text(self, GLOSS));
    if (unknown && !*text(self, GLOSS))
        vc_buffer_printf(cells, "unknown%s%s", *text(self, SUGGESTION) ? "; perhaps " : "",
                         text(self, SUGGESTION));
    vc_grid_end_row(cells);
}

static void write_tsv_row(listing *self) {
    const vc_vocabulary_entry *entry = self->entry;
    vc_buffer *out = self->out;
    vc_write_cell(text(self, HEADWORD), '\t', out);
    vc_buffer_printf(out, "%zu\t", entry->count);
    vc_write_cell(text(self, GRAMMAR), '\t', out);
    vc_write_cell(text(self, GLOSS), '\t', out);
    vc_write_cell(entry->ref, '\t', out);
    vc_buffer_printf(out, "%zu\t%zu\t", entry->line, entry->document);
    vc_write_cell(text(self, FORM), '\t', out);
    vc_write_cell(text(self, ROOT), '\t', out);
    vc_buffer_puts(out, entry->unknown ? "true\t" : "false\t");
    vc_write_citation_cell(entry->ref, entry->line, '\n', out);
}

/* Whether an importer that is told no scheme reads this spelling as the lemma. It takes aa or sh
 * for the digraph of another scheme. */
static bool is_read_back(const char *spelled, const char *lemma) {
    static const char *const digraphs[] = {"aa", "ii", "uu", "ee", "oo", "sh"};
    for (size_t i = 0; i < VC_COUNT(digraphs); i++)
        if (strstr(spelled, digraphs[i]))
            return false;
    char read[VC_MAX_WORD + 1];
    vc_scheme scheme = vc_scheme_detect(spelled, strlen(spelled));
    return !vc_list_means_missing(spelled) &&
           vc_scheme_read(vc_scheme_is_indic(scheme) ? scheme : VC_SCHEME_IAST, spelled,
                          strlen(spelled), read, sizeof read, NULL) == VC_OK &&
           strcmp(read, lemma) == 0;
}

/* A guess that the importer would refuse is commented out, since it would refuse the whole list. */
static void write_word_list_row(listing *self) {
    const vc_vocabulary_entry *entry = self->entry;
    const char *lemma = entry->headword;
    vc_buffer *spelled = &self->texts[HEADWORD], *grammar = &self->texts[GRAMMAR], *out = self->out;
    vc_scheme own = vc_scheme_is_indic(self->tally->to) ? self->tally->to : VC_SCHEME_IAST;
    const vc_scheme schemes[] = {own, VC_SCHEME_IAST, VC_SCHEME_DEVA};
    bool is_sound = false;
    for (size_t i = 0; i < VC_COUNT(schemes) && !is_sound; i++) {
        vc_buffer_clear(spelled);
        vc_scheme_write(schemes[i], lemma, strlen(lemma), spelled);
        is_sound = is_read_back(vc_buffer_data(spelled), lemma);
    }
    vc_buffer_clear(grammar);
    for (unsigned gender = VC_MASC; gender <= VC_NEUT; gender++)
        if (self->genders >> gender & 1)
            vc_buffer_printf(grammar, "%s%s", grammar->n_bytes ? "," : "", genders[gender]);
    if (grammar->n_bytes == 0)
        vc_buffer_puts(grammar, entry->parts_of_speech >> VC_ADJ & 1                ? "adj"
                                : *lemma && strchr("AIU", lemma[strlen(lemma) - 1]) ? "f"
                                                                                    : "m");
    vc_entry guess = {.lemma = lemma, .grammar = text(self, GRAMMAR), .parts = "", .gloss = ""};
    vc_error fault;
    if (!is_sound || strchr(lemma, '\'') ||
        vc_grammar_check(self->grammar, &guess, &fault) != VC_OK)
        vc_buffer_putc(out, '#');
    vc_buffer_printf(out, "%s\t%s\t\t%zu\t", text(self, HEADWORD), guess.grammar, entry->count);
    vc_write_citation_cell(entry->ref, entry->line, '\t', out);
    vc_write_cell(text(self, FORM), '\t', out);
    vc_write_cell(text(self, SUGGESTION), '\t', out);
    vc_write_cell(text(self, GLOSS), '\n', out);
}

static void write_html_row(listing *self) {
    vc_buffer *out = self->out;
    bool unknown = self->entry->unknown;
    vc_html_wrap(unknown ? "<li class=\"unknown\"><b lang=\"sa\">?" : "<li><b lang=\"sa\">",
                 text(self, HEADWORD), "</b> ", out);
    vc_html_wrap("<span class=\"grammar\">", text(self, GRAMMAR), "</span> ", out);
    vc_html_wrap("", unknown && !*text(self, GLOSS) ? "unknown" : text(self, GLOSS), " ", out);
    vc_buffer_printf(out, "<span class=\"count\">%zu×</span>&nbsp;", self->entry->count);
    vc_html_wrap("<span class=\"place\">", text(self, PLACE), "</span></li>\n", out);
}

static void put_member(const char *before, const char *value, vc_buffer *out) {
    vc_buffer_puts(out, before);
    vc_buffer_json(out, value, strlen(value));
}

static void write_json_row(listing *self) {
    const vc_vocabulary_entry *entry = self->entry;
    vc_buffer *out = self->out;
    vc_buffer_append(out, ",", entry > self->tally->entries.at);
    put_member("{\"headword\":", text(self, HEADWORD), out);
    vc_buffer_printf(out, ",\"count\":%zu", entry->count);
    put_member(",\"grammar\":", text(self, GRAMMAR), out);
    put_member(",\"gloss\":", text(self, GLOSS), out);
    put_member(",\"ref\":", entry->ref, out);
    vc_buffer_printf(out, ",\"line\":%zu,\"document\":%zu", entry->line, entry->document);
    put_member(",\"form\":", text(self, FORM), out);
    if (*entry->root)
        put_member(",\"root\":", text(self, ROOT), out);
    if (*entry->suggestion)
        put_member(",\"suggestion\":", text(self, SUGGESTION), out);
    vc_buffer_printf(out, ",\"unknown\":%s}", entry->unknown ? "true" : "false");
}

/* ---- The whole ---- */

typedef struct {
    void (*write_row)(listing *self);
    const char *ending;
} layout;

/* Writes what comes before the rows. */
static layout begin(listing *self) {
    static const char *const headings[] = {"headword", "count", "grammar", "first", "gloss"};
    const vc_options *options = self->options;
    const char *title = options->title ? options->title : self->tally->title;
    vc_buffer *out = self->out;
    if (options->format == VC_FORMAT_TSV && options->unknown) {
        vc_buffer_puts(out,
                       "lemma\tgrammar\tgloss\t#count\t#ref\t#form\t#suggestion\t#dictionary\n");
        return (layout){write_word_list_row, ""};
    }
    if (options->format == VC_FORMAT_TSV) {
        vc_buffer_puts(
            out,
            "headword\tcount\tgrammar\tgloss\tref\tline\tdocument\tform\troot\tunknown\tcite\n");
        return (layout){write_tsv_row, ""};
    }
    if (options->format == VC_FORMAT_HTML) {
        vc_html_begin(title && *title ? title : "Vocabulary", "Vocabulary", out);
        vc_buffer_puts(out, "<ul class=\"words\">\n");
        return (layout){write_html_row, "</ul>\n</body>\n</html>\n"};
    }
    if (options->format == VC_FORMAT_JSONL) {
        put_member("{\"title\":", title ? title : "", out);
        vc_buffer_printf(out, ",\"tokens\":%zu,\"words\":[", self->tally->n_words);
        return (layout){write_json_row, "]}\n"};
    }
    for (size_t i = 0; i < VC_COUNT(headings); i++)
        vc_grid_cell(&self->cells, VC_STYLE_FAINT, headings[i]);
    vc_grid_end_row(&self->cells);
    return (layout){write_table_row, ""};
}

vc_status vc_list_tally(const vc_lexicon *lexicon, const vc_options *options, const vc_tally *tally,
                        vc_buffer *out, vc_error *err) {
    listing self = {lexicon, options, tally, .glossary.data_folder = vc_lexicon_folder(lexicon),
                    .out = out};
    if (options->format == VC_FORMAT_TSV && options->unknown)
        VC_TRY(vc_lexicon_grammar(lexicon, &self.grammar, err));
    size_t start = out->n_bytes, most = options->max_bytes ? options->max_bytes : SIZE_MAX;
    layout format = begin(&self);
    for (size_t i = 0; i < tally->entries.n && out->n_bytes - start <= most; i++) {
        take_entry(&self, &tally->entries.at[i]);
        format.write_row(&self);
    }
    vc_grid_write(&self.cells, options->color, out);
    vc_buffer_puts(out, format.ending);
    vc_buffer_release(&self.cells);
    for (size_t i = 0; i < N_TEXTS; i++) {
        out->failed |= self.texts[i].failed;
        vc_buffer_release(&self.texts[i]);
    }
    vc_glossary_close(&self.glossary, out);
    if (out->n_bytes - start <= most)
        return vc_buffer_status(out, err);
    vc_error_set(
        err, VC_ERR_LIMIT,
        "the vocabulary would be over the limit of %zu bytes (max-bytes); ask for less text", most);
    vc_error_place(err, 0, 0, 0, "text");
    return VC_ERR_LIMIT;
}
