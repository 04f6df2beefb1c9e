/* spelling.c - choosing the scheme of each word in a list. See spelling.h. */
#include "corpus/import/list/spelling.h"

enum {
    MAX_SAMPLE = 1 << 16, /* bytes */
    MAX_QUOTED = 60,      /* bytes */
    /* Among more words than this, some will by chance be known words in another scheme. */
    FEW_WORDS = 200
};

static bool is_ascii(const char *text, size_t n_bytes) {
    for (size_t i = 0; i < n_bytes; i++)
        if (text[i] & 0x80)
            return false;
    return true;
}

static bool is_capital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

static char lower(char letter) {
    return is_capital(letter) ? (char)(letter - 'A' + 'a') : letter;
}

/* IAST may begin with a capital or be all in capitals, and has no f, q, w, x or z. */
static bool cannot_be_iast(const char *word, size_t n_bytes) {
    bool has_small = false, has_inner_capital = false;
    for (size_t i = 0; i < n_bytes; i++) {
        if (strchr("fqwxz.\"~^", lower(word[i])))
            return true;
        has_small |= word[i] >= 'a' && word[i] <= 'z';
        has_inner_capital |= i > 0 && is_capital(word[i]) && word[i - 1] != '-';
    }
    return has_small && has_inner_capital;
}

/* Whether the word has a pair of letters that is nearly always another scheme's digraph, though
 * IAST can have it where two parts of a word meet. */
static bool has_digraph(const char *word, size_t n_bytes) {
    for (size_t i = 1; i < n_bytes; i++) {
        char before = lower(word[i - 1]), letter = lower(word[i]);
        if ((before == letter && strchr("aiueo", letter)) || (before == 's' && letter == 'h'))
            return true;
    }
    return false;
}

vc_status vc_spelling_survey(vc_list_spelling *self, const char *word, size_t n_bytes,
                             vc_error *err) {
    if (!is_ascii(word, n_bytes)) {
        self->has_diacritics =
            self->has_diacritics || !vc_scheme_is_indic(vc_scheme_detect(word, n_bytes));
        return VC_OK;
    }
    bool telling = cannot_be_iast(word, n_bytes);
    self->has_other_ascii |= telling;
    self->n_ascii_words += n_bytes > 0;
    if (self->sample.n_bytes < (telling ? 2 * MAX_SAMPLE : MAX_SAMPLE)) {
        vc_buffer_append(&self->sample, word, n_bytes);
        vc_buffer_putc(&self->sample, ' ');
    }
    return vc_buffer_status(&self->sample, err);
}

void vc_spelling_settle(vc_list_spelling *self) {
    if (self->has_other_ascii)
        self->ascii = vc_scheme_detect(self->sample.bytes, self->sample.n_bytes);
    if (self->ascii != VC_SCHEME_IAST)
        self->notes->scheme = vc_scheme_name(self->ascii);
}

static vc_scheme scheme_of(const vc_list_spelling *self, const char *word, size_t n_bytes) {
    if (!is_ascii(word, n_bytes)) {
        vc_scheme own = vc_scheme_detect(word, n_bytes);
        if (vc_scheme_is_indic(own))
            return own;
        if (self->given == VC_SCHEME_IAST || self->given == VC_SCHEME_ISO)
            return self->given;
        return own == VC_SCHEME_ISO ? own : VC_SCHEME_IAST;
    }
    if (self->given != VC_SCHEME_AUTO)
        return self->given;
    return self->has_diacritics && !cannot_be_iast(word, n_bytes) ? VC_SCHEME_IAST : self->ascii;
}

/* One word of a row, and how it was read. */
typedef struct {
    const vc_list_row *row;
    vc_list_field field;
    const char *typed, *slp1;
    size_t n_bytes;
    vc_scheme scheme;
} list_word;

static int quoted_length(size_t n_bytes) {
    return n_bytes < MAX_QUOTED ? (int)n_bytes : MAX_QUOTED;
}

