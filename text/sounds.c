/* sounds.c - the sequences of phonemes that Sanskrit has.
 *
 * They are those of running text, where words are joined, so the table is lenient. An oddity is
 * evidence of English or of the wrong scheme, never proof: a misprint makes one too. */
#include "text/sounds.h"

#include "base/table.h"
#include "text/once.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PHONEME, FREQUENCY, FOLLOWERS };

static vc_status add_row(void *context, const vc_row *row, vc_error *err) {
    vc_sounds *sounds = context;
    char phoneme = row->cells[PHONEME][0];
    unsigned code = vc_phoneme_code(phoneme);
    long per_10000 = strtol(row->cells[FREQUENCY], NULL, 10);
    if (code >= VC_PAUSE || per_10000 <= 0)
        return vc_fail(err, VC_ERR_FORMAT, "expected a phoneme and its frequency");
    sounds->surprise[code] = logf(10000.0F / (float)per_10000);
    uint64_t followers = 0;
    if (vc_is_vowel(phoneme))
        followers = vc_phoneme_range('M', '\'');
    else if (vc_is_consonant(phoneme))
        followers = vc_phoneme_range('a', 'O');
    for (const char *next = row->cells[FOLLOWERS]; *next; next++)
        followers |= vc_phoneme_bit(*next);
    sounds->followers[code] = followers;
    return VC_OK;
}

static vc_status fill(void *table, vc_error *err) {
    return vc_table_read("schemes/sounds.tsv", add_row, table, err);
}

vc_status vc_sounds_get(const vc_sounds **out, vc_error *err) {
    static vc_sounds sounds;
    static atomic_bool filled;
    *out = &sounds;
    return vc_once(&filled, fill, &sounds, err);
}

static bool may_follow(const vc_sounds *sounds, uint64_t first, uint64_t second) {
    for (; first; first &= first - 1)
        if (sounds->followers[__builtin_ctzll(first)] & second)
            return true;
    return false;
}

/* A word ends in one consonant (8.2.23), or in what sandhi makes: ity, tāṃs, sann, ūrk, tānt. */
static bool ends_well(const vc_letter *letters, size_t n_letters) {
    const vc_letter *last = &letters[n_letters - 1];
    uint64_t sonants = vc_phoneme_range('a', 'H');
    if (last->phonemes & (sonants | vc_phoneme_bit('y') | vc_phoneme_bit('v')) || n_letters < 2)
        return true;
    char first = last[-1].phoneme, second = last->phoneme;
    if (!vc_is_consonant(first) || (last[-1].phonemes & sonants))
        return !strchr("KGCJWQTDPB", second);
    if (first == 'm')
        return strchr("Szsl", second) != NULL;
    if (first == 'r')
        return second == 'k' || second == 'g';
    return strchr("NYRn", first) && (second == first || second == 't' || second == 'c');
}

size_t vc_count_oddities(const vc_sounds *sounds, const vc_letter *letters, size_t n_letters) {
    if (n_letters == 0)
        return 0;
    size_t n_oddities =
        (strchr("MHNYR", letters->phoneme) != NULL) + !ends_well(letters, n_letters);
    for (size_t i = 0; i < n_letters;
         i++) /* IAST reads the sh of older books, but never writes it */
        n_oddities += letters[i].phoneme == 'z' && letters[i].phonemes & vc_phoneme_bit('S');
    for (size_t i = 1; i < n_letters; i++)
        n_oddities += !letters[i].gap && !letters[i - 1].with_next &&
                      !may_follow(sounds, letters[i - 1].phonemes, letters[i].phonemes);
    return n_oddities;
}
