/* control.c - a machine's control as an automaton, and trim and inverse through it.
 *
 * After Huet, "Automates, machines, moteurs réactifs", 1.1 and 1.2. Trimming keeps the
 * characteristic relation, with its multiplicities; inverting gives its converse. */
#include <stdlib.h>

#include "automaton.h"
#include "machine.h"
#include "support.h"

vce_status vce_machine_control(const vce_machine *machine, vce_automaton **out, vce_error *error) {
    vce_draft draft = {.failure = machine->fault};
    for (uint32_t q = 0; q < machine->n_states; q++) {
        const vce_state *state = &machine->states[q];
        vce_draft_state(&draft, state->roles);
        for (uint32_t i = 0; i < state->n_arcs; i++) {
            const vce_arc *arc = &state->arcs[i];
            if (!arc->targets)
                vce_draft_arc(&draft, (vce_transition){q, arc->to, i, VCE_NONE});
            for (uint32_t symbol = 0; arc->targets && symbol < arc->n_targets; symbol++)
                if (arc->targets[symbol] != VCE_NO_STATE)
                    vce_draft_arc(&draft, (vce_transition){q, arc->targets[symbol], i, symbol});
        }
    }
    return vce_draft_finish(&draft, out, error);
}

/* Adds the arc with its targets renumbered, unless none of them is left. */
static bool copy_arc(vce_machine *copy, uint32_t from, const vce_arc *arc,
                     const uint32_t *numbers) {
    if (!arc->targets) {
        if (numbers[arc->to] != VCE_NO_STATE)
            vce_machine_add_arc(copy, from, arc->relation, numbers[arc->to]);
        return true;
    }
    uint32_t *targets = vce_allocate(arc->n_targets, sizeof *targets);
    if (!targets)
        return false;
    bool is_useful = false;
    for (uint32_t i = 0; i < arc->n_targets; i++) {
        targets[i] = arc->targets[i] == VCE_NO_STATE ? VCE_NO_STATE : numbers[arc->targets[i]];
        is_useful |= targets[i] != VCE_NO_STATE;
    }
    if (is_useful)
        vce_machine_add_fan(copy, from, arc->relation, targets, arc->n_targets);
    free(targets);
    return true;
}

static vce_status copy_states(const vce_machine *machine, const uint32_t *numbers,
                              vce_machine **out, vce_error *error) {
    uint32_t n_kept = 0;
    for (uint32_t q = 0; q < machine->n_states; q++)
        n_kept += numbers[q] != VCE_NO_STATE;
    vce_machine *copy;
    if (vce_machine_new(n_kept, &copy) != VCE_OK)
        return vce_out_of_memory(error);
    vce_machine_set_accept(copy, machine->accept, machine->accept_context);
    for (uint32_t i = 0; i < machine->n_initial; i++)
        if (numbers[machine->initial[i]] != VCE_NO_STATE)
            vce_machine_mark(copy, numbers[machine->initial[i]], VCE_INITIAL);
    for (uint32_t q = 0; q < machine->n_states; q++) {
        const vce_state *state = &machine->states[q];
        if (numbers[q] == VCE_NO_STATE)
            continue;
        vce_machine_mark(copy, numbers[q], state->roles);
        for (uint32_t i = 0; i < state->n_arcs; i++)
            if (!copy_arc(copy, numbers[q], &state->arcs[i], numbers))
                vce_out_of_memory(&copy->fault);
    }
    return vce_machine_deliver(copy, out, error);
}

vce_status vce_machine_trim(const vce_machine *machine, vce_machine **out, vce_error *error) {
    *out = NULL;
    uint32_t *numbers = vce_allocate(machine->n_states, sizeof *numbers);
    if (!numbers)
        return vce_out_of_memory(error);
    vce_automaton *control;
    vce_status status = vce_machine_control(machine, &control, error);
    if (status == VCE_OK)
        status = vce_number_useful_states(control, numbers, error);
    if (status == VCE_OK)
        status = copy_states(machine, numbers, out, error);
    vce_automaton_free(control);
    free(numbers);
    return status;
}

vce_status vce_machine_inverse(const vce_machine *machine, vce_converse_fn *converse, void *context,
                               vce_machine **out, vce_error *error) {
    *out = NULL;
    if (machine->accept)
        return vce_fail(error, VCE_ERR_ARGUMENT,
                        "an accepting test has no converse: make it an output relation");
    vce_automaton *control;
    vce_status status = vce_machine_control(machine, &control, error);
    if (status != VCE_OK)
        return status;
    vce_machine *inverse;
    if (vce_machine_new(machine->n_states, &inverse) != VCE_OK) {
        vce_automaton_free(control);
        return vce_out_of_memory(error);
    }
    for (uint32_t q = 0; q < control->n_states; q++)
        vce_machine_mark(inverse, q, vce_inverse_roles(control->roles[q]));
    for (uint32_t i = 0; i < control->n_arcs; i++) {
        const vce_transition *arc = &control->arcs[i];
        vce_relation relation = machine->states[arc->from].arcs[arc->symbol].relation;
        vce_machine_add_arc(inverse, arc->to, converse(context, relation, arc->weight), arc->from);
    }
    vce_automaton_free(control);
    return vce_machine_deliver(inverse, out, error);
}
