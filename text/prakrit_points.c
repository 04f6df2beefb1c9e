/* prakrit_points.c - reads the two tables of Prakrit, and gives a word its points.
 *
 * Invariant: only a letter's literal reading counts, and no pair of sounds is made across an
 * editor's hyphen, since Sanskrit is often printed there without sandhi. */
#include "text/prakrit_points.h"

#include "base/intern.h"
#include "base/table.h"
#include "text/alphabet.h"
#include "text/once.h"
#include <stdlib.h>
#include <string.h>

enum {
    MAX_POINTS = 4,  /* of one word, for either language */
    MAX_LISTED = 12, /* phonemes of a listed word or ending */
    MIN_STEM = 2     /* phonemes before an ending */
};

struct vc_prakrit_tables {
    int8_t pairs[VC_NO_PHONEME + 1][VC_NO_PHONEME + 1]; /* by code; the pause is a word's edge */
    vc_intern keys; /* w for a word or e for an ending, and then its SLP1 */
    VC_VEC(int8_t) points;
    size_t longest_ending;
};

/* ---- The tables ---- */

static vc_status read_points(const char *cell, int8_t *out, vc_error *err) {
    char *end;
    long points = strtol(cell, &end, 10);
    if (end == cell || *end || labs(points) > VC_DECISIVE)
        return vc_fail(err, VC_ERR_FORMAT, "expected points from -%d to %d, not \"%s\"",
                       VC_DECISIVE, VC_DECISIVE, cell);
    *out = (int8_t)points;
    return VC_OK;
}

/* Converts the first item of a list in IAST, and moves *list to the next. */
static vc_status take_item(const char **list, char slp1[MAX_LISTED + 1], vc_error *err) {
    char iast[3 * MAX_LISTED + 1] = {0};
    size_t n_bytes = strcspn(*list, " ");
    if (n_bytes < sizeof iast)
        memcpy(iast, *list, n_bytes);
    if (!iast[0] || !vc_from_iast(iast, slp1, MAX_LISTED + 1))
        return vc_fail(err, VC_ERR_FORMAT, "expected up to %d sounds in IAST at \"%s\"", MAX_LISTED,
                       *list);
    *list += n_bytes + strspn(*list + n_bytes, " ");
    return VC_OK;
}

static vc_status read_set(const char *list, uint64_t *out, vc_error *err) {
    for (*out = 0; *list;) {
        char item[MAX_LISTED + 1];
        char initial = *list; /* C is a class here, but ch is also C once it is SLP1 */
        VC_TRY(take_item(&list, item, err));
        if (initial == 'V')
            *out |= vc_phoneme_range('a', 'O');
        else if (initial == 'C')
            *out |= vc_phoneme_range('k', 'L');
        else if (!item[1] && vc_phoneme_code(item[0]) != VC_NO_PHONEME)
            *out |= vc_phoneme_bit(item[0]);
        else
            return vc_fail(err, VC_ERR_FORMAT, "\"%s\" is not one sound", item);
    }
    return VC_OK;
}

static vc_status add_pairs(void *context, const vc_row *row, vc_error *err) {
    enum { POINTS, FIRST, SECOND };
    vc_prakrit_tables *tables = context;
    bool doubled = strcmp(row->cells[SECOND], "=") == 0;
    int8_t points = 0;
    uint64_t firsts = 0, seconds = 0;
    VC_TRY(read_points(row->cells[POINTS], &points, err));
    VC_TRY(read_set(row->cells[FIRST], &firsts, err));
    if (!doubled)
        VC_TRY(read_set(row->cells[SECOND], &seconds, err));
    for (; firsts; firsts &= firsts - 1) {
        int first = __builtin_ctzll(firsts);
        for (uint64_t rest = doubled ? (uint64_t)1 << first : seconds; rest; rest &= rest - 1)
            tables->pairs[first][__builtin_ctzll(rest)] = points;
    }
    return VC_OK;
}

static vc_status add_words(void *context, const vc_row *row, vc_error *err) {
    enum { KIND, POINTS, SPELLINGS };
    vc_prakrit_tables *tables = context;
    bool ending = strcmp(row->cells[KIND], "ending") == 0;
    if (!ending && strcmp(row->cells[KIND], "word") != 0)
        return vc_fail(err, VC_ERR_FORMAT, "there is no kind \"%s\"", row->cells[KIND]);
    int8_t points = 0;
    VC_TRY(read_points(row->cells[POINTS], &points, err));
    for (const char *list = row->cells[SPELLINGS]; *list;) {
        char key[MAX_LISTED + 2] = {ending ? 'e' : 'w'};
        VC_TRY(take_item(&list, key + 1, err));
        size_t length = strlen(key + 1);
        if (ending && length > tables->longest_ending)
            tables->longest_ending = length;
        uint32_t id = vc_intern_add(&tables->keys, key, length + 1);
        if (id == VC_NO_ID || (id == tables->points.n && !VC_PUSH(tables->points, points)))
            return vc_fail_memory(err);
    }
    return VC_OK;
}

