/* thompson.c - Thompson's construction (1968), with weights.
 *
 * Invariant: the automaton of a subexpression has one entry, which no arc of its own enters,
 * and one exit, which none leaves. Its paths are then one to one with the ways in which the
 * subexpression matches, which is why multiplicities and weights survive. */
#include <stdlib.h>

#include "automaton.h"
#include "expression.h"
#include "support.h"

typedef struct part {
    uint32_t entry, exit;
} part;

static void join(vce_draft *draft, uint32_t from, uint32_t to) {
    vce_draft_arc(draft, (vce_transition){from, to, VCE_EPSILON, VCE_NONE});
}

static void enclose(vce_draft *draft, part outer, part inner) {
    join(draft, outer.entry, inner.entry);
    join(draft, inner.exit, outer.exit);
}

static part build(vce_draft *draft, const vce_regex_node *node, const part *parts) {
    if (node->kind == VCE_OP_PRODUCT) {
        join(draft, parts[node->left].exit, parts[node->right].entry);
        return (part){parts[node->left].entry, parts[node->right].exit};
    }
    part whole;
    whole.exit = vce_draft_state(draft, 0);
    whole.entry = vce_draft_state(draft, 0);
    if (node->kind == VCE_OP_SYMBOL)
        vce_draft_arc(draft, (vce_transition){whole.entry, whole.exit, node->value, VCE_NONE});
    if (node->kind == VCE_OP_WEIGHT)
        vce_draft_arc(draft, (vce_transition){whole.entry, whole.exit, VCE_EPSILON, node->value});
    if (node->left != VCE_NONE)
        enclose(draft, whole, parts[node->left]);
    if (node->right != VCE_NONE)
        enclose(draft, whole, parts[node->right]);
    if (node->kind == VCE_OP_STAR || node->kind == VCE_OP_PLUS)
        join(draft, parts[node->left].exit, parts[node->left].entry);
    if (node->kind == VCE_OP_STAR || node->kind == VCE_OP_OPTION || node->kind == VCE_OP_ONE)
        join(draft, whole.entry, whole.exit);
    return whole;
}

vce_status vce_thompson(const vce_regex *regex, vce_automaton **out, vce_error *error) {
    part *parts = vce_allocate(regex->n_nodes, sizeof *parts);
    if (!parts)
        return vce_out_of_memory(error);
    vce_draft draft = {0};
    for (uint32_t i = regex->n_nodes; i-- > 0;)
        parts[i] = build(&draft, &regex->nodes[i], parts);
    if (vce_draft_is_sound(&draft) && draft.roles) {
        draft.roles[parts[0].entry] = VCE_INITIAL;
        draft.roles[parts[0].exit] = VCE_TERMINAL;
    }
    free(parts);
    return vce_draft_finish(&draft, out, error);
}
