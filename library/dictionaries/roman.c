/* roman.c - accented IAST to SLP1, strictly, so that English and Latin stay. See roman.h. */
#include "library/dictionaries/roman.h"
#include "text/phoneme.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { MAX_BYTES = 256, COMBINING_GRAVE = 0x300, COMBINING_ACUTE = 0x301 };

size_t vc_roman_word_length(const char *text) {
    for (int32_t at = 0;;) {
        int32_t end = at;
        UChar32 character;
        U8_NEXT((const uint8_t *)text, at, -1, character);
        if (character <= 0 || !(U_GET_GC_MASK(character) & (U_GC_L_MASK | U_GC_M_MASK)))
            return (size_t)end;
    }
}

/* SLP1's sign for the accent that a character has, or 0. *vowel is what is left of it, or 0. */
static char accent_of(UChar32 character, char *vowel) {
    static const UChar32 accented[] = {0xE1, 0xE9, 0xED, 0xF3, 0xFA, 0xE0, 0xE8, 0xEC, 0xF2, 0xF9};
    *vowel = '\0';
    for (size_t i = 0; i < sizeof accented / sizeof *accented; i++) {
        if (accented[i] == character) {
            *vowel = "aeiou"[i % 5];
            return i < 5 ? '/' : '^';
        }
    }
    return character == COMBINING_ACUTE ? '/' : character == COMBINING_GRAVE ? '^' : '\0';
}

bool vc_article_put_iast(vc_article *article, const char *word, size_t n_bytes) {
    char iast[MAX_BYTES], slp1[MAX_BYTES];
    size_t n = 0;
    if (n_bytes >= MAX_BYTES)
        return false;
    for (size_t at = 0; at < n_bytes;) {
        size_t first = at;
        UChar32 character;
        U8_NEXT((const uint8_t *)word, at, n_bytes, character);
        char vowel, accent = accent_of(character, &vowel);
        if (character < 'a' || (character <= 'z' && strchr("fqwxz", character)))
            return false;
        if (vowel)
            iast[n++] = vowel;
        if (accent)
            iast[n++] = accent;
        while (!accent && first < at)
            iast[n++] = word[first++];
    }
    iast[n] = '\0';
    if (!vc_from_iast(iast, slp1, sizeof slp1))
        return false;
    vc_article_put_sanskrit(article, slp1, strlen(slp1));
    return true;
}
