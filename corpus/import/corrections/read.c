/* read.c - reading a file of corrections: its encoding, the schemes of each row, and its faults. */
#include "corpus/import/corrections/corrections.h"

#include "base/hash.h"
#include "corpus/import/corrections/fit.h"
#include "text/decode.h"

typedef struct {
    const vc_list *file;
    const vc_correction_visitor *visitor;
    vc_typed_corrections typed;
    vc_scheme given, ascii;
    vc_fitter fitter;
} reader;

/* One row of ASCII is too little to tell its scheme by, so all the file's ASCII is taken together.
 * If some row has diacritics, the others are IAST too. */
static vc_status survey(reader *self, vc_error *err) {
    enum { ENOUGH_BYTES = 1 << 16 };
    vc_buffer sample = {0};
    bool has_diacritics = false;
    for (size_t i = 0; i < self->typed.rows.n && sample.n_bytes < ENOUGH_BYTES; i++) {
        const vc_typed_correction *row = &self->typed.rows.at[i];
        for (size_t k = 0; k <= row->n_words; k++) {
            const char *text = k ? self->typed.words.at[row->first_word + k - 1].form : row->text;
            if (vc_is_ascii(text))
                vc_buffer_printf(&sample, "%s ", text);
            else if (!has_diacritics)
                has_diacritics = !vc_scheme_is_indic(vc_scheme_detect(text, strlen(text)));
        }
    }
    self->ascii = self->given < VC_SCHEME_PLAIN ? self->given
                  : has_diacritics              ? VC_SCHEME_IAST
                                   : vc_scheme_detect(vc_buffer_data(&sample), sample.n_bytes);
    vc_status status = vc_buffer_status(&sample, err);
    vc_buffer_release(&sample);
    return status;
}

/* ASCII that does not join as it stands may have been typed with no diacritics. */
static vc_status fit_row(reader *self, const vc_typed_correction *row, vc_error *err) {
    if (row->fault)
        return vc_fail(err, VC_ERR_INPUT, "%s", row->fault);
    if (row->n_words == 0)
        return vc_fail(err, VC_ERR_INPUT, "there are no words");
    vc_typed_schemes schemes = {self->given, .ascii = self->ascii};
    if (row->from)
        VC_TRY(vc_scheme_source(row->from, &schemes.text, err));
    VC_TRY(vc_scheme_source(row->to, &schemes.words, err));
    schemes.ascii = schemes.text < VC_SCHEME_PLAIN ? schemes.text : schemes.ascii;
    bool is_open = schemes.text == VC_SCHEME_AUTO && vc_is_ascii(row->text);
    schemes.text = is_open ? schemes.ascii : schemes.text;
    const vc_typed_word *words = self->typed.words.at + row->first_word;
    vc_status status =
        vc_fit_correction(&self->fitter, row->text, words, row->n_words, schemes, err);
    if (status != VC_ERR_INPUT || !is_open || schemes.ascii != VC_SCHEME_IAST)
        return status;
    schemes.text = VC_SCHEME_PLAIN;
    return vc_fit_correction(&self->fitter, row->text, words, row->n_words, schemes, NULL) == VC_OK
               ? VC_OK
               : status;
}

static vc_status visit_row(reader *self, size_t index, vc_error *err) {
    const vc_typed_correction *row = &self->typed.rows.at[index];
    const vc_correction_visitor *visitor = self->visitor;
    vc_error fault = {0};
    vc_status status = fit_row(self, row, &fault);
    if (status == VC_ERR_MEMORY || !vc_budget_work(row->n_words))
        return vc_fail_memory(err);
    for (size_t i = 0; status == VC_OK && i < self->fitter.made.n; i++)
        VC_TRY(visitor->take(visitor->context, index, &self->fitter.made.at[i], err));
    if (status == VC_OK)
        return VC_OK;
    fault.status = VC_ERR_INPUT;
    fault.line = row->place.line ? row->place.line : row->place.row;
    if (row->place.line || self->typed.rows.n > 1)
        vc_error_prefix(&fault, "%s %zu: ", row->place.line ? "line" : "correction", fault.line);
    if (self->file->name)
        vc_error_prefix(&fault, "%.200s: ", self->file->name);
    return visitor->refuse(visitor->context, row->place, &fault, err);
}

static vc_status read_file(reader *self, vc_buffer *text, vc_sandhi **sandhi, vc_error *err) {
    const vc_list *file = self->file;
    VC_TRY(vc_scheme_source(file->scheme, &self->given, err));
    VC_TRY(vc_decode(file->encoding, file->name, file->bytes ? file->bytes : "", file->n_bytes,
                     text, err));
    vc_status status = vc_typed_read(vc_buffer_data(text), text->n_bytes, &self->typed, err);
    if (status == VC_ERR_INPUT && file->name)
        vc_error_prefix(err, "%.200s: ", file->name);
    VC_TRY(status);
    VC_TRY(survey(self, err));
    VC_TRY(vc_sandhi_new(sandhi, err));
    self->fitter.rejoiner.sandhi = *sandhi;
    for (size_t i = 0; i < self->typed.rows.n; i++)
        VC_TRY(visit_row(self, i, err));
    return VC_OK;
}

vc_status vc_corrections_read(const vc_list *file, const vc_correction_visitor *visitor,
                              vc_error *err) {
    reader self = {.file = file, .visitor = visitor};
    vc_buffer text = {0};
    vc_sandhi *sandhi = NULL;
    vc_status status = read_file(&self, &text, &sandhi, err);
    vc_sandhi_free(sandhi);
    vc_fitter_release(&self.fitter);
    vc_typed_release(&self.typed);
    vc_buffer_release(&text);
    return status;
}

static char next_letter(const char *text) {
    return text[strspn(text, " -'{}")];
}

uint64_t vc_correction_key(const char *text) {
    uint64_t key = 0;
    for (char before = '\0'; *text; text++) {
        char letter = *text, next = next_letter(text + 1);
        bool is_doubled = (before == 'r' || (letter == 'c' && next == 'C')) &&
                          vc_is_consonant(letter) && (next | ' ') == letter;
        if (strchr(" -'", letter) || is_doubled)
            continue;
        if (strchr("NYRnm", letter) &&
            (next ? letter == vc_class_nasal(next) || (letter == 'm' && !vc_is_vowel(next))
                  : letter == 'm'))
            letter = 'M';
        key = vc_mix(key + (uint8_t)letter);
        before = letter;
    }
    return key;
}
