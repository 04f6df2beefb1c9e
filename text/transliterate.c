/* transliterate.c - writes the tokens of a text in another scheme.
 *
 * It works from tokens and not from tapes, since they keep what segmenting ignores: candrabindu,
 * the two rare visargas, Vedic accents and capitals. */
#include "text/transliterate.h"

#include "text/tokens.h"
#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/utf8.h>

enum { MAX_ACCENTS = 4 };

/* The Vedic accents, as Latin letters and as Indic scripts carry them. */
static const struct {
    UChar latin, indic;
} accents[] = {{0x301, 0x954}, {0x300, 0x953}, {0x30D, 0x951}, {0x331, 0x952}, {0x30E, 0x1CDA}};

typedef struct {
    vc_scan scan;
    const vc_alphabet *from, *to;
    const char *text;
    size_t n_done;     /* bytes of the text */
    vc_buffer symbols; /* that wait to be written together */
    vc_buffer *out;
} writer;

static void put_code(vc_buffer *out, UChar32 code) {
    char bytes[U8_MAX_LENGTH];
    size_t n_bytes = 0;
    U8_APPEND_UNSAFE(bytes, n_bytes, code);
    vc_buffer_append(out, bytes, n_bytes);
}

static void put_spelling(writer *w, const vc_spelling *spelling) {
    vc_buffer_append(w->out, spelling->bytes, spelling->n_bytes);
}

static void flush(writer *w) {
    vc_alphabet_write(w->to, w->symbols.bytes, w->symbols.n_bytes, w->out);
    w->out->failed |= w->symbols.failed;
    vc_buffer_clear(&w->symbols);
}

static void copy_until(writer *w, size_t byte) {
    if (byte <= w->n_done)
        return;
    flush(w);
    vc_buffer_append(w->out, w->text + w->n_done, byte - w->n_done);
    w->n_done = byte;
}

/* The accent that `code` is or ends in, as the target writes it; or 0. */
static UChar32 accent_of(const writer *w, UChar32 code) {
    UErrorCode status = U_ZERO_ERROR;
    UChar parts[MAX_ACCENTS];
    if (code < 0xC0 || (code >= 0x900 && code < 0x951))
        return 0;
    int32_t n_parts =
        unorm2_getDecomposition(unorm2_getNFDInstance(&status), code, parts, MAX_ACCENTS, &status);
    if (U_SUCCESS(status) && n_parts > 0)
        code = parts[n_parts - 1];
    for (size_t i = 0; i < VC_COUNT(accents); i++)
        if (code == accents[i].latin || code == accents[i].indic)
            return w->to->indic ? accents[i].indic : accents[i].latin;
    bool vedic = (code >= 0x1CD0 && code <= 0x1CE8) || (code >= 0xA8E0 && code <= 0xA8F1);
    return vedic ? code : 0;
}

static void put_accent(writer *w, UChar32 accent) {
    flush(w);
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *nfc = unorm2_getNFCInstance(&status);
    size_t last = w->out->n_bytes - 1;
    UChar32 composed = U_SUCCESS(status) && !w->out->failed && (uint8_t)w->out->bytes[last] < 0x80
                           ? unorm2_composePair(nfc, w->out->bytes[last], accent)
                           : -1;
    if (composed > 0)
        vc_buffer_truncate(w->out, last);
    put_code(w->out, composed > 0 ? composed : accent);
}

static void put_accents(writer *w, size_t start, size_t end) {
    while (start < end) {
        UChar32 code;
        U8_NEXT_OR_FFFD(w->text, start, end, code);
        code = accent_of(w, code);
        if (code)
            put_accent(w, code);
    }
}

/* Makes capitals of the first letter from `start` on, or of all. */
static void capitalise(writer *w, size_t start, bool all) {
    flush(w);
    vc_buffer_append(&w->symbols, vc_buffer_data(w->out) + start, w->out->n_bytes - start);
    vc_buffer_truncate(w->out, start);
    for (size_t i = 0; i < w->symbols.n_bytes;) {
        bool raised = all || i == 0;
        UChar32 code;
        U8_NEXT_OR_FFFD(w->symbols.bytes, i, w->symbols.n_bytes, code);
        put_code(w->out, raised ? u_toupper(code) : code);
    }
    w->out->failed |= w->symbols.failed;
    vc_buffer_clear(&w->symbols);
}

static bool is_om(const writer *w, const vc_token *token) {
    const vc_letter *letters = w->scan.letters.at + token->first_letter;
    return w->to->indic && w->to->om.n_bytes && token->n_letters == 2 && !letters[1].gap &&
           letters[0].phoneme == 'o' && letters[1].phoneme == 'M' &&
           (!vc_scheme_is_indic(token->scheme) || token->end - token->first == 1);
}

