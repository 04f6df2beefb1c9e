/* variants.c - lists the ways to make one joint, and chooses among them. See joiner.h.
 *
 * Each stage of data/grammar/word-sandhi.tsv offers a few choices, its usual one first, and a
 * variant is one choice from each. So the first variant is the grammar's usual result. It is taken
 * unless the lexicon has the compound in the spelling of another. */
#include "document/join/joiner.h"
#include "morph/sandhi/retroflex.h"

enum { MAX_CHOICES = 8, MAX_VARIANTS = 32 };

typedef struct {
    const vc_word_rule *row; /* or NULL */
    const vc_rule *rule;     /* at the stage `joint`, if there is no row */
    vc_word_rule_kind kind;
    bool omits_rule;
} choice;

typedef struct {
    choice at[MAX_CHOICES];
    size_t n;
} choices;

/* The search for the variants of one joint. */
typedef struct {
    vc_joiner *joiner;
    const vc_join_word *word, *next;
    vc_join_variant found[MAX_VARIANTS];
    size_t n_found;
} search;

/* ---- The rules of data/sandhi.tsv ---- */

vc_status vc_join_rules(vc_joiner *joiner, const char *word, char right, const char *next,
                        const vc_rule **rules, size_t *n_rules, vc_error *err) {
    int ending = vc_sandhi_ending(joiner->sandhi, word, strlen(word));
    *rules = vc_sandhi_between(joiner->sandhi, ending, right, n_rules);
    if (*n_rules > 0)
        return VC_OK;
    const char *odd = ending < 0 || !next ? word : next;
    vc_error_set(err, VC_ERR_INPUT, "cannot join \"%.200s\": no Sanskrit word %s so",
                 vc_join_written(joiner, odd, strlen(odd)), odd == word ? "ends" : "begins");
    vc_error_place(err, 0, 0, 0, "words");
    return VC_ERR_INPUT;
}

/* ---- The choices of one stage ---- */

static void offer(choices *out, choice one) {
    if (out->n < MAX_CHOICES)
        out->at[out->n++] = one;
}

/* The rows that fit, up to the first usual one. That one comes first, or else the choice of none.
 */
static choices rows_of(const search *s, vc_word_stage stage, const vc_join_variant *so_far) {
    choices out = {.n = 1};
    vc_word_spellings first = vc_join_spellings(s->word), second = vc_join_spellings(s->next);
    if (so_far->rows[VC_WORD_STEM])
        first.paused = so_far->first;
    unsigned perhaps = s->word->may_be_dual ? VC_AFTER_DUAL : 0;
    for (size_t i = 0; i < s->joiner->rules->stages[stage].n && !out.at[0].row; i++) {
        const vc_word_rule *row = &s->joiner->rules->stages[stage].at[i];
        if (!vc_word_rule_fits(row, s->word->where | perhaps, first, second))
            continue;
        if (!(row->where & s->word->where))
            offer(&out, (choice){.row = row, .kind = VC_WORD_OPTIONAL});
        else if (row->kind != VC_WORD_USUAL)
            offer(&out, (choice){.row = row, .kind = row->kind});
        else
            out.at[0].row = row;
    }
    if (out.at[0].row && stage != VC_WORD_JOINT)
        offer(&out, (choice){.kind = VC_WORD_LISTED, .omits_rule = true});
    return out;
}

/* Adds the rules of data/sandhi.tsv to the rows of the stage `joint`. */
static vc_status add_rules(const search *s, const vc_join_variant *so_far, choices *out,
                           vc_error *err) {
    const vc_rule *rules;
    size_t n_rules;
    VC_TRY(vc_join_rules(s->joiner, so_far->first, *so_far->second, so_far->second, &rules,
                         &n_rules, err));
    if (out->at[0].row) {
        offer(out, (choice){.rule = rules, .kind = VC_WORD_LISTED, .omits_rule = true});
        return VC_OK;
    }
    out->at[0].rule = rules;
    for (const vc_rule *rule = rules; rule < rules + n_rules; rule++)
        if (rule->kind == VC_RULE_OPTIONAL && vc_word_rules_is_free(s->joiner->rules, rule->sutra))
            offer(out, (choice){.rule = rule, .kind = VC_WORD_OPTIONAL});
    return VC_OK;
}

