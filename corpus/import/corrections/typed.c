#include "corpus/import/corrections/typed.h"

#include "corpus/import/csv.h"
#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

static const char spaces[] = " \t\r\n";

static vc_slice whole(const char *text) {
    return (vc_slice){text, strlen(text)};
}

static vc_typed_correction *last_row(vc_typed_corrections *all) {
    return all->failed ? NULL : &all->rows.at[all->rows.n - 1];
}

const char *vc_typed_string(vc_typed_corrections *all, vc_slice text) {
    if (text.n_bytes == 0 || vc_slice_is(text, "_"))
        return "";
    const char *copy = vc_arena_string(&all->strings, text.bytes, text.n_bytes);
    all->failed |= !copy;
    return copy ? copy : "";
}

void vc_typed_start(vc_typed_corrections *all, vc_list_place place, vc_slice text) {
    vc_typed_correction row = {place, .text = vc_typed_string(all, text),
                               .first_word = all->words.n};
    all->failed |= !VC_PUSH(all->rows, row);
}

void vc_typed_refuse(vc_typed_corrections *all, const char *format, ...) {
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    vc_typed_correction *row = last_row(all);
    if (row && !row->fault)
        row->fault = vc_typed_string(all, whole(message));
}

void vc_typed_add_word(vc_typed_corrections *all, vc_typed_word word) {
    all->failed |= !VC_PUSH(all->words, word);
    if (!all->failed)
        last_row(all)->n_words++;
}

/* Where no hyphen is typed, a space may stand inside a compound too, as it does in a gold file. */
void vc_typed_add_words(vc_typed_corrections *all, const char *words) {
    bool has_hyphens = strchr(words, '-');
    while (*(words += strspn(words, " \t\r\n-+?"))) {
        size_t n_bytes = strcspn(words, " \t\r\n-+");
        const char *next = words + n_bytes + strspn(words + n_bytes, spaces);
        const char *joint = *next == '-'                           ? "compound"
                            : has_hyphens && *next && *next != '+' ? "word"
                                                                   : "";
        vc_typed_add_word(all, (vc_typed_word){vc_typed_string(all, (vc_slice){words, n_bytes}), "",
                                               "", "", joint});
        words += n_bytes;
    }
}

/* A tag is a part of speech, or features, or both, parted by bars. */
static void set_tag(vc_typed_corrections *all, vc_slice tag, vc_typed_word *word) {
    vc_slice feats = tag, pos = vc_slice_take(&feats, '|');
    bool has_pos = !memchr(pos.bytes, '=', pos.n_bytes);
    word->pos = has_pos ? vc_typed_string(all, pos) : "";
    word->feats = vc_typed_string(all, has_pos ? feats : tag);
}

void vc_typed_annotate(vc_typed_corrections *all, vc_typed_column column, const char *items) {
    static const char *const names[] = {"lemmas", "tags", "joints"};
    const vc_typed_correction *row = last_row(all);
    size_t n_items = 0;
    for (; row && *(items += strspn(items, spaces)); n_items++) {
        vc_slice item = {items, strcspn(items, spaces)};
        items += item.n_bytes;
        if (n_items >= row->n_words)
            continue;
        vc_typed_word *word = &all->words.at[row->first_word + n_items];
        if (column == VC_TYPED_TAGS)
            set_tag(all, item, word);
        else
            *(column == VC_TYPED_LEMMAS ? &word->lemma : &word->joint) = vc_typed_string(all, item);
    }
    if (row && n_items > 0 && n_items != row->n_words)
        vc_typed_refuse(all, "there are %zu words but %zu %s; write _ for one that is left open",
                        row->n_words, n_items, names[column]);
}

/* ---- The columns of a gold file ---- */

static void take_columns(const vc_csv *csv, size_t number, vc_typed_corrections *out) {
    enum { TEXT, WORDS, N_COLUMNS = 5 };
    const char *text = vc_csv_unguard(vc_csv_cell(csv, TEXT)), *words = vc_csv_cell(csv, WORDS);
    bool is_header = strcasecmp(text, "text") == 0 && strcasecmp(words, "words") == 0;
    if (is_header || *text == '#' || (!*text && !*words))
        return;
    vc_typed_start(out, (vc_list_place){number, csv->line}, whole(text));
    if (!*words)
        vc_typed_refuse(out, "expected a text, a tab and its words");
    vc_typed_add_words(out, vc_csv_unguard(words));
    for (size_t i = WORDS + 1; i < N_COLUMNS; i++)
        vc_typed_annotate(out, (vc_typed_column)(i - WORDS - 1), vc_csv_cell(csv, i));
}

static vc_status read_columns(const char *text, size_t n_bytes, vc_typed_corrections *out,
                              vc_error *err) {
    vc_csv csv = {.next = text, .end = text + n_bytes, .separator = '\t'};
    vc_error fault;
    for (size_t number = 1; csv.next < csv.end && !out->failed; number++) {
        vc_status status = vc_csv_read(&csv, &fault);
        out->failed |= status == VC_ERR_MEMORY;
        if (status == VC_OK) {
            take_columns(&csv, number, out);
            continue;
        }
        vc_typed_start(out, (vc_list_place){number, csv.line}, whole(""));
        vc_typed_refuse(out, "%.200s", fault.message);
        vc_csv_skip_line(&csv);
    }
    vc_csv_release(&csv);
    return out->failed ? vc_fail_memory(err) : VC_OK;
}

/* ---- CoNLL-U ---- */

static vc_status take_sentence(void *context, const vc_conllu_sentence *sentence, vc_error *err) {
    vc_typed_corrections *out = context;
    vc_typed_start(out, (vc_list_place){sentence->line, sentence->line}, sentence->text);
    if (sentence->text.n_bytes == 0)
        vc_typed_refuse(out, "the sentence has no \"# text = \"");
    if (sentence->scheme.n_bytes > 0 && last_row(out))
        last_row(out)->from = last_row(out)->to = vc_typed_string(out, sentence->scheme);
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
    if (last_row(out) && last_row(out)->n_words == 0)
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

void vc_typed_release(vc_typed_corrections *all) {
    VC_VEC_FREE(all->rows);
    VC_VEC_FREE(all->words);
    vc_arena_release(&all->strings);
}
