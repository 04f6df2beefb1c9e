/* machine.h - the kernel of a machine, as the engines see it.
 *
 * Invariant: every target is a state of the machine (or VCE_NO_STATE, in a fan), and every
 * relation has a usable form. Both are checked as arcs are added, so the engines need not. */
#ifndef VCE_MACHINE_H
#define VCE_MACHINE_H

#include "viccheda-engine.h"

typedef struct vce_arc {
    vce_relation relation;
    uint32_t *targets; /* A fan's table; NULL on a plain arc. */
    uint32_t n_targets;
    uint32_t to; /* Of a plain arc. */
} vce_arc;

typedef struct vce_state {
    vce_arc *arcs;
    size_t capacity;
    uint32_t n_arcs;
    uint8_t roles;
} vce_state;

struct vce_machine {
    vce_state *states;
    uint32_t n_states;
    uint32_t *initial; /* The states with that role, as they were marked. */
    uint32_t n_initial;
    size_t initial_capacity;
    vce_accept_fn *accept;
    const void *accept_context;
    vce_error fault; /* The first failure while building. */
};

extern const vce_relation_ops vce_characteristic_ops;

/* The machine whose characteristic relation this is, or NULL. */
static inline const vce_machine *vce_inner_machine(vce_relation relation) {
    return relation.ops == &vce_characteristic_ops ? relation.context : NULL;
}

static inline uint32_t vce_arc_target(const vce_arc *arc, uint32_t symbol) {
    if (!arc->targets)
        return arc->to;
    return symbol < arc->n_targets ? arc->targets[symbol] : VCE_NO_STATE;
}

static inline bool vce_machine_accepts(const vce_machine *machine, void *environment,
                                       uint32_t state, vce_data data) {
    return (machine->states[state].roles & VCE_TERMINAL) &&
           (!machine->accept || machine->accept(machine->accept_context, environment, data));
}

/* VCE_OK if the machine was built without a failure; otherwise that failure. */
static inline vce_status vce_machine_fault(const vce_machine *machine, vce_error *error) {
    if (machine->fault.status != VCE_OK && error)
        *error = machine->fault;
    return machine->fault.status;
}

/* Ends a constructor: gives a sound machine to *out, or frees it and returns its failure. */
vce_status vce_machine_deliver(vce_machine *machine, vce_machine **out, vce_error *error);

/* The machine's control, with a transition for each target of a fan. A transition's `symbol` is
 * the number of its arc within the state, and its `weight` the fan's symbol or VCE_NONE. */
vce_status vce_machine_control(const vce_machine *machine, vce_automaton **out, vce_error *error);

#endif
