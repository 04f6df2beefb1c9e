/* stardict_names.c - telling which names are Sanskrit. See stardict_names.h. */
#include "library/dictionaries/stardict_names.h"
#include "library/dictionaries/key.h"

#include <unicode/utf8.h>

static bool has_letter_between(const char *word, UChar32 first, UChar32 last) {
    for (int32_t at = 0; word[at];) {
        UChar32 character;
        U8_NEXT((const uint8_t *)word, at, -1, character);
        if (character >= first && character <= last)
            return true;
    }
    return false;
}

bool vc_has_indic_letter(const char *word) {
    return has_letter_between(word, 0x900, 0xDFF) || has_letter_between(word, 0x11180, 0x1137F);
}

/* Lower-case ASCII is read as IAST, since any English word is valid in some other scheme. */
static bool read_sanskrit(const char *word, size_t n_bytes, vc_scheme from, char slp1[VC_MAX_KEY]) {
    if (n_bytes == 0 || n_bytes >= 4 * VC_MAX_KEY)
        return false;
    if (vc_has_indic_letter(word))
        from = VC_SCHEME_AUTO;
    else if (from == VC_SCHEME_AUTO && !has_letter_between(word + 1, 'A', 'Z') &&
             !has_letter_between(word, 0x80, 0x10FFFF))
        from = VC_SCHEME_IAST;
    return vc_scheme_read(from, word, n_bytes, slp1, VC_MAX_KEY, NULL) == VC_OK && *slp1;
}

/* Devanagari is kept, since it is converted when it is shown, and Hindi then loses no letter. */
void vc_stardict_headword(const char *word, vc_scheme from, vc_article *out) {
    char slp1[VC_MAX_KEY];
    if (!has_letter_between(word, 0x900, 0x97F) && read_sanskrit(word, strlen(word), from, slp1))
        vc_article_put_sanskrit(out, slp1, strlen(slp1));
    else
        vc_article_put(out, word, strlen(word));
}

/* Copies a word without its parentheses, which mark a preverb, and a homonym's final number. */
static size_t strip_notation(const char *word, char *out, size_t capacity) {
    size_t n = 0;
    for (; *word && n + 1 < capacity; word++)
        if (*word != '(' && *word != ')')
            out[n++] = *word;
    while (n > 0 && strchr("0123456789 ", out[n - 1]))
        n--;
    n = *word ? 0 : n;
    out[n] = '\0';
    return n;
}

vc_status vc_stardict_add_keys(const vc_dictionary_sink *sink, const vc_stardict_name *name,
                               vc_error *err) {
    char bare[4 * VC_MAX_KEY], slp1[VC_MAX_KEY];
    size_t length = strlen(name->word), n_bare = strip_notation(name->word, bare, sizeof bare);
    bool is_indic = vc_has_indic_letter(name->word);
    bool is_sanskrit =
        (is_indic || name->reads_latin) && read_sanskrit(bare, n_bare, name->from, slp1);
    if (is_sanskrit)
        VC_TRY(sink->add_key(sink->context, vc_sanskrit_key(slp1, strlen(slp1)).text, name->id,
                             name->is_synonym, err));
    if (is_sanskrit && is_indic && n_bare == length)
        return VC_OK;
    /* Latin letters mean other sounds in other schemes, so a match by them ranks as a synonym. */
    return sink->add_key(sink->context, vc_literal_key(name->word, length).text, name->id,
                         name->is_synonym || is_sanskrit, err);
}
