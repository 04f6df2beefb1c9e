/* sandhi.c - expands the rows of data/sandhi.tsv to one rule for each ending and first phoneme.
 *
 * Invariant: where an ending and a phoneme have rules, exactly one is usual, and it comes first.
 * A table that breaks this is refused.
 * Why expand: the table stays short enough to read, and its users need only an array index. */
#include "morph/sandhi/sandhi.h"

#include "base/arena.h"
#include "base/table.h"
#include "base/vec.h"
#include "text/phoneme.h"
#include <string.h>

enum { MAX_NAME = 16, MAX_ITEMS = 64, MAX_WORDS = 16, MAX_CLASSES = 16, MAX_SUFFIX = 3 };
enum { LEFT, RIGHT, RESULT, KIND, SUTRA };

static const char *const kind_names[] = {"usual", "optional", "rare", "spaced", "preverb"};

typedef struct {
    char text[MAX_NAME];
    int ending;
} whole_word;

struct vc_sandhi {
    vc_ending endings[VC_MAX_ENDINGS];
    size_t n_endings;
    uint64_t by_last[VC_NO_PHONEME + 1]; /* the endings that end so, but not those of whole words */
    whole_word words[MAX_WORDS];
    size_t n_words;
    VC_VEC(vc_rule) rules;
    uint16_t first[VC_MAX_ENDINGS * VC_N_PHONEMES + 1]; /* by ending, then right */
    vc_arena sutras;
};

/* A cell with its classes opened: SLP1 items, of which those after a minus are taken out. */
typedef struct {
    struct {
        char text[MAX_NAME];
        bool minus;
    } at[MAX_ITEMS];
    size_t n;
} item_list;

/* One result of one row. */
typedef struct {
    uint8_t n_matched[VC_MAX_ENDINGS]; /* how much of each ending the row names; 0 if none */
    uint64_t rights;
    char result[MAX_NAME];
    uint8_t kind;
    uint16_t row;
    const char *sutra;
} pattern;

typedef struct {
    vc_sandhi *sandhi;
    char class_names[MAX_CLASSES][MAX_NAME];
    item_list classes[MAX_CLASSES];
    size_t n_classes;
    VC_VEC(pattern) patterns;
} loader;

/* ---- Reading the table ---- */

static vc_status add_item(item_list *list, const char *text, bool minus, vc_error *err) {
    if (list->n == MAX_ITEMS)
        return vc_fail(err, VC_ERR_INPUT, "a cell lists more than %d items", MAX_ITEMS);
    memcpy(list->at[list->n].text, text, MAX_NAME);
    list->at[list->n++].minus = minus;
    return VC_OK;
}

static vc_status add_name(const loader *table, const char *name, item_list *list, vc_error *err) {
    bool minus = *name == '-';
    name += minus;
    if (*name < 'A' || *name > 'Z') {
        char text[MAX_NAME] = {0};
        if (!vc_from_iast(name, text, sizeof text) || !*text)
            return vc_fail(err, VC_ERR_INPUT, "\"%s\" is not IAST", name);
        return add_item(list, text, minus, err);
    }
    for (size_t c = 0; c < table->n_classes; c++) {
        if (strcmp(table->class_names[c], name) != 0)
            continue;
        for (size_t i = 0; i < table->classes[c].n; i++)
            VC_TRY(add_item(list, table->classes[c].at[i].text, minus, err));
        return VC_OK;
    }
    return vc_fail(err, VC_ERR_INPUT, "no class %s is defined above", name);
}

static vc_status read_cell(const loader *table, const char *cell, item_list *list, vc_error *err) {
    list->n = 0;
    while (*(cell += strspn(cell, " "))) {
        char name[2 * MAX_NAME] = {0};
        size_t n_bytes = strcspn(cell, " ");
        if (n_bytes >= sizeof name)
            return vc_fail(err, VC_ERR_INPUT, "an item of \"%s\" is too long", cell);
        memcpy(name, cell, n_bytes);
        VC_TRY(add_name(table, name, list, err));
        cell += n_bytes;
    }
    return VC_OK;
}

static bool is_taken_out(const item_list *list, const char *text) {
    for (size_t i = 0; i < list->n; i++)
        if (list->at[i].minus && strcmp(list->at[i].text, text) == 0)
            return true;
    return false;
}