/* ---- Applying a choice ---- */

/* A copy with room for `n_more` phonemes, or NULL. */
static char *copy_of(const search *s, const char *word, size_t n_more) {
    size_t n_word = strlen(word);
    char *copy = VC_ARENA_NEW(&s->joiner->arena, char, n_word + n_more + 1);
    return copy ? memcpy(copy, word, n_word + 1) : NULL;
}

/* The s is the word's first letter, or follows the augment. Its ṣ may reach an n in turn. */
static bool retroflex_s(char *word) {
    size_t place = *word == 'a';
    if (word[place] != 's' || !word[place + 1])
        return false;
    vc_make_retroflex(word, place);
    vc_retroflex_n(word, strlen(word), place);
    return true;
}

/* The n changes only if the first word, as it is joined, holds the cause that reaches it. */
static bool retroflex_n(char *second, char *joined, bool last) {
    char *n = last ? strrchr(second, 'n') : strchr(second, 'n');
    if (!n || vc_reaches_n(second, (size_t)(n - second)))
        return false;
    size_t place = strlen(joined) - strlen(n);
    if (joined[place] != 'n' || !vc_reaches_n(joined, place) ||
        !(vc_is_vowel(n[1]) || (n[1] && strchr("mvy", n[1]))))
        return false;
    *n = joined[place] = 'R';
    return true;
}

/* *applies is false if the row has nothing to change. */
static bool apply_row(const search *s, const vc_word_rule *row, vc_join_variant *variant,
                      bool *applies) {
    char *first = copy_of(s, variant->first, VC_JOIN_GROWTH);
    char *second = copy_of(s, variant->second, VC_JOIN_GROWTH);
    char *joined = copy_of(s, variant->joined, 0);
    if (!first || !second || !joined)
        return false;
    vc_change_kind kind = row->second_change.kind;
    if (kind == VC_CHANGE_LETTERS)
        *applies =
            vc_word_change_end(&row->first_change, first, strlen(first) + VC_JOIN_GROWTH) &&
            vc_word_change_start(&row->second_change, second, strlen(second) + VC_JOIN_GROWTH);
    else if (kind == VC_CHANGE_S)
        *applies = retroflex_s(second);
    else
        *applies = *joined && retroflex_n(second, joined, kind == VC_CHANGE_LAST_N);
    if (*applies) {
        variant->first = first;
        variant->second = second;
        variant->joined = joined;
    }
    return true;
}

/* Puts the two words together: by the variant's rule, or as they are if it has none. */
static bool put_together(const search *s, vc_join_variant *variant) {
    const vc_rule *rule = variant->rule;
    size_t n_kept = strlen(variant->first), n_second = strlen(variant->second);
    char *joined = copy_of(s, variant->first, VC_MAX_RESULT + n_second);
    if (!joined)
        return false;
    variant->joined = joined;
    if (!rule) {
        memcpy(joined + n_kept, variant->second, n_second + 1);
        /* No space can stand where a row has merged the first word's last vowel. */
        const vc_word_rule *row = variant->rows[VC_WORD_JOINT];
        bool is_merged =
            row && *row->first_change.old && vc_is_vowel(s->word->form[strlen(s->word->form) - 1]);
        variant->split = is_merged ? 0 : n_kept;
        return true;
    }
    n_kept -= vc_join_n_replaced(s->joiner, rule);
    memcpy(joined + n_kept, rule->result, rule->n_result);
    memcpy(joined + n_kept + rule->n_result, variant->second + 1, n_second);
    variant->split = rule->split == VC_NO_SPLIT ? 0 : n_kept + rule->split;
    return true;
}

static void keep_if_new(search *s, const vc_join_variant *variant) {
    for (size_t i = 0; i < s->n_found; i++) {
        if (strcmp(s->found[i].joined, variant->joined) == 0) {
            if (variant->kind < s->found[i].kind)
                s->found[i] = *variant;
            return;
        }
    }
    if (s->n_found < MAX_VARIANTS)
        s->found[s->n_found++] = *variant;
}

