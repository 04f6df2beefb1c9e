/* treebank.c - from CoNLL-U in the corpus's conventions to the lexicon's spelling.
 *
 * Invariant: a form is spelled as sandhi needs it, whatever the annotator wrote: saḥ for the
 * pronoun sa, and r where a word really ends in r. */
#include "corpus/import/dcs/treebank.h"

#include "corpus/import/conllu.h"
#include "morph/sandhi/spell.h"
#include <stdio.h>

enum { MAX_FEATURES = 16, MAX_SCHEME_NAME = 20, NO_GENDER = 3 };

typedef struct vc_bank_word {
    uint32_t reading, sense; /* VC_NO_ID if it is unreadable, or has no lemma */
    uint8_t gender;
} bank_word;

/* ---- Spelling ---- */

/* The corpus writes the candrabindu as ṁ, and holds ḷ (in kḷp alone) and ḻ mis-encoded as U+FFB1.
 * Each pair is of one length. */
static const char *const respellings[][2] = {
    {"ṁ", "ṃ"}, {"k\xEF\xBE\xB1", "kḷ"}, {"\xEF\xBE\xB1", "ḻ"}};

/* A fast path for text in the corpus's own strict IAST. */
static bool spell_strictly(vc_treebank *bank, vc_slice text) {
    vc_buffer *out = &bank->spelled;
    vc_buffer_truncate(out, 0);
    vc_buffer_append(out, text.bytes, text.n_bytes);
    if (text.n_bytes == 0 || out->failed || strpbrk(out->bytes, "ABCDEFGHIJKLMNOPQRSTUVWXYZfqwxz"))
        return false;
    for (size_t i = 0; i < VC_COUNT(respellings); i++)
        for (char *at = out->bytes; (at = strstr(at, respellings[i][0]));)
            memcpy(at, respellings[i][1], strlen(respellings[i][1]));
    if (!vc_buffer_reserve(out, text.n_bytes + 1))
        return false;
    char *slp1 = out->bytes + text.n_bytes + 1;
    if (!vc_from_iast(out->bytes, slp1, text.n_bytes + 1))
        return false;
    out->n_bytes = strlen(slp1);
    memmove(out->bytes, slp1, out->n_bytes + 1);
    return !out->bytes[strspn(out->bytes, VC_PHONEMES " ")] && !strchr(out->bytes, '.');
}

/* Leaves `text` in bank->spelled as SLP1 with spaces; false if it is not one run of Sanskrit. */
static bool spell(vc_treebank *bank, vc_slice text) {
    if (text.n_bytes == 0)
        return false;
    if (bank->scheme == VC_SCHEME_IAST && spell_strictly(bank, text))
        return true;
    vc_buffer *out = &bank->spelled;
    vc_status status = vc_scan_text(&bank->scan, bank->scheme, text.bytes, text.n_bytes, NULL);
    out->failed |= status == VC_ERR_MEMORY;
    if (status != VC_OK || bank->scan.pieces.n != 1 || !vc_stretch_is_run(bank->scan.pieces.at))
        return false;
    vc_tape tape = bank->scan.pieces.at->tape;
    vc_buffer_truncate(out, 0);
    for (size_t i = 0; i < tape.n_letters; i++) {
        if (tape.letters[i].gap != VC_GAP_NONE)
            vc_buffer_putc(out, ' ');
        vc_buffer_putc(out, tape.letters[i].phoneme);
    }
    return !out->failed;
}

void vc_treebank_spell_word(vc_treebank *bank, vc_slice text, char word[VC_MAX_WORD + 1]) {
    *word = '\0';
    if (spell(bank, text) && bank->spelled.n_bytes < VC_MAX_WORD &&
        !strpbrk(bank->spelled.bytes, " '"))
        memcpy(word, bank->spelled.bytes, bank->spelled.n_bytes + 1);
}

