/* preverb_rules.c - reads data/grammar/preverb-sandhi.tsv, and finds the rule for a joint.
 *
 * A row becomes one rule for each pair of its patterns. Rules are indexed by the two phonemes that
 * meet, so most joints try none of them. */
#include "morph/verb/preverb_rules.h"

#include "base/table.h"
#include "base/vec.h"
#include "morph/sandhi/sandhi.h"
#include "morph/verb/rule.h"
#include "morph/verb/verb.h"
#include "text/once.h"

enum { STAGE, ENDS, BEGINS, PREFIX, VERB, SOURCE };
enum {
    MAX_RULES = 64,              /* of one stage: a set of them is one machine word */
    WINDOW = VC_MAX_PATTERN + 1, /* phonemes that a rule sees on each side of the joint */
    MAX_PATTERN_BYTES = 127
};

typedef struct {
    vc_pattern ends, begins;
    vc_recipe prefix, verb;
} preverb_rule;

typedef struct {
    size_t n_rules;
    /* By phoneme code, the rules that a prefix so ending, or a verb so beginning, may fit. */
    uint64_t after[VC_NO_PHONEME + 1], before[VC_NO_PHONEME + 1];
} rule_index;

typedef struct {
    vc_sandhi *sandhi; /* lives as long as the program */
    char changed_initials[VC_N_PHONEMES + 1];
    rule_index indexes[VC_N_PREVERB_STAGES];
    preverb_rule rules[VC_N_PREVERB_STAGES][MAX_RULES];
} rule_tables;

static rule_tables loaded;

/* ---- Reading the table ---- */

/* Parses the next of the patterns in *cell, and moves past it. An empty cell gives the pattern
 * that fits anything. */
static vc_status take_pattern(const char **cell, vc_pattern *out, vc_error *err) {
    char text[MAX_PATTERN_BYTES + 1] = "";
    size_t n_bytes = strcspn(*cell, " ");
    if (n_bytes > MAX_PATTERN_BYTES)
        return vc_fail(err, VC_ERR_FORMAT, "a pattern has at most %d bytes", MAX_PATTERN_BYTES);
    memcpy(text, *cell, n_bytes);
    *cell += n_bytes + strspn(*cell + n_bytes, " ");
    return vc_pattern_parse(text, out, err);
}

static vc_status add_rule(rule_tables *tables, size_t stage, const preverb_rule *rule,
                          vc_error *err) {
    rule_index *index = &tables->indexes[stage];
    if (index->n_rules == MAX_RULES)
        return vc_fail(err, VC_ERR_FORMAT, "a stage has at most %d pairs of patterns", MAX_RULES);
    uint64_t lasts = vc_pattern_lasts(&rule->ends), firsts = vc_pattern_firsts(&rule->begins);
    for (unsigned code = 0; code <= VC_NO_PHONEME; code++) {
        index->after[code] |= (lasts >> code & 1) << index->n_rules;
        index->before[code] |= (firsts >> code & 1) << index->n_rules;
    }
    tables->rules[stage][index->n_rules++] = *rule;
    return VC_OK;
}

static vc_status read_initials(rule_tables *tables, const char *cell, vc_error *err) {
    size_t n_initials = strlen(tables->changed_initials), n_bytes;
    for (const char *letter; (letter = vc_next_token(&cell, ' ', &n_bytes));) {
        if (n_initials == VC_N_PHONEMES)
            return vc_fail(err, VC_ERR_FORMAT, "more than %d sounds to restore", VC_N_PHONEMES);
        VC_TRY(vc_parse_letters(letter, n_bytes, tables->changed_initials + n_initials++, 2, err));
    }
    return VC_OK;
}

