/* read.c - from a list's cells to checked entries.
 *
 * A word in an Indic script or with diacritics shows its own scheme. ASCII does not, and one word
 * is too little to tell by, so a first pass decides for all the ASCII words of a list together:
 * they are IAST unless some have letters that IAST cannot have. */
#include "corpus/import/list/list.h"

#include "base/vec.h"
#include "corpus/import/list/rows.h"
#include "text/decode.h"
#include "text/phoneme.h"
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

enum { MAX_CELL = 2000 /* bytes */, MAX_SAMPLE = 1 << 16 };

#define refuse(err, field, ...)                                                                    \
    (vc_error_set(err, VC_ERR_INPUT, __VA_ARGS__),                                                 \
     vc_error_place(err, 0, 0, 0, vc_list_fields[field]), VC_ERR_INPUT)

typedef struct {
    const vc_grammar *grammar;
    vc_entry_fn *visit;
    void *context;
    vc_scheme given, ascii; /* what the user named, or auto; and what the first pass found */
    bool has_diacritics, has_other_ascii;
    vc_buffer *skipped;
    vc_buffer sample; /* ASCII words */
    vc_buffer typed[VC_N_LIST_FIELDS], classes, parts;
} reader;

/* ---- Schemes ---- */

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

static void survey_word(reader *self, const char *word, size_t n_bytes) {
    if (!is_ascii(word, n_bytes)) {
        self->has_diacritics =
            self->has_diacritics || !vc_scheme_is_indic(vc_scheme_detect(word, n_bytes));
        return;
    }
    bool telling = cannot_be_iast(word, n_bytes);
    self->has_other_ascii |= telling;
    if (self->sample.n_bytes < (telling ? 2 * MAX_SAMPLE : MAX_SAMPLE)) {
        vc_buffer_append(&self->sample, word, n_bytes);
        vc_buffer_putc(&self->sample, ' ');
    }
}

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

static vc_status survey_row(void *context, const char *const *cells, vc_error *err) {
    reader *self = context;
    survey_word(self, cells[VC_LIST_LEMMA], strnlen(cells[VC_LIST_LEMMA], MAX_CELL));
    bool in_value = false;
    size_t n_stem = 0;
    for (const char *rest = cells[VC_LIST_PARTS]; *rest; rest += n_stem) {
        rest += next_stem(rest, &in_value, &n_stem);
        survey_word(self, rest, n_stem < MAX_CELL ? n_stem : MAX_CELL);
    }
    return vc_buffer_status(&self->sample, err);
}

