/* typed_files.c - tells the format of a file of corrections, and reads TSV and CoNLL-U. */
#include "corpus/import/corrections/typed.h"

#include "corpus/import/csv.h"
#include <strings.h>

static const char spaces[] = " \t\r\n";

/* ---- The columns of a gold file ---- */

enum { TEXT, WORDS, N_COLUMNS = 5 };

/* A header names at least the first two columns, in any order, and then says which cell has each.
 */
static bool take_header(const vc_csv *csv, size_t cells[N_COLUMNS]) {
    static const char *const names[N_COLUMNS] = {"text", "words", "lemmas", "tags", "joints"};
    size_t named[N_COLUMNS];
    for (size_t i = 0; i < N_COLUMNS; i++) {
        named[i] = VC_CSV_MAX_CELLS;
        for (size_t cell = 0; cell < csv->starts.n; cell++)
            named[i] = strcasecmp(vc_csv_cell(csv, cell), names[i]) == 0 ? cell : named[i];
    }
    bool is_header = named[TEXT] < VC_CSV_MAX_CELLS && named[WORDS] < VC_CSV_MAX_CELLS;
    if (is_header)
        memcpy(cells, named, sizeof named);
    return is_header;
}

static void take_columns(const vc_csv *csv, size_t number, size_t cells[N_COLUMNS],
                         vc_typed_corrections *out) {
    const char *text = vc_csv_unguard(vc_csv_cell(csv, cells[TEXT])),
               *words = vc_csv_cell(csv, cells[WORDS]);
    if (*vc_csv_cell(csv, 0) == '#' || (!*text && !*words) || take_header(csv, cells))
        return;
    vc_typed_start(out, (vc_list_place){number, csv->line}, vc_slice_of(text));
    if (!*words)
        vc_typed_refuse(out, "expected a text, a tab and its words");
    vc_typed_add_words(out, vc_csv_unguard(words));
    for (size_t i = WORDS + 1; i < N_COLUMNS; i++)
        vc_typed_annotate(out, (vc_typed_column)(i - WORDS - 1), vc_csv_cell(csv, cells[i]));
}

static vc_status read_columns(const char *text, size_t n_bytes, vc_typed_corrections *out,
                              vc_error *err) {
    vc_csv csv = {.next = text, .end = text + n_bytes, .separator = '\t'};
    size_t cells[N_COLUMNS] = {0, 1, 2, 3, 4};
    vc_error fault;
    for (size_t number = 1; csv.next < csv.end && !out->failed; number++) {
        vc_status status = vc_csv_read(&csv, &fault);
        out->failed |= status == VC_ERR_MEMORY;
        if (status == VC_OK) {
            take_columns(&csv, number, cells, out);
            continue;
        }
        vc_typed_start(out, (vc_list_place){number, csv.line}, vc_slice_of(""));
        vc_typed_refuse(out, "%.200s", fault.message);
        vc_csv_skip_line(&csv);
    }
    vc_csv_release(&csv);
    return out->failed ? vc_fail_memory(err) : VC_OK;
}

/* ---- CoNLL-U ---- */

static vc_status take_sentence(void *context, const vc_conllu_sentence *sentence, vc_error *err) {
    vc_typed_corrections *out = context;
    if (sentence->is_ranked && out->rows.n > 0 &&
        vc_slice_is(sentence->text, vc_typed_last(out)->text))
        return VC_OK; /* a worse reading of the sentence before */
    vc_typed_start(out, (vc_list_place){sentence->line, sentence->line}, sentence->text);
    if (sentence->text.n_bytes == 0)
        vc_typed_refuse(out, "the sentence has no \"# text = \"");
    if (sentence->scheme.n_bytes > 0 && vc_typed_last(out))
        vc_typed_last(out)->from = vc_typed_last(out)->to = vc_typed_string(out, sentence->scheme);
    for (const vc_conllu_word *word = sentence->words; word < sentence->words + sentence->n_words;
         word++) {
        const char *form = vc_typed_string(out, vc_conllu_value(word->misc, "Unsandhied"));
        bool has_no_pos = vc_slice_is(word->pos, "X") || vc_slice_is(word->pos, "PUNCT");
        if (*form || !has_no_pos)
            vc_typed_add_word(
                out, (vc_typed_word){*form ? form : vc_typed_string(out, word->form),
                                     vc_typed_string(out, word->lemma),
                                     has_no_pos ? "" : vc_typed_string(out, word->pos),
                                     vc_typed_string(out, word->feats),
                                     vc_typed_string(out, vc_conllu_value(word->misc, "Joint"))});
    }
    if (vc_typed_last(out) && vc_typed_last(out)->n_words == 0)
        out->rows.n--; /* it has no Sanskrit */
    return out->failed ? vc_fail_memory(err) : VC_OK;
}

/* ---- Telling the formats apart ---- */

static bool is_json(const char *text) {
    text += strspn(text, spaces);
    const char *inside = *text ? text + 1 + strspn(text + 1, spaces) : text;
    return (*text == '[' && (*inside == '{' || *inside == ']')) ||
           (*text == '{' && (*inside == '"' || *inside == '}'));
}

static bool is_conllu(const char *text) {
    while (*(text += strspn(text, spaces)) == '#')
        text += strcspn(text, "\r\n");
    size_t n_tabs = 0;
    for (const char *at = text; *at && *at != '\n'; at++)
        n_tabs += *at == '\t';
    return *text == '1' && text[strspn(text, "0123456789-")] == '\t' && n_tabs > 1;
}

vc_status vc_typed_read(const char *text, size_t n_bytes, vc_typed_corrections *out,
                        vc_error *err) {
    if (strlen(text) < n_bytes)
        return vc_fail(err, VC_ERR_INPUT, "byte %zu is a NUL, so this is no text",
                       strlen(text) + 1);
    if (is_json(text))
        return vc_typed_read_json(text, n_bytes, out, err);
    return is_conllu(text) ? vc_conllu_read("CoNLL-U", text, n_bytes, take_sentence, out, err)
                           : read_columns(text, n_bytes, out, err);
}
