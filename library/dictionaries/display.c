/* display.c - writing an article in a scheme. See display.h. */
#include "library/dictionaries/display.h"
#include "library/dictionaries/article.h"
#include "text/nfc.h"
#include "text/transliterate.h"

#include <unicode/utf8.h>

#define SLP1_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'~"
#define ACCENTS "/\\^"
#define COMBINING_ACUTE "\xCC\x81"
#define COMBINING_GRAVE "\xCC\x80"

/* Writes the word that begins at `slp1`, and gives its length. */
static size_t write_word(const char *slp1, vc_scheme to, vc_buffer *letters, vc_buffer *out) {
    bool has_accents = to == VC_SCHEME_IAST || to == VC_SCHEME_ISO;
    size_t length = strspn(slp1, SLP1_LETTERS ACCENTS), start = out->n_bytes;
    vc_buffer_truncate(letters, 0);
    for (size_t i = 0; i < length; i++) {
        if (!strchr(ACCENTS, slp1[i])) {
            vc_buffer_putc(letters, slp1[i]);
        } else if (has_accents && slp1[i] != '\\') {
            vc_scheme_write(to, vc_buffer_data(letters), letters->n_bytes, out);
            vc_buffer_puts(out, slp1[i] == '/' ? COMBINING_ACUTE : COMBINING_GRAVE);
            vc_buffer_truncate(letters, 0);
        }
    }
    vc_scheme_write(to, vc_buffer_data(letters), letters->n_bytes, out);
    if (letters->n_bytes < length && has_accents && !out->failed)
        vc_normalize_nfc(out, start);
    return length;
}

/* The bytes of Devanagari at the start of a text, with any joiners among them. */
static size_t span_devanagari(const char *text, size_t n_bytes) {
    size_t end = 0;
    for (size_t at = 0; at < n_bytes; end = at) {
        UChar32 character;
        U8_NEXT((const uint8_t *)text, at, n_bytes, character);
        bool is_joiner = character == 0x200C || character == 0x200D;
        if ((character < 0x900 || character > 0x97F) && !(is_joiner && end > 0))
            break;
    }
    return end;
}

static void write_devanagari(const char *text, size_t n_bytes, vc_scheme to, vc_buffer *out) {
    size_t start = out->n_bytes;
    if (to != VC_SCHEME_DEVA &&
        vc_transliterate_text(VC_SCHEME_DEVA, to, text, n_bytes, out, NULL) == VC_OK)
        return;
    vc_buffer_truncate(out, start);
    vc_buffer_append(out, text, n_bytes);
}

void vc_article_display(const char *article, vc_scheme to, vc_buffer *out) {
    vc_buffer letters = {0};
    size_t n_bytes = strlen(article);
    for (size_t at = 0; at < n_bytes && !out->failed;) {
        size_t first = at, n_devanagari = span_devanagari(article + at, n_bytes - at);
        UChar32 character;
        U8_NEXT((const uint8_t *)article, at, n_bytes, character);
        if (n_devanagari > 0) {
            write_devanagari(article + first, n_devanagari, to, out);
            at = first + n_devanagari;
        } else if (character == VC_SANSKRIT_START) {
            at += write_word(article + at, to, &letters, out);
        } else if (character == '\n' || !vc_is_unprintable(character)) {
            vc_buffer_append(out, article + first, at - first);
        }
    }
    out->failed |= letters.failed;
    vc_buffer_release(&letters);
}