/* Finds the variants that go on from `so_far` with this stage and the later ones. */
static vc_status extend(search *s, vc_word_stage stage, const vc_join_variant *so_far,
                        vc_error *err) {
    if (stage == VC_N_WORD_STAGES) {
        keep_if_new(s, so_far);
        return VC_OK;
    }
    choices offered = rows_of(s, stage, so_far);
    if (stage == VC_WORD_JOINT)
        VC_TRY(add_rules(s, so_far, &offered, err));
    for (const choice *one = offered.at; one < offered.at + offered.n; one++) {
        vc_join_variant variant = *so_far;
        bool applies = false;
        if (one->row && !apply_row(s, one->row, &variant, &applies))
            return vc_fail_memory(err);
        if (one->row && !applies && (one > offered.at || stage == VC_WORD_JOINT))
            continue;
        variant.rows[stage] = applies ? one->row : NULL;
        variant.kind = one->kind > variant.kind ? one->kind : variant.kind;
        variant.omits_rule = variant.omits_rule || one->omits_rule;
        if (one->kind == VC_WORD_OPTIONAL)
            variant.own_sutra = one->row ? one->row->sutra : one->rule->sutra;
        if (stage == VC_WORD_JOINT) {
            variant.rule = one->rule;
            if (!put_together(s, &variant))
                return vc_fail_memory(err);
        }
        VC_TRY(extend(s, stage + 1, &variant, err));
    }
    return VC_OK;
}

/* ---- Choosing ---- */

static bool has_rows(const vc_join_variant *variant) {
    for (size_t stage = 0; stage < VC_N_WORD_STAGES; stage++)
        if (variant->rows[stage])
            return true;
    return false;
}

/* The variant that the lexicon has, else the usual one. If it has the usual one too, only a listed
 * change that gives a commoner word wins: the rules cannot list all the names that take ṇ or ṣ. */
static vc_status ask_lexicon(search *s, size_t *best, vc_error *err) {
    vc_join_knowledge usual, known;
    VC_TRY(vc_join_look_up(s->joiner, s->found[0].joined, &usual, err));
    if (usual != VC_JOIN_UNKNOWN && has_rows(s->found))
        return VC_OK;
    for (size_t i = 1; i < s->n_found && *best == 0; i++) {
        const vc_join_variant *variant = &s->found[i];
        if (usual != VC_JOIN_UNKNOWN && variant->kind != VC_WORD_LISTED)
            continue;
        VC_TRY(vc_join_look_up(s->joiner, variant->joined, &known, err));
        if (known == VC_JOIN_UNKNOWN || (known == VC_JOIN_AS_VERB && variant->omits_rule))
            continue;
        double of_usual = 0, of_variant = 1;
        if (usual != VC_JOIN_UNKNOWN) {
            VC_TRY(vc_join_frequency(s->joiner, s->found[0].joined, &of_usual, err));
            VC_TRY(vc_join_frequency(s->joiner, variant->joined, &of_variant, err));
        }
        if (of_variant > of_usual)
            *best = i;
    }
    return VC_OK;
}

vc_status vc_join_choose(vc_joiner *joiner, vc_join_word *word, vc_error *err) {
    vc_join_word *next = word + 1;
    search s = {.joiner = joiner, .word = word, .next = next};
    vc_join_variant untouched = {.first = word->text, .second = next->text, .joined = ""};
    VC_TRY(extend(&s, VC_WORD_STEM, &untouched, err));
    size_t best = 0;
    if (s.n_found > 1 && (word->where & VC_IN_COMPOUND))
        VC_TRY(ask_lexicon(&s, &best, err));

    vc_join_variant *others = VC_ARENA_NEW(&joiner->arena, vc_join_variant, s.n_found);
    if (!others)
        return vc_fail_memory(err);
    word->chosen = s.found[best];
    word->others = others;
    for (size_t i = 0; i < s.n_found && word->chosen.kind != VC_WORD_LISTED; i++)
        if (i != best && s.found[i].kind != VC_WORD_LISTED)
            others[word->n_others++] = s.found[i];
    word->text = word->chosen.first;
    next->text = next->input = word->chosen.second;
    return VC_OK;
}
