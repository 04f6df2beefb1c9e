/* word_rules.c - reads data/grammar/word-sandhi.tsv, and matches its patterns. See word_rules.h.
 *
 * Patterns are kept as text in SLP1, with the names of classes expanded. V and C are letters of
 * SLP1 or could be taken for them, so they are stored as two signs that are not. */
#include "morph/sandhi/word_rules.h"

#include "base/buffer.h"
#include "base/list.h"
#include "base/table.h"
#include "text/once.h"
#include "text/phoneme.h"

enum { STAGE, WHERE, FIRST, SECOND, FIRST_CHANGE, SECOND_CHANGE, KIND, SUTRA };
enum { ANY_VOWEL = '@', ANY_CONSONANT = '%', MAX_PATTERN_BYTES = 127 };

typedef struct {
    const char *name, *patterns;
} pattern_class;

typedef struct {
    vc_word_rules *rules;
    VC_VEC(pattern_class) classes;
    vc_buffer cell;
} table_reader;

/* ---- Reading the table ---- */

static bool is_well_formed(const char *pattern) {
    bool in_set = false;
    for (; *pattern; pattern++) {
        if (*pattern == (in_set ? ']' : '['))
            in_set = !in_set;
        else if (vc_phoneme_code(*pattern) == VC_NO_PHONEME &&
                 !strchr(in_set ? "," : "*@%", *pattern))
            return false;
    }
    return !in_set;
}

/* Appends one pattern, or all those of a class. `sign` is "!" or "". */
static vc_status add_pattern(table_reader *reader, const char *sign, const char *item,
                             size_t n_bytes, vc_error *err) {
    char iast[MAX_PATTERN_BYTES + 1] = "", slp1[MAX_PATTERN_BYTES + 1];
    if (n_bytes > MAX_PATTERN_BYTES)
        return vc_fail(err, VC_ERR_FORMAT, "a pattern has at most %d bytes", MAX_PATTERN_BYTES);
    memcpy(iast, item, n_bytes);
    for (size_t i = 0; i < reader->classes.n; i++) {
        if (strcmp(reader->classes.at[i].name, iast) != 0)
            continue;
        const char *members = reader->classes.at[i].patterns;
        size_t n_member;
        for (const char *member; (member = vc_next_item(&members, &n_member));)
            vc_buffer_printf(&reader->cell, "%s%.*s ", sign, (int)n_member, member);
        return VC_OK;
    }
    for (char *letter = iast; (letter = strpbrk(letter, "VC"));)
        *letter = *letter == 'V' ? ANY_VOWEL : ANY_CONSONANT;
    if (strpbrk(iast, "ABDEFGHIJKLMNOPQRSTUWXYZ") || !vc_from_iast(iast, slp1, sizeof slp1) ||
        !is_well_formed(slp1))
        return vc_fail(err, VC_ERR_FORMAT, "'%.*s' is neither a pattern nor a class", (int)n_bytes,
                       item);
    vc_buffer_printf(&reader->cell, "%s%s ", sign, slp1);
    return VC_OK;
}

static vc_status keep(table_reader *reader, const char *text, const char **out, vc_error *err) {
    *out = vc_arena_string(&reader->rules->arena, text, strlen(text));
    return *out ? VC_OK : vc_fail_memory(err);
}

static vc_status read_patterns(table_reader *reader, const char *cell, const char **out,
                               vc_error *err) {
    vc_buffer_truncate(&reader->cell, 0);
    if (!*cell)
        cell = "*";
    size_t n_bytes;
    for (const char *item; (item = vc_next_item(&cell, &n_bytes));) {
        bool negated = *item == '!';
        VC_TRY(add_pattern(reader, negated ? "!" : "", item + negated, n_bytes - negated, err));
    }
    VC_TRY(vc_buffer_status(&reader->cell, err));
    return keep(reader, vc_buffer_data(&reader->cell), out, err);
}

