/* read.c - from a list's cells to checked entries. A first pass shows every word to spelling.h. */
#include "corpus/import/list/list.h"

#include "base/vec.h"
#include "corpus/import/list/rows.h"
#include "corpus/import/list/spelling.h"
#include "morph/verb/verb.h"
#include "text/decode.h"
#include "text/mojibake.h"
#include "text/nfc.h"
#include <strings.h>

enum { MAX_CELL = 2000 /* bytes */ };

typedef struct {
    const vc_grammar *grammar;
    vc_entry_fn *visit;
    void *context;
    vc_list_notes *notes;
    vc_list_spelling spelling;
    vc_buffer typed[VC_N_LIST_FIELDS], classes, parts;
} reader;

/* ---- The first pass ---- */

/* Finds the next Sanskrit word in `parts`, past keys, flags, numbers and separators. Gives the
 * number of bytes before it, and its length in *n_stem. */
static size_t next_stem(const char *parts, bool *in_value, size_t *n_stem) {
    size_t n_skipped = 0;
    for (char byte; (byte = parts[n_skipped]); n_skipped++) {
        if (*in_value && !strchr(" ,-0123456789", byte))
            break;
        *in_value = byte == '=' || (*in_value && byte != ' ');
    }
    *n_stem = strcspn(parts + n_skipped, " ,-");
    return n_skipped;
}

static vc_status survey_row(void *spelling, const vc_list_row *row, vc_error *err) {
    const char *lemma = row->cells[VC_LIST_LEMMA];
    VC_TRY(vc_spelling_survey(spelling, lemma, strnlen(lemma, MAX_CELL), err));
    bool in_value = false;
    size_t n_stem = 0;
    for (const char *rest = row->cells[VC_LIST_PARTS]; *rest; rest += n_stem) {
        rest += next_stem(rest, &in_value, &n_stem);
        VC_TRY(vc_spelling_survey(spelling, rest, n_stem < MAX_CELL ? n_stem : MAX_CELL, err));
    }
    return VC_OK;
}

/* ---- Cells ---- */

/* Copies a cell as NFC on one line: a gloss goes into tables and CoNLL-U, which allow no tab or
 * line break in it. */
static vc_status clean_cell(vc_list_field field, const char *cell, vc_buffer *out, vc_error *err) {
    size_t n_bytes = strlen(cell), n_kept = 0;
    vc_buffer_truncate(out, 0);
    vc_buffer_append(out, cell, n_bytes);
    if (n_bytes <= MAX_CELL)
        vc_normalize_nfc(out, 0);
    if (out->n_bytes > MAX_CELL)
        return vc_list_refuse(err, field, "expected at most %d bytes in a cell", MAX_CELL);
    for (size_t i = 0; i < out->n_bytes; i++) {
        unsigned char byte = (unsigned char)out->bytes[i];
        bool breaks = byte == '\t' || byte == '\r' || byte == '\n';
        if ((byte < ' ' && !breaks) || byte == 0x7F)
            return vc_list_refuse(err, field, "expected text, not the control character U+%04X",
                                  byte);
        if (!breaks || (n_kept > 0 && out->bytes[n_kept - 1] != ' '))
            out->bytes[n_kept++] = (char)(breaks ? ' ' : byte);
    }
    vc_buffer_truncate(out, n_kept);
    return vc_buffer_status(out, err);
}

/* The voice as the grammar spells it, if `text` is nothing more than a voice. */
static const char *voice_named(const char *text, size_t n_bytes) {
    static const char *const voices[][2] = {{"p", "P"}, {"a", "Ā"}, {"ā", "Ā"}, {"u", "U"}};
    for (size_t i = 0; i < VC_COUNT(voices); i++)
        if (strlen(voices[i][0]) == n_bytes && memcmp(text, voices[i][0], n_bytes) == 0)
            return voices[i][1];
    return NULL;
}

/* "M., 4a" becomes "m,4Ā". Spaces go, unless they part two words. */
static void tidy_grammar(const char *typed, vc_buffer *out) {
    vc_buffer_truncate(out, 0);
    while (*typed) {
        size_t start = out->n_bytes;
        for (typed += strspn(typed, " "); *typed && *typed != ','; typed++) {
            bool after_digit = out->n_bytes > start && strchr("0123456789", typed[-1]);
            bool at_end = strchr(",", typed[strspn(typed, " .")]) != NULL;
            if (!at_end && !(*typed == ' ' && after_digit))
                vc_buffer_putc(out,
                               (char)(*typed >= 'A' && *typed <= 'Z' ? *typed | 0x20 : *typed));
        }
        const char *value = vc_buffer_data(out) + start;
        size_t n_class = strncmp(value, "den", 3) == 0 ? 3 : strspn(value, "0123456789");
        const char *voice = n_class ? voice_named(value + n_class, strlen(value + n_class)) : NULL;
        if (voice) {
            vc_buffer_truncate(out, start + n_class);
            vc_buffer_puts(out, voice);
        }
        if (*typed)
            vc_buffer_putc(out, *typed++);
    }
}

