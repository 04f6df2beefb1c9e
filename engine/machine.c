/* machine.c - building a machine: kernel, interface, and instances of an automaton.
 *
 * After Huet, "Automates, machines, moteurs réactifs", 2.3 to 2.5. An interface is two more
 * states rather than a case in each engine, so every engine runs it and traces show it. */
#include "machine.h"

#include <stdlib.h>
#include <string.h>

#include "support.h"

vce_status vce_machine_new(uint32_t n_states, vce_machine **out) {
    *out = NULL;
    if (n_states > VCE_MAX_STATES)
        return VCE_ERR_LIMIT;
    vce_machine *machine = calloc(1, sizeof *machine);
    vce_state *states = vce_allocate(n_states, sizeof *states);
    if (!machine || !states) {
        free(machine);
        free(states);
        return VCE_ERR_MEMORY;
    }
    machine->states = states;
    machine->n_states = n_states;
    *out = machine;
    return VCE_OK;
}

void vce_machine_free(vce_machine *machine) {
    if (!machine)
        return;
    for (uint32_t q = 0; q < machine->n_states; q++) {
        vce_state *state = &machine->states[q];
        for (uint32_t i = 0; i < state->n_arcs; i++)
            free(state->arcs[i].targets);
        free(state->arcs);
    }
    free(machine->states);
    free(machine->initial);
    free(machine);
}

vce_status vce_machine_deliver(vce_machine *machine, vce_machine **out, vce_error *error) {
    vce_status status = vce_machine_fault(machine, error);
    *out = status == VCE_OK ? machine : NULL;
    if (status != VCE_OK)
        vce_machine_free(machine);
    return status;
}

uint32_t vce_machine_n_states(const vce_machine *machine) {
    return machine->n_states;
}

/* Where to record a failure: nowhere, if an earlier one is recorded. */
static vce_error *first_fault(vce_machine *machine) {
    return machine->fault.status == VCE_OK ? &machine->fault : NULL;
}

static vce_status no_such_state(vce_machine *machine, uint32_t state) {
    return vce_fail(first_fault(machine), VCE_ERR_ARGUMENT,
                    "there is no state %u in a machine of %u states", state, machine->n_states);
}

vce_status vce_machine_mark(vce_machine *machine, uint32_t state, unsigned roles) {
    if (state >= machine->n_states)
        return no_such_state(machine, state);
    if (roles & ~(unsigned)(VCE_INITIAL | VCE_TERMINAL))
        return vce_fail(first_fault(machine), VCE_ERR_ARGUMENT, "state %u: unknown roles %#x",
                        state, roles);
    if (roles & VCE_INITIAL & ~machine->states[state].roles) {
        uint32_t *initial = vce_grow(machine->initial, &machine->initial_capacity,
                                     machine->n_initial + 1, sizeof *initial);
        if (!initial)
            return vce_out_of_memory(first_fault(machine));
        machine->initial = initial;
        initial[machine->n_initial++] = state;
    }
    machine->states[state].roles |= (uint8_t)roles;
    return VCE_OK;
}

static bool is_usable(const vce_relation_ops *ops) {
    return ops && !ops->start == !ops->next && (ops->start || ops->batch || ops->apply);
}

static vce_status append(vce_machine *machine, uint32_t from, vce_arc arc) {
    if (from >= machine->n_states)
        return no_such_state(machine, from);
    vce_state *state = &machine->states[from];
    if (!is_usable(arc.relation.ops))
        return vce_fail(first_fault(machine), VCE_ERR_ARGUMENT,
                        "arc %u of state %u: a relation needs start and next, batch, or apply",
                        state->n_arcs, from);
    vce_arc *arcs = vce_grow(state->arcs, &state->capacity, state->n_arcs + 1, sizeof *arcs);
    if (!arcs)
        return vce_out_of_memory(first_fault(machine));
    state->arcs = arcs;
    arcs[state->n_arcs++] = arc;
    return VCE_OK;
}

vce_status vce_machine_add_arc(vce_machine *machine, uint32_t from, vce_relation relation,
                               uint32_t to) {
    if (to >= machine->n_states)
        return no_such_state(machine, to);
    return append(machine, from, (vce_arc){.relation = relation, .to = to});
}

