/* check.c - writes the words out by their rules, and then reads the result against the tape.
 *
 * Invariant: when a word's turn comes, what is written ends with that word's first letter, as the
 * joint before it left it. A word that is wholly its ending (ā in iha ā ihi) has no first letter of
 * its own: the joint before it sees the first letter of the joint after it. */
#include "segmenter/check.h"

#include "base/vec.h"
#include <string.h>

/* A phoneme of the replay. */
typedef struct {
    char phoneme;
    bool may_follow_space, must_follow_gap;
    uint32_t first_step, last_step; /* the words that have a share in it */
} mark;

typedef struct {
    const vc_sandhi *sandhi;
    vc_tape tape;
    vc_derivation given;
    mark *marks;
    size_t n_marks, fault;
    bool heeds_spans;
    VC_VEC(uint32_t) places; /* a row for each mark: the letters at which it may begin */
} replay;

/* ---- Writing ---- */

int vc_step_ending(const vc_sandhi *sandhi, const vc_step *step) {
    return (step->is_guess ? vc_sandhi_suffix : vc_sandhi_ending)(sandhi, step->form,
                                                                  strlen(step->form));
}

static void write_phoneme(replay *r, char phoneme, size_t step) {
    mark *next = &r->marks[r->n_marks++];
    next->phoneme = phoneme;
    next->first_step = next->last_step = (uint32_t)step;
}

/* Rules that differ only in where a space may stand look the same to the reader of a derivation. */
static void allow_spaces(replay *r, const vc_rule *rule, mark *result) {
    size_t n_rules;
    const vc_rule *rules = vc_sandhi_between(r->sandhi, rule->ending, rule->right, &n_rules);
    bool needs_gap = true;
    for (const vc_rule *same = rules; same < rules + n_rules; same++) {
        if (strcmp(same->result, rule->result) != 0)
            continue;
        if (same->split != VC_NO_SPLIT)
            result[same->split].may_follow_space = true;
        needs_gap = needs_gap && same->kind == VC_RULE_SPACED;
    }
    if (needs_gap)
        result[rule->split].must_follow_gap = true;
}

/* How many letters of the step's form stand before its ending. */
static size_t n_kept(const replay *r, const vc_step *step) {
    size_t n_endings;
    const vc_ending *endings = vc_sandhi_endings(r->sandhi, &n_endings);
    return strlen(step->form) - (step->rule ? endings[step->rule->ending].n_phonemes : 0);
}

static char first_phoneme(const replay *r, size_t index) {
    if (index == r->given.n_steps)
        return '.';
    const vc_step *step = &r->given.steps[index];
    return n_kept(r, step) > 0 ? *step->form : *step->rule->result;
}

static void write_step(replay *r, size_t index) {
    const vc_step *step = &r->given.steps[index];
    size_t kept = n_kept(r, step);
    for (size_t i = 1; i < kept; i++)
        write_phoneme(r, step->form[i], index);
    size_t joint = r->n_marks - (kept == 0);
    if (step->rule) {
        for (size_t i = kept == 0; i < step->rule->n_result; i++)
            write_phoneme(r, step->rule->result[i], index);
        allow_spaces(r, step->rule, &r->marks[joint]);
    } else if (index + 1 < r->given.n_steps || !r->given.open_end) {
        r->marks[joint].may_follow_space = true;
        write_phoneme(r, first_phoneme(r, index + 1), index);
    }
    for (size_t i = joint; i < r->n_marks; i++)
        r->marks[i].last_step = (uint32_t)index + 1;
}

static vc_status write_all(replay *r, vc_error *err) {
    const vc_step *steps = r->given.steps;
    size_t n_steps = r->given.n_steps, n_room = 2;
    for (r->fault = 0; r->fault < n_steps; r->fault++) {
        const vc_step *step = &steps[r->fault];
        size_t n_form = strlen(step->form);
        if (n_form == 0)
            return vc_fail(err, VC_ERR_INPUT, "it has no letters");
        if (step->rule && step->rule->ending != vc_step_ending(r->sandhi, step))
            return vc_fail(err, VC_ERR_INPUT, "its rule is for another ending");
        n_room += n_form + VC_MAX_RESULT;
    }
    if (!(r->marks = calloc(n_room, sizeof *r->marks)))
        return vc_fail_memory(err);
    write_phoneme(r, first_phoneme(r, 0), 0);
    r->marks[1].may_follow_space = r->given.open_start; /* rāmo pi */
    for (r->fault = 0; r->fault < n_steps; r->fault++) {
        const vc_rule *rule = steps[r->fault].rule;
        bool next_is_known = r->fault + 1 < n_steps || !r->given.open_end;
        if (rule && next_is_known && rule->right != first_phoneme(r, r->fault + 1))
            return vc_fail(err, VC_ERR_INPUT, "its rule does not fit what follows it");
        write_step(r, r->fault);
    }
    return VC_OK;
}

/* ---- Spans ----
 * A span holds the letters that are the word's alone, and none in which it has no share. It may
 * take in what stands between letters, such as a hyphen. */