static void put_word(writer *w, const vc_token *token) {
    const vc_letter *letters = w->scan.letters.at + token->first_letter;
    const vc_span *bytes = w->scan.letter_bytes.at + token->first_letter;
    const vc_character *text = w->scan.characters.at;
    size_t start = w->out->n_bytes;
    if (is_om(w, token)) {
        put_spelling(w, &w->to->om);
        w->n_done = bytes[1].end;
        return;
    }
    for (size_t i = 0; i < token->n_letters; i++) {
        copy_until(w, bytes[i].start);
        vc_buffer_putc(&w->symbols, letters[i].phoneme);
        w->n_done = bytes[i].end;
        if (!vc_is_vowel(letters[i].phoneme) || token->ascii)
            continue;
        /* An Indic script puts a vowel's accent after its anusvāra or visarga. */
        bool closed = i + 1 < token->n_letters && bytes[i + 1].start <= bytes[i].end &&
                      strchr("MH~", letters[i + 1].phoneme);
        size_t first = bytes[i].start, end = bytes[i + closed].end;
        if (closed && w->to->indic) {
            vc_buffer_putc(&w->symbols, letters[++i].phoneme);
            w->n_done = end;
        }
        put_accents(w, first, end);
    }
    flush(w);
    if (text[token->first].capital && w->from->caseless && w->to->scheme <= VC_SCHEME_ISO)
        capitalise(w, start, token->end - token->first > 1 && text[token->first + 1].capital);
}

static void put_number(writer *w, const vc_token *token) {
    const vc_character *text = w->scan.characters.at;
    for (const vc_character *at = text + token->first; at < text + token->end; at++) {
        if (at->kind != VC_CHAR_DIGIT)
            continue;
        copy_until(w, at->start_byte);
        put_spelling(w, &w->to->digits[u_charDigitValue((UChar32)at->code)]);
        w->n_done = at[1].start_byte;
    }
}

/* Writes the daṇḍa that begins at `at`, if one does. */
static void put_danda(writer *w, const vc_character *at) {
    uint32_t code = at->code;
    bool twice = code == u'॥' || code == U'𑇆';
    size_t length = 1;
    if (!twice && code != u'।' && code != U'𑇅') {
        bool own = code == (uint8_t)w->from->dandas[0].bytes[0] && code < VC_N_ASCII;
        bool same = w->from->dandas[0].bytes[0] == w->to->dandas[0].bytes[0];
        if (w->to->indic ? !own && code != '|' && code != '/' : !own || same)
            return;
        twice = at[1].code == code;
        length += twice;
    }
    put_spelling(w, &w->to->dandas[twice]);
    w->n_done = at[length].start_byte;
}

static void put_tokens(writer *w) {
    /* Numbers and signs go with the word before them, or at the start with the first word. */
    size_t first_word = 0;
    while (first_word < w->scan.tokens.n && w->scan.tokens.at[first_word].kind > VC_TOKEN_FOREIGN)
        first_word++;
    bool sanskrit =
        first_word == w->scan.tokens.n || w->scan.tokens.at[first_word].kind == VC_TOKEN_WORD;
    for (size_t i = 0; i < w->scan.tokens.n; i++) {
        const vc_token *token = &w->scan.tokens.at[i];
        const vc_character *first = &w->scan.characters.at[token->first];
        if (first->start_byte < w->n_done)
            continue;
        copy_until(w, first->start_byte);
        if (token->kind <= VC_TOKEN_FOREIGN)
            sanskrit = token->kind == VC_TOKEN_WORD;
        else if (token->kind == VC_TOKEN_LABEL && first_word > i)
            sanskrit &= first_word < w->scan.tokens.n;
        bool native = first->code >= VC_N_ASCII;
        if (token->kind == VC_TOKEN_WORD)
            put_word(w, token);
        else if (token->kind == VC_TOKEN_NUMBER && (sanskrit || native))
            put_number(w, token);
        else if (token->kind == VC_TOKEN_SIGN && (sanskrit || native))
            put_danda(w, first);
    }
}

vc_status vc_transliterate_text(vc_scheme from, vc_scheme to, const char *text, size_t n_bytes,
                                vc_buffer *out, vc_error *err) {
    writer w = {.text = text, .out = out};
    VC_TRY(vc_alphabet_get(from, &w.from, err));
    VC_TRY(vc_alphabet_get(to, &w.to, err));
    vc_status status = vc_tokenise(&w.scan, from, text, n_bytes, err);
    if (status == VC_OK)
        status = vc_judge_words(&w.scan, NULL, err);
    if (status == VC_OK) {
        put_tokens(&w);
        copy_until(&w, n_bytes);
        status = vc_buffer_status(out, err);
    }
    vc_scan_release(&w.scan);
    vc_buffer_release(&w.symbols);
    return status;
}