static vc_status add_ending(vc_sandhi *sandhi, const char *text, vc_error *err) {
    size_t n_phonemes = strlen(text);
    if (n_phonemes > MAX_SUFFIX || sandhi->n_endings == VC_MAX_ENDINGS)
        return vc_fail(err, VC_ERR_INPUT, "there may be %d endings, of up to %d letters",
                       VC_MAX_ENDINGS, MAX_SUFFIX);
    vc_ending *ending = &sandhi->endings[sandhi->n_endings++];
    memcpy(ending->text, text, n_phonemes + 1);
    ending->n_phonemes = (uint8_t)n_phonemes;
    return VC_OK;
}

static vc_status read_endings(vc_sandhi *sandhi, const item_list *left, vc_error *err) {
    for (size_t i = 0; i < left->n; i++) {
        const char *text = left->at[i].text;
        if (is_taken_out(left, text))
            continue;
        VC_TRY(add_ending(sandhi, text, err));
        sandhi->by_last[vc_phoneme_code(text[strlen(text) - 1])] |= (uint64_t)1
                                                                    << (sandhi->n_endings - 1);
    }
    return VC_OK;
}

static vc_status read_words(vc_sandhi *sandhi, const item_list *left, const item_list *right,
                            vc_error *err) {
    if (right->n != 1 || sandhi->n_words + left->n > MAX_WORDS)
        return vc_fail(err, VC_ERR_INPUT, "expected at most %d words, and one ending", MAX_WORDS);
    VC_TRY(add_ending(sandhi, right->at[0].text, err));
    for (size_t i = 0; i < left->n; i++) {
        whole_word *word = &sandhi->words[sandhi->n_words++];
        memcpy(word->text, left->at[i].text, MAX_NAME);
        word->ending = (int)sandhi->n_endings - 1;
    }
    return VC_OK;
}

static int whole_word_ending(const vc_sandhi *sandhi, const char *word, size_t n_phonemes) {
    for (size_t i = 0; n_phonemes < MAX_NAME && i < sandhi->n_words; i++) {
        const char *text = sandhi->words[i].text;
        if (*text == *word && !text[n_phonemes] && memcmp(text, word, n_phonemes) == 0)
            return sandhi->words[i].ending;
    }
    return -1;
}

static bool ends_with(const char *text, size_t n_text, const char *end, size_t n_end) {
    return n_end <= n_text && memcmp(text + n_text - n_end, end, n_end) == 0;
}

static vc_status match_endings(const vc_sandhi *sandhi, const item_list *left, pattern *row,
                               vc_error *err) {
    for (size_t i = 0; i < left->n; i++) {
        const char *text = left->at[i].text;
        size_t n_text = strlen(text);
        int word = *text == '=' ? whole_word_ending(sandhi, text + 1, n_text - 1) : -1;
        bool found = false;
        for (size_t e = 0; e < sandhi->n_endings; e++) {
            const vc_ending *ending = &sandhi->endings[e];
            if ((int)e != word && !ends_with(ending->text, ending->n_phonemes, text, n_text))
                continue;
            size_t n_matched = word < 0 ? n_text : ending->n_phonemes;
            row->n_matched[e] = left->at[i].minus ? 0 : (uint8_t)n_matched;
            found = true;
        }
        if (!found)
            return vc_fail(err, VC_ERR_INPUT, "item %zu on the left is not a listed ending", i + 1);
    }
    return VC_OK;
}

static vc_status match_rights(const item_list *right, pattern *row, vc_error *err) {
    for (size_t i = 0; i < right->n; i++) {
        const char *text = right->at[i].text;
        if (text[1] || vc_phoneme_code(*text) == VC_NO_PHONEME)
            return vc_fail(err, VC_ERR_INPUT, "item %zu on the right is not one letter", i + 1);
        uint64_t bit = vc_phoneme_bit(*text);
        row->rights = right->at[i].minus ? row->rights & ~bit : row->rights | bit;
    }
    return VC_OK;
}