/* Whether a form in aḥ or āḥ is punar or dvār, a vocative like pitar, or a verb like akar. */
static bool ends_in_r(const char *form, const char *lemma, const char *feats) {
    size_t n_form = strlen(form), n_lemma = strlen(lemma);
    if (n_form < 3 || n_lemma < 2 || form[n_form - 1] != 'H' || !strchr("aA", form[n_form - 2]))
        return false;
    if (lemma[n_lemma - 1] == 'r')
        return n_lemma >= 3 && memcmp(form + n_form - 3, lemma + n_lemma - 3, 2) == 0;
    if (!strchr("fF", lemma[n_lemma - 1]) || form[n_form - 3] != lemma[n_lemma - 2])
        return false;
    bool finite = strstr(feats, "Person=") != NULL;
    return strstr(feats, "Number=Sing") &&
           (finite || (strstr(feats, "Case=Voc") && n_form == n_lemma + 1));
}

void vc_treebank_spell_form(char *form, const char *lemma, const char *feats) {
    size_t n_form = strlen(form);
    bool pronoun = (strcmp(form, "sa") == 0 && strcmp(lemma, "tad") == 0) ||
                   (strcmp(form, "eza") == 0 && strcmp(lemma, "etad") == 0);
    if (pronoun && strstr(feats, "Case=Nom"))
        memcpy(form + n_form++, "H", 2);
    if (n_form > 2 && strcmp(form + n_form - 2, "AM") == 0 && strstr(feats, "Gender=Masc") &&
        (strstr(feats, "Case=Nom") || (strstr(feats, "Case=Acc") && strstr(feats, "Number=Plur"))))
        form[n_form - 1] = 'n'; /* Vedic devāṁ, 8.3.9 */
    vc_spell_form(form, n_form);
    if (ends_in_r(form, lemma, feats))
        form[n_form - 1] = 'r';
}

/* ---- Words ---- */

static uint32_t intern_text(vc_treebank *bank, const char *text) {
    return vc_intern_add(&bank->strings, text, strlen(text));
}

static int by_bytes(const void *left, const void *right) {
    const vc_slice *a = left, *b = right;
    int order = memcmp(a->bytes, b->bytes, a->n_bytes < b->n_bytes ? a->n_bytes : b->n_bytes);
    return order ? order : (a->n_bytes > b->n_bytes) - (a->n_bytes < b->n_bytes);
}

/* In alphabetical order, and without "_". */
static uint32_t intern_feats(vc_treebank *bank, vc_slice feats) {
    vc_slice items[MAX_FEATURES];
    size_t n_items = 0;
    while (feats.n_bytes > 0 && n_items < MAX_FEATURES) {
        items[n_items] = vc_slice_take(&feats, '|');
        n_items += items[n_items].n_bytes > 1;
    }
    qsort(items, n_items, sizeof *items, by_bytes);
    vc_buffer *out = &bank->spelled;
    vc_buffer_truncate(out, 0);
    for (size_t i = 0; i < n_items; i++) {
        vc_buffer_puts(out, i ? "|" : "");
        vc_buffer_append(out, items[i].bytes, items[i].n_bytes);
    }
    return out->failed ? VC_NO_ID : intern_text(bank, n_items ? out->bytes : "");
}

uint32_t vc_treebank_reading(vc_treebank *bank, vc_bank_key like, const char *form) {
    like.form = intern_text(bank, form);
    if (like.form == VC_NO_ID || !VC_RESERVE(bank->readings, bank->readings.n + 1))
        return VC_NO_ID;
    uint32_t id = vc_intern_add(&bank->reading_keys, &like, sizeof like);
    if (id == bank->readings.n)
        bank->readings.at[bank->readings.n++] = (vc_bank_reading){.key = like};
    return id;
}

static uint32_t intern_sense(vc_treebank *bank, vc_bank_key word, vc_slice number) {
    uint32_t key[] = {
        word.lemma, word.pos,
        vc_intern_add(&bank->strings, number.bytes ? number.bytes : "", number.n_bytes)};
    if (key[2] == VC_NO_ID || !VC_RESERVE(bank->senses, bank->senses.n + 1))
        return VC_NO_ID;
    uint32_t id = vc_intern_add(&bank->sense_keys, key, sizeof key);
    if (id == bank->senses.n)
        bank->senses.at[bank->senses.n++] =
            (vc_bank_sense){.lemma = key[0], .pos = key[1], .number = key[2]};
    return id;
}

/* A word's annotation: all that decides its reading and its sense. */
typedef struct {
    vc_slice form, lemma, pos, feats, number;
} annotation;

