/* sections.c - the forward and backward passes of Viterbi's algorithm, over a sliding window. */
#include "text/sections.h"

#include <math.h>
#include <string.h>

static vc_scheme_costs sum(vc_scheme_costs first, vc_scheme_costs second) {
    float least = INFINITY;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++) {
        first.of[i] += second.of[i];
        least = first.of[i] < least ? first.of[i] : least;
    }
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        first.of[i] -= least;
    return first;
}

/* Between two lines, any scheme can be reached by a change from the cheapest. */
static vc_scheme_costs allow_change(vc_scheme_costs costs) {
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        costs.of[i] = costs.of[i] < VC_CHANGE_COST ? costs.of[i] : VC_CHANGE_COST;
    return costs;
}

static bool are_equal(vc_scheme_costs first, vc_scheme_costs second) {
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        if (first.of[i] != second.of[i])
            return false;
    return true;
}

static void drop_taken(vc_sections *sections) {
    size_t n_taken = sections->n_taken, n_left = sections->lines.n - n_taken;
    if (n_taken == 0 || n_taken < n_left)
        return;
    memmove(sections->lines.at, sections->lines.at + n_taken, n_left * sizeof *sections->lines.at);
    sections->lines.n = n_left;
    sections->n_smoothed -= n_taken;
    sections->n_taken = 0;
}

bool vc_sections_add(vc_sections *sections, vc_weighed_line line) {
    drop_taken(sections);
    sections->added = sum(allow_change(sections->added), line.own);
    return VC_PUSH(sections->lines, line);
}

/* The backward pass. It stops at the first line that the new ones make no difference to. */
static void smooth(vc_sections *sections) {
    vc_scheme_costs after = {0};
    for (size_t i = sections->lines.n; i-- > sections->n_taken;) {
        vc_weighed_line *line = &sections->lines.at[i];
        if (i < sections->n_smoothed && are_equal(line->after, after))
            break;
        line->after = after;
        after = allow_change(sum(after, line->own));
    }
    sections->n_smoothed = sections->lines.n;
}

const vc_weighed_line *vc_sections_take(vc_sections *sections, size_t end, vc_scheme_costs *out) {
    const vc_weighed_line *lines = sections->lines.at, *last = NULL;
    smooth(sections);
    while (sections->n_taken < sections->lines.n && lines[sections->n_taken].number < end) {
        last = &lines[sections->n_taken++];
        sections->behind = sum(allow_change(sections->behind), last->own);
    }
    *out = sections->behind;
    if (sections->n_taken < sections->lines.n) {
        const vc_weighed_line *next = &lines[sections->n_taken];
        *out = sum(*out, allow_change(sum(next->own, next->after)));
    }
    return last;
}

void vc_sections_revise(vc_sections *sections, vc_weighed_line line, vc_scheme_costs *costs) {
    vc_weighed_line *old = &sections->lines.at[sections->n_taken - 1];
    vc_scheme_costs change;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        change.of[i] = line.own.of[i] - old->own.of[i];
    sections->behind = sum(sections->behind, change);
    *costs = sum(*costs, change);
    *old = line;
}

void vc_sections_release(vc_sections *sections) {
    VC_VEC_FREE(sections->lines);
}
