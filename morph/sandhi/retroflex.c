/* retroflex.c - see retroflex.h. */
#include "morph/sandhi/retroflex.h"
#include "text/phoneme.h"
#include <string.h>

static bool causes_retroflex_n(char phoneme) {
    return phoneme == 'r' || phoneme == 'z' || phoneme == 'f' || phoneme == 'F';
}

/* 8.4.2: what may stand between the cause and the n. */
static bool is_transparent(char phoneme) {
    switch (phoneme) {
    case 'k':
    case 'K':
    case 'g':
    case 'G':
    case 'N':
    case 'p':
    case 'P':
    case 'b':
    case 'B':
    case 'm':
    case 'y':
    case 'v':
    case 'h':
    case 'M':
    case 'H':
        return true;
    default:
        return vc_is_vowel(phoneme) && phoneme != 'x' && phoneme != 'X';
    }
}

bool vc_reaches_n(const char *word, size_t n_phonemes) {
    while (n_phonemes > 0) {
        char phoneme = word[--n_phonemes];
        if (causes_retroflex_n(phoneme))
            return true;
        if (!is_transparent(phoneme))
            return false;
    }
    return false;
}

bool vc_reaches_s(const char *word, size_t n_phonemes) {
    if (n_phonemes > 1 && (word[n_phonemes - 1] == 'M' || word[n_phonemes - 1] == 'H'))
        n_phonemes--;
    if (n_phonemes == 0)
        return false;
    char last = word[n_phonemes - 1];
    if (vc_is_vowel(last))
        return last != 'a' && last != 'A';
    return last == 'k' || last == 'r' || last == 'l';
}

void vc_retroflex_n(char *word, size_t n_phonemes, size_t from) {
    for (size_t i = from; i + 1 < n_phonemes; i++) {
        if (word[i] != 'n')
            continue;
        char next = word[i + 1];
        bool allowed =
            vc_is_vowel(next) || next == 'n' || next == 'm' || next == 'y' || next == 'v';
        if (!allowed || !vc_reaches_n(word, i))
            continue;
        word[i] = 'R';
        if (next == 'n')
            word[i + 1] = 'R';
    }
}

void vc_retroflex_s(char *word, size_t n_phonemes, size_t from) {
    for (size_t i = from; i + 1 < n_phonemes; i++) {
        if (word[i] != 's' || word[i + 1] == 'r' || !vc_reaches_s(word, i))
            continue;
        word[i] = 'z';
        if (word[i + 1] == 't')
            word[i + 1] = 'w';
        else if (word[i + 1] == 'T')
            word[i + 1] = 'W';
        else if (word[i + 1] == 'n')
            word[i + 1] = 'R';
    }
}

static char translate(char phoneme, const char *from, const char *to) {
    const char *found = strchr(from, phoneme);
    return found ? to[found - from] : phoneme;
}

void vc_make_retroflex(char *word, size_t place) {
    if (word[place] == 's')
        word[place + 1] = translate(word[place + 1], "tTn", "wWR");
    word[place] = translate(word[place], "stTdDn", "zwWqQR");
}

char vc_fold_phoneme(char phoneme) {
    return translate(phoneme, "zwWRMNYm", "stTnnnnn");
}
