/* misfits.c - compares a word's reading with those that it has without its capitals, and in other
 * schemes. The evidence is the built-in lexicon, and the sequences of sounds that Sanskrit has. */
#include "corpus/import/list/misfits.h"

#include "morph/grammar.h"
#include "text/sounds.h"

enum {
    MAX_TYPED = 4 * VC_MAX_WORD, /* bytes of a word */
    MIN_TELLING = 4 /* letters; a shorter word may be an affix, which need not sound like a word */
};

/* Gives the length of `key`, which is the lemma with one spelling for its nasals. */
static size_t make_key(const char *lemma, char key[VC_MAX_WORD + 1]) {
    size_t length = strnlen(lemma, VC_MAX_WORD);
    memcpy(key, lemma, length);
    key[length] = '\0';
    vc_spell_nasals(key, length);
    return length;
}

static vc_status add_lemma(void *lemmas, const vc_entry *entry, vc_error *err) {
    char key[VC_MAX_WORD + 1];
    size_t length = make_key(entry->lemma, key);
    return vc_intern_add(lemmas, key, length) == VC_NO_ID ? vc_fail_memory(err) : VC_OK;
}

static bool is_known(const vc_known_lemmas *known, const char *lemma) {
    char key[VC_MAX_WORD + 1];
    size_t length = make_key(lemma, key);
    return vc_intern_find(&known->lemmas, key, length) != VC_NO_ID;
}

static size_t count_oddities(const vc_sounds *sounds, const char *word) {
    vc_letter letters[VC_MAX_WORD];
    size_t n_letters = 0;
    for (; word[n_letters]; n_letters++)
        letters[n_letters] =
            (vc_letter){.phoneme = word[n_letters], .phonemes = vc_phoneme_bit(word[n_letters])};
    return vc_count_oddities(sounds, letters, n_letters);
}

static bool is_capital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

static bool capitals_are_letters(vc_scheme scheme) {
    return scheme != VC_SCHEME_IAST && scheme != VC_SCHEME_ISO && scheme != VC_SCHEME_VELTHUIS;
}

/* A word's own reading, and the best case so far against it. */
typedef struct {
    const vc_known_lemmas *known;
    const vc_sounds *sounds;
    const char *literal;
    vc_misfit *found;
} comparison;

/* `least` is the grade that the word has just by reading differently so. */
static vc_status compare_with(const comparison *with, vc_scheme scheme, const char *word,
                              size_t n_bytes, vc_misfit_grade least, vc_error *err) {
    vc_misfit rival = {least, scheme, ""};
    vc_status status = vc_scheme_read(scheme, word, n_bytes, rival.other, sizeof rival.other, NULL);
    if (status == VC_ERR_MEMORY)
        return vc_fail_memory(err);
    if (status != VC_OK || strcmp(rival.other, with->literal) == 0)
        return VC_OK;
    bool known = is_known(with->known, rival.other);
    bool sounder =
        count_oddities(with->sounds, rival.other) < count_oddities(with->sounds, with->literal);
    vc_misfit_grade grade = known && sounder && strlen(rival.other) >= MIN_TELLING ? VC_MISFIT_CLEAR
                            : known || sounder ? VC_MISFIT_LIKELY
                                               : VC_FITS;
    rival.grade = grade > least ? grade : least;
    if (rival.grade > with->found->grade ||
        (rival.grade == with->found->grade && known && !is_known(with->known, with->found->other)))
        *with->found = rival;
    return VC_OK;
}

/* What the first letter of a capitalised word says by itself. Few words begin with a retroflex. */
static vc_misfit_grade grade_of_initial(const char *literal, bool is_name) {
    if (strchr("MH", literal[0]) || (strchr("fF", literal[0]) && vc_is_vowel(literal[1])))
        return VC_MISFIT_CERTAIN;
    if (!is_name)
        return VC_FITS;
    return strchr("wWqQz", literal[0]) ? VC_MISFIT_LIKELY : VC_MISFIT_POSSIBLE;
}

/* Tries the word without its first capital, or without any if it has no small letter. */
static vc_status compare_uncapitalised(const comparison *with, vc_scheme scheme, const char *word,
                                       size_t n_bytes, vc_error *err) {
    char lowered[MAX_TYPED];
    size_t n_capitals = 0;
    for (size_t i = 0; i < n_bytes; i++)
        n_capitals += is_capital(word[i]);
    bool is_all_capitals = n_capitals == n_bytes;
    for (size_t i = 0; i < n_bytes; i++)
        lowered[i] = (char)(i == 0 || is_all_capitals ? word[i] - 'A' + 'a' : word[i]);
    vc_misfit_grade least = grade_of_initial(with->literal, n_capitals == 1 || is_all_capitals);
    return compare_with(with, scheme, lowered, n_bytes, least, err);
}

vc_status vc_find_misfit(vc_known_lemmas *known, const char *word, size_t n_bytes, vc_scheme scheme,
                         bool is_guessed, const char *literal, vc_misfit *out, vc_error *err) {
    static const vc_scheme rivals[] = {VC_SCHEME_HK, VC_SCHEME_SLP1, VC_SCHEME_ITRANS,
                                       VC_SCHEME_VELTHUIS};
    *out = (vc_misfit){.grade = VC_FITS};
    bool is_capitalised = capitals_are_letters(scheme) && is_capital(word[0]);
    if ((!is_capitalised && !is_guessed) || n_bytes > MAX_TYPED)
        return VC_OK;
    if (known->lemmas.keys.n == 0)
        VC_TRY(vc_builtin_entries(add_lemma, &known->lemmas, err));
    if (is_known(known, literal))
        return VC_OK;
    comparison with = {.known = known, .literal = literal, .found = out};
    VC_TRY(vc_sounds_get(&with.sounds, err));
    if (is_capitalised)
        VC_TRY(compare_uncapitalised(&with, scheme, word, n_bytes, err));
    bool has_inner_capital = false;
    for (size_t i = 1; i < n_bytes; i++)
        has_inner_capital |= is_capital(word[i]);
    for (size_t i = 0; is_guessed && i < VC_COUNT(rivals); i++)
        if (rivals[i] != scheme && (capitals_are_letters(rivals[i]) || !has_inner_capital))
            VC_TRY(compare_with(&with, rivals[i], word, n_bytes, VC_FITS, err));
    return VC_OK;
}

void vc_known_lemmas_release(vc_known_lemmas *known) {
    vc_intern_release(&known->lemmas);
}
