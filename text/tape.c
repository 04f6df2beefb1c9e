#include "text/tape.h"

static bool is_nasal(char phoneme) {
    return phoneme && vc_class_nasal(phoneme) == phoneme;
}

/* Whether `second` doubles `first`: the same consonant, or its aspirate (rddh for rdh). */
static bool doubles(char first, char second) {
    bool aspirate = vc_class_nasal(first) && second == first - 'a' + 'A' &&
                    vc_class_nasal(second) == vc_class_nasal(first);
    return !vc_is_vowel(first) && (second == first || aspirate);
}

static void allow_spellings(vc_letter *letters, size_t n_letters) {
    for (size_t i = 0; i + 1 < n_letters; i++) {
        vc_letter *letter = &letters[i];
        char next = letter[1].phoneme;
        if (letter[1].gap == VC_GAP_SPACE)
            continue;
        if (letter->phoneme == 'M' && vc_class_nasal(next)) /* 8.4.58 */
            letter->phonemes |= vc_phoneme_bit(vc_class_nasal(next));
        else if (letter->phoneme == 'm' && vc_class_nasal(next) && !is_nasal(next))
            letter->phonemes |= vc_phoneme_bit(vc_class_nasal(next));
        if (i > 0 && letter[-1].phoneme == 'r' && doubles(letter->phoneme, next)) /* 8.4.46 */
            letter->with_next |= letter[1].phonemes;
    }
}

vc_tape vc_tape_from_slp1(const char *slp1, size_t n_bytes, vc_letter *letters) {
    size_t n_letters = 0;
    uint8_t gap = VC_GAP_NONE;
    for (uint32_t i = 0; i < n_bytes; i++) {
        if (vc_phoneme_code(slp1[i]) >= VC_PAUSE) {
            gap = n_letters ? VC_GAP_SPACE : VC_GAP_NONE;
            continue;
        }
        letters[n_letters++] = (vc_letter){vc_phoneme_bit(slp1[i]), 0, i, i + 1, slp1[i], gap};
        gap = VC_GAP_NONE;
    }
    uint32_t end = (uint32_t)n_bytes;
    letters[n_letters] = (vc_letter){vc_phoneme_bit('.'), 0, end, end, '.', VC_GAP_NONE};
    allow_spellings(letters, n_letters);
    return (vc_tape){letters, n_letters};
}