/* Whether a word's span lets one of its marks be the letters `first` to `last`. */
static bool span_allows(const replay *r, size_t word, size_t index, size_t first, size_t last) {
    const vc_step *step = &r->given.steps[word];
    const vc_letter *letters = r->tape.letters;
    const mark *own = &r->marks[index];
    bool starts_open = index == 0 && r->given.open_start;
    bool runs_on = r->given.open_end && word + 1 == r->given.n_steps;
    if (own->first_step == own->last_step && !starts_open &&
        (step->start > letters[first].start || (!runs_on && step->end < letters[last].end)))
        return false;
    bool is_first = index == 0 || own[-1].last_step < word;
    if (is_first && !starts_open && first > 0 && step->start < letters[first].start &&
        step->start < letters[first - 1].end)
        return false;
    bool is_last = index + 1 == r->n_marks || own[1].first_step > word;
    if (is_last && step->end > letters[last].end &&
        (last == r->tape.n_letters || step->end > letters[last + 1].start))
        return false;
    return step->start < step->end;
}

/* ---- Reading ----
 * Doubled letters let the marks match the tape in several ways. One must also suit the spans. */

static bool add_place(replay *r, size_t first_of_row, size_t at) {
    for (size_t i = first_of_row; i < r->places.n; i++)
        if (r->places.at[i] == at)
            return true;
    return VC_PUSH(r->places, (uint32_t)at);
}

/* Matches a mark with the letters from `at` up to `end`, unless a span forbids it. */
static bool match(replay *r, size_t index, size_t at, size_t end, size_t first_of_row) {
    const mark *own = &r->marks[index];
    for (size_t word = own->first_step;
         r->heeds_spans && word <= own->last_step && word < r->given.n_steps; word++)
        if (!span_allows(r, word, index, at, end ? end - 1 : 0)) {
            r->fault = word;
            return true;
        }
    return add_place(r, first_of_row, end);
}

/* Adds the places that one more mark reaches from `at`. False if memory ran out. */
static bool extend(replay *r, size_t index, size_t at, size_t first_of_row) {
    if (at > r->tape.n_letters)
        return true;
    const mark *wanted = &r->marks[index];
    const vc_letter *letter = &r->tape.letters[at];
    if (index > 0 && ((letter->gap == VC_GAP_SPACE && !wanted->may_follow_space) ||
                      (letter->gap == VC_GAP_NONE && wanted->must_follow_gap)))
        return true;
    uint64_t one = letter->phonemes, two = letter->with_next;
    if (index == 0 && (one & vc_phoneme_bit('\'')))
        one |= vc_phoneme_bit('a');
    if (index == 0 && (one & vc_phoneme_bit('c')) && (letter[1].phonemes & vc_phoneme_bit('C')))
        two |= vc_phoneme_bit('C');
    /* A joint that is not shown here may have made anything of the first letter. */
    if (index == 0 && r->given.open_start)
        one = UINT64_MAX;
    /* Or it may have left nothing of it: rāmo- on one line, and pi on the next. */
    if (index == 0 && at == 0 && r->given.open_start && wanted->phoneme == 'a' &&
        !match(r, index, 0, 0, first_of_row))
        return false;
    uint64_t bit = vc_phoneme_bit(wanted->phoneme);
    return (!(one & bit) || match(r, index, at, at + 1, first_of_row)) &&
           (!(two & bit) || match(r, index, at, at + 2, first_of_row));
}

static bool add_starts(replay *r) {
    if (!r->given.open_start)
        return add_place(r, 0, 0);
    size_t first = 0;
    while (first < r->tape.n_letters && r->tape.letters[first].end <= r->given.steps[0].start)
        first++;
    for (size_t at = first ? first - 1 : 0; at < first + VC_MAX_RESULT; at++)
        if (!add_place(r, 0, at))
            return false;
    return true;
}

static vc_status fail_at(const replay *r, size_t at, vc_error *err) {
    if (!r->heeds_spans)
        return vc_fail(err, VC_ERR_INPUT, "the joined words differ from the text at offset %u",
                       r->tape.letters[at < r->tape.n_letters ? at : r->tape.n_letters].start);
    const vc_step *step = &r->given.steps[r->fault];
    return vc_fail(err, VC_ERR_INPUT, "its letters are not those from %u to %u", step->start,
                   step->end);
}

static vc_status read_all(replay *r, bool heeds_spans, vc_error *err) {
    r->heeds_spans = heeds_spans;
    r->places.n = 0;
    if (!add_starts(r))
        return vc_fail_memory(err);
    size_t row = 0;
    for (size_t i = 0; i < r->n_marks; i++) {
        size_t next_row = r->places.n;
        r->fault = r->marks[i].first_step;
        for (size_t from = row; from < next_row; from++)
            if (!extend(r, i, r->places.at[from], next_row))
                return vc_fail_memory(err);
        if (r->places.n == next_row)
            return fail_at(r, r->places.at[row], err);
        row = next_row;
    }
    return VC_OK;
}

vc_status vc_check_derivation(const vc_sandhi *sandhi, vc_tape tape, vc_derivation derivation,
                              size_t *at_fault, vc_error *err) {
    replay r = {.sandhi = sandhi, .tape = tape, .given = derivation};
    vc_status status = write_all(&r, err);
    if (status == VC_OK)
        status = read_all(&r, false, err);
    if (status == VC_OK)
        status = read_all(&r, true, err);
    *at_fault = r.fault < derivation.n_steps ? r.fault : 0;
    free(r.marks);
    VC_VEC_FREE(r.places);
    return status;
}
