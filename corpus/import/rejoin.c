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
    const vc_rule *rule;             /* by which it joins that word */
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
 * The very first of those letters is not matched but left in to->first. `spelled`, if not NULL,
 * gets the phoneme of each letter that is matched alone. */
static bool write_before(vc_tape tape, const char *form, size_t n_kept, const vc_rule *rule,
                         state *to, char *spelled) {
    size_t n_letters = n_kept + rule->n_result;
    size_t split = rule->split == VC_NO_SPLIT ? 0 : n_kept + rule->split;
    bool spaced = split == n_letters && has_gap(tape, to->at);
    to->needs_space = to->needs_space && split != n_letters;
    char letter = rule->result[rule->n_result - 1];
    for (size_t i = n_letters - 1; i > 0; i--) {
        char before = i > n_kept ? rule->result[i - 1 - n_kept] : form[i - 1];
        uint32_t end = to->at;
        if (to->needs_space || !step_back(tape, &to->at, letter, before))
            return false;
        if (spelled && to->at + 1 == end)
            spelled[to->at] = letter;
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
                !write_before(tape, option->form, n_kept, rule, &found, NULL))
                continue;
            found.cost += option->cost + rule_costs[rule->kind];
            found.option = index;
            found.rule = rule;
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

/* Whether some word before could have left the state's first letter as the tape has it. */
static bool follows_a_word(const vc_rejoiner *r, vc_tape tape, const vc_tape_part *part,
                           const state *s) {
    uint32_t start = part ? part->start : 0, slack = part ? part->slack : 0;
    if (s->at == 0 || s->at + slack <= start || s->at > start + slack + 1)
        return false;
    size_t n_rules;
    const vc_rule *rules = vc_sandhi_rules(r->sandhi, &n_rules);
    for (const vc_rule *rule = rules; rule < rules + n_rules; rule++)
        if (rule->right == s->first && rule->kind != VC_RULE_PREVERB &&
            tape.letters[s->at - 1].phonemes & vc_phoneme_bit(rule->result[rule->n_result - 1]) &&
            (part || rule->split < rule->n_result) &&
            (!s->needs_space || rule->split == rule->n_result))
            return true;
    return false;
}

/* How the words may begin. */
typedef struct {
    bool is_open;
    const vc_tape_part *part;
} opening;

static bool begins(const vc_rejoiner *r, vc_tape tape, opening start, const state *s) {
    bool is_first = !start.part || start.part->start <= start.part->slack;
    return (is_first && begins_text(tape, s)) ||
           (start.is_open && follows_a_word(r, tape, start.part, s));
}

static void note_reach(vc_rejoiner *r, size_t from, size_t to) {
    r->reached = UINT32_MAX;
    for (size_t s = from; s < to; s++)
        if (r->states.at[s].at <= r->reached)
            r->reached = r->states.at[s].at - (r->states.at[s].at > 0);
}

/* Follows the states from the first word's, to give the options and the letters as they spell them.
 */
static bool pick(vc_rejoiner *r, vc_tape tape, const vc_form_option *options, size_t first,
                 size_t n_ends) {
    size_t n_endings;
    const vc_ending *endings = vc_sandhi_endings(r->sandhi, &n_endings);
    if (!VC_RESIZE(r->spelled, tape.n_letters + 1))
        return false;
    for (size_t i = 0; i < tape.n_letters; i++)
        r->spelled.at[i] = tape.letters[i].phoneme;
    const state *start = &r->states.at[first];
    if (tape.letters[start->at - 1].phonemes & vc_phoneme_bit(start->first))
        r->spelled.at[start->at - 1] = start->first;
    for (const state *s = start; s >= r->states.at + n_ends; s = &r->states.at[s->next]) {
        const vc_form_option *option = &options[s->option];
        state after = r->states.at[s->next];
        write_before(tape, option->form, option->n_phonemes - endings[s->rule->ending].n_phonemes,
                     s->rule, &after, r->spelled.at);
        if (!VC_PUSH(r->picked, s->option))
            return false;
    }
    return true;
}

/* The states are those with which the words may end. */
static vc_status search(vc_rejoiner *r, vc_tape tape, opening start, const vc_form_option *options,
                        size_t n_options, bool *joins, vc_error *err) {
    size_t from = 0, n_ends = r->states.n, best = 0;
    *joins = false;
    r->picked.n = 0;
    for (size_t end = n_options; end > 0;) {
        size_t first = end, to = r->states.n;
        r->stuck = options[end - 1].word;
        while (first > 0 && options[first - 1].word == r->stuck)
            first--;
        for (size_t i = first; i < end; i++)
            if (!try_option(r, tape, &options[i], (uint32_t)i, from, to))
                return vc_fail_memory(err);
        if (r->states.n == to) {
            note_reach(r, from, to);
            return VC_OK;
        }
        from = to;
        end = first;
    }
    note_reach(r, from, r->states.n);
    for (size_t s = from; s < r->states.n; s++)
        if ((best == 0 || r->states.at[s].cost < r->states.at[best].cost) &&
            begins(r, tape, start, &r->states.at[s]))
            best = s;
    *joins = best > 0;
    r->cost = r->states.at[best].cost;
    return !*joins || pick(r, tape, options, best, n_ends) ? VC_OK : vc_fail_memory(err);
}

static bool end_in_pause(vc_rejoiner *r, vc_tape tape) {
    r->states.n = 0;
    return VC_PUSH(r->states, (state){.at = (uint32_t)tape.n_letters + 1, .first = '.'});
}

vc_status vc_rejoin(vc_rejoiner *r, vc_tape tape, const vc_form_option *options, size_t n_options,
                    bool *joins, vc_error *err) {
    *joins = false;
    return end_in_pause(r, tape) ? search(r, tape, (opening){0}, options, n_options, joins, err)
                                 : vc_fail_memory(err);
}

/* Lets any word follow the part. Past the tape stand a space and two letters that match anything.
 */
static bool end_before_any_word(vc_rejoiner *r, vc_tape *tape, const vc_tape_part *part) {
    enum { N_OPEN = 2 };
    size_t n = tape->n_letters, end = part ? part->end : n, slack = part ? part->slack : 0;
    if (!VC_RESIZE(r->letters, n + N_OPEN + 1))
        return false;
    memcpy(r->letters.at, tape->letters, n * sizeof(vc_letter));
    for (size_t i = 0; i <= N_OPEN; i++)
        r->letters.at[n + i] = (vc_letter){UINT64_MAX, .gap = i ? VC_GAP_NONE : VC_GAP_SPACE};
    *tape = (vc_tape){r->letters.at, n + N_OPEN};
    r->states.n = 0;
    for (size_t at = end > slack ? end - slack + 1 : 1;
         at <= end + slack + N_OPEN && at <= tape->n_letters; at++)
        for (size_t code = 0; code < VC_PAUSE; code++)
            if (!VC_PUSH(r->states, (state){.at = (uint32_t)at, .first = VC_PHONEMES[code]}))
                return false;
    return true;
}

vc_status vc_rejoin_part(vc_rejoiner *r, vc_tape tape, const vc_tape_part *part,
                         const vc_form_option *options, size_t n_options, bool *joins,
                         vc_error *err) {
    opening start = {true, part};
    *joins = false;
    if (!part || part->end + part->slack >= tape.n_letters)
        VC_TRY(end_in_pause(r, tape) ? search(r, tape, start, options, n_options, joins, err)
                                     : vc_fail_memory(err));
    if (*joins)
        return VC_OK;
    size_t n_letters = tape.n_letters;
    uint32_t last = options[n_options - 1].word;
    VC_TRY(end_before_any_word(r, &tape, part)
               ? search(r, tape, start, options, n_options, joins, err)
               : vc_fail_memory(err));
    if (!*joins && r->stuck == last && r->reached + 1 >= r->states.at[0].at)
        r->reached = part ? part->end : (uint32_t)n_letters;
    return VC_OK;
}

void vc_rejoiner_release(vc_rejoiner *r) {
    VC_VEC_FREE(r->states);
    VC_VEC_FREE(r->picked);
    VC_VEC_FREE(r->letters);
    VC_VEC_FREE(r->spelled);
}
