/* tape.c - the spellings that scribes and typists use in every scheme.
 *
 * Invariant: a letter only gains readings, so the literal one always stays and the ranking chooses.
 * Nasals at the end of a word are left alone: the rules of sandhi know them. */
#include "text/tape.h"

/* Whether `second` doubles `first`: the same consonant, or its aspirate (rddh for rdh). */
static bool doubles(char first, char second) {
    bool aspirate = vc_class_nasal(first) && second == first - 'a' + 'A' &&
                    vc_class_nasal(second) == vc_class_nasal(first);
    return !vc_is_vowel(first) && (second == first || aspirate);
}

/* What else a nasal may stand for before `next`, within a word. */
static uint64_t nasals_before(char nasal, char next) {
    char of_class = vc_class_nasal(next);
    if (of_class && of_class != next) /* 8.4.58; n is typed for ṅ, ñ and ṇ, but not for m */
        return nasal == 'M' || nasal == 'm' || (nasal == 'n' && of_class != 'm')
                   ? vc_phoneme_bit(of_class)
                   : 0;
    if (nasal == 'M') /* saṃnyāsa; niṃna, saṃyak, kiṃapi */
        return (of_class ? vc_phoneme_bit(of_class) : 0) |
               (vc_phoneme_bit(next) & vc_phoneme_range('S', 'h') ? 0 : vc_phoneme_bit('m'));
    uint64_t keep_anusvara = vc_phoneme_range(nasal == 'm' ? 'y' : 'S', 'h');
    return vc_phoneme_bit(next) & keep_anusvara ? vc_phoneme_bit('M') : 0; /* samvat, siṅha */
}

static bool spells(const vc_letter *letter, const char *slp1) {
    for (; *slp1; slp1++, letter++) /* the pause ends the search */
        if (!(letter->phonemes & vc_phoneme_bit(*slp1)))
            return false;
    return true;
}

/* Whether the letter lies between -ām and a perfect of as, kṛ or bhū (3.1.40). The lexicon decides
 * whether the two are one word: kathayām āsa is, and tāṃ cakāra is not. */
static bool begins_auxiliary(const vc_letter *letter) {
    return (spells(letter, "As") || spells(letter, "cak") || spells(letter, "baBUv")) &&
           (spells(letter - 2, "Am") || spells(letter - 2, "AM") || spells(letter - 2, "AY"));
}

void vc_tape_allow_spellings(vc_letter *letters, size_t n_letters) {
    for (size_t i = 0; i + 1 < n_letters; i++) {
        vc_letter *letter = &letters[i];
        char phoneme = letter->phoneme, next = letter[1].phoneme;
        if (letter[1].gap == VC_GAP_SPACE && i > 0 && begins_auxiliary(letter + 1))
            letter[1].gap = VC_GAP_AUXILIARY;
        if (letter[1].gap == VC_GAP_SPACE)
            continue;
        if (phoneme == 'M' || phoneme == 'm' || phoneme == 'n' || phoneme == 'N') {
            letter->phonemes |= nasals_before(phoneme, next);
            if (i > 0 && letter[-1].with_next & vc_phoneme_bit(phoneme)) /* the two as one nasal */
                letter[-1].with_next |= letter->phonemes;
        }
        if (phoneme == 'Y' && vc_class_nasal(next) == 'N') /* older books have añga for aṅga */
            letter->phonemes |= vc_phoneme_bit('N');
        if (i > 0 && letter[-1].phoneme == 'r' && doubles(phoneme, next)) /* 8.4.46 */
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
    vc_tape_allow_spellings(letters, n_letters);
    return (vc_tape){letters, n_letters};
}