static vc_status read_patterns(loader *table, const vc_row *row, const item_list *left,
                               const item_list *right, vc_error *err) {
    pattern next = {.row = (uint16_t)row->line};
    while (next.kind < VC_COUNT(kind_names) && strcmp(kind_names[next.kind], row->cells[KIND]) != 0)
        next.kind++;
    if (next.kind == VC_COUNT(kind_names))
        return vc_fail(err, VC_ERR_INPUT, "\"%s\" is not a kind of row", row->cells[KIND]);
    item_list results;
    VC_TRY(read_cell(table, row->cells[RESULT], &results, err));
    if (results.n == 0 || !*row->cells[SUTRA])
        return vc_fail(err, VC_ERR_INPUT, "a rule needs a result and a sūtra");
    VC_TRY(match_endings(table->sandhi, left, &next, err));
    VC_TRY(match_rights(right, &next, err));
    next.sutra =
        vc_arena_string(&table->sandhi->sutras, row->cells[SUTRA], strlen(row->cells[SUTRA]));
    for (size_t i = 0; i < results.n; i++) {
        memcpy(next.result, results.at[i].text, MAX_NAME);
        if (next.result[strspn(next.result, VC_PHONEMES "12_")])
            return vc_fail(err, VC_ERR_INPUT, "a result holds only letters, ', 1, 2 and _");
        if (!next.sutra || !VC_PUSH(table->patterns, next))
            return vc_fail_memory(err);
    }
    return VC_OK;
}

static vc_status read_row(void *context, const vc_row *row, vc_error *err) {
    loader *table = context;
    const char *kind = row->cells[KIND];
    item_list left, right;
    VC_TRY(read_cell(table, row->cells[RIGHT], &right, err));
    if (strcmp(kind, "class") == 0) {
        size_t n_bytes = strlen(row->cells[LEFT]);
        if (table->n_classes == MAX_CLASSES || n_bytes >= MAX_NAME)
            return vc_fail(err, VC_ERR_INPUT, "too many classes, or too long a name");
        memcpy(table->class_names[table->n_classes], row->cells[LEFT], n_bytes + 1);
        table->classes[table->n_classes++] = right;
        return VC_OK;
    }
    VC_TRY(read_cell(table, row->cells[LEFT], &left, err));
    if (strcmp(kind, "ending") == 0)
        return read_endings(table->sandhi, &left, err);
    if (strcmp(kind, "word") == 0)
        return read_words(table->sandhi, &left, &right, err);
    return read_patterns(table, row, &left, &right, err);
}

/* ---- Expanding it ---- */

static void append(vc_rule *rule, const char *letters, size_t n_letters) {
    for (size_t i = 0; i < n_letters; i++, rule->n_result++)
        if (rule->n_result < VC_MAX_RESULT)
            rule->result[rule->n_result] = letters[i];
}

static vc_rule instantiate(const pattern *row, const vc_ending *endings, size_t e, char right) {
    vc_rule rule = {.ending = (uint8_t)e,
                    .right = right,
                    .split = VC_NO_SPLIT,
                    .kind = row->kind,
                    .row = row->row,
                    .sutra = row->sutra};
    size_t n_kept = endings[e].n_phonemes - row->n_matched[e];
    append(&rule, endings[e].text, n_kept);
    for (const char *at = row->result; *at; at++) {
        if (*at == '1')
            append(&rule, endings[e].text + n_kept, row->n_matched[e]);
        else if (*at == '_')
            rule.split = rule.n_result;
        else
            append(&rule, *at == '2' ? &right : at, 1);
    }
    return rule;
}

static bool is_listed(const vc_sandhi *sandhi, size_t first, const vc_rule *rule) {
    for (size_t i = first; i < sandhi->rules.n; i++) {
        const vc_rule *other = &sandhi->rules.at[i];
        if (other->split == rule->split &&
            memcmp(other->result, rule->result, sizeof rule->result) == 0)
            return true;
    }
    return false;
}

/* `rows` are those that name this ending, by kind and then in the table's order. */
static vc_status expand_pair(vc_sandhi *sandhi, const pattern *const *rows, size_t n_rows, size_t e,
                             char right, vc_error *err) {
    size_t first = sandhi->rules.n;
    for (size_t i = 0; i < n_rows; i++) {
        bool usual = rows[i]->kind == VC_RULE_USUAL, have_usual = sandhi->rules.n > first;
        if (!(rows[i]->rights & vc_phoneme_bit(right)) || (usual && have_usual))
            continue;
        vc_rule rule = instantiate(rows[i], sandhi->endings, e, right);
        if (rule.split == 0 || is_listed(sandhi, first, &rule))
            continue;
        if (rule.n_result > VC_MAX_RESULT || (!usual && !have_usual))
            return vc_fail(err, VC_ERR_INPUT,
                           "sandhi.tsv:%d: the result is too long, or has no usual rule beside it",
                           rule.row);
        if (sandhi->rules.n == VC_MAX_RULES)
            return vc_fail(err, VC_ERR_LIMIT, "sandhi.tsv gives more than %d rules", VC_MAX_RULES);
        if (!VC_PUSH(sandhi->rules, rule))
            return vc_fail_memory(err);
    }
    return VC_OK;
}