static vc_status fill(void *tables, vc_error *err) {
    VC_TRY(vc_table_read("schemes/prakrit-sounds.tsv", add_pairs, tables, err));
    return vc_table_read("schemes/prakrit-words.tsv", add_words, tables, err);
}

vc_status vc_prakrit_tables_get(const vc_prakrit_tables **out, vc_error *err) {
    static vc_prakrit_tables tables;
    static atomic_bool filled;
    *out = &tables;
    return vc_once(&filled, fill, &tables, err);
}

/* ---- A word's points ---- */

static unsigned code_of(const vc_letter *letter) {
    return vc_phoneme_code(vc_symbol_phoneme(letter->phoneme));
}

/* The points of the pair that ends at letter `i`; `i` may be n_letters, for the end of the word. */
static int pair_points(const vc_prakrit_tables *tables, const vc_letter *letters, size_t n_letters,
                       size_t i) {
    if (i == n_letters)
        return tables->pairs[code_of(&letters[i - 1])][VC_PAUSE];
    if (i == 0)
        return tables->pairs[VC_PAUSE][code_of(letters)];
    return letters[i].gap ? 0 : tables->pairs[code_of(&letters[i - 1])][code_of(&letters[i])];
}

/* It goes backwards, since the end of a Sanskrit word tells most often. */
bool vc_has_sanskrit_sounds(const vc_prakrit_tables *tables, const vc_letter *letters,
                            size_t n_letters) {
    for (size_t i = n_letters + 1; i-- > 0;)
        if (pair_points(tables, letters, n_letters, i) <= -VC_DECISIVE)
            return true;
    return false;
}

/* The points of these letters as a listed word or ending, or 0. */
static int listed_points(const vc_prakrit_tables *tables, char kind, const vc_letter *letters,
                         size_t n_letters) {
    if (n_letters > MAX_LISTED)
        return 0;
    char key[MAX_LISTED + 1] = {kind};
    for (size_t i = 0; i < n_letters; i++)
        key[i + 1] = vc_symbol_phoneme(letters[i].phoneme);
    if (key[n_letters] == 'm')
        key[n_letters] = 'M';
    uint32_t id = vc_intern_find(&tables->keys, key, n_letters + 1);
    return id == VC_NO_ID ? 0 : tables->points.at[id];
}

static int ending_points(const vc_prakrit_tables *tables, const vc_letter *letters,
                         size_t n_letters) {
    int points = 0;
    for (size_t n = tables->longest_ending; n > 0 && points == 0; n--)
        if (n_letters >= n + MIN_STEM)
            points = listed_points(tables, 'e', letters + n_letters - n, n);
    return points;
}

static void add_points(vc_prakrit_points *evidence, int points) {
    size_t *side = points > 0 ? &evidence->prakrit : &evidence->sanskrit;
    *side += (size_t)abs(points);
    if (*side > MAX_POINTS)
        *side = MAX_POINTS;
}

vc_prakrit_points vc_prakrit_points_of(const vc_prakrit_tables *tables, const vc_letter *letters,
                                       size_t n_letters) {
    vc_prakrit_points evidence = {0};
    int listed = listed_points(tables, 'w', letters, n_letters);
    add_points(&evidence, listed ? listed : ending_points(tables, letters, n_letters));
    bool after_r = false; /* or after ṣ: then Sanskrit too makes n into ṇ (8.4.1-2) */
    for (size_t i = 0; !listed && i <= n_letters; i++) {
        char phoneme = i < n_letters ? letters[i].phoneme : '.';
        after_r |= phoneme == 'r' || phoneme == 'z';
        if (after_r && phoneme == 'R' && vc_is_vowel(letters[i - 1].phoneme))
            continue;
        /* A consonant after a vowel counts only if it is single; a cluster is its own pair. */
        bool begins_cluster = i > 0 && i + 1 < n_letters && vc_is_vowel(letters[i - 1].phoneme) &&
                              vc_is_consonant(letters[i].phoneme) &&
                              vc_is_consonant(letters[i + 1].phoneme);
        if (!begins_cluster)
            add_points(&evidence, pair_points(tables, letters, n_letters, i));
    }
    return evidence;
}
