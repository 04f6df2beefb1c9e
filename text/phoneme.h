/* phoneme.h - the one spelling used inside: SLP1, a byte for each phoneme.
 *
 * Beside the letters there are ' for avagraha and . for a pause. Each has a code below 64, so that
 * a set of phonemes is one machine word. Images store these codes. */
#ifndef VC_TEXT_PHONEME_H
#define VC_TEXT_PHONEME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define VC_PHONEMES "aAiIuUfFxXeEoOMHkKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzshL'."

enum {
    VC_N_VOWELS = 14,
    VC_N_PHONEMES = sizeof VC_PHONEMES - 1,
    VC_PAUSE = VC_N_PHONEMES - 1,
    VC_NO_PHONEME = 63,
    VC_MAX_WORD = 120 /* phonemes in a form or a lemma */
};

extern const uint8_t vc_phoneme_codes[256]; /* complemented, so that a gap reads VC_NO_PHONEME */

static inline unsigned vc_phoneme_code(char phoneme) {
    return vc_phoneme_codes[(uint8_t)phoneme] ^ (unsigned)VC_NO_PHONEME;
}

static inline uint64_t vc_phoneme_bit(char phoneme) {
    return (uint64_t)1 << vc_phoneme_code(phoneme);
}

static inline bool vc_is_vowel(char phoneme) {
    return vc_phoneme_code(phoneme) < VC_N_VOWELS;
}

/* Anusvāra, visarga and avagraha are neither vowels nor consonants. */
static inline bool vc_is_consonant(char phoneme) {
    return vc_phoneme_code(phoneme) >= VC_N_VOWELS + 2 && vc_phoneme_code(phoneme) < VC_PAUSE - 1;
}

/* The phonemes from `first` to `last`, in the order of VC_PHONEMES. */
static inline uint64_t vc_phoneme_range(char first, char last) {
    return 2 * vc_phoneme_bit(last) - vc_phoneme_bit(first);
}

/* The nasal of a stop's or a nasal's class; 0 for any other phoneme. */
char vc_class_nasal(char phoneme);

/* The lexicon's spelling of the inside of a word: anusvāra before a stop or a nasal becomes the
 * nasal of that class (8.4.58), so that saṃjaya and sañjaya are one word. A doubled anusvāra
 * is left alone, so that spelling a word twice changes nothing more. */
void vc_spell_nasals(char *word, size_t n_phonemes);

/* Strict lower-case NFC IAST, as in data/. Other ASCII is copied. `out` gets a NUL. False if a
 * character is neither, or `capacity` is too small. What users type goes through scan.h instead. */
bool vc_from_iast(const char *iast, char *out, size_t capacity);

#endif
