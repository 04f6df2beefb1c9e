/* accents.c - finds the accents on a typed letter, and writes them in another scheme. */
#include "text/accents.h"

#include <unicode/unorm2.h>
#include <unicode/utf8.h>

enum { MAX_PARTS = 4, NUKTA_CLASS = 7 };

/* The last mark that a precomposed letter is made with; any other code point as it is. */
static UChar32 last_part(UChar32 code) {
    if (code < 0xC0 || code > 0x1EFF || (code >= 0x900 && code < 0x929))
        return code;
    UErrorCode status = U_ZERO_ERROR;
    UChar parts[MAX_PARTS];
    int32_t n_parts =
        unorm2_getDecomposition(unorm2_getNFDInstance(&status), code, parts, MAX_PARTS, &status);
    return U_SUCCESS(status) && n_parts > 0 ? parts[n_parts - 1] : code;
}

static vc_spelling spelling_of(UChar32 code) {
    vc_spelling spelling = {0};
    U8_APPEND_UNSAFE(spelling.bytes, spelling.n_bytes, code);
    return spelling;
}

/* The accent whose spelling `typed` begins with, or NULL. */
static const vc_accent *accent_at(const vc_alphabet *alphabet, const char *typed, size_t n_bytes) {
    for (size_t i = 0; i < alphabet->n_accents; i++) {
        const vc_spelling *spelling = &alphabet->accents[i].spelling;
        size_t last = spelling->n_bytes - 1u; /* the byte that differs most often */
        if (last < n_bytes && spelling->bytes[last] == typed[last] &&
            memcmp(spelling->bytes, typed, spelling->n_bytes) == 0)
            return &alphabet->accents[i];
    }
    return NULL;
}

static vc_spelling spelling_in(const vc_alphabet *alphabet, const vc_accent *accent) {
    for (size_t i = 0; i < alphabet->n_accents; i++)
        if (strcmp(alphabet->accents[i].name, accent->name) == 0)
            return alphabet->accents[i].spelling;
    return accent->spelling;
}

/* The marks of the blocks Vedic Extensions and Devanagari Extended, which all scripts share. The
 * rest of those blocks are anusvāras and visargas, and are read as letters. */
static bool is_vedic_mark(UChar32 code) {
    return (code >= 0x1CD0 && code <= 0x1CE8) || code == 0x1CED || code == 0x1CF4 ||
           (code >= 0x1CF7 && code <= 0x1CFA) || (code >= 0xA8E0 && code <= 0xA8F1);
}

/* Spares most letters the search: those of Devanagari up to its accents, and of the scripts after.
 */
static bool is_indic_letter(UChar32 code) {
    return (code >= 0x900 && code < 0x951) || (code > 0x954 && code < 0xD80);
}

static bool is_latin(UChar32 code) {
    return code < 0x900 || (code >= 0x1E00 && code <= 0x1EFF);
}

bool vc_next_accent(const vc_alphabet *from, const vc_alphabet *to, const char *text,
                    vc_span *bytes, bool on_vowel, vc_spelling *out) {
    while (bytes->start < bytes->end) {
        uint32_t start = bytes->start;
        UChar32 code;
        U8_NEXT_OR_FFFD(text, bytes->start, bytes->end, code);
        const vc_accent *accent = NULL;
        if (code < VC_N_ASCII) {
            accent =
                from->has_ascii_accents ? accent_at(from, text + start, bytes->end - start) : NULL;
            if (accent)
                bytes->start = start + accent->spelling.n_bytes;
        } else if (is_latin(code)
                       ? on_vowel && !vc_alphabet_begins(from, (uint32_t)code) &&
                             !(code == 0x301 && start > 0 && text[start - 1] == 'm') /* ḿ */
                       : !is_indic_letter(code)) {
            code = last_part(code);
            *out = spelling_of(code);
            accent = accent_at(from, out->bytes, out->n_bytes);
        }
        if (accent)
            *out = spelling_in(to, accent);
        if (accent || is_vedic_mark(code))
            return true;
    }
    return false;
}

void vc_put_accent(const vc_spelling *accent, vc_buffer *out) {
    UChar32 mark, letter = 0;
    size_t n_read = 0, last = out->n_bytes;
    U8_NEXT_OR_FFFD(accent->bytes, n_read, accent->n_bytes, mark);
    if (last > 0 && !out->failed)
        U8_PREV_UNSAFE(out->bytes, last, letter);
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *nfc = unorm2_getNFCInstance(&status);
    UChar32 composed = U_SUCCESS(status) ? unorm2_composePair(nfc, letter, mark) : -1;
    vc_spelling written = composed > 0 ? spelling_of(composed) : *accent;
    if (composed > 0)
        vc_buffer_truncate(out, last);
    vc_buffer_append(out, written.bytes, written.n_bytes);
}

bool vc_has_nukta(const char *text, vc_span bytes) {
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *nfd = unorm2_getNFDInstance(&status);
    while (U_SUCCESS(status) && bytes.start < bytes.end) {
        UChar32 code;
        U8_NEXT_OR_FFFD(text, bytes.start, bytes.end, code);
        if (unorm2_getCombiningClass(nfd, last_part(code)) == NUKTA_CLASS)
            return true;
    }
    return false;
}
