#include "segmenter/corrections/index.h"

#include "segmenter/corrections/skeleton.h"
#include "segmenter/layer/keys.h"

/* ---- Tables whose hash is their key ---- */

static uint32_t look_up(const vc_hash_index *table, uint64_t key, uint32_t missing) {
    vc_index_slot *slot = NULL;
    return table->slots.n && vc_index_next(table, key, &slot) ? slot->row : missing;
}

/* The key's value, which is `fresh` if the key is new. NULL if memory ran out. */
static uint32_t *value_of(vc_hash_index *table, uint64_t key, uint32_t fresh) {
    vc_index_slot *slot = NULL;
    if (!vc_index_reserve(table))
        return NULL;
    if (!vc_index_next(table, key, &slot))
        vc_index_fill(table, slot, key, fresh);
    return &slot->row;
}

uint32_t vc_first_taught(const vc_correction_index *index, uint32_t form_key) {
    return look_up(&index->by_form, form_key, VC_NO_ID);
}

uint32_t vc_first_anchor(const vc_correction_index *index, uint64_t key) {
    return look_up(&index->by_skeleton, key, VC_NO_ID);
}

int32_t vc_taught_count(const vc_correction_index *index, uint64_t key) {
    return (int32_t)look_up(&index->counts, key, 0);
}

static bool count(vc_correction_index *index, uint64_t key, int change) {
    uint32_t *value = value_of(&index->counts, key, 0);
    if (value)
        *value += (uint32_t)change;
    return value != NULL;
}

/* ---- Anchors ---- */

/* Leaves the skeleton of some bytes in the working memory. */
static bool make_skeleton(vc_correction_index *index, const char *text, size_t n_bytes) {
    if (!VC_RESERVE(index->skeleton, VC_MOST_SKELETON_LETTERS * n_bytes + 1))
        return false;
    index->skeleton.n = 0;
    for (size_t i = 0; i < n_bytes; i++)
        index->skeleton.n = vc_skeleton_add(index->skeleton.at, index->skeleton.n, text[i]);
    return true;
}

/* Files the skeleton that was just made. */
static bool add_anchor(vc_correction_index *index, vc_anchor_kind kind, size_t item,
                       uint64_t phonemes) {
    size_t n_letters = index->skeleton.n;
    size_t n_key = n_letters < VC_LONGEST_ANCHOR_KEY ? n_letters : VC_LONGEST_ANCHOR_KEY;
    while (!vc_is_anchor_key_length(n_key))
        n_key--;
    uint64_t key = 0;
    for (size_t i = 0; i < n_key; i++)
        key = vc_extend_anchor_key(key, index->skeleton.at[i]);
    const char *skeleton = vc_arena_string(&index->strings, index->skeleton.at, n_letters);
    uint32_t *first = value_of(&index->by_skeleton, key, VC_NO_ID);
    if (!skeleton || !first ||
        !VC_PUSH(index->anchors, (vc_anchor){skeleton, phonemes, (uint32_t)n_letters,
                                             (uint32_t)item, *first, (uint8_t)kind}))
        return false;
    *first = (uint32_t)index->anchors.n - 1;
    return true;
}

/* Anchors a word by its letters but the last few, and but the first if sandhi may change that. One
 * that leaves fewer than two would be called up everywhere, and is not anchored. */
static bool anchor_core(vc_correction_index *index, vc_anchor_kind kind, const char *word,
                        size_t n_dropped) {
    size_t n = strlen(word), first = vc_is_vowel(*word) || *word == 'S';
    if (!make_skeleton(index, word + first, n > first + n_dropped ? n - first - n_dropped : 0))
        return false;
    uint64_t phonemes = 0;
    for (size_t i = first; i + n_dropped < n; i++)
        phonemes |=
            strchr("MNYRnm", word[i]) ? 0 : vc_phoneme_bit(word[i]); /* nasals are spelled freely */
    return index->skeleton.n < 2 || add_anchor(index, kind, index->words.n - 1, phonemes);
}

/* The phonemes at a form's end that sandhi may change: aḥ, or the last alone. */
static size_t n_changeable(const char *form) {
    char last = form[strlen(form) - 1];
    return last == 'H' || last == 'r' ? 2 : 1;
}

/* A word with no lemma may be a noun, whose ending has up to four phonemes. */
static bool anchor_stem(vc_correction_index *index, const vc_taught_word *taught) {
    enum { LONGEST_ENDING = 4, SHORTEST_CORE = 4 };
    const vc_corrected_word *word = &taught->word;
    unsigned pos = vc_tag_get(word->tag, VC_POS);
    if (pos > VC_ADJ)
        return true;
    uint64_t key = vc_taught_lexeme(*word->lemma ? taught->lemma_key : taught->form_key, word->tag);
    uint32_t *is_anchored = value_of(&index->stems, key, false);
    if (!is_anchored || *is_anchored)
        return is_anchored != NULL;
    *is_anchored = true;
    size_t n = strlen(*word->lemma ? word->lemma : word->form);
    if (*word->lemma)
        return anchor_core(index, VC_ANCHOR_STEM, word->lemma,
                           vc_is_vowel(word->lemma[n - 1]) ? 1 : 2 + (word->lemma[n - 1] == 't'));
    size_t n_spare = n > SHORTEST_CORE ? n - SHORTEST_CORE : 0;
    size_t n_dropped = n_spare < LONGEST_ENDING ? n_spare : LONGEST_ENDING;
    return anchor_core(index, VC_ANCHOR_STEM, word->form, n_dropped > 2 ? n_dropped : 2);
}

/* ---- Words ---- */