static vc_status read_parts(reader *self, const vc_list_row *row, const char *rest, vc_error *err) {
    bool in_value = false;
    vc_buffer_truncate(&self->parts, 0);
    while (*rest) {
        char stem[VC_MAX_WORD + 1] = "";
        size_t n_stem = 0, n_skipped = next_stem(rest, &in_value, &n_stem);
        if (n_stem > 0)
            VC_TRY(vc_spelling_read(&self->spelling, row, VC_LIST_PARTS, rest + n_skipped, n_stem,
                                    stem, err));
        vc_buffer_append(&self->parts, rest, n_skipped);
        vc_buffer_puts(&self->parts, stem);
        rest += n_skipped + n_stem;
    }
    return vc_buffer_status(&self->parts, err);
}

/* A column with an empty cell is one of real numbers to pandas, which writes 3 as 3.0. */
static vc_status read_band(const char *typed, unsigned *out, vc_error *err) {
    const char *digit = typed + (typed[0] == '0' && typed[1] >= '0' && typed[1] <= '9');
    const char *rest = *digit ? digit + 1 : digit;
    if (*rest == '.' || *rest == ',')
        rest += 1 + strspn(rest + 1, "0");
    if (strcasecmp(rest, "E+00") == 0 && rest > digit) /* a spreadsheet's scientific format */
        rest = "";
    *out = *digit ? (unsigned)(*digit - '0') : VC_BAND_UNKNOWN;
    if (*out > VC_BAND_RAREST || *rest)
        return vc_list_refuse(err, VC_LIST_BAND,
                              "expected %d (commonest) to %d (rarest) or nothing, not \"%.60s\"",
                              VC_BAND_COMMONEST, VC_BAND_RAREST, typed);
    return VC_OK;
}

/* Whether a lemma ends as the nominative or accusative of the commonest stems does. */
static bool has_case_ending(const char *lemma) {
    const char *last = lemma + strlen(lemma) - 1;
    return *last == 'M' || (*last == 'H' && last > lemma && strchr("aAiI", last[-1]));
}

/* A corpus has a few nouns that no declension fits, such as the grammarians' ṅe, and its export
 * must import again. So a row that has every field may be one, unless it looks like a slip. */
static vc_status check_entry(reader *self, const vc_list_row *row, const vc_entry *entry,
                             vc_error *err) {
    vc_status status = vc_grammar_check(self->grammar, entry, err);
    if (status != VC_ERR_INPUT || !row->has_every_field || vc_is_verb(entry) ||
        vc_list_field_named(err->field) != VC_LIST_LEMMA || has_case_ending(entry->lemma))
        return status;
    vc_list_note(self->notes, row->place,
                 "no declension fits \"%.100s\", so it is kept without case forms",
                 row->cells[VC_LIST_LEMMA]);
    return VC_OK;
}

static vc_status read_row(void *context, const vc_list_row *row, vc_error *err) {
    reader *self = context;
    const char *typed[VC_N_LIST_FIELDS];
    for (vc_list_field field = 0; field < VC_N_LIST_FIELDS; field++) {
        VC_TRY(clean_cell(field, row->cells[field], &self->typed[field], err));
        typed[field] = vc_buffer_data(&self->typed[field]);
    }
    if (!*typed[VC_LIST_LEMMA])
        return vc_list_refuse(err, VC_LIST_LEMMA, "expected a lemma, but there is none");
    if (!*typed[VC_LIST_GRAMMAR])
        return vc_list_refuse(
            err, VC_LIST_GRAMMAR,
            "expected m, f, n, adj, ind or a verb's class such as 1P, but there is none");

    char lemma[VC_MAX_WORD + 1];
    vc_entry entry = {.lemma = lemma, .gloss = typed[VC_LIST_GLOSS]};
    VC_TRY(vc_spelling_read(&self->spelling, row, VC_LIST_LEMMA, typed[VC_LIST_LEMMA],
                            strlen(typed[VC_LIST_LEMMA]), lemma, err));
    VC_TRY(read_band(typed[VC_LIST_BAND], &entry.band, err));
    VC_TRY(read_parts(self, row, typed[VC_LIST_PARTS], err));
    tidy_grammar(typed[VC_LIST_GRAMMAR], &self->classes);
    VC_TRY(vc_buffer_status(&self->classes, err));
    entry.grammar = vc_buffer_data(&self->classes);
    entry.parts = vc_buffer_data(&self->parts);
    VC_TRY(check_entry(self, row, &entry, err));
    return self->visit(self->context, &entry, err);
}

