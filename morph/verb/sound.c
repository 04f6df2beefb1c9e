/* sound.c - see sound.h. */
#include "morph/verb/sound.h"

#include "base/vec.h"
#include "morph/sandhi/retroflex.h"

enum { NOWHERE = -1 };

static bool is_in(char phoneme, const char *set) {
    return phoneme && strchr(set, phoneme);
}

static char translate(char phoneme, const char *from, const char *to) {
    return is_in(phoneme, from) ? to[strchr(from, phoneme) - from] : phoneme;
}

static int last_vowel(const vc_phonemes *word) {
    int place = word->n - 1;
    while (place >= 0 && !vc_is_vowel(word->at[place]))
        place--;
    return place;
}

static int first_vowel(const vc_phonemes *word) {
    for (int place = 0; place < word->n; place++)
        if (vc_is_vowel(word->at[place]))
            return place;
    return NOWHERE;
}

static bool replace(vc_phonemes *word, int place, const char *text) {
    return vc_phonemes_splice(word, (size_t)place, 1, text, strlen(text));
}

static bool same(vc_phonemes *word) {
    return word != NULL;
}

static bool none(vc_phonemes *word) {
    return word == NULL;
}

/* ---- Grades ---- */

/* Of a final vowel (7.3.84), or a short one before a single consonant (7.3.86). */
static bool guna(vc_phonemes *word) {
    int place = last_vowel(word);
    if (place == NOWHERE)
        return false;
    char vowel = word->at[place];
    int n_after = word->n - 1 - place;
    if (n_after > 1 || (n_after == 1 && !is_in(vowel, "iufx")))
        return true;
    if (is_in(vowel, "fFx"))
        return replace(word, place, vowel == 'x' ? "al" : "ar");
    word->at[place] = translate(vowel, "iIuU", "eeoo");
    return true;
}

static bool vrddhi(vc_phonemes *word) {
    int place = last_vowel(word);
    if (place == NOWHERE)
        return false;
    if (is_in(word->at[place], "fF"))
        return replace(word, place, "Ar");
    word->at[place] = translate(word->at[place], "aiIeuUo", "AEEEOOO");
    return true;
}

static bool change_last_vowel(vc_phonemes *word, const char *from, const char *to) {
    int place = last_vowel(word);
    if (place != NOWHERE)
        word->at[place] = translate(word->at[place], from, to);
    return place != NOWHERE;
}

static bool lengthen(vc_phonemes *word) {
    return change_last_vowel(word, "aiu", "AIU");
}

static bool shorten(vc_phonemes *word) {
    return change_last_vowel(word, "AIUeoEO", "aiuiuiu");
}

static bool e_grade(vc_phonemes *word) {
    return change_last_vowel(word, "a", "e");
}

static bool augment(vc_phonemes *word) {
    char first = word->at[0];
    if (!vc_is_vowel(first))
        return vc_phonemes_splice(word, 0, 0, "ac", first == 'C' ? 2 : 1); /* 6.4.71, 6.1.73 */
    if (is_in(first, "fF"))
        return replace(word, 0, "Ar");
    word->at[0] = translate(first, "aiIeuUo", "AEEEOOO"); /* 6.4.72, 6.1.90 */
    return true;
}

/* ---- Reduplication ---- */

/* Puts the syllable of 7.4.60-62 and 8.4.54 in front, with `vowel`. */
static bool reduplicate(vc_phonemes *word, char vowel) {
    const char *root = word->at;
    if (word->n < 2 || vc_is_vowel(root[0]))
        return false;
    char consonant = root[is_in(root[0], "Szs") && is_in(root[1], "kKcCwWtTpP")];
    char syllable[] = {translate(consonant, "kKgGhCJWQTDPB", "ccjjjcjwqtdpb"), vowel, 'c'};
    /* The roots whose s can become ṣ (8.3.59) have a vowel, a dental or one of m, y, v after it. */
    if (vowel != 'a' && root[0] == 's' && is_in(root[1], "aAiIuUeEoOtTnmyv"))
        vc_make_retroflex(word->at, 0);
    return vc_phonemes_splice(word, 0, 0, syllable, root[0] == 'C' ? 3 : 2);
}

/* The short vowel of the reduplication: u for a u-root, i for an i-root, else `otherwise`. */
static char echo_vowel(const vc_phonemes *word, char otherwise) {
    int place = first_vowel(word);
    if (place != NOWHERE && is_in(word->at[place], "uUoO"))
        return 'u';
    return place != NOWHERE && is_in(word->at[place], "iIeE") ? 'i' : otherwise;
}

static bool double_plain(vc_phonemes *word) {
    return reduplicate(word, echo_vowel(word, 'a'));
}

static bool double_i(vc_phonemes *word) {
    return reduplicate(word, echo_vowel(word, 'i'));
}

/* The causative's aorist makes its first syllable long and its second short where the root allows
 * it: jījan, cūcur, būbudh. A root whose syllable stays heavy is reduplicated as in the perfect:
 * rarakṣ (7.4.1, 7.4.93-94). */