static vc_status expand(const loader *table, vc_error *err) {
    vc_sandhi *sandhi = table->sandhi;
    const pattern **rows = calloc(table->patterns.n + 1, sizeof *rows);
    vc_status status =
        rows && VC_RESERVE(sandhi->rules, VC_MAX_RULES) ? VC_OK : vc_fail_memory(err);
    for (size_t e = 0; status == VC_OK && e < sandhi->n_endings; e++) {
        size_t n_rows = 0;
        for (size_t kind = 0; kind < VC_COUNT(kind_names); kind++)
            for (size_t i = 0; i < table->patterns.n; i++)
                if (table->patterns.at[i].kind == kind && table->patterns.at[i].n_matched[e])
                    rows[n_rows++] = &table->patterns.at[i];
        for (size_t right = 0; status == VC_OK && right < VC_N_PHONEMES; right++) {
            status = expand_pair(sandhi, rows, n_rows, e, VC_PHONEMES[right], err);
            sandhi->first[e * VC_N_PHONEMES + right + 1] = (uint16_t)sandhi->rules.n;
        }
    }
    free(rows);
    return status;
}

vc_status vc_sandhi_parse(const vc_file *file, vc_sandhi **out, vc_error *err) {
    *out = NULL;
    vc_sandhi *sandhi = calloc(1, sizeof *sandhi);
    loader *table = calloc(1, sizeof *table);
    vc_status status = sandhi && table ? VC_OK : vc_fail_memory(err);
    if (status == VC_OK) {
        table->sandhi = sandhi;
        status = vc_table_parse(file, read_row, table, err);
        if (status == VC_OK)
            status = expand(table, err);
        VC_VEC_FREE(table->patterns);
    }
    free(table);
    if (status == VC_OK)
        *out = sandhi;
    else
        vc_sandhi_free(sandhi);
    return status;
}

vc_status vc_sandhi_new(vc_sandhi **out, vc_error *err) {
    return vc_sandhi_parse(vc_data_file("sandhi.tsv"), out, err);
}

void vc_sandhi_free(vc_sandhi *sandhi) {
    if (!sandhi)
        return;
    VC_VEC_FREE(sandhi->rules);
    vc_arena_release(&sandhi->sutras);
    free(sandhi);
}

/* ---- Asking ---- */

const vc_ending *vc_sandhi_endings(const vc_sandhi *sandhi, size_t *n_endings) {
    *n_endings = sandhi->n_endings;
    return sandhi->endings;
}

int vc_sandhi_ending(const vc_sandhi *sandhi, const char *word, size_t n_phonemes) {
    int whole = n_phonemes > 0 ? whole_word_ending(sandhi, word, n_phonemes) : -1;
    return whole >= 0 ? whole : vc_sandhi_suffix(sandhi, word, n_phonemes);
}

int vc_sandhi_suffix(const vc_sandhi *sandhi, const char *part, size_t n_phonemes) {
    if (n_phonemes == 0)
        return -1;
    int best = -1;
    uint64_t candidates = sandhi->by_last[vc_phoneme_code(part[n_phonemes - 1])];
    for (; candidates; candidates &= candidates - 1) {
        int e = __builtin_ctzll(candidates);
        const vc_ending *ending = &sandhi->endings[e];
        if ((best < 0 || ending->n_phonemes > sandhi->endings[best].n_phonemes) &&
            ends_with(part, n_phonemes, ending->text, ending->n_phonemes))
            best = e;
    }
    return best;
}

const vc_rule *vc_sandhi_rules(const vc_sandhi *sandhi, size_t *n_rules) {
    *n_rules = sandhi->rules.n;
    return sandhi->rules.at;
}

const vc_rule *vc_sandhi_between(const vc_sandhi *sandhi, int ending, char right, size_t *n_rules) {
    unsigned code = vc_phoneme_code(right);
    *n_rules = 0;
    if (ending < 0 || (size_t)ending >= sandhi->n_endings || code == VC_NO_PHONEME)
        return sandhi->rules.at;
    const uint16_t *first = &sandhi->first[(size_t)ending * VC_N_PHONEMES + code];
    *n_rules = first[1] - first[0];
    return sandhi->rules.at + first[0];
}
