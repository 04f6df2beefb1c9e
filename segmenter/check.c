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
    uint32_t first_step, last_step;     /* the words that have a share in it */
    uint32_t first_letter, last_letter; /* of the tape, once it is matched */
} mark;

/* The marks before some one are matched, and the tape before `at`. */
typedef struct {
    uint32_t at, before; /* `before` is the place that this one extends */
} place;

typedef struct {
    const vc_sandhi *sandhi;
    vc_tape tape;
    vc_derivation given;
    mark *marks;
    size_t n_marks, fault;
    VC_VEC(place) places;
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

/* ---- Reading ---- */

static bool add_place(replay *r, size_t first_of_row, size_t at, size_t before) {
    for (size_t i = first_of_row; i < r->places.n; i++)
        if (r->places.at[i].at == at)
            return true;
    return VC_PUSH(r->places, (place){(uint32_t)at, (uint32_t)before});
}

/* Adds the places that one more mark reaches from place `from`. False if memory ran out. */
static bool extend(replay *r, size_t index, size_t from, size_t first_of_row) {
    size_t at = r->places.at[from].at;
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
        !add_place(r, first_of_row, 0, from))
        return false;
    uint64_t bit = vc_phoneme_bit(wanted->phoneme);
    return (!(one & bit) || add_place(r, first_of_row, at + 1, from)) &&
           (!(two & bit) || add_place(r, first_of_row, at + 2, from));
}

static bool add_starts(replay *r) {
    if (!r->given.open_start)
        return add_place(r, 0, 0, 0);
    size_t first = 0;
    while (first < r->tape.n_letters && r->tape.letters[first].end <= r->given.steps[0].start)
        first++;
    for (size_t at = first ? first - 1 : 0; at < first + VC_MAX_RESULT; at++)
        if (!add_place(r, 0, at, 0))
            return false;
    return true;
}

static vc_status read_all(replay *r, vc_error *err) {
    if (!add_starts(r))
        return vc_fail_memory(err);
    size_t row = 0;
    for (size_t i = 0; i < r->n_marks; i++) {
        size_t next_row = r->places.n;
        for (size_t from = row; from < next_row; from++)
            if (!extend(r, i, from, next_row))
                return vc_fail_memory(err);
        if (r->places.n == next_row) {
            size_t at = r->places.at[row].at;
            r->fault = r->marks[i].first_step;
            return vc_fail(err, VC_ERR_INPUT, "the joined words differ from the text at offset %u",
                           r->tape.letters[at < r->tape.n_letters ? at : r->tape.n_letters].start);
        }
        row = next_row;
    }
    for (size_t i = r->n_marks; i-- > 0; row = r->places.at[row].before) {
        r->marks[i].last_letter = r->places.at[row].at ? r->places.at[row].at - 1 : 0;
        r->marks[i].first_letter = r->places.at[r->places.at[row].before].at;
    }
    return VC_OK;
}

/* Whether the span stays clear of the letters before `first` and after `last`. It may take in what
 * stands between letters, such as a hyphen. */
static bool lies_within(const vc_step *step, vc_tape tape, size_t first, size_t last) {
    const vc_letter *letters = tape.letters;
    return (first == 0 || step->start >= letters[first].start ||
            step->start >= letters[first - 1].end) &&
           (step->end <= letters[last].end ||
            (last < tape.n_letters && step->end <= letters[last + 1].start));
}

/* A span holds the letters that are the word's alone, and none in which it has no share. */
static vc_status check_spans(replay *r, vc_error *err) {
    const vc_letter *letters = r->tape.letters;
    size_t first = 0;
    for (r->fault = 0; r->fault < r->given.n_steps; r->fault++) {
        const vc_step *step = &r->given.steps[r->fault];
        while (r->marks[first].last_step < r->fault)
            first++;
        bool fits = step->start < step->end;
        size_t end = first;
        for (; end < r->n_marks && r->marks[end].first_step <= r->fault; end++) {
            const mark *own = &r->marks[end];
            bool runs_on = r->given.open_end && r->fault + 1 == r->given.n_steps;
            if (own->first_step == own->last_step && !(end == 0 && r->given.open_start))
                fits = fits && step->start <= letters[own->first_letter].start &&
                       (runs_on || step->end >= letters[own->last_letter].end);
        }
        bool starts_open = r->given.open_start && first == 0;
        if (!fits || !lies_within(step, r->tape, starts_open ? 0 : r->marks[first].first_letter,
                                  r->marks[end - 1].last_letter))
            return vc_fail(err, VC_ERR_INPUT, "its letters are not those from %u to %u",
                           step->start, step->end);
    }
    return VC_OK;
}

vc_status vc_check_derivation(const vc_sandhi *sandhi, vc_tape tape, vc_derivation derivation,
                              size_t *at_fault, vc_error *err) {
    replay r = {.sandhi = sandhi, .tape = tape, .given = derivation};
    vc_status status = write_all(&r, err);
    if (status == VC_OK)
        status = read_all(&r, err);
    if (status == VC_OK)
        status = check_spans(&r, err);
    *at_fault = r.fault < derivation.n_steps ? r.fault : 0;
    free(r.marks);
    VC_VEC_FREE(r.places);
    return status;
}
