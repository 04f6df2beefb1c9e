#include "morph/sandhi/spell.h"

#include "text/phoneme.h"
#include <string.h>

void vc_spell_form(char *word, size_t n_phonemes) {
    static const char finals[] = "srKgGcCjJSWqQzhTdDPbBMY";
    static const char paused[] = "HHkkkkkkkkwwwwwtttpppmN";
    if (n_phonemes == 0)
        return;
    vc_spell_nasals(word, n_phonemes);
    char *last = &word[n_phonemes - 1];
    if (*last == 'r' && n_phonemes > 1 && (last[-1] == 'a' || last[-1] == 'A'))
        return;
    const char *final = memchr(finals, *last, sizeof finals - 1);
    if (final)
        *last = paused[final - finals];
}