/* The index of `name` in `names`, or n_names. */
static size_t find_name(const char *name, const char *const *names, size_t n_names) {
    size_t i = 0;
    while (i < n_names && strcmp(names[i], name) != 0)
        i++;
    return i;
}

static vc_status read_change(table_reader *reader, const char *cell, vc_word_change *out,
                             vc_error *err) {
    static const char *const named[] = {"", "s", "first n", "last n"};
    size_t kind = find_name(cell, named, VC_COUNT(named));
    *out = (vc_word_change){VC_CHANGE_LETTERS, "", ""};
    if (kind < VC_COUNT(named)) {
        out->kind = (vc_change_kind)kind;
        return VC_OK;
    }
    char slp1[MAX_PATTERN_BYTES + 1];
    char *arrow = vc_from_iast(cell, slp1, sizeof slp1) ? strchr(slp1, '>') : NULL;
    if (!arrow)
        return vc_fail(err, VC_ERR_FORMAT, "expected old>new, s, first n or last n, not '%s'",
                       cell);
    *arrow = '\0';
    VC_TRY(keep(reader, slp1, &out->old, err));
    return keep(reader, arrow + 1, &out->with, err);
}

static vc_status read_class(table_reader *reader, const vc_row *row, vc_error *err) {
    pattern_class named;
    VC_TRY(keep(reader, row->cells[FIRST], &named.name, err));
    VC_TRY(read_patterns(reader, row->cells[SECOND], &named.patterns, err));
    return VC_PUSH(reader->classes, named) ? VC_OK : vc_fail_memory(err);
}

static vc_status read_row(void *context, const vc_row *row, vc_error *err) {
    static const char *const stages[] = {"prefix", "final", "stem", "s", "joint", "n"};
    static const char *const places[] = {"words", "compound", "stem", "dual", "particle", "any"};
    static const char *const kinds[] = {"usual", "optional", "listed"};
    table_reader *reader = context;
    if (strcmp(row->cells[STAGE], "class") == 0)
        return read_class(reader, row, err);
    if (!*row->cells[SUTRA])
        return vc_fail(err, VC_ERR_FORMAT, "a row needs a sūtra");
    if (strcmp(row->cells[STAGE], "free") == 0)
        return keep(reader, row->cells[SUTRA], &reader->rules->free_sutras, err);

    size_t stage = find_name(row->cells[STAGE], stages, VC_COUNT(stages));
    size_t place = find_name(row->cells[WHERE], places, VC_COUNT(places));
    size_t kind = stage == VC_WORD_PREFIX ? 0 : find_name(row->cells[KIND], kinds, VC_COUNT(kinds));
    if (stage == VC_COUNT(stages))
        return vc_fail(err, VC_ERR_FORMAT, "no stage is called '%s'", row->cells[STAGE]);
    if (place == VC_COUNT(places))
        return vc_fail(err, VC_ERR_FORMAT, "no place is called '%s'", row->cells[WHERE]);
    if (kind == VC_COUNT(kinds))
        return vc_fail(err, VC_ERR_FORMAT, "no kind is called '%s'", row->cells[KIND]);
    vc_word_rule rule = {.where = place + 1 == VC_COUNT(places) ? ~0u : 1u << place,
                         .kind = (vc_word_rule_kind)kind};
    VC_TRY(read_patterns(reader, row->cells[FIRST], &rule.first, err));
    VC_TRY(read_patterns(reader, row->cells[SECOND], &rule.second, err));
    VC_TRY(read_change(reader, row->cells[FIRST_CHANGE], &rule.first_change, err));
    VC_TRY(read_change(reader, row->cells[SECOND_CHANGE], &rule.second_change, err));
    VC_TRY(keep(reader, row->cells[SUTRA], &rule.sutra, err));
    return VC_PUSH(reader->rules->stages[stage], rule) ? VC_OK : vc_fail_memory(err);
}

