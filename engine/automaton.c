/* automaton.c - finite automata as values: making, inverting and trimming them.
 *
 * Invariant: arcs are grouped by their source, in the order in which they were given, and join
 * states that exist. An automaton is one allocation. */
#include "automaton.h"

#include <stdlib.h>

#include "support.h"

vce_status vce_automaton_new(const uint8_t *roles, uint32_t n_states, const vce_transition *arcs,
                             size_t n_arcs, vce_automaton **out, vce_error *error) {
    *out = NULL;
    if (n_states > VCE_MAX_STATES || n_arcs > VCE_MAX_ARCS)
        return vce_fail(error, VCE_ERR_LIMIT, "an automaton has at most %u states and %u arcs",
                        VCE_MAX_STATES, VCE_MAX_ARCS);
    for (size_t i = 0; i < n_arcs; i++)
        if (arcs[i].from >= n_states || arcs[i].to >= n_states)
            return vce_fail(error, VCE_ERR_ARGUMENT,
                            "arc %zu goes from state %u to %u, but there are only %u states", i,
                            arcs[i].from, arcs[i].to, n_states);
    vce_automaton *automaton = calloc(1, sizeof *automaton + n_arcs * sizeof *arcs +
                                             (n_states + 1) * sizeof(uint32_t) + n_states);
    if (!automaton)
        return vce_out_of_memory(error);
    vce_transition *grouped = (vce_transition *)(automaton + 1);
    uint32_t *first_arc = (uint32_t *)(grouped + n_arcs);
    uint8_t *own_roles = (uint8_t *)(first_arc + n_states + 1);

    /* A counting sort: first_arc[q] starts at the end of q's group and is filled downwards. */
    for (size_t i = 0; i < n_arcs; i++)
        first_arc[arcs[i].from]++;
    for (uint32_t q = 0; q < n_states; q++) {
        first_arc[q + 1] += first_arc[q];
        own_roles[q] = roles[q] & (VCE_INITIAL | VCE_TERMINAL);
    }
    for (size_t i = n_arcs; i-- > 0;)
        grouped[--first_arc[arcs[i].from]] = arcs[i];
    *automaton = (vce_automaton){own_roles, grouped, first_arc, n_states, (uint32_t)n_arcs};
    *out = automaton;
    return VCE_OK;
}

void vce_automaton_free(vce_automaton *automaton) {
    free(automaton);
}

uint32_t vce_draft_state(vce_draft *draft, unsigned roles) {
    if (!vce_draft_is_sound(draft))
        return 0;
    uint8_t *all_roles = vce_grow(draft->roles, &draft->state_capacity, draft->n_states + 1, 1);
    if (!all_roles) {
        vce_out_of_memory(&draft->failure);
        return 0;
    }
    draft->roles = all_roles;
    all_roles[draft->n_states] = (uint8_t)roles;
    return draft->n_states++;
}

void vce_draft_arc(vce_draft *draft, vce_transition arc) {
    if (!vce_draft_is_sound(draft))
        return;
    if (draft->n_arcs == VCE_MAX_ARCS) {
        vce_fail(&draft->failure, VCE_ERR_LIMIT, "the automaton needs more than %u arcs",
                 VCE_MAX_ARCS);
        return;
    }
    vce_transition *arcs =
        vce_grow(draft->arcs, &draft->arc_capacity, draft->n_arcs + 1, sizeof *arcs);
    if (!arcs) {
        vce_out_of_memory(&draft->failure);
        return;
    }
    draft->arcs = arcs;
    arcs[draft->n_arcs++] = arc;
}

vce_status vce_draft_finish(vce_draft *draft, vce_automaton **out, vce_error *error) {
    *out = NULL;
    vce_status status = draft->failure.status;
    if (status == VCE_OK)
        status = vce_automaton_new(draft->roles, draft->n_states, draft->arcs, draft->n_arcs, out,
                                   error);
    else if (error)
        *error = draft->failure;
    free(draft->roles);
    free(draft->arcs);
    return status;
}

vce_status vce_automaton_inverse(const vce_automaton *automaton, vce_automaton **out,
                                 vce_error *error) {
    vce_draft draft = {0};
    for (uint32_t q = 0; q < automaton->n_states; q++)
        vce_draft_state(&draft, vce_inverse_roles(automaton->roles[q]));
    for (uint32_t i = 0; i < automaton->n_arcs; i++) {
        const vce_transition *arc = &automaton->arcs[i];
        vce_draft_arc(&draft, (vce_transition){arc->to, arc->from, arc->symbol, arc->weight});
    }
    return vce_draft_finish(&draft, out, error);
}

/* Sets `mark` on the accessible states. */
static void mark_accessible(const vce_automaton *automaton, uint8_t mark, uint8_t *marks,
                            uint32_t *queue) {
    uint32_t n_found = 0;
    for (uint32_t q = 0; q < automaton->n_states; q++) {
        if (automaton->roles[q] & VCE_INITIAL) {
            marks[q] |= mark;
            queue[n_found++] = q;
        }
    }
    for (uint32_t n_done = 0; n_done < n_found; n_done++) {
        const uint32_t *first_arc = &automaton->first_arc[queue[n_done]];
        for (uint32_t i = first_arc[0]; i < first_arc[1]; i++) {
            uint32_t to = automaton->arcs[i].to;
            if (!(marks[to] & mark))
                queue[n_found++] = to;
            marks[to] |= mark;
        }
    }
}

vce_status vce_number_useful_states(const vce_automaton *automaton, uint32_t *numbers,
                                    vce_error *error) {
    enum { ACCESSIBLE = 1, COACCESSIBLE = 2 };
    uint8_t *marks = vce_allocate(automaton->n_states, 1);
    if (!marks)
        return vce_out_of_memory(error);
    vce_automaton *inverse;
    vce_status status = vce_automaton_inverse(automaton, &inverse, error);
    if (inverse) {
        mark_accessible(automaton, ACCESSIBLE, marks, numbers);
        mark_accessible(inverse, COACCESSIBLE, marks, numbers);
        for (uint32_t q = 0, n_useful = 0; q < automaton->n_states; q++)
            numbers[q] = marks[q] == (ACCESSIBLE | COACCESSIBLE) ? n_useful++ : VCE_NO_STATE;
    }
    vce_automaton_free(inverse);
    free(marks);
    return status;
}

vce_status vce_automaton_trim(const vce_automaton *automaton, vce_automaton **out,
                              vce_error *error) {
    *out = NULL;
    uint32_t *numbers = vce_allocate(automaton->n_states, sizeof *numbers);
    if (!numbers)
        return vce_out_of_memory(error);
    vce_draft draft = {0};
    vce_number_useful_states(automaton, numbers, &draft.failure);
    for (uint32_t q = 0; q < automaton->n_states; q++)
        if (numbers[q] != VCE_NO_STATE)
            vce_draft_state(&draft, automaton->roles[q]);
    for (uint32_t i = 0; i < automaton->n_arcs; i++) {
        vce_transition arc = automaton->arcs[i];
        arc.from = numbers[arc.from];
        arc.to = numbers[arc.to];
        if (arc.from != VCE_NO_STATE && arc.to != VCE_NO_STATE)
            vce_draft_arc(&draft, arc);
    }
    free(numbers);
    return vce_draft_finish(&draft, out, error);
}