static bool is_same_word(const vc_corrected_word *a, const vc_corrected_word *b) {
    return a->tag == b->tag && a->joint == b->joint && strcmp(a->lemma, b->lemma) == 0 &&
           strcmp(a->form, b->form) == 0;
}

/* The word's number; VC_NO_ID if memory ran out. */
static uint32_t find_word(vc_correction_index *index, const vc_corrected_word *word) {
    size_t n_form = strlen(word->form);
    vc_taught_word fresh = {.word = *word, .form_key = vc_form_key(word->form, n_form)};
    uint32_t *first = value_of(&index->by_form, fresh.form_key, VC_NO_ID);
    if (!first)
        return VC_NO_ID;
    bool is_new_form = true;
    for (uint32_t i = *first; i != VC_NO_ID; i = index->words.at[i].next) {
        if (is_same_word(&index->words.at[i].word, word))
            return i;
        is_new_form = is_new_form && strcmp(index->words.at[i].word.form, word->form) != 0;
    }
    fresh.next = *first;
    fresh.word.form = vc_arena_string(&index->strings, word->form, n_form);
    fresh.word.lemma = vc_arena_string(&index->strings, word->lemma, strlen(word->lemma));
    if (*word->lemma)
        fresh.lemma_key = vc_lemma_key(word->lemma, vc_tag_get(word->tag, VC_POS) == VC_VERB);
    if (!fresh.word.form || !fresh.word.lemma || !VC_PUSH(index->words, fresh))
        return VC_NO_ID;
    *first = (uint32_t)index->words.n - 1;
    bool is_anchored = (!is_new_form ||
                        anchor_core(index, VC_ANCHOR_FORM, word->form, n_changeable(word->form))) &&
                       anchor_stem(index, &fresh);
    return is_anchored ? (uint32_t)index->words.n - 1 : VC_NO_ID;
}

/* Counts a word of a correction. `before` is the number of the one before it, or VC_NO_ID. */
static bool count_word(vc_correction_index *index, uint32_t number, uint32_t before, int change) {
    vc_taught_word *word = &index->words.at[number];
    word->count += change;
    index->n_tokens += change;
    if (word->lemma_key &&
        !(count(index, vc_taught_lemma(word->lemma_key), change) &&
          (!vc_tag_is_whole(word->word.tag) ||
           count(index, vc_taught_lexeme(word->lemma_key, word->word.tag), change))))
        return false;
    uint32_t key = word->lemma_key ? word->lemma_key : word->form_key;
    return before == VC_NO_ID ||
           count(index, vc_taught_pair(index->words.at[before].form_key, key), change);
}

/* ---- Corrections ---- */

static bool has_letter(const char *text, const char *end) {
    while (text < end && vc_phoneme_code(*text) == VC_NO_PHONEME)
        text++;
    return text < end;
}

static bool anchor_text(vc_correction_index *index, const vc_correction *correction) {
    const char *text = correction->text, *end = text + strlen(text);
    const char *open = strchr(text, '{'), *close = strchr(text, '}');
    vc_indexed_correction entry = {.id = correction->id,
                                   .first_word = (uint32_t)(index->tokens.n - correction->n_words),
                                   .n_words = (uint32_t)correction->n_words,
                                   .has_before = open && has_letter(text, open),
                                   .has_after = close && has_letter(close, end)};
    if (!make_skeleton(index, text, open ? (size_t)(open - text) : 0))
        return false;
    entry.n_before = (uint32_t)index->skeleton.n;
    return VC_PUSH(index->corrections, entry) && make_skeleton(index, text, (size_t)(end - text)) &&
           add_anchor(index, VC_ANCHOR_CORRECTION, index->corrections.n - 1, 0);
}

bool vc_corrections_add(vc_correction_index *index, const vc_correction *correction) {
    uint32_t before = VC_NO_ID;
    for (size_t i = 0; i < correction->n_words; i++) {
        uint32_t word = find_word(index, &correction->words[i]);
        if (word == VC_NO_ID || !VC_PUSH(index->tokens, word) ||
            !count_word(index, word, before, 1))
            return false;
        before = word;
    }
    return anchor_text(index, correction);
}

bool vc_corrections_forget(vc_correction_index *index, const vc_correction_index *amended,
                           size_t nth) {
    const vc_indexed_correction *correction = &amended->corrections.at[nth];
    const uint32_t *tokens = amended->tokens.at + correction->first_word;
    uint32_t before = VC_NO_ID;
    for (size_t i = 0; i < correction->n_words; i++) {
        uint32_t word = find_word(index, &amended->words.at[tokens[i]].word);
        if (word == VC_NO_ID || !count_word(index, word, before, -1))
            return false;
        before = word;
    }
    return VC_PUSH(index->forgotten, correction->id);
}

static int compare_ids(const void *left, const void *right) {
    long long a = *(const long long *)left, b = *(const long long *)right;
    return (a > b) - (a < b);
}

bool vc_corrections_has_forgotten(const vc_correction_index *index, long long id) {
    return index->forgotten.n &&
           bsearch(&id, index->forgotten.at, index->forgotten.n, sizeof id, compare_ids);
}

void vc_corrections_release(vc_correction_index *index) {
    VC_VEC_FREE(index->corrections);
    VC_VEC_FREE(index->tokens);
    VC_VEC_FREE(index->words);
    VC_VEC_FREE(index->anchors);
    VC_VEC_FREE(index->forgotten);
    VC_VEC_FREE(index->skeleton);
    vc_index_release(&index->by_form);
    vc_index_release(&index->by_skeleton);
    vc_index_release(&index->stems);
    vc_index_release(&index->counts);
    vc_arena_release(&index->strings);
}