/* ---- The whole list ---- */

/* Copies the text to `out`, if that is not NULL, with its garbled lines mended. Gives whether there
 * was one. */
static bool mend_lines(vc_list_notes *notes, const vc_buffer *text, vc_buffer *out) {
    vc_buffer mended = {0};
    bool told[VC_MOJIBAKE_LOSSY + 1] = {false};
    const char *line = vc_buffer_data(text), *end = line + text->n_bytes;
    for (size_t number = 1; line < end; number++) {
        size_t n_bytes = strcspn(line, "\r\n");
        n_bytes += line[n_bytes] == '\r' && line[n_bytes + 1] == '\n';
        n_bytes += line + n_bytes < end;
        vc_mojibake found = vc_mend_mojibake(line, n_bytes, out != NULL, &mended);
        bool is_mended = found >= VC_MOJIBAKE_MENDED;
        if (out && is_mended && !told[found])
            vc_list_note(notes, (vc_list_place){number, number}, "%s", vc_mojibake_notice(found));
        told[found] = true;
        if (out) {
            vc_buffer_append(out, is_mended ? vc_buffer_data(&mended) : line,
                             is_mended ? mended.n_bytes : n_bytes);
            out->failed |= mended.failed;
        }
        line += n_bytes;
    }
    vc_buffer_release(&mended);
    return told[VC_MOJIBAKE_MENDED] || told[VC_MOJIBAKE_LOSSY];
}

static vc_status decode(reader *self, const vc_list *list, vc_buffer *text, vc_error *err) {
    VC_TRY(vc_decode(list->encoding, list->name, list->bytes ? list->bytes : "", list->n_bytes,
                     text, err));
    if (mend_lines(self->notes, text, NULL)) {
        vc_buffer garbled = *text;
        *text = (vc_buffer){0};
        mend_lines(self->notes, &garbled, text);
        vc_buffer_release(&garbled);
    }
    return vc_buffer_status(text, err);
}

static vc_status read_text(reader *self, const vc_buffer *text, vc_error *err) {
    const char *bytes = vc_buffer_data(text);
    if (self->spelling.given == VC_SCHEME_AUTO) {
        vc_list_visitor survey = {.visit = survey_row, .context = &self->spelling};
        VC_TRY(vc_list_rows(bytes, text->n_bytes, &survey, err));
        vc_spelling_settle(&self->spelling);
    }
    return vc_list_rows(bytes, text->n_bytes, &(vc_list_visitor){read_row, self, self->notes}, err);
}

static vc_status read_list(reader *self, const vc_list *list, vc_buffer *text, vc_error *err) {
    vc_scheme given;
    VC_TRY(vc_scheme_source(list->scheme, &given, err));
    if (given == VC_SCHEME_PLAIN) {
        vc_error_set(err, VC_ERR_ARGUMENT,
                     "from: a list cannot be plain, for a new word needs all its letters");
        vc_error_place(err, 0, 0, 0, "from");
        return VC_ERR_ARGUMENT;
    }
    /* An Indic script says nothing about ASCII words. */
    self->spelling.given = vc_scheme_is_indic(given) ? VC_SCHEME_AUTO : given;
    VC_TRY(decode(self, list, text, err));
    vc_status status = read_text(self, text, err);
    if (status == VC_ERR_INPUT && list->name)
        vc_error_prefix(err, "%.200s: ", list->name);
    return status;
}

vc_status vc_list_read(const vc_list *list, const vc_grammar *grammar, vc_entry_fn *visit,
                       void *context, vc_list_notes *notes, vc_error *err) {
    reader self = {grammar, visit, context, notes, .spelling = {.notes = notes}};
    vc_buffer text = {0};
    vc_error fault = {0};
    notes->file = list->name;
    vc_status status = read_list(&self, list, &text, &fault);
    if (status != VC_OK && err)
        *err = fault;
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        vc_buffer_release(&self.typed[field]);
    vc_buffer_release(&self.classes);
    vc_buffer_release(&self.parts);
    vc_spelling_release(&self.spelling);
    vc_buffer_release(&text);
    return status;
}