static vc_status read_row(void *context, const vc_row *row, vc_error *err) {
    static const char *const stages[VC_N_PREVERB_STAGES] = {"join", "chain", "spelling", "lemma",
                                                            "forms"};
    if (!*row->cells[SOURCE])
        return vc_fail(err, VC_ERR_FORMAT, "a row needs a source");
    if (strcmp(row->cells[STAGE], "restore") == 0)
        return read_initials(context, row->cells[BEGINS], err);
    size_t stage = 0;
    while (stage < VC_COUNT(stages) && strcmp(stages[stage], row->cells[STAGE]) != 0)
        stage++;
    if (stage == VC_COUNT(stages))
        return vc_fail(err, VC_ERR_FORMAT, "no stage is called '%s'", row->cells[STAGE]);
    preverb_rule rule = {0};
    if (stage != VC_PREVERB_FORMS) {
        VC_TRY(vc_sandhi_recipe_parse(row->cells[PREFIX], &rule.prefix, err));
        VC_TRY(vc_sandhi_recipe_parse(row->cells[VERB], &rule.verb, err));
    }
    const char *ends = row->cells[ENDS];
    do {
        const char *begins = row->cells[BEGINS];
        VC_TRY(take_pattern(&ends, &rule.ends, err));
        do {
            VC_TRY(take_pattern(&begins, &rule.begins, err));
            VC_TRY(add_rule(context, stage, &rule, err));
        } while (*begins);
    } while (*ends);
    return VC_OK;
}

static vc_status fill(void *table, vc_error *err) {
    rule_tables *tables = table;
    /* An earlier attempt may have run out of memory halfway. */
    memset(tables->indexes, 0, sizeof tables->indexes);
    memset(tables->changed_initials, 0, sizeof tables->changed_initials);
    VC_TRY(vc_table_read("grammar/preverb-sandhi.tsv", read_row, tables, err));
    return vc_sandhi_new(&tables->sandhi, err);
}

vc_status vc_preverb_rules_load(vc_error *err) {
    static atomic_bool filled;
    return vc_once(&filled, fill, &loaded, err);
}

/* ---- Finding a rule ---- */

/* The first of `rules`, a set of those of `stage`, that fits. */
static bool edit_by_row(vc_preverb_stage stage, uint64_t rules, const char *left, size_t n_left,
                        const char *right, size_t n_right, vc_joint_edit *out) {
    vc_phonemes verb;
    out->n_left = n_left < WINDOW ? n_left : WINDOW;
    out->n_right = n_right < WINDOW ? n_right : WINDOW;
    vc_phonemes_set(&out->text, left + n_left - out->n_left, out->n_left);
    vc_phonemes_set(&verb, right, out->n_right);
    for (; rules; rules &= rules - 1) {
        const preverb_rule *rule = &loaded.rules[stage][__builtin_ctzll(rules)];
        if (vc_pattern_begins(&rule->begins, &verb) && vc_pattern_ends(&rule->ends, &out->text))
            return vc_sandhi_recipe_apply(&rule->prefix, &out->text) &&
                   vc_sandhi_recipe_apply(&rule->verb, &verb) &&
                   vc_phonemes_splice(&out->text, out->text.n, 0, verb.at, verb.n);
    }
    return false;
}

static bool edit_by_usual_rule(const char *left, size_t n_left, char first, vc_joint_edit *out) {
    size_t n_rules, n_endings;
    int ending = vc_sandhi_suffix(loaded.sandhi, left, n_left);
    const vc_rule *usual = vc_sandhi_between(loaded.sandhi, ending, first, &n_rules);
    if (n_rules == 0)
        return false;
    out->n_left = vc_sandhi_endings(loaded.sandhi, &n_endings)[ending].n_phonemes;
    out->n_right = 1;
    out->text.n = usual->n_result;
    memcpy(out->text.at, usual->result, sizeof usual->result);
    return true;
}

bool vc_preverb_edit(vc_preverb_stage stage, const char *left, size_t n_left, const char *right,
                     size_t n_right, vc_joint_edit *out) {
    if (n_left == 0 || n_right == 0)
        return false;
    const rule_index *index = &loaded.indexes[stage];
    uint64_t rules =
        index->after[vc_phoneme_code(left[n_left - 1])] & index->before[vc_phoneme_code(*right)];
    if (rules && edit_by_row(stage, rules, left, n_left, right, n_right, out))
        return true;
    return stage == VC_PREVERB_JOIN && edit_by_usual_rule(left, n_left, *right, out);
}

const char *vc_preverb_changed_initials(void) {
    return loaded.changed_initials;
}
