/* phonemes.c - see phonemes.h. */
#include "morph/verb/phonemes.h"

bool vc_phonemes_splice(vc_phonemes *word, size_t place, size_t n_removed, const char *text,
                        size_t n_text) {
    if (place + n_removed > word->n || word->n - n_removed + n_text >= sizeof word->at)
        return false;
    memmove(word->at + place + n_text, word->at + place + n_removed,
            word->n - place - n_removed + 1);
    memcpy(word->at + place, text, n_text);
    word->n = (uint8_t)(word->n - n_removed + n_text);
    return true;
}

bool vc_ends_with(const char *text, const char *suffix) {
    size_t n_text = strlen(text), n_suffix = strlen(suffix);
    return n_text >= n_suffix && strcmp(text + n_text - n_suffix, suffix) == 0;
}

size_t vc_count_vowels(const char *text) {
    size_t n_vowels = 0;
    for (; *text; text++)
        n_vowels += vc_is_vowel(*text);
    return n_vowels;
}

const char *vc_next_token(const char **text, char separator, size_t *n_bytes) {
    const char *start = *text;
    while (*start == separator)
        start++;
    const char *end = start;
    while (*end && *end != separator)
        end++;
    *text = end;
    *n_bytes = (size_t)(end - start);
    return *n_bytes ? start : NULL;
}

vc_status vc_parse_letters(const char *iast, size_t n_bytes, char *out, size_t capacity,
                           vc_error *err) {
    char copy[4 * VC_MAX_STEM];
    bool valid = n_bytes < sizeof copy;
    if (valid) {
        memcpy(copy, iast, n_bytes);
        copy[n_bytes] = '\0';
        valid = vc_from_iast(copy, out, capacity);
    }
    for (size_t i = 0; valid && out[i]; i++)
        valid = vc_phoneme_code(out[i]) < vc_phoneme_code('\'');
    if (!valid)
        return vc_fail(err, VC_ERR_FORMAT, "expected at most %zu letters of IAST, not '%.*s'",
                       capacity - 1, (int)n_bytes, iast);
    return VC_OK;
}
