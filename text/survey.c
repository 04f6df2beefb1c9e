/* survey.c - counts a line's letters by script, and looks for diacritics. See survey.h. */
#include "text/survey.h"

#include "text/alphabet.h"
#include "text/typography.h"
#include <unicode/uchar.h>

/* Everything before Devanagari, and the Latin letters with dots. */
static bool is_latin_block(UChar32 code) {
    return code < 0x900 || (code >= 0x1E00 && code <= 0x1EFF);
}

static void survey_latin(vc_survey *found, UChar32 code, UChar32 previous) {
    static const uint16_t shared[] =
        u"āīūḷḹṁḥṅñṭḍṇśṣḫẖĀĪŪḶḸṀḤṄÑṬḌṆŚṢ\u0304\u0307\u0323\u0303\u0310çÇâîûÂÎÛṡṠ¯˙˜";
    switch (code) {
    case u'ṃ':
    case u'ṛ':
    case u'Ṃ':
    case u'Ṛ':
    case u'ṝ':
        found->marked = found->iast = true;
        return;
    case u'ē':
    case u'ō':
    case u'Ē':
    case u'Ō':
    case 0x325: /* the ring of r̥ */
        found->marked = found->iso = true;
        return;
    default:
        found->iso |= code == 0x304 && (previous == 'e' || previous == 'o');
        found->marked |= code == 0x301 && (previous | 0x20) == 's';
        for (size_t i = 0; !found->marked && shared[i]; i++)
            found->marked = code == shared[i];
    }
}

/* The letters of a line that has both an Indic script and romanised Sanskrit. */
typedef struct {
    size_t n_indic, n_latin;
    size_t n_marked;   /* of the Latin ones, those in words with a diacritic */
    bool begins_indic; /* with more than a sign such as ॐ, at the start or after a colon */
} mixture;

/* Counts the letters outside brackets, or with `all` every letter. */
static mixture count_letters(const char *text, size_t n_bytes, bool all) {
    mixture counts = {0};
    size_t depth = 0, n_in_word = 0, n_before_colon = 0;
    bool marked = false;
    for (size_t i = 0; i <= n_bytes;) {
        UChar32 code = 0;
        if (i < n_bytes)
            code = (UChar32)vc_take_code(text, &i, n_bytes);
        else
            i++;
        bool counted = all || depth == 0;
        depth += code == '(' || code == '[' || code == '{' || code == '<';
        depth -= depth > 0 && (code == ')' || code == ']' || code == '}' || code == '>');
        if (counted && is_latin_block(code) && u_isalpha(code)) {
            n_in_word++;
            marked |= code >= VC_N_ASCII;
        } else if (code >= 0x300 && code < 0x370) { /* a combining diacritic */
            marked = true;
        } else {
            counts.n_latin += n_in_word;
            counts.n_marked += marked ? n_in_word : 0;
            n_in_word = 0;
            marked = false;
            counts.n_indic += counted && !is_latin_block(code) && !u_isdigit(code) &&
                              !u_ispunct(code) && vc_script_of((uint32_t)code) != VC_SCHEME_AUTO;
            n_before_colon = code == ':' && counts.n_indic == 0 ? counts.n_latin : n_before_colon;
            counts.begins_indic |= counts.n_indic > 1 && counts.n_latin == n_before_colon;
        }
    }
    return counts;
}

/* Which of the two is the text, and which a note on it. A note may be in brackets, and is often
 * the longer: it has English words, and spells out each a. */
static bool is_mainly_indic(const char *text, size_t n_bytes, bool after_indic) {
    enum { LONGEST_NOTE = 5 }; /* its letters of Sanskrit, for each letter of the text */
    mixture counts = count_letters(text, n_bytes, false);
    if (counts.n_indic + counts.n_latin == 0)
        counts = count_letters(text, n_bytes, true);
    if (counts.begins_indic || (after_indic && counts.n_indic > 1))
        return counts.n_marked <= LONGEST_NOTE * counts.n_indic;
    return counts.n_latin <= counts.n_indic;
}

vc_survey vc_survey_line(const char *text, size_t n_bytes, bool after_indic) {
    vc_survey found = {.script = VC_SCHEME_AUTO};
    size_t n_latin = 0, counts[VC_N_SCHEMES + 1] = {0}, most = 0;
    for (size_t i = 0; i < n_bytes;) {
        if ((uint8_t)text[i] < VC_N_ASCII && text[i] != '&') {
            n_latin += (unsigned)((text[i++] | 0x20) - 'a') < 26;
            continue;
        }
        UChar32 previous = i ? (uint8_t)text[i - 1] : 0,
                code = (UChar32)vc_take_code(text, &i, n_bytes);
        n_latin += code < VC_N_ASCII && u_isalpha(code);
        if (is_latin_block(code)) {
            survey_latin(&found, code, previous);
            continue;
        }
        vc_scheme script = code == u'ऽ' ? VC_SCHEME_AUTO : vc_script_of((uint32_t)code);
        /* Grantha borrows the digits of Tamil, and Latin text may have those of Devanagari. */
        bool digit = code < 0x10000 && code % 0x80 >= 0x66 && code % 0x80 <= 0x6F;
        if (script != VC_SCHEME_AUTO && !(digit && (most || n_latin)) && ++counts[script] > most) {
            most = counts[script];
            found.script = script;
        }
    }
    found.latin = n_latin > 0 || found.marked;
    if (found.marked && most > 0 && !is_mainly_indic(text, n_bytes, after_indic))
        found.script = VC_SCHEME_AUTO;
    return found;
}

bool vc_has_ascii_marks(const char *text, size_t n_bytes) {
    for (size_t i = 1; i < n_bytes; i++) {
        bool lower = text[i] >= 'a' && text[i] <= 'z';
        if (text[i] >= 'A' && text[i] <= 'Z' && text[i - 1] >= 'a' && text[i - 1] <= 'z')
            return true;
        if (lower && (text[i - 1] == '~' || (text[i] == 'a' && text[i - 1] == 'a')))
            return true;
    }
    return false;
}
