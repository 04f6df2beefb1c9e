/* rejoin.c - a cheapest-path search over forms and rules, from the last word to the first.
 *
 * Invariant: a state covers the words from some word to the end. Joined, they spell the phoneme
 * `first`, followed by the tape from `at` on.
 * Why backwards: the joint before a word may still change its first letter, and when the word is
 * one letter long, that letter is already the result of the joint after it (iha ā ihi). */
#include "corpus/import/rejoin.h"

#include <string.h>

typedef struct vc_rejoin_state {
    uint32_t at, cost, option, next; /* `next` is the state of the word after this one */
    char first;
    bool needs_space; /* a space stands before `at`, which the joint before must allow */
} state;

static const uint32_t rule_costs[] = {[VC_RULE_USUAL] = 0,
                                      [VC_RULE_OPTIONAL] = 1,
                                      [VC_RULE_RARE] = VC_COST_RARE,
                                      [VC_RULE_SPACED] = 2};

static bool has_gap(vc_tape tape, size_t at) {
    return at < tape.n_letters && tape.letters[at].gap != VC_GAP_NONE;
}

/* Moves *at back over the one or two letters that spell `phoneme`. */
static bool step_back(vc_tape tape, uint32_t *at, char phoneme, char before) {
    uint64_t bit = vc_phoneme_bit(phoneme);
    if (*at >= 2 && before == 'r' && (tape.letters[*at - 2].with_next & bit))
        *at -= 2;
    else if (*at >= 1 && (tape.letters[*at - 1].phonemes & bit))
        *at -= 1;
    else
        return false;
    return true;
}

/* Matches the tape backwards against the first n_kept letters of `form` and the rule's result.
 * The very first of those letters is not matched but left in to->first. */
static bool write_before(vc_tape tape, const char *form, size_t n_kept, const vc_rule *rule,
                         state *to) {
    size_t n_letters = n_kept + rule->n_result;
    size_t split = rule->split == VC_NO_SPLIT ? 0 : n_kept + rule->split;
    bool spaced = split == n_letters && has_gap(tape, to->at);
    to->needs_space = to->needs_space && split != n_letters;
    char letter = rule->result[rule->n_result - 1];
    for (size_t i = n_letters - 1; i > 0; i--) {
        char before = i > n_kept ? rule->result[i - 1 - n_kept] : form[i - 1];
        if (to->needs_space || !step_back(tape, &to->at, letter, before))
            return false;
        if (i == split)
            spaced = has_gap(tape, to->at);
        else
            to->needs_space = tape.letters[to->at].gap == VC_GAP_SPACE;
        letter = before;
    }
    to->first = letter;
    return spaced || rule->kind != VC_RULE_SPACED;
}

static bool keep_cheapest(vc_rejoiner *r, size_t first_of_word, state found) {
    for (size_t i = first_of_word; i < r->states.n; i++) {
        state *known = &r->states.at[i];
        if (known->at == found.at && known->first == found.first &&
            known->needs_space == found.needs_space) {
            if (found.cost < known->cost)
                *known = found;
            return true;
        }
    }
    return VC_PUSH(r->states, found);
}

/* Extends the states in [from, to) by one option. False if memory ran out. */
static bool try_option(vc_rejoiner *r, vc_tape tape, const vc_form_option *option, uint32_t index,
                       size_t from, size_t to) {
    size_t n_endings, n_rules;
    int ending = vc_sandhi_ending(r->sandhi, option->form, option->n_phonemes);
    if (ending < 0)
        return true;
    size_t n_kept =
        option->n_phonemes - vc_sandhi_endings(r->sandhi, &n_endings)[ending].n_phonemes;
    for (size_t s = from; s < to; s++) {
        state after = r->states.at[s];
        const vc_rule *rules = vc_sandhi_between(r->sandhi, ending, after.first, &n_rules);
        for (const vc_rule *rule = rules; rule < rules + n_rules; rule++) {
            state found = after;
            if (rule->kind == VC_RULE_PREVERB ||
                !write_before(tape, option->form, n_kept, rule, &found))
                continue;
            found.cost += option->cost + rule_costs[rule->kind];
            found.option = index;
            found.next = (uint32_t)s;
            if (!keep_cheapest(r, to, found))
                return false;
        }
    }
    return true;
}

/* A text may begin as it would inside a verse: with ' for a, or cch for ch. */
static bool begins_text(vc_tape tape, const state *s) {
    char literal = tape.letters[0].phoneme;
    if (s->needs_space)
        return false;
    if (s->at == 2)
        return s->first == 'C' && literal == 'c' && tape.letters[1].phoneme == 'C';
    return s->at == 1 && ((tape.letters[0].phonemes & vc_phoneme_bit(s->first)) ||
                          (literal == '\'' && s->first == 'a'));
}

vc_status vc_rejoin(vc_rejoiner *r, vc_tape tape, const vc_form_option *options, size_t n_options,
                    bool *joins, vc_error *err) {
    *joins = false;
    r->states.n = r->picked.n = 0;
    if (!VC_PUSH(r->states, (state){.at = (uint32_t)tape.n_letters + 1, .first = '.'}))
        return vc_fail_memory(err);
    size_t from = 0;
    for (size_t end = n_options; end > 0;) {
        size_t start = end, to = r->states.n;
        r->stuck = options[end - 1].word;
        while (start > 0 && options[start - 1].word == r->stuck)
            start--;
        for (size_t i = start; i < end; i++)
            if (!try_option(r, tape, &options[i], (uint32_t)i, from, to))
                return vc_fail_memory(err);
        if (r->states.n == to)
            return VC_OK;
        from = to;
        end = start;
    }
    size_t best = 0;
    for (size_t s = from; s < r->states.n; s++)
        if (begins_text(tape, &r->states.at[s]) &&
            (best == 0 || r->states.at[s].cost < r->states.at[best].cost))
            best = s;
    *joins = best > 0;
    r->cost = r->states.at[best].cost;
    for (size_t s = best; s > 0; s = r->states.at[s].next)
        if (!VC_PUSH(r->picked, r->states.at[s].option))
            return vc_fail_memory(err);
    return VC_OK;
}

void vc_rejoiner_release(vc_rejoiner *r) {
    VC_VEC_FREE(r->states);
    VC_VEC_FREE(r->picked);
}