static bool double_aorist(vc_phonemes *word) {
    int place = last_vowel(word);
    if (place < 1 || vc_count_vowels(word->at) != 1)
        return false;
    if (word->n - place == 3 && word->at[place] == 'a' && word->at[place + 1] == 'r')
        vc_phonemes_splice(word, (size_t)place, 2, "f", 1); /* 7.4.7 */
    if (word->n - place > 2)
        return double_plain(word);
    shorten(word);
    char vowel = echo_vowel(word, 'i');
    if (vc_ends_with(word->at, "av") && !is_in(word->at[place - 1], "pPbBmyrlvj"))
        vowel = 'u'; /* a root in u keeps it, except after these (7.4.80): ajūhavat, abībhavat */
    bool is_open = place == 1 && word->at[0] != 'C';
    return reduplicate(word, is_open ? translate(vowel, "iu", "IU") : vowel);
}

/* The intensive's heavy syllable: bobhū, pāpac, jaṅgam, narīnṛt (7.4.82-85, 7.4.90). Only a root of
 * one syllable has it (3.1.22). */
static bool double_heavy(vc_phonemes *word) {
    if (vc_count_vowels(word->at) != 1)
        return false;
    int place = first_vowel(word);
    char vowel = echo_vowel(word, 'a');
    const char *heavy = vowel == 'i' ? "e" : vowel == 'u' ? "o" : "A";
    if (is_in(word->at[place], "fx"))
        heavy = word->at[place] == 'f' ? "arI" : "alI";
    else if (word->at[place] == 'a' && word->n == place + 2 && is_in(word->at[place + 1], "Rnm"))
        heavy = "aM";
    if (!reduplicate(word, vowel) || !replace(word, 1, heavy))
        return false;
    vc_spell_nasals(word->at, word->n);
    return true;
}

/* The intensive without -ya of a root with ṛ may also have ar: carkṛ (7.4.91-92). */
static bool double_ar(vc_phonemes *word) {
    return vc_count_vowels(word->at) == 1 && reduplicate(word, 'a') && replace(word, 1, "ar");
}

/* A root that begins with a vowel doubles its second syllable, without an n, d or r that begins a
 * cluster: aṭiṭ, arcic, undid (6.1.2-3). */
static bool double_second(vc_phonemes *word) {
    if (word->n < 2 || !vc_is_vowel(word->at[0]) || vc_count_vowels(word->at) != 1)
        return false;
    size_t place = word->n > 2 && is_in(word->at[1], "NYRnmMdrbc") ? 2 : 1;
    vc_phonemes rest;
    if (!vc_phonemes_set(&rest, word->at + place, word->n - place) ||
        !vc_phonemes_splice(&rest, rest.n, 0, "i", 1) || !reduplicate(&rest, 'a'))
        return false;
    rest.at[1] = 'i';
    if (place == 2 && is_in(word->at[1], "NYRnm"))
        word->at[1] = 'M';
    if (!vc_phonemes_splice(word, place, word->n - place, rest.at, rest.n - 1u))
        return false;
    vc_spell_nasals(word->at, word->n);
    return true;
}

/* ---- Consonants ---- */

/* A desiderative whose suffix has ṣ keeps the s of its root: sisikṣ, but tiṣṭhās (8.3.61). */
static bool keep_s(vc_phonemes *word) {
    if (word->n > 4 && is_in(word->at[0], "st") && word->at[2] == 'z' &&
        word->at[word->n - 1] == 'z') {
        word->at[2] = 's';
        word->at[3] = translate(word->at[3], "wWR", "tTn");
    }
    return true;
}

static bool infix_n(vc_phonemes *word) {
    if (word->n < 2 || !vc_phonemes_splice(word, word->n - 1u, 0, "M", 1))
        return false;
    vc_spell_nasals(word->at, word->n);
    return true;
}

static bool infix_na(vc_phonemes *word) {
    return word->n >= 2 &&
           vc_phonemes_splice(word, word->n - 1u, 0,
                              vc_reaches_n(word->at, word->n - 1u) ? "Ra" : "na", 2);
}

/* The g, d or b that begins the last syllable takes the aspiration that its end loses (8.2.37). */
static bool aspirate(vc_phonemes *word) {
    int place = last_vowel(word) - 1;
    if (place > 0 && word->at[place] == 'r')
        place--;
    if (place >= 0)
        word->at[place] = translate(word->at[place], "gdb", "GDB");
    return true;
}

static bool cerebral(vc_phonemes *word) {
    vc_make_retroflex(word->at, 0);
    return true;
}

vc_change_fn *vc_sound_change(const char *name, size_t n_bytes) {
    static const struct {
        const char *name;
        vc_change_fn *change;
    } changes[] = {
        {"same", same},
        {"none", none},
        {"guna", guna},
        {"vrddhi", vrddhi},
        {"lengthen", lengthen},
        {"shorten", shorten},
        {"e-grade", e_grade},
        {"augment", augment},
        {"double", double_plain},
        {"double-i", double_i},
        {"double-aorist", double_aorist},
        {"double-heavy", double_heavy},
        {"double-ar", double_ar},
        {"double-second", double_second},
        {"keep-s", keep_s},
        {"infix-n", infix_n},
        {"infix-na", infix_na},
        {"aspirate", aspirate},
        {"cerebral", cerebral},
    };
    for (size_t i = 0; i < VC_COUNT(changes); i++)
        if (strlen(changes[i].name) == n_bytes && memcmp(changes[i].name, name, n_bytes) == 0)
            return changes[i].change;
    return NULL;
}
