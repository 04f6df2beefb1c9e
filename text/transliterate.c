/* transliterate.c - writes the tokens of a text in another scheme.
 *
 * It works from tokens and not from tapes, since they keep what segmenting ignores: candrabindu,
 * the two rare visargas, Vedic accents, variants and capitals. */
#include "text/transliterate.h"

#include "text/accents.h"
#include "text/tokens.h"
#include "text/verbatim.h"
#include <unicode/uchar.h>
#include <unicode/utf8.h>

typedef struct {
    vc_scan scan;
    const vc_alphabet *from, *to;
    const char *text;
    size_t n_done;      /* bytes of the text */
    vc_buffer symbols;  /* that wait to be written together */
    vc_buffer variants; /* whether each was typed as a variant, up to the last that was */
    char previous;      /* the symbol before them, if only its accents came between */
    vc_buffer brackets; /* of one character */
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

/* Makes `variants` as long as `symbols`. */
static void pad_variants(writer *w) {
    while (w->variants.n_bytes < w->symbols.n_bytes && !w->variants.failed)
        vc_buffer_putc(&w->variants, false);
}

static void flush(writer *w) {
    vc_symbols symbols = {w->symbols.bytes, w->symbols.n_bytes, NULL, w->previous};
    if (w->variants.n_bytes > 0) {
        pad_variants(w);
        symbols.variants = w->variants.bytes;
    }
    w->out->failed |= w->symbols.failed || w->variants.failed;
    if (symbols.n > 0 && !w->out->failed)
        vc_alphabet_write(w->to, &symbols, w->out);
    vc_buffer_clear(&w->symbols);
    vc_buffer_clear(&w->variants);
    w->previous = '\0';
}

static void copy_until(writer *w, size_t byte) {
    if (byte <= w->n_done)
        return;
    flush(w);
    vc_buffer_append(w->out, w->text + w->n_done, byte - w->n_done);
    w->n_done = byte;
}

/* Writes the accents that were typed in `bytes`, after `symbol`. */
static void put_accents(writer *w, const vc_alphabet *from, vc_span bytes, char symbol,
                        bool on_vowel) {
    vc_spelling accent;
    while (vc_next_accent(from, w->to, w->text, &bytes, on_vowel, &accent)) {
        flush(w);
        vc_put_accent(&accent, w->out);
        /* An accent in ASCII parts two letters as well as the separator does. */
        bool parts = (uint8_t)accent.bytes[0] < VC_N_ASCII && w->to->separator.n_bytes;
        w->previous = parts || vc_is_consonant(symbol) ? '\0' : symbol;
    }
}

/* Makes capitals of the first letter from `start` on, or of all. */
static void capitalise(writer *w, size_t start, bool all) {
    flush(w);
    vc_buffer_append(&w->symbols, vc_buffer_data(w->out) + start, w->out->n_bytes - start);
    vc_buffer_truncate(w->out, start);
    bool has_begun = false; /* a bracket may come first */
    for (size_t i = 0; i < w->symbols.n_bytes;) {
        UChar32 code;
        U8_NEXT_OR_FFFD(w->symbols.bytes, i, w->symbols.n_bytes, code);
        bool raised = all || !has_begun;
        has_begun |= u_isalpha(code) || code == '&' || code == '\'';
        put_code(w->out, raised ? u_toupper(code) : code);
    }
    w->out->failed |= w->symbols.failed;
    vc_buffer_clear(&w->symbols);
}

static void put_digits(writer *w, const vc_character *at, const vc_character *end) {
    for (; at < end; at++) {
        if (at->kind != VC_CHAR_DIGIT || at->start_byte < w->n_done)
            continue;
        copy_until(w, at->start_byte);
        flush(w);
        put_spelling(w, &w->to->digits[u_charDigitValue((UChar32)at->code)]);
        w->n_done = at[1].start_byte;
    }
}

/* A word that is being written. */
typedef struct {
    const vc_alphabet *alphabet; /* that it was read in */
    const vc_letter *letters;
    const vc_span *bytes;
    size_t n_letters;
    const vc_character *at; /* at or before the letter that is next */
    const vc_character
        *unclosed; /* the first whose closing brackets are due; NULL if none has any */
} source_word;

static const vc_character *move_to(source_word *word, size_t byte) {
    while (word->at->start_byte < byte)
        word->at++;
    return word->at;
}

/* The glyph that is spelled where letter `i` begins, or NULL. */
static const vc_glyph *glyph_at(source_word *word, size_t i) {
    size_t length;
    return vc_alphabet_match(word->alphabet, move_to(word, word->bytes[i].start), &length);
}

/* Writes what stands before letter `i`: a hyphen, or the 3 of a drawn-out vowel. */
static void put_gap(writer *w, source_word *word, size_t i) {
    const vc_character *first = move_to(word, w->n_done);
    put_digits(w, first, move_to(word, word->bytes[i].start));
    copy_until(w, word->bytes[i].start);
}

/* Whether no bracket can be written between letter `i` and the one before it. They may be one typed
 * character, or one syllable of an Indic script: rām[o] becomes रा[मो]. */
static bool is_bound(const writer *w, const source_word *word, size_t i) {
    if (i == 0 || i == word->n_letters)
        return false;
    uint32_t start = word->bytes[i].start, before = word->bytes[i - 1].end;
    return start < before ||
           (start == before && w->to->indic && vc_is_vowel(word->letters[i].phoneme) &&
            vc_is_consonant(word->letters[i - 1].phoneme));
}

/* Writes an editor's brackets from the characters up to byte `end`. */
static void put_brackets(writer *w, const vc_character *at, uint32_t end, bool opening) {
    for (; at->start_byte < end; at++) {
        if (!at->has_parts)
            continue;
        vc_buffer_clear(&w->brackets);
        vc_copy_brackets(&w->scan, at, opening, &w->brackets);
        w->out->failed |= w->brackets.failed;
        if (w->brackets.n_bytes == 0)
            continue;
        flush(w);
        vc_buffer_append(w->out, w->brackets.bytes, w->brackets.n_bytes);
    }
}

/* Writes all that stands before letter `i`, or at the end of the word: closing brackets, a gap, and
 * opening brackets. */
static void put_between(writer *w, source_word *word, size_t i) {
    bool has_brackets = word->unclosed && !is_bound(w, word, i);
    if (has_brackets && i > 0)
        put_brackets(w, word->unclosed, word->bytes[i - 1].end, false);
    if (i == word->n_letters)
        return;
    if (word->bytes[i].start > w->n_done)
        put_gap(w, word, i);
    if (!has_brackets)
        return;
    word->unclosed = move_to(word, word->bytes[i].start);
    while (is_bound(w, word, i + 1))
        i++;
    put_brackets(w, word->unclosed, word->bytes[i].end, true);
}

/* Whether the om sign is written for letters i and i + 1. It is kept where it was typed, and an
 * Indic script also has it for a romanised word oṃ. */
static bool is_om(const writer *w, source_word *word, size_t i) {
    if (word->letters[i].phoneme != 'o' || !w->to->om.n_bytes || i + 1 == word->n_letters ||
        word->letters[i + 1].phoneme != 'M')
        return false;
    const vc_glyph *glyph = glyph_at(word, i);
    if (glyph && glyph->kind == VC_GLYPH_OM)
        return w->to->indic || word->n_letters == 2;
    return w->to->indic && !word->alphabet->indic && word->n_letters == 2 && !word->letters[1].gap;
}

static bool is_variant(const writer *w, source_word *word, size_t i) {
    const vc_glyph *glyph = glyph_at(word, i);
    if (!glyph || glyph->symbols[0] != word->letters[i].phoneme)
        return false;
    return glyph->kind == VC_GLYPH_CONSONANT ? vc_has_nukta(w->text, word->bytes[i])
                                             : glyph->variant;
}

static inline void put_letter(writer *w, source_word *word, size_t i) {
    char symbol = word->letters[i].phoneme;
    if (word->alphabet->variant_letters[(uint8_t)symbol].n_bytes && is_variant(w, word, i)) {
        pad_variants(w);
        vc_buffer_putc(&w->variants, true);
    }
    vc_buffer_putc(&w->symbols, symbol);
    w->n_done = word->bytes[i].end;
}

static void put_letters(writer *w, source_word *word, bool may_have_accents) {
    size_t n_searched = 0; /* bytes of the text whose accents are written */
    for (size_t i = 0; i < word->n_letters; i++) {
        put_between(w, word, i);
        char symbol = word->letters[i].phoneme;
        vc_span typed = word->bytes[i];
        const vc_span *next = i + 1 < word->n_letters ? &word->bytes[i + 1] : NULL;
        if (is_om(w, word, i)) {
            flush(w);
            put_spelling(w, &w->to->om);
            w->n_done = typed.end = word->bytes[++i].end;
        } else if (vc_is_vowel(symbol) && next && next->start <= typed.end &&
                   strchr("MH~", word->letters[i + 1].phoneme)) {
            /* A vowel's accent comes before its anusvāra or visarga in Latin letters, and after it
             * in an Indic script. It may have been typed in either place. */
            put_letter(w, word, i);
            typed.end = next->end;
            if (w->to->indic) {
                put_between(w, word, ++i);
                put_letter(w, word, i);
            }
        } else {
            put_letter(w, word, i);
            if (next &&
                next->start < typed.end) /* the last letter of a character has its accents */
                continue;
        }
        if (may_have_accents && typed.end > n_searched && typed.end - typed.start > 1)
            put_accents(w, word->alphabet, typed, symbol, vc_is_vowel(symbol));
        n_searched = typed.end;
    }
    put_between(w, word, word->n_letters);
}

static vc_status put_word(writer *w, const vc_token *token, vc_error *err) {
    const vc_character *first = w->scan.characters.at + token->first;
    source_word word = {w->from,
                        w->scan.letters.at + token->first_letter,
                        w->scan.letter_bytes.at + token->first_letter,
                        token->n_letters,
                        first,
                        NULL};
    for (const vc_character *at = first; at < w->scan.characters.at + token->end; at++)
        word.unclosed = at->has_parts ? first : word.unclosed;
    if (token->scheme != w->from->scheme)
        VC_TRY(vc_alphabet_get(token->scheme, &word.alphabet, err));
    size_t start = w->out->n_bytes;
    put_letters(w, &word, !token->ascii || word.alphabet->has_ascii_accents);
    flush(w);
    if (!first->capital || !w->from->caseless || w->to->scheme > VC_SCHEME_ISO)
        return VC_OK;
    const vc_glyph *glyph = vc_letter_at(word.alphabet, first);
    if (!glyph || glyph->place != VC_PLACE_CAPITAL)
        capitalise(w, start, token->end - token->first > 1 && first[1].capital);
    return VC_OK;
}

/* Whether `at` is a full stop that the source, like ITRANS, reads as a daṇḍa. An ellipsis is none,
 * nor is a single stop after a number. */
static bool is_second_danda(const writer *w, const vc_character *at) {
    uint32_t stop = (uint8_t)w->from->second_danda;
    if (!stop || at->code != stop || (at->start > 0 && at[-1].code == stop))
        return false;
    if (at[1].code == stop)
        return at[2].code != stop;
    return at->start == 0 || at[-1].kind != VC_CHAR_DIGIT;
}

/* Writes the daṇḍa that begins at `at`, if one does. */
static void put_danda(writer *w, const vc_character *at) {
    uint32_t code = at->code;
    bool twice = code == u'॥' || code == U'𑇆';
    size_t length = 1;
    if (!twice && code != u'।' && code != U'𑇅') {
        bool own = (code == (uint8_t)w->from->dandas[0].bytes[0] && code < VC_N_ASCII) ||
                   is_second_danda(w, at);
        bool same = code == (uint8_t)w->to->dandas[0].bytes[0] || w->from == w->to;
        if (w->to->indic ? !own && code != '|' && code != '/' : !own || same)
            return;
        twice = at[1].code == code;
        length += twice;
    }
    put_spelling(w, &w->to->dandas[twice]);
    w->n_done = at[length].start_byte;
}

static bool is_spelled(const writer *w, const vc_character *at, vc_glyph_kind kind) {
    size_t length;
    const vc_glyph *glyph = vc_alphabet_match(w->from, at, &length);
    return glyph && glyph->kind == kind;
}

/* An escape means something only in its own scheme, so any other gets the bare sign. */
static void put_sign(writer *w, const vc_character *at, bool among_sanskrit) {
    if (w->from != w->to && is_spelled(w, at, VC_GLYPH_ESCAPE))
        w->n_done = at[1].start_byte;
    else if (among_sanskrit && !(at->start > 0 && is_spelled(w, at - 1, VC_GLYPH_ESCAPE)))
        put_danda(w, at);
}

/* Copies text that is marked as not to be converted. Any other scheme gets it without the marks. */
static void put_label(writer *w, const vc_character *at) {
    vc_verbatim verbatim;
    if (w->from == w->to || !vc_find_verbatim(w->from, at, &verbatim))
        return;
    w->n_done = verbatim.first->start_byte;
    copy_until(w, verbatim.end->start_byte);
    w->n_done = verbatim.after->start_byte;
}

static vc_status put_tokens(writer *w, vc_error *err) {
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
            VC_TRY(put_word(w, token, err));
        else if (token->kind == VC_TOKEN_NUMBER && (sanskrit || native))
            put_digits(w, first, w->scan.characters.at + token->end);
        else if (token->kind == VC_TOKEN_SIGN)
            put_sign(w, first, sanskrit || native);
        else if (token->kind == VC_TOKEN_LABEL)
            put_label(w, first);
    }
    return VC_OK;
}

vc_status vc_transliterate_text(vc_scheme from, vc_scheme to, const char *text, size_t n_bytes,
                                vc_buffer *out, vc_error *err) {
    writer w = {.text = text, .out = out};
    VC_TRY(vc_alphabet_get(from, &w.from, err));
    VC_TRY(vc_alphabet_get(to, &w.to, err));
    vc_status status = vc_tokenise(&w.scan, from, text, n_bytes, err);
    if (status == VC_OK)
        status = vc_judge_words(&w.scan, NULL, err);
    if (status == VC_OK)
        status = put_tokens(&w, err);
    if (status == VC_OK) {
        copy_until(&w, n_bytes);
        status = vc_buffer_status(out, err);
    }
    vc_scan_release(&w.scan);
    vc_buffer_release(&w.symbols);
    vc_buffer_release(&w.brackets);
    vc_buffer_release(&w.variants);
    return status;
}