/* Says how the word was read, and what it may have been meant as. */
static void describe_misfit(const list_word *word, const vc_misfit *misfit, vc_buffer *out) {
    vc_buffer_printf(out, "\"%.*s\" reads as ", quoted_length(word->n_bytes), word->typed);
    vc_scheme_write(VC_SCHEME_IAST, word->slp1, strnlen(word->slp1, MAX_QUOTED), out);
    vc_buffer_printf(out, " in %s", vc_scheme_name(word->scheme));
    if (misfit->scheme == word->scheme)
        vc_buffer_puts(out, ", where a capital is a letter of its own, and not as ");
    else
        vc_buffer_printf(out, ", but in %s as ", vc_scheme_name(misfit->scheme));
    vc_scheme_write(VC_SCHEME_IAST, misfit->other, strnlen(misfit->other, MAX_QUOTED), out);
}

/* The weakest evidence on which a word is refused. On less, it is kept with a notice. */
static vc_misfit_grade grade_refused(const vc_list_spelling *self) {
    if (self->given != VC_SCHEME_AUTO)
        return VC_MISFIT_CERTAIN;
    return self->n_ascii_words <= FEW_WORDS ? VC_MISFIT_LIKELY : VC_MISFIT_CLEAR;
}

/* A list with nothing but IAST in it is taken at its word, and so is a word in small letters in a
 * list that shows no scheme. */
static vc_status check_fit(vc_list_spelling *self, const list_word *word, vc_error *err) {
    bool is_guessed =
        self->given == VC_SCHEME_AUTO &&
        (self->has_other_ascii || (!self->has_diacritics && is_capital(*word->typed)));
    vc_misfit misfit;
    VC_TRY(vc_find_misfit(&self->known, word->typed, word->n_bytes, word->scheme, is_guessed,
                          word->slp1, &misfit, err));
    if (misfit.grade <= (self->given == VC_SCHEME_AUTO ? VC_FITS : VC_MISFIT_POSSIBLE))
        return VC_OK;
    vc_buffer doubt = {0};
    describe_misfit(word, &misfit, &doubt);
    vc_status status = vc_buffer_status(&doubt, err);
    if (status == VC_OK && misfit.grade >= grade_refused(self))
        status = vc_list_refuse(err, word->field, "%s; write it %swith diacritics%s", doubt.bytes,
                                misfit.scheme == word->scheme ? "without the capital or " : "",
                                misfit.grade == VC_MISFIT_CERTAIN
                                    ? ""
                                    : ", or name the list's scheme with the option from");
    else if (status == VC_OK)
        vc_list_note(self->notes, word->row->place, "%s", doubt.bytes);
    vc_buffer_release(&doubt);
    return status;
}

vc_status vc_spelling_read(vc_list_spelling *self, const vc_list_row *row, vc_list_field field,
                           const char *word, size_t n_bytes, char out[VC_MAX_WORD + 1],
                           vc_error *err) {
    vc_scheme scheme = scheme_of(self, word, n_bytes);
    bool ascii = is_ascii(word, n_bytes);
    if (self->given == VC_SCHEME_AUTO && scheme == VC_SCHEME_IAST && ascii &&
        (cannot_be_iast(word, n_bytes) || (!self->has_diacritics && has_digraph(word, n_bytes))))
        return vc_list_refuse(err, field,
                              "expected IAST, which \"%.*s\" does not seem to be; write it with "
                              "diacritics, or name its scheme with the option from",
                              quoted_length(n_bytes), word);
    vc_status status = vc_scheme_read(scheme, word, n_bytes, out, VC_MAX_WORD + 1, err);
    if (status == VC_ERR_LIMIT)
        return vc_list_refuse(err, field, "expected a word of at most %d letters", VC_MAX_WORD);
    if (status == VC_ERR_INPUT) {
        vc_error cause = *err;
        return vc_list_refuse(err, field, "%s%s", cause.message,
                              ascii && scheme != VC_SCHEME_IAST
                                  ? "; write it in that scheme, or with diacritics"
                                  : "");
    }
    VC_TRY(status);
    if (strchr(out, '\''))
        return vc_list_refuse(err, field,
                              "expected a word without sandhi, and so without an avagraha");
    return ascii ? check_fit(self, &(list_word){row, field, word, out, n_bytes, scheme}, err)
                 : VC_OK;
}

void vc_spelling_release(vc_list_spelling *self) {
    vc_buffer_release(&self->sample);
    vc_known_lemmas_release(&self->known);
}
