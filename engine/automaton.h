/* automaton.h - an automaton while it is being built.
 *
 * A draft remembers its first failure and ignores what follows, so a construction reads as its
 * definition does and checks once, at the end. A zeroed draft is empty. */
#ifndef VCE_AUTOMATON_H
#define VCE_AUTOMATON_H

#include "viccheda-engine.h"

typedef struct vce_draft {
    uint8_t *roles;
    vce_transition *arcs;
    size_t state_capacity, arc_capacity;
    uint32_t n_states, n_arcs;
    vce_error failure;
} vce_draft;

static inline bool vce_draft_is_sound(const vce_draft *draft) {
    return draft->failure.status == VCE_OK;
}

uint32_t vce_draft_state(vce_draft *draft, unsigned roles); /* Returns the new state. */
void vce_draft_arc(vce_draft *draft, vce_transition arc);

/* Frees the draft's arrays, whether or not it succeeds. */
vce_status vce_draft_finish(vce_draft *draft, vce_automaton **out, vce_error *error);

static inline unsigned vce_inverse_roles(unsigned roles) {
    return (roles & VCE_INITIAL ? VCE_TERMINAL : 0) | (roles & VCE_TERMINAL ? VCE_INITIAL : 0);
}

/* numbers[q] becomes the number of q in the trimmed automaton, or VCE_NO_STATE. */
vce_status vce_number_useful_states(const vce_automaton *automaton, uint32_t *numbers,
                                    vce_error *error);

#endif
