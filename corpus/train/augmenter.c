#include "corpus/train/augmenter.h"

#include "segmenter/layer/keys.h"

/* How often a sentence is written in each way. */
enum {
    ONE_WITH_NEXT_IN = 16, /* a whole verse on one line */
    ONE_SHORTENED_IN = 24, /* as in a primer: a few of its words, with no sandhi */
    ONE_SPLIT_IN = 40,
    ONE_JOINED_IN = 20,
    ONE_IN_SYLLABLES_IN = 7, /* as in Devanagari: no space after a consonant or before avagraha */
    ONE_WITHOUT_AVAGRAHA_IN = 5,
    ONE_HYPHENATED_IN = 32,
    ONE_STRAY_HYPHEN_IN = 12, /* of the joints between words, in such a sentence */
    ONE_MISPRINTED_IN = 48,
    ONE_PLAIN_IN = 8
};

static bool one_in(vc_augmenter *augmenter, unsigned n) {
    return vc_random(&augmenter->random) % n == 0;
}

static bool is_member(const vc_gold_word *word) {
    return vc_tag_get(word->tag, VC_CASE) == VC_CPD;
}

/* Makes what was written to `other` the text. */
static void exchange(vc_augmenter *augmenter) {
    vc_buffer old = augmenter->text;
    augmenter->text = augmenter->other;
    augmenter->other = old;
    augmenter->text.failed |= old.failed;
    vc_buffer_clear(&augmenter->other);
}

/* ---- Other words ---- */

static bool add_sentence(vc_augmenter *augmenter, const vc_folds *folds,
                         const vc_gold_sentence *sentence) {
    vc_buffer_puts(&augmenter->text, augmenter->gold.n ? " " : "");
    vc_buffer_append(&augmenter->text, folds->texts.bytes + sentence->text, sentence->n_bytes);
    for (size_t i = 0; i < sentence->n_words; i++)
        if (!VC_PUSH(augmenter->gold, folds->rows.at[folds->words.at[sentence->first_word + i]]))
            return false;
    return true;
}

/* Keeps the finite verbs, and about half of the other words and whole compounds. */
static void shorten(vc_augmenter *augmenter) {
    vc_gold_word *words = augmenter->gold.at;
    size_t n_kept = 0;
    for (size_t first = 0, last; first < augmenter->gold.n; first = last + 1) {
        for (last = first; last + 1 < augmenter->gold.n && is_member(&words[last]);)
            last++;
        bool is_only = n_kept == 0 && last + 1 == augmenter->gold.n;
        if (!is_only && !vc_tag_get(words[last].tag, VC_PERSON) && one_in(augmenter, 2))
            continue;
        memmove(words + n_kept, words + first, (last + 1 - first) * sizeof *words);
        n_kept += last + 1 - first;
    }
    augmenter->gold.n = n_kept;
}

static void write_split(vc_augmenter *augmenter) {
    const char *joint = one_in(augmenter, 4) ? " " : "-";
    vc_buffer_clear(&augmenter->text);
    for (const vc_gold_word *word = augmenter->gold.at, *end = word + augmenter->gold.n; word < end;
         word++)
        vc_buffer_printf(&augmenter->text, "%s%s", word->form,
                         word + 1 == end   ? ""
                         : is_member(word) ? joint
                                           : " ");
}

/* Changes the length of a vowel, or the aspiration of a stop, inside one word between spaces. */
static void misprint(vc_augmenter *augmenter) {
    enum { SHORTEST = 6 };
    static const char twins[] = "aAiIuUkKgGcCjJwWqQtTdDpPbBSzRn";
    if (augmenter->gold.n == 0)
        return;
    vc_gold_word *word = &augmenter->gold.at[vc_random(&augmenter->random) % augmenter->gold.n];
    size_t n = strlen(word->form);
    char *text = augmenter->text.bytes, *at = n >= SHORTEST ? strstr(text, word->form) : NULL;
    if (!at || (at > text && at[-1] != ' ') || (at[n] && at[n] != ' '))
        return;
    char *letter = at + 1 + vc_random(&augmenter->random) % (n - 4);
    const char *twin = strchr(twins, *letter);
    if (!twin)
        return;
    *letter = twins[(twin - twins) ^ 1];
    word->keys = (vc_word_keys){vc_form_key(at, n), 0};
}

/* ---- Other spellings ---- */

/* Where a word begins in the text, at or a little after `expected`; NULL if sandhi hides that. */
static const char *find_start(const char *expected, const char *form) {
    enum { SLACK = 4 };
    size_t n = strnlen(form, 3) - (strlen(form) <= 3);
    for (size_t i = 0; n > 0 && i < SLACK && expected[i]; i++)
        if (strncmp(expected + i, form, n) == 0)
            return expected + i;
    return NULL;
}

