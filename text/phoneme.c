#include "text/phoneme.h"

#include "base/vec.h"
#include <string.h>

#define CODE(phoneme, code) [(phoneme)] = ((code) ^ VC_NO_PHONEME)

const uint8_t vc_phoneme_codes[256] = {
    CODE('a', 0),  CODE('A', 1),  CODE('i', 2),   CODE('I', 3),  CODE('u', 4),  CODE('U', 5),
    CODE('f', 6),  CODE('F', 7),  CODE('x', 8),   CODE('X', 9),  CODE('e', 10), CODE('E', 11),
    CODE('o', 12), CODE('O', 13), CODE('M', 14),  CODE('H', 15), CODE('k', 16), CODE('K', 17),
    CODE('g', 18), CODE('G', 19), CODE('N', 20),  CODE('c', 21), CODE('C', 22), CODE('j', 23),
    CODE('J', 24), CODE('Y', 25), CODE('w', 26),  CODE('W', 27), CODE('q', 28), CODE('Q', 29),
    CODE('R', 30), CODE('t', 31), CODE('T', 32),  CODE('d', 33), CODE('D', 34), CODE('n', 35),
    CODE('p', 36), CODE('P', 37), CODE('b', 38),  CODE('B', 39), CODE('m', 40), CODE('y', 41),
    CODE('r', 42), CODE('l', 43), CODE('v', 44),  CODE('S', 45), CODE('z', 46), CODE('s', 47),
    CODE('h', 48), CODE('L', 49), CODE('\'', 50), CODE('.', 51),
};

char vc_class_nasal(char phoneme) {
    enum { CLASS_SIZE = 5, N_CLASSES = 5 };
    unsigned place = (vc_phoneme_code(phoneme) - vc_phoneme_code('k')) / CLASS_SIZE;
    return place < N_CLASSES ? "NYRnm"[place] : '\0';
}

void vc_spell_nasals(char *word, size_t n_phonemes) {
    for (size_t i = 0; i + 1 < n_phonemes; i++)
        if (word[i] == 'M' && vc_class_nasal(word[i + 1]) && (i == 0 || word[i - 1] != 'M'))
            word[i] = vc_class_nasal(word[i + 1]);
}

/* The letters that IAST and SLP1 write differently; a digraph comes before its first half. */
static const struct {
    char iast[5], slp1;
} letters[] = {
    {"ā", 'A'},  {"ī", 'I'},  {"ū", 'U'},  {"ṛ", 'f'},  {"ṝ", 'F'},  {"ḷ", 'x'},  {"ḹ", 'X'},
    {"ai", 'E'}, {"au", 'O'}, {"ṃ", 'M'},  {"ḥ", 'H'},  {"kh", 'K'}, {"gh", 'G'}, {"ṅ", 'N'},
    {"ch", 'C'}, {"jh", 'J'}, {"ñ", 'Y'},  {"ṭh", 'W'}, {"ṭ", 'w'},  {"ḍh", 'Q'}, {"ḍ", 'q'},
    {"ṇ", 'R'},  {"th", 'T'}, {"dh", 'D'}, {"ph", 'P'}, {"bh", 'B'}, {"ś", 'S'},  {"ṣ", 'z'},
    {"ï", 'i'},  {"ü", 'u'},  {"ḻ", 'L'},
};

bool vc_from_iast(const char *iast, char *out, size_t capacity) {
    size_t n_out = 0;
    for (; *iast && n_out + 1 < capacity; n_out++) {
        size_t n_read = 1;
        out[n_out] = *iast;
        bool may_differ = *iast == 'a' || (uint8_t)*iast > 0x7F || iast[1] == 'h';
        for (size_t i = 0; may_differ && i < VC_COUNT(letters); i++) {
            if (letters[i].iast[0] == *iast &&
                strncmp(iast, letters[i].iast, strlen(letters[i].iast)) == 0) {
                out[n_out] = letters[i].slp1;
                n_read = strlen(letters[i].iast);
                break;
            }
        }
        if ((uint8_t)out[n_out] > 0x7F)
            break;
        iast += n_read;
    }
    if (capacity)
        out[n_out] = '\0';
    return *iast == '\0' && capacity > 0;
}