vc_status vc_word_rules_parse(const vc_file *file, vc_word_rules *out, vc_error *err) {
    table_reader reader = {.rules = out};
    out->free_sutras = "";
    vc_status status = vc_table_parse(file, read_row, &reader, err);
    VC_VEC_FREE(reader.classes);
    vc_buffer_release(&reader.cell);
    return status;
}

void vc_word_rules_release(vc_word_rules *rules) {
    for (size_t i = 0; i < VC_N_WORD_STAGES; i++)
        VC_VEC_FREE(rules->stages[i]);
    vc_arena_release(&rules->arena);
    *rules = (vc_word_rules){0};
}

static vc_status fill(void *table, vc_error *err) {
    vc_status status = vc_word_rules_parse(vc_data_file("grammar/word-sandhi.tsv"), table, err);
    if (status != VC_OK)
        vc_word_rules_release(table);
    return status;
}

vc_status vc_word_rules_get(const vc_word_rules **out, vc_error *err) {
    static vc_word_rules loaded;
    static atomic_bool filled;
    *out = &loaded;
    return vc_once(&filled, fill, &loaded, err);
}

/* ---- Matching ---- */

/* If the pattern's first place allows `letter`, gives the pattern after that place; else NULL. */
static const char *take_letter(const char *pattern, char letter) {
    if (*pattern == '[') {
        const char *end = strchr(pattern, ']');
        return memchr(pattern, letter, (size_t)(end - pattern)) ? end + 1 : NULL;
    }
    bool fits = *pattern == ANY_VOWEL       ? vc_is_vowel(letter)
                : *pattern == ANY_CONSONANT ? vc_is_consonant(letter)
                                            : *pattern == letter;
    return fits ? pattern + 1 : NULL;
}

/* The pattern ends at a space. After a mismatch, the latest * takes one letter more. */
static bool pattern_fits(const char *pattern, const char *word) {
    const char *after_star = NULL, *retry = NULL;
    while (*word) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = word;
        } else if ((pattern = take_letter(pattern, *word))) {
            word++;
        } else if (after_star) {
            pattern = after_star;
            word = ++retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == ' ';
}

static bool cell_fits(const char *cell, vc_word_spellings word) {
    bool fits = false;
    size_t n_bytes;
    for (const char *item; (item = vc_next_item(&cell, &n_bytes));) {
        bool negated = *item == '!';
        if (pattern_fits(item + negated, word.paused) || pattern_fits(item + negated, word.typed)) {
            if (negated)
                return false;
            fits = true;
        }
    }
    return fits;
}

bool vc_word_rule_fits(const vc_word_rule *rule, unsigned where, vc_word_spellings first,
                       vc_word_spellings second) {
    return (rule->where & where) && cell_fits(rule->first, first) &&
           cell_fits(rule->second, second);
}

bool vc_word_rules_is_free(const vc_word_rules *rules, const char *sutra) {
    const char *list = rules->free_sutras;
    size_t n_bytes;
    for (const char *item; (item = vc_next_item(&list, &n_bytes));)
        if (n_bytes == strlen(sutra) && memcmp(item, sutra, n_bytes) == 0)
            return true;
    return false;
}

/* ---- Changing ---- */

static bool change_at(const vc_word_change *change, char *word, size_t place, size_t capacity) {
    size_t n_word = strlen(word), n_old = strlen(change->old), n_with = strlen(change->with);
    if (place + n_old > n_word || n_word - n_old + n_with >= capacity)
        return false;
    for (size_t i = 0; i < n_old; i++)
        if (change->old[i] != '.' && change->old[i] != word[place + i])
            return false;
    memmove(word + place + n_with, word + place + n_old, n_word - place - n_old + 1);
    memcpy(word + place, change->with, n_with);
    return true;
}

bool vc_word_change_end(const vc_word_change *change, char *word, size_t capacity) {
    size_t n_word = strlen(word), n_old = strlen(change->old);
    return n_old <= n_word && change_at(change, word, n_word - n_old, capacity);
}

bool vc_word_change_start(const vc_word_change *change, char *word, size_t capacity) {
    return change_at(change, word, 0, capacity);
}