static void hyphenate(vc_augmenter *augmenter) {
    const char *copied = augmenter->text.bytes, *end = copied + augmenter->text.n_bytes;
    const char *start = copied;
    for (size_t i = 1; i < augmenter->gold.n; i++) {
        const vc_gold_word *word = &augmenter->gold.at[i];
        size_t n_before = strlen(word[-1].form) - 1;
        start = n_before < (size_t)(end - start) ? start + n_before : end;
        const char *found = find_start(start, word->form);
        start = found ? found : start;
        if (found && found > copied && found[-1] != ' ' &&
            (is_member(word - 1) || one_in(augmenter, ONE_STRAY_HYPHEN_IN))) {
            vc_buffer_printf(&augmenter->other, "%.*s-", (int)(found - copied), copied);
            copied = found;
        }
    }
    vc_buffer_puts(&augmenter->other, copied);
    exchange(augmenter);
}

static void respace(vc_augmenter *augmenter) {
    const char *text = augmenter->text.bytes;
    size_t n_bytes = augmenter->text.n_bytes;
    bool is_joined = one_in(augmenter, ONE_JOINED_IN),
         is_in_syllables = one_in(augmenter, ONE_IN_SYLLABLES_IN);
    bool lacks_avagraha = one_in(augmenter, ONE_WITHOUT_AVAGRAHA_IN);
    for (size_t i = 0; i < n_bytes; i++) {
        bool is_dropped = text[i] == '\'' && lacks_avagraha;
        if (text[i] == ' ' && i > 0 && i + 1 < n_bytes) {
            bool is_after_consonant = vc_phoneme_code(text[i - 1]) >= vc_phoneme_code('k');
            is_dropped = is_joined || (text[i + 1] == '\'' ? lacks_avagraha || is_in_syllables
                                                           : is_in_syllables && is_after_consonant);
        }
        if (!is_dropped)
            vc_buffer_putc(&augmenter->other, text[i]);
    }
    exchange(augmenter);
}

static void strip_diacritics(vc_augmenter *augmenter) {
    static const char letters[VC_PAUSE][3] = {
        "a",  "a",  "i", "i",  "u",  "u", "r",  "r", "l",  "l",  "e", "ai", "o",
        "au", "m",  "h", "k",  "kh", "g", "gh", "n", "c",  "ch", "j", "jh", "n",
        "t",  "th", "d", "dh", "n",  "t", "th", "d", "dh", "n",  "p", "ph", "b",
        "bh", "m",  "y", "r",  "l",  "v", "s",  "s", "s",  "h",  "l", "'"};
    for (const char *at = vc_buffer_data(&augmenter->text); *at; at++) {
        if (vc_phoneme_code(*at) < VC_PAUSE)
            vc_buffer_puts(&augmenter->other, letters[vc_phoneme_code(*at)]);
        else
            vc_buffer_putc(&augmenter->other, *at);
    }
    exchange(augmenter);
}

/* ---- The whole ---- */

static void rewrite(vc_augmenter *augmenter) {
    bool is_shortened = one_in(augmenter, ONE_SHORTENED_IN);
    if (is_shortened)
        shorten(augmenter);
    if (is_shortened || one_in(augmenter, ONE_SPLIT_IN)) {
        write_split(augmenter);
        return;
    }
    if (one_in(augmenter, ONE_MISPRINTED_IN))
        misprint(augmenter);
    else if (one_in(augmenter, ONE_HYPHENATED_IN))
        hyphenate(augmenter);
    else
        respace(augmenter);
}

bool vc_augment(vc_augmenter *augmenter, const vc_folds *folds, const vc_gold_sentence *sentence,
                vc_tape *out) {
    const vc_gold_sentence *next = sentence + 1;
    bool has_next = next < folds->sentences.at + folds->sentences.n &&
                    next->work == sentence->work && next->chapter == sentence->chapter;
    vc_buffer_clear(&augmenter->text);
    augmenter->gold.n = 0;
    if (!add_sentence(augmenter, folds, sentence) ||
        (has_next && one_in(augmenter, ONE_WITH_NEXT_IN) &&
         !add_sentence(augmenter, folds, next)) ||
        augmenter->text.failed)
        return false;
    rewrite(augmenter);
    bool is_plain = one_in(augmenter, ONE_PLAIN_IN);
    if (is_plain)
        strip_diacritics(augmenter);
    vc_status status =
        vc_scan_text(&augmenter->scan, is_plain ? VC_SCHEME_PLAIN : VC_SCHEME_SLP1,
                     vc_buffer_data(&augmenter->text), augmenter->text.n_bytes, NULL);
    bool is_one_run = status == VC_OK && augmenter->scan.pieces.n == 1;
    *out = is_one_run ? augmenter->scan.pieces.at[0].tape : (vc_tape){0};
    return status != VC_ERR_MEMORY && !augmenter->text.failed;
}

void vc_augmenter_release(vc_augmenter *augmenter) {
    VC_VEC_FREE(augmenter->gold);
    vc_buffer_release(&augmenter->text);
    vc_buffer_release(&augmenter->other);
    vc_scan_release(&augmenter->scan);
}
