/* score.c - reads gold lines, counts what is right in each sentence, and writes the figures. */
#include "corpus/eval/score.h"

#include "base/vec.h"
#include "corpus/eval/align.h"
#include "corpus/eval/sound.h"
#include <stdio.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

static const char *const class_nasals[][2] = {{"k", "ṅ"}, {"g", "ṅ"}, {"c", "ñ"}, {"j", "ñ"},
                                              {"ṭ", "ṇ"}, {"ḍ", "ṇ"}, {"t", "n"}, {"d", "n"},
                                              {"p", "m"}, {"b", "m"}};
static const char *const finals[][2] = {{"dh", "t"}, {"th", "t"}, {"s", "ḥ"}, {"r", "ḥ"},
                                        {"d", "t"},  {"g", "k"},  {"c", "k"}, {"j", "k"},
                                        {"ś", "k"},  {"ḍ", "ṭ"},  {"b", "p"}, {"ṃ", "m"}};
static const char *const whole_words[][2] = {{"saḥ", "sa"}, {"eṣaḥ", "eṣa"}, {"ṣaṣ", "ṣaṭ"}};
static const char *const scored_features[] = {"Case",   "Gender", "Number",
                                              "Person", "Tense",  "Mood"};

enum { NFC_GROWTH = 3, UTF8_PER_UNIT = 3, FOLD_GROWTH = 4 };

/* A copy in NFC, with room for FOLD_GROWTH more bytes. */
static char *composed(vc_slice word, vc_arena *arena) {
    int32_t n_room = NFC_GROWTH * (int32_t)word.n_bytes + 1, n_units = 0;
    UChar *units = VC_ARENA_NEW(arena, UChar, 2 * (size_t)n_room);
    char *text = VC_ARENA_NEW(arena, char, UTF8_PER_UNIT *(size_t)n_room + FOLD_GROWTH);
    if (!units || !text)
        return NULL;
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *nfc = unorm2_getNFCInstance(&status);
    u_strFromUTF8(units, n_room, &n_units, word.bytes, (int32_t)word.n_bytes, &status);
    n_units = unorm2_normalize(nfc, units, n_units, units + n_room, n_room, &status);
    u_strToUTF8(text, UTF8_PER_UNIT * n_room, NULL, units + n_room, n_units, &status);
    return U_SUCCESS(status) ? text : NULL;
}

/* No nasal takes more bytes than anusvāra. */
static void fold_nasals(char *word) {
    for (char *at = word; (at = strstr(at, "ṃ")); at++) {
        const char *next = at + strlen("ṃ");
        for (size_t i = 0; i < VC_COUNT(class_nasals); i++) {
            const char *stop = class_nasals[i][0], *nasal = class_nasals[i][1];
            if (strncmp(next, stop, strlen(stop)) == 0) {
                memmove(at + strlen(nasal), next, strlen(next) + 1);
                memcpy(at, nasal, strlen(nasal)); // NOLINT(bugprone-not-null-terminated-result)
                break;
            }
        }
    }
}

const char *vc_score_fold(vc_slice text, vc_arena *arena) {
    char *word = composed(text, arena);
    if (!word)
        return NULL;
    word += strspn(word, "?");
    fold_nasals(word);
    size_t n_bytes = strlen(word);
    for (size_t i = 0; i < VC_COUNT(finals); i++) {
        size_t n_final = strlen(finals[i][0]);
        if (n_bytes >= n_final && strcmp(word + n_bytes - n_final, finals[i][0]) == 0) {
            memcpy(word + n_bytes - n_final, finals[i][1], strlen(finals[i][1]) + 1);
            break;
        }
    }
    for (size_t i = 0; i < VC_COUNT(whole_words); i++)
        if (strcmp(word, whole_words[i][0]) == 0)
            return whole_words[i][1];
    return word;
}

vc_status vc_gold_read(vc_slice line, vc_arena *arena, vc_gold_row *out, vc_error *err) {
    size_t n_valid = vc_slice_valid(line);
    if (n_valid < line.n_bytes)
        return vc_fail(err, VC_ERR_INPUT, "byte %zu of the line is not UTF-8 text", n_valid + 1);
    *out = (vc_gold_row){.text = vc_slice_take(&line, '\t')};
    vc_slice words = vc_slice_take(&line, '\t'), lemmas = vc_slice_take(&line, '\t');
    vc_slice tags = vc_slice_take(&line, '\t');
    if (!(out->gold.words = VC_ARENA_NEW(arena, vc_scored_word, words.n_bytes / 2 + 1)))
        return vc_fail_memory(err);
    while (words.n_bytes > 0) {
        vc_slice form = vc_slice_take(&words, ' ');
        if (form.n_bytes == 0)
            continue;
        out->n_tagged += lemmas.n_bytes > 0 && tags.n_bytes > 0;
        vc_slice tag = vc_slice_take(&tags, ' ');
        vc_scored_word *word = &out->gold.words[out->gold.n_words++];
        word->form = vc_score_fold(form, arena);
        word->lemma = vc_score_fold(vc_slice_take(&lemmas, ' '), arena);
        word->feats = vc_arena_string(arena, tag.bytes, tag.n_bytes);
        if (!word->form || !word->lemma || !word->feats)
            return vc_fail_memory(err);
        word->compound = strstr(word->feats, "Case=Cpd") != NULL;
    }
    if (out->gold.n_words == 0)
        return vc_fail(err, VC_ERR_INPUT, "expected a text, a tab, and its words");
    out->partners = VC_ARENA_NEW(arena, size_t, out->gold.n_words);
    out->reached = VC_ARENA_NEW(arena, uint8_t, out->gold.n_words + 1);
    return out->partners && out->reached ? VC_OK : vc_fail_memory(err);
}