static annotation annotation_of(const vc_conllu_word *word) {
    annotation given = {vc_conllu_value(word->misc, "Unsandhied"), word->lemma, word->pos,
                        word->feats, vc_conllu_value(word->misc, "LemmaId")};
    /* In the corpus itself, FORM may still have its sandhi. */
    if (!given.form.bytes && !given.number.bytes)
        given.form = word->form;
    if (vc_slice_is(word->pos, "X") ||
        (!given.number.bytes && vc_conllu_value(word->misc, "Unknown").bytes))
        given.lemma = (vc_slice){"_", 1};
    return given;
}

/* False if memory ran out. */
static bool convert(vc_treebank *bank, const annotation *given, bank_word *out) {
    char form[VC_MAX_WORD + 1], lemma[VC_MAX_WORD + 1];
    vc_treebank_spell_word(bank, given->form, form);
    vc_treebank_spell_word(bank, given->lemma, lemma);
    vc_bank_key key = {.lemma = intern_text(bank, lemma)};
    key.pos = vc_intern_add(&bank->strings, given->pos.bytes, given->pos.n_bytes);
    key.feats = intern_feats(bank, given->feats);
    if (key.lemma == VC_NO_ID || key.pos == VC_NO_ID || key.feats == VC_NO_ID)
        return false;
    const char *feats = vc_treebank_string(bank, key.feats), *gender = strstr(feats, "Gender=");
    *out = (bank_word){VC_NO_ID, VC_NO_ID, 0};
    while (out->gender < NO_GENDER && (!gender || gender[strlen("Gender=")] != "MFN"[out->gender]))
        out->gender++;
    /* Where the corpus lacks both form and features, its part of speech is not reliable. */
    if (!*form && (!*lemma || vc_slice_is(given->feats, "_")))
        return true;
    vc_treebank_spell_form(form, lemma, feats);
    out->reading = vc_treebank_reading(bank, key, form);
    if (*lemma && (out->sense = intern_sense(bank, key, given->number)) == VC_NO_ID)
        return false;
    return out->reading != VC_NO_ID;
}

/* NULL if memory ran out. */
static const bank_word *count_word(vc_treebank *bank, const vc_conllu_word *word) {
    annotation given = annotation_of(word);
    const vc_slice parts[] = {given.form, given.lemma, given.pos, given.feats, given.number};
    vc_buffer_truncate(&bank->raw, 0);
    vc_buffer_putc(&bank->raw, (char)bank->scheme);
    for (size_t i = 0; i < VC_COUNT(parts); i++) {
        vc_buffer_append(&bank->raw, parts[i].bytes, parts[i].n_bytes);
        vc_buffer_putc(&bank->raw, '\t');
    }
    if (bank->raw.failed)
        return NULL;
    uint32_t id = vc_intern_add(&bank->raw_words, bank->raw.bytes, bank->raw.n_bytes);
    bank_word converted;
    if (id == VC_NO_ID || (id == bank->words.n &&
                           !(convert(bank, &given, &converted) && VC_PUSH(bank->words, converted))))
        return NULL;
    const bank_word *known = &bank->words.at[id];
    if (known->reading != VC_NO_ID)
        bank->readings.at[known->reading].n_given++;
    if (known->sense != VC_NO_ID) {
        vc_bank_sense *sense = &bank->senses.at[known->sense];
        sense->n_tokens++;
        if (known->gender != NO_GENDER)
            sense->n_by_gender[known->gender]++;
    }
    return known;
}

/* ---- Sentences ---- */

static bool is_foreign(const vc_conllu_word *word) {
    return vc_slice_is(word->pos, "PUNCT") || vc_slice_is(word->pos, "SYM") ||
           (vc_slice_is(word->pos, "X") && !vc_conllu_value(word->misc, "Unsandhied").bytes);
}

/* The sentence's text, put together from the surface forms on its words' lines. */
static vc_slice surfaces(vc_treebank *bank, const vc_conllu_word *words, size_t n_words) {
    vc_buffer_truncate(&bank->raw, 0);
    for (size_t i = 0; i < n_words; i++) {
        if (!words[i].last)
            continue;
        vc_buffer_append(&bank->raw, words[i].surface.bytes, words[i].surface.n_bytes);
        if (words[i].space_after && i + 1 < n_words)
            vc_buffer_putc(&bank->raw, ' ');
    }
    return (vc_slice){bank->raw.bytes, bank->raw.n_bytes};
}

