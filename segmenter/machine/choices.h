/* choices.h - from an aum's choice points to the machine's steps. Both forms of level 1 use it. */
#ifndef VC_SEGMENTER_MACHINE_CHOICES_H
#define VC_SEGMENTER_MACHINE_CHOICES_H

#include "segmenter/machine/machine.h"

/* A node of an aum whose body is on the tape, and the sandhi results there that may end the form.
 */
typedef struct {
    const uint32_t *values;
    uint64_t endings;    /* all that have a value */
    uint64_t allowed;    /* those that count here */
    uint32_t first, end; /* in the environment's `matches` */
    uint32_t n_body;
} vc_choice_point;

static inline vc_choice_point vc_choice_at(const vc_aum_node *node, const vc_match_list *list,
                                           uint32_t n_body) {
    return (vc_choice_point){vc_aum_values(node), node->endings, node->endings & list->endings,
                             list->first,         list->end,     n_body};
}

/* The state and the cell from which forms are being read. */
typedef struct {
    const vc_state *state;
    vc_environment *environment;
    vce_steps *steps;
    uint32_t cell; /* at which they begin, and which a step must lead past */
    uint8_t layer;
} vc_chooser;

/* By how much the beam narrows inside a word of this cost that ends at a space or the pause. A
 * common word that fills the room up to a space is seldom to be cut into smaller ones. */
static inline unsigned vc_narrowing(unsigned cost) {
    unsigned most = cost < VC_MOST_NARROWING ? cost : VC_MOST_NARROWING;
    unsigned commonness = cost < VC_RARE_WORD_COST ? VC_RARE_WORD_COST - cost : 0;
    return commonness < most ? commonness : most;
}

/* A step for each rule by which a form may leave in one role. */
__attribute__((always_inline)) static inline bool vc_add_exits(const vc_chooser *by, vc_piece piece,
                                                               uint32_t symbol,
                                                               const vc_match *match,
                                                               unsigned ending) {
    vc_pruner *pruner = &by->environment->pruner;
    bool is_glued = piece.role == VC_ROLE_GLUED;
    uint32_t spent = pruner->spent + piece.cost,
             most = vc_pruner_ceiling(pruner, match->end, is_glued);
    if (spent > most || (is_glued && match->has_space))
        return true;
    unsigned form_cost = piece.cost;
    bool is_last = piece.role == VC_ROLE_FREE &&
                   (match->has_space || match->end > by->environment->tape.n_letters);
    const vc_joint_rule *last,
        *rule = vc_joint_rules(&by->state->machine->joints, match, ending, &last);
    for (; rule < last; rule++) {
        if (!(rule->split_bit & match->splits) || spent + rule->cost > most)
            continue;
        vc_exit way = vc_joint_exit(match, rule);
        if (!(way.roles >> piece.role & 1) || vc_cell_rank(way.to) <= vc_cell_rank(by->cell))
            continue;
        unsigned cost = rule->cost;
        if (by->environment->hyphens.n) {
            cost = vc_hyphens_cost(&by->environment->hyphens, by->environment->tape, by->cell, rule,
                                   way, piece.role);
            if (cost == VC_BARRED || spent + cost > most)
                continue;
        }
        piece.cut = way.cut;
        piece.rule = rule->rule;
        piece.cost = (uint16_t)(form_cost + cost);
        vc_pruner_note(pruner, way.to, spent + cost, is_glued,
                       is_last ? vc_narrowing(piece.cost) : 0);
        if (!vc_add_step(by->environment, by->steps, way.to, symbol, piece))
            return false;
    }
    return true;
}

/* The steps of a node's choice points. Its body is at `body` in the environment's `texts`. */
__attribute__((always_inline)) static inline bool
vc_add_choice(const vc_chooser *by, const vc_choice_point *choice, uint32_t body) {
    const vc_layer *layer = by->state->machine->layers[by->layer];
    const vc_match *first = by->environment->matches.at + choice->first;
    for (const vc_match *match = first + (choice->end - choice->first); match > first;) {
        match--;
        for (uint64_t endings = match->endings & choice->allowed; endings; endings &= endings - 1) {
            unsigned ending = (unsigned)__builtin_ctzll(endings);
            uint32_t annotation = choice->values[vc_bits_below(choice->endings, ending)];
            const vc_costs *costs = VC_ROW(layer->costs, annotation);
            unsigned in_use = costs->phases & by->environment->phases;
            const uint8_t *may_guess = by->environment->may_guess;
            if (may_guess && !may_guess[match->start])
                in_use &= ~(unsigned)VC_PHASE_BASE;
            for (unsigned phases = in_use & by->state->phases; phases;) {
                unsigned group = (unsigned)__builtin_ctz(phases) / VC_PHASES_IN_ROLE;
                bool is_ending = group == VC_N_LEXICAL_ROLES;
                unsigned role = is_ending ? VC_ROLE_ENDING : group;
                vc_piece piece = {.annotation = annotation,
                                  .body = body,
                                  .cost = costs->cost[is_ending ? 0 : role],
                                  .n_body = (uint8_t)choice->n_body,
                                  .layer = by->layer,
                                  .role = (uint8_t)role};
                uint32_t symbol = vc_symbol(role, is_ending ? 1 : vc_role_phases(in_use, role));
                if (!vc_add_exits(by, piece, symbol, match, ending))
                    return false;
                phases &= ~0u << VC_PHASES_IN_ROLE * (group + 1);
            }
        }
    }
    return true;
}

#endif