static bool same_words(vc_scored_words a, vc_scored_words b) {
    for (size_t i = 0; a.n_words == b.n_words && i < a.n_words; i++)
        if (strcmp(a.words[i].form, b.words[i].form) != 0)
            return false;
    return a.n_words == b.n_words;
}

static size_t count_form(const vc_scored_word *words, size_t n_words, const char *form) {
    size_t count = 0;
    for (size_t i = 0; i < n_words; i++)
        count += strcmp(words[i].form, form) == 0;
    return count;
}

static bool same_features(const char *a, const char *b) {
    for (size_t i = 0; i < VC_COUNT(scored_features); i++) {
        vc_slice x = vc_conllu_value((vc_slice){a, strlen(a)}, scored_features[i]);
        vc_slice y = vc_conllu_value((vc_slice){b, strlen(b)}, scored_features[i]);
        if (x.n_bytes != y.n_bytes || (x.n_bytes > 0 && memcmp(x.bytes, y.bytes, x.n_bytes) != 0))
            return false;
    }
    return true;
}

bool vc_score_lists(const vc_gold_row *row, const vc_scored_words *readings, size_t n_readings) {
    for (size_t i = 0; i < n_readings; i++)
        if (same_words(row->gold, readings[i]))
            return true;
    return false;
}

/* A member of a compound has no features to compare, so it need only come back as a member. */
static bool is_analysed(const vc_scored_word *gold, const vc_scored_word *word) {
    return strcmp(gold->lemma, word->lemma) == 0 &&
           (gold->compound ? word->compound : same_features(gold->feats, word->feats));
}

static void count_analyses(vc_score *score, const vc_gold_row *row, vc_scored_words got) {
    vc_align_words(row->gold, got, row->partners);
    size_t n_right = 0;
    for (size_t i = 0; i < row->n_tagged; i++)
        n_right += row->partners[i] != VC_NO_PARTNER &&
                   is_analysed(&row->gold.words[i], &got.words[row->partners[i]]);
    score->n_gold_tagged += row->n_tagged;
    score->n_analysed += n_right;
    score->n_whole += n_right == row->gold.n_words && n_right == got.n_words;
}

static void count_exact_words(vc_score *score, const vc_gold_row *row, vc_scored_words got) {
    for (size_t i = 0; i < row->n_tagged; i++) {
        const vc_scored_word *gold = &row->gold.words[i], *word = &got.words[i];
        score->n_tagged++;
        score->n_lemmas += strcmp(gold->lemma, word->lemma) == 0;
        score->n_joints += gold->compound == word->compound || vc_is_bound_prefix(gold->form);
        score->n_inflected += !gold->compound;
        score->n_feats += !gold->compound && same_features(gold->feats, word->feats);
    }
}

bool vc_score_add(vc_score *score, const vc_gold_row *row, const vc_scored_words *readings,
                  size_t n_readings) {
    vc_scored_words want = row->gold, got = readings[0];
    bool exact = same_words(want, got);
    score->n_sentences++;
    score->n_exact += exact;
    score->n_listed += vc_score_lists(row, readings, n_readings);
    score->n_ranked += n_readings > 1;
    score->n_words += want.n_words + got.n_words;
    for (size_t i = 0; i < got.n_words; i++)
        score->n_shared += count_form(got.words, i, got.words[i].form) <
                           count_form(want.words, want.n_words, got.words[i].form);
    score->n_sound += exact || vc_is_sound(want, row->n_tagged, got, row->reached);
    count_analyses(score, row, got);
    if (exact)
        count_exact_words(score, row, got);
    return exact;
}

void vc_score_write_percent(size_t part, size_t whole, vc_buffer *out) {
    char text[32];
    int n_bytes =
        snprintf(text, sizeof text, "%.2f", whole ? 100 * ((double)part / (double)whole) : 0);
    /* The caller's locale may have another decimal mark. */
    vc_buffer_printf(out, "%.*s.%s", (int)strspn(text, "0123456789"), text, text + n_bytes - 2);
}

void vc_score_write(const vc_score *score, bool json, vc_buffer *out) {
    /* A program may read the line by position, so a new figure goes at the end. */
    const struct {
        const char *name;
        size_t part, whole;
    } figures[] = {
        {"exact", score->n_exact, score->n_sentences},
        {"f1", 2 * score->n_shared, score->n_words},
        {"listed", score->n_listed, score->n_ranked ? score->n_sentences : 0},
        {"lemma", score->n_lemmas, score->n_tagged},
        {"feats", score->n_feats, score->n_inflected},
        {"joint", score->n_joints, score->n_tagged},
        {"sound", score->n_sound, score->n_sentences},
        {"analysis", score->n_analysed, score->n_gold_tagged},
        {"whole", score->n_whole, score->n_gold_tagged ? score->n_sentences : 0},
    };
    vc_buffer_printf(out, json ? "\"sentences\": %zu" : "sentences=%zu", score->n_sentences);
    for (size_t i = 0; i < VC_COUNT(figures); i++) {
        if (figures[i].whole == 0)
            continue;
        vc_buffer_printf(out, json ? ", \"%s\": " : " %s=", figures[i].name);
        vc_score_write_percent(figures[i].part, figures[i].whole, out);
    }
}