/* Adds words that have no pause between them as one sentence. `text` is their text, or is empty if
 * the sentence's text covers other words too. */
static vc_status add_run(vc_treebank *bank, vc_slice text, const vc_conllu_word *words,
                         size_t n_words, vc_error *err) {
    vc_bank_sentence sentence = {.first_token = bank->tokens.n, .n_tokens = (uint32_t)n_words};
    bool readable = spell(bank, text) || spell(bank, surfaces(bank, words, n_words));
    readable = readable && bank->spelled.n_bytes <= VC_MAX_RUN;
    sentence.text = vc_arena_string(&bank->arena, readable ? bank->spelled.bytes : "",
                                    readable ? bank->spelled.n_bytes : 0);
    uint32_t chunk = 0;
    for (size_t i = 0; i < n_words; i++) {
        const bank_word *word = count_word(bank, &words[i]);
        if (!word || !VC_PUSH(bank->tokens,
                              (vc_bank_token){word->reading, chunk, words[i].first, words[i].last}))
            return vc_fail_memory(err);
        readable = readable && word->reading != VC_NO_ID;
        chunk += words[i].last && words[i].space_after;
    }
    sentence.state = readable ? VC_SENTENCE_OPEN : VC_SENTENCE_UNREADABLE;
    if (!sentence.text || bank->spelled.failed || !VC_PUSH(bank->sentences, sentence))
        return vc_fail_memory(err);
    return VC_OK;
}

static vc_status set_scheme(vc_treebank *bank, vc_slice name, vc_error *err) {
    char text[MAX_SCHEME_NAME + 1] = "iast";
    if (name.n_bytes > 0)
        snprintf(text, sizeof text, "%.*s", (int)name.n_bytes, name.bytes);
    if (vc_scheme_source(text, &bank->scheme, NULL) != VC_OK)
        return vc_fail(err, VC_ERR_INPUT, "this sentence's scheme, \"%s\", is not known", text);
    return VC_OK;
}

static vc_status add_sentence(void *context, const vc_conllu_sentence *sentence, vc_error *err) {
    VC_TRY(set_scheme(context, sentence->scheme, err));
    size_t start = 0;
    for (size_t end = 0; end <= sentence->n_words; end++) {
        if (end < sentence->n_words && !is_foreign(&sentence->words[end]))
            continue;
        vc_slice text = end - start == sentence->n_words ? sentence->text : (vc_slice){"", 0};
        if (end > start)
            VC_TRY(add_run(context, text, sentence->words + start, end - start, err));
        start = end + 1;
    }
    return VC_OK;
}

vc_status vc_treebank_read(vc_treebank *bank, const vc_file *file, vc_error *err) {
    vc_bank_chapter chapter = {vc_arena_string(&bank->arena, file->name, strlen(file->name)),
                               bank->sentences.n, 0};
    VC_TRY(vc_conllu_read(file->name, file->bytes, file->n_bytes, add_sentence, bank, err));
    bank->scheme = VC_SCHEME_IAST;
    chapter.n_sentences = bank->sentences.n - chapter.first_sentence;
    return chapter.name && VC_PUSH(bank->chapters, chapter) ? VC_OK : vc_fail_memory(err);
}

void vc_treebank_release(vc_treebank *bank) {
    vc_intern_release(&bank->strings);
    vc_intern_release(&bank->reading_keys);
    vc_intern_release(&bank->sense_keys);
    vc_intern_release(&bank->raw_words);
    VC_VEC_FREE(bank->readings);
    VC_VEC_FREE(bank->senses);
    VC_VEC_FREE(bank->tokens);
    VC_VEC_FREE(bank->sentences);
    VC_VEC_FREE(bank->chapters);
    VC_VEC_FREE(bank->words);
    vc_arena_release(&bank->arena);
    vc_buffer_release(&bank->raw);
    vc_buffer_release(&bank->spelled);
    vc_scan_release(&bank->scan);
}