static vc_scheme scheme_of(const reader *self, const char *word, size_t n_bytes) {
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

static vc_status read_word(const reader *self, vc_list_field field, const char *word,
                           size_t n_bytes, char out[VC_MAX_WORD + 1], vc_error *err) {
    vc_scheme scheme = scheme_of(self, word, n_bytes);
    if (self->given == VC_SCHEME_AUTO && scheme == VC_SCHEME_IAST && is_ascii(word, n_bytes) &&
        (cannot_be_iast(word, n_bytes) || (!self->has_diacritics && has_digraph(word, n_bytes))))
        return refuse(
            err, field,
            "expected IAST, which \"%.*s\" does not seem to be; write it with diacritics, "
            "or name its scheme with the option from",
            (int)(n_bytes < 60 ? n_bytes : 60), word);
    vc_status status = vc_scheme_read(scheme, word, n_bytes, out, VC_MAX_WORD + 1, err);
    if (status == VC_ERR_LIMIT)
        return refuse(err, field, "expected a word of at most %d letters", VC_MAX_WORD);
    if (status == VC_OK && strchr(out, '\''))
        return refuse(err, field, "expected a word without sandhi, and so without an avagraha");
    if (status == VC_ERR_INPUT)
        vc_error_place(err, 0, 0, 0, vc_list_fields[field]);
    return status;
}

/* ---- Cells ---- */

static vc_status append_composed(const char *cell, size_t n_bytes, vc_buffer *out, vc_error *err) {
    enum { GROWTH = 3 }; /* the most by which NFC lengthens a text, in any encoding form */
    UChar units[MAX_CELL], composed[GROWTH * MAX_CELL];
    char bytes[GROWTH * MAX_CELL];
    int32_t length = 0;
    UErrorCode fault = U_ZERO_ERROR;
    const UNormalizer2 *nfc = unorm2_getNFCInstance(&fault);
    u_strFromUTF8(units, MAX_CELL, &length, cell, (int32_t)n_bytes, &fault);
    length = unorm2_normalize(nfc, units, length, composed, GROWTH * MAX_CELL, &fault);
    u_strToUTF8(bytes, sizeof bytes, &length, composed, length, &fault);
    if (U_FAILURE(fault))
        return vc_fail(err, VC_ERR_MEMORY, "cannot normalise text: %s", u_errorName(fault));
    vc_buffer_append(out, bytes, (size_t)length);
    return VC_OK;
}

/* Copies a cell as NFC on one line: a gloss goes into tables and CoNLL-U, which allow no tab or
 * line break in it. */
static vc_status clean_cell(vc_list_field field, const char *cell, vc_buffer *out, vc_error *err) {
    size_t n_bytes = strlen(cell), n_kept = 0;
    vc_buffer_truncate(out, 0);
    if (n_bytes > MAX_CELL || is_ascii(cell, n_bytes))
        vc_buffer_append(out, cell, n_bytes);
    else
        VC_TRY(append_composed(cell, n_bytes, out, err));
    if (out->n_bytes > MAX_CELL)
        return refuse(err, field, "expected at most %d bytes in a cell", MAX_CELL);
    for (size_t i = 0; i < out->n_bytes; i++) {
        unsigned char byte = (unsigned char)out->bytes[i];
        bool breaks = byte == '\t' || byte == '\r' || byte == '\n';
        if ((byte < ' ' && !breaks) || byte == 0x7F)
            return refuse(err, field, "expected text, not the control character U+%04X", byte);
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
                vc_buffer_putc(out, lower(*typed));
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

static vc_status read_parts(reader *self, const char *rest, vc_error *err) {
    bool in_value = false;
    vc_buffer_truncate(&self->parts, 0);
    while (*rest) {
        char stem[VC_MAX_WORD + 1] = "";
        size_t n_stem = 0, n_skipped = next_stem(rest, &in_value, &n_stem);
        if (n_stem > 0)
            VC_TRY(read_word(self, VC_LIST_PARTS, rest + n_skipped, n_stem, stem, err));
        vc_buffer_append(&self->parts, rest, n_skipped);
        vc_buffer_puts(&self->parts, stem);
        rest += n_skipped + n_stem;
    }
    return vc_buffer_status(&self->parts, err);
}

static vc_status read_band(const char *typed, unsigned *out, vc_error *err) {
    *out = *typed ? (unsigned)(*typed - '0') : VC_BAND_UNKNOWN;
    if (*out > VC_BAND_RAREST || (*typed && typed[1]))
        return refuse(err, VC_LIST_BAND,
                      "expected %d (commonest) to %d (rarest) or nothing, not \"%.60s\"",
                      VC_BAND_COMMONEST, VC_BAND_RAREST, typed);
    return VC_OK;
}

static vc_status read_row(void *context, const char *const *cells, vc_error *err) {
    reader *self = context;
    const char *typed[VC_N_LIST_FIELDS];
    for (vc_list_field field = 0; field < VC_N_LIST_FIELDS; field++) {
        VC_TRY(clean_cell(field, cells[field], &self->typed[field], err));
        typed[field] = vc_buffer_data(&self->typed[field]);
    }
    if (!*typed[VC_LIST_LEMMA])
        return refuse(err, VC_LIST_LEMMA, "expected a lemma, but there is none");
    if (!*typed[VC_LIST_GRAMMAR])
        return refuse(err, VC_LIST_GRAMMAR,
                      "expected m, f, n, adj, ind or a verb's class such as 1P, but there is none");

    char lemma[VC_MAX_WORD + 1];
    vc_entry entry = {.lemma = lemma, .gloss = typed[VC_LIST_GLOSS]};
    VC_TRY(read_word(self, VC_LIST_LEMMA, typed[VC_LIST_LEMMA], strlen(typed[VC_LIST_LEMMA]), lemma,
                     err));
    VC_TRY(read_band(typed[VC_LIST_BAND], &entry.band, err));
    VC_TRY(read_parts(self, typed[VC_LIST_PARTS], err));
    tidy_grammar(typed[VC_LIST_GRAMMAR], &self->classes);
    VC_TRY(vc_buffer_status(&self->classes, err));
    entry.grammar = vc_buffer_data(&self->classes);
    entry.parts = vc_buffer_data(&self->parts);
    VC_TRY(vc_grammar_check(self->grammar, &entry, err));
    return self->visit(self->context, &entry, err);
}

/* ---- The whole list ---- */

static vc_status read_text(reader *self, const vc_buffer *text, vc_error *err) {
    const char *bytes = vc_buffer_data(text);
    if (self->given == VC_SCHEME_AUTO) {
        /* A fault in the layout is left to the second pass, which may find an earlier one. */
        vc_status status = vc_list_rows(bytes, text->n_bytes, survey_row, self, NULL, err);
        if (status != VC_ERR_INPUT)
            VC_TRY(status);
        if (self->has_other_ascii)
            self->ascii = vc_scheme_detect(self->sample.bytes, self->sample.n_bytes);
    }
    return vc_list_rows(bytes, text->n_bytes, read_row, self, self->skipped, err);
}

static vc_status read_list(reader *self, const vc_list *list, vc_buffer *text, vc_error *err) {
    VC_TRY(vc_scheme_source(list->scheme, &self->given, err));
    if (self->given == VC_SCHEME_PLAIN) {
        vc_error_set(err, VC_ERR_ARGUMENT,
                     "from: a list cannot be plain, for a new word needs all its letters");
        vc_error_place(err, 0, 0, 0, "from");
        return VC_ERR_ARGUMENT;
    }
    if (vc_scheme_is_indic(self->given)) /* which says nothing about ASCII words */
        self->given = VC_SCHEME_AUTO;
    VC_TRY(vc_decode(list->encoding, list->name, list->bytes ? list->bytes : "", list->n_bytes,
                     text, err));
    vc_status status = read_text(self, text, err);
    if (status == VC_ERR_INPUT && list->name)
        vc_error_prefix(err, "%.200s: ", list->name);
    return status;
}

vc_status vc_list_read(const vc_list *list, const vc_grammar *grammar, vc_entry_fn *visit,
                       void *context, vc_list_notes *notes, vc_error *err) {
    reader self = {.grammar = grammar,
                   .visit = visit,
                   .context = context,
                   .ascii = VC_SCHEME_IAST,
                   .skipped = notes ? &notes->skipped : NULL};
    vc_buffer text = {0};
    vc_error fault = {0};
    vc_status status = read_list(&self, list, &text, &fault);
    if (status != VC_OK && err)
        *err = fault;
    if (self.ascii != VC_SCHEME_IAST && notes)
        notes->scheme = vc_scheme_name(self.ascii);
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        vc_buffer_release(&self.typed[field]);
    vc_buffer_release(&self.classes);
    vc_buffer_release(&self.parts);
    vc_buffer_release(&self.sample);
    vc_buffer_release(&text);
    return status;
}