vce_status vce_machine_add_fan(vce_machine *machine, uint32_t from, vce_relation relation,
                               const uint32_t *targets, uint32_t n_targets) {
    for (uint32_t i = 0; i < n_targets; i++)
        if (targets[i] != VCE_NO_STATE && targets[i] >= machine->n_states)
            return no_such_state(machine, targets[i]);
    uint32_t *copy = vce_allocate(n_targets, sizeof *copy);
    if (!copy)
        return vce_out_of_memory(first_fault(machine));
    if (n_targets)
        memcpy(copy, targets, n_targets * sizeof *copy);
    vce_status status = append(machine, from, (vce_arc){relation, copy, n_targets, VCE_NO_STATE});
    if (status != VCE_OK)
        free(copy);
    return status;
}

void vce_machine_set_accept(vce_machine *machine, vce_accept_fn *accept, const void *context) {
    machine->accept = accept;
    machine->accept_context = context;
}

vce_status vce_machine_add_interface(vce_machine *machine, vce_relation input,
                                     vce_relation output) {
    uint32_t entry = machine->n_states, outlet = entry + 1;
    if (outlet >= VCE_MAX_STATES)
        return vce_fail(first_fault(machine), VCE_ERR_LIMIT, "more than %u states", VCE_MAX_STATES);
    vce_state *states = realloc(machine->states, (outlet + 1) * sizeof *states);
    if (!states)
        return vce_out_of_memory(first_fault(machine));
    states[entry] = states[outlet] = (vce_state){0};
    machine->states = states;
    machine->n_states += 2;

    for (uint32_t i = 0; i < machine->n_initial; i++)
        vce_machine_add_arc(machine, entry, input, machine->initial[i]);
    for (uint32_t q = 0; q < entry; q++) {
        if (states[q].roles & VCE_TERMINAL)
            vce_machine_add_arc(machine, q, output, outlet);
        states[q].roles = 0;
    }
    machine->n_initial = 0;
    vce_machine_mark(machine, entry, VCE_INITIAL);
    vce_machine_mark(machine, outlet, VCE_TERMINAL);
    return machine->fault.status;
}

static vce_status keep(const void *context, void *environment, vce_step *step) {
    (void)context, (void)environment, (void)step;
    return VCE_OK;
}

vce_relation vce_identity(void) {
    static const vce_relation_ops ops = {.apply = keep};
    return (vce_relation){&ops, NULL};
}

vce_status vce_machine_from_automaton(const vce_automaton *automaton, const vce_relation *meanings,
                                      uint32_t n_meanings, vce_machine **out, vce_error *error) {
    *out = NULL;
    vce_machine *machine;
    vce_status status = vce_machine_new(automaton->n_states, &machine);
    if (status != VCE_OK)
        return vce_fail(error, status, "%s", vce_status_text(status));
    for (uint32_t q = 0; q < automaton->n_states; q++)
        vce_machine_mark(machine, q, automaton->roles[q]);
    for (uint32_t i = 0; i < automaton->n_arcs; i++) {
        const vce_transition *arc = &automaton->arcs[i];
        if (arc->symbol == VCE_EPSILON)
            vce_machine_add_arc(machine, arc->from, vce_identity(), arc->to);
        else if (arc->symbol < n_meanings)
            vce_machine_add_arc(machine, arc->from, meanings[arc->symbol], arc->to);
        else
            vce_fail(first_fault(machine), VCE_ERR_ARGUMENT,
                     "symbol %u has no meaning: only %u were given", arc->symbol, n_meanings);
    }
    return vce_machine_deliver(machine, out, error);
}

vce_status vce_machine_from_dfa(const vce_dfa *dfa, vce_relation relation, vce_machine **out) {
    *out = NULL;
    vce_machine *machine;
    vce_status status = vce_machine_new(dfa->n_states, &machine);
    if (status != VCE_OK)
        return status;
    vce_machine_mark(machine, 0, VCE_INITIAL);
    for (uint32_t q = 0; q < dfa->n_states; q++) {
        if (dfa->terminal[q])
            vce_machine_mark(machine, q, VCE_TERMINAL);
        vce_machine_add_fan(machine, q, relation, dfa->next + (size_t)q * dfa->n_letters,
                            dfa->n_letters);
    }
    return vce_machine_deliver(machine, out, NULL);
}
