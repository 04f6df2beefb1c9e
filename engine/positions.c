/* positions.c - the position automaton, and the two automata that are its quotients.
 *
 * A position is one occurrence of a symbol; position 0 stands before the expression and, in a
 * set, for its end. Berry and Sethi (1986) find what may follow each position in two passes:
 * first sets go up the tree, follow sets come down. The three constructions differ only in which
 * positions they take for one state:
 *
 *   positions   none;
 *   follow      those with the same follow set (Ilie and Yu, 2003);
 *   equations   those with the same expression left to match. Those expressions are Antimirov's
 *               partial derivatives (1996).
 *
 * Invariant: positions that share a state accept the same words, so the first speaks for all. */
#include <stdlib.h>
#include <string.h>

#include "automaton.h"
#include "support.h"
#include "terms.h"

typedef struct analysis {
    const vce_regex *regex;
    size_t n_words;           /* Of a set of positions. */
    uint64_t *first, *follow; /* A set for each node; follow[n_nodes] is that of position 0. */
    bool *is_nullable;        /* By node. */
    uint32_t *node_at;        /* By position. */
    uint32_t *state_of;       /* By position. */
    uint32_t n_positions;
} analysis;

static uint64_t *set_of(const analysis *sets, uint64_t *table, uint32_t node) {
    return table + node * sets->n_words;
}

static void include(const analysis *sets, uint64_t *set, const uint64_t *more) {
    for (size_t i = 0; i < sets->n_words; i++)
        set[i] |= more[i];
}

static void find_first_sets(analysis *sets) {
    uint32_t position = sets->n_positions;
    for (uint32_t i = sets->regex->n_nodes; i-- > 0;) {
        const vce_regex_node *node = &sets->regex->nodes[i];
        uint64_t *first = set_of(sets, sets->first, i);
        bool left = node->left != VCE_NONE && sets->is_nullable[node->left];
        bool right = node->right != VCE_NONE && sets->is_nullable[node->right];
        if (node->kind == VCE_OP_SYMBOL) {
            sets->node_at[--position] = i;
            vce_bits_add(first, position);
        }
        if (node->left != VCE_NONE)
            include(sets, first, set_of(sets, sets->first, node->left));
        if (node->kind == VCE_OP_UNION || (node->kind == VCE_OP_PRODUCT && left))
            include(sets, first, set_of(sets, sets->first, node->right));
        bool may_skip =
            node->kind == VCE_OP_ONE || node->kind == VCE_OP_STAR || node->kind == VCE_OP_OPTION;
        sets->is_nullable[i] =
            node->kind == VCE_OP_PRODUCT ? left && right : may_skip || left || right;
    }
}

static void find_follow_sets(analysis *sets) {
    sets->node_at[0] = sets->regex->n_nodes;
    uint64_t *at_start = set_of(sets, sets->follow, sets->node_at[0]);
    include(sets, at_start, sets->first);
    if (sets->is_nullable[0])
        vce_bits_add(at_start, 0);
    vce_bits_add(sets->follow, 0);
    for (uint32_t i = 0; i < sets->regex->n_nodes; i++) {
        const vce_regex_node *node = &sets->regex->nodes[i];
        if (node->left == VCE_NONE)
            continue;
        const uint64_t *after = set_of(sets, sets->follow, i);
        uint64_t *after_left = set_of(sets, sets->follow, node->left);
        if (node->right != VCE_NONE)
            include(sets, set_of(sets, sets->follow, node->right), after);
        if (node->kind == VCE_OP_PRODUCT)
            include(sets, after_left, set_of(sets, sets->first, node->right));
        if (node->kind != VCE_OP_PRODUCT || sets->is_nullable[node->right])
            include(sets, after_left, after);
        if (node->kind == VCE_OP_STAR || node->kind == VCE_OP_PLUS)
            include(sets, after_left, set_of(sets, sets->first, node->left));
    }
}

/* Gives one state to the positions whose nodes have equal keys. */
static vce_status merge_by(analysis *sets, const uint64_t *keys, size_t n_words, vce_error *error) {
    vce_interner states = {.n_words = n_words};
    vce_status status = VCE_OK;
    for (uint32_t position = 0; position < sets->n_positions && status == VCE_OK; position++) {
        sets->state_of[position] = vce_intern(&states, keys + sets->node_at[position] * n_words);
        if (sets->state_of[position] == VCE_NONE)
            status = vce_out_of_memory(error);
    }
    vce_interner_clear(&states);
    return status;
}

/* rest[i] is the term left to match after node i; the whole is left before position 0. */
static void find_continuations(const vce_regex *regex, vce_terms *terms, uint64_t *rest) {
    rest[regex->n_nodes] = terms->of_node[0];
    rest[0] = VCE_TERM_ONE;
    for (uint32_t i = 0; i < regex->n_nodes; i++) {
        const vce_regex_node *node = &regex->nodes[i];
        uint32_t between = VCE_TERM_ONE;
        if (node->kind == VCE_OP_PRODUCT)
            between = terms->of_node[node->right];
        if (node->kind == VCE_OP_STAR || node->kind == VCE_OP_PLUS)
            between = vce_term_star(terms, terms->of_node[node->left]);
        if (node->left != VCE_NONE)
            rest[node->left] = vce_term_product(terms, between, (uint32_t)rest[i]);
        if (node->right != VCE_NONE)
            rest[node->right] = rest[i];
    }
}

static vce_status merge_by_continuation(analysis *sets, vce_error *error) {
    uint64_t *rest = vce_allocate(sets->regex->n_nodes + 1, sizeof *rest);
    if (!rest)
        return vce_out_of_memory(error);
    vce_terms terms;
    if (vce_terms_init(&terms, sets->regex))
        find_continuations(sets->regex, &terms, rest);
    vce_status status = terms.failure.status;
    if (status == VCE_OK)
        status = merge_by(sets, rest, 1, error);
    else if (error)
        *error = terms.failure;
    vce_terms_clear(&terms);
    free(rest);
    return status;
}

static void draw_state(const analysis *sets, uint32_t position, vce_draft *draft) {
    const uint64_t *follow = set_of(sets, sets->follow, sets->node_at[position]);
    uint32_t from = vce_draft_state(draft, (position == 0 ? VCE_INITIAL : 0) |
                                               (vce_bits_has(follow, 0) ? VCE_TERMINAL : 0));
    vce_interner drawn = {.n_words = 1}; /* Merged targets would repeat an arc. */
    for (uint32_t next = 1; next < sets->n_positions && vce_draft_is_sound(draft); next++) {
        if (!vce_bits_has(follow, next))
            continue;
        uint32_t symbol = sets->regex->nodes[sets->node_at[next]].value, n_drawn = drawn.n_keys;
        uint64_t key = (uint64_t)symbol << 32 | sets->state_of[next];
        uint32_t number = vce_intern(&drawn, &key);
        if (number == VCE_NONE)
            vce_out_of_memory(&draft->failure);
        else if (number == n_drawn)
            vce_draft_arc(draft, (vce_transition){from, sets->state_of[next], symbol, VCE_NONE});
    }
    vce_interner_clear(&drawn);
}

static vce_status construct(analysis *sets, vce_construction construction, vce_automaton **out,
                            vce_error *error) {
    find_first_sets(sets);
    find_follow_sets(sets);
    for (uint32_t position = 0; position < sets->n_positions; position++)
        sets->state_of[position] = position;
    vce_status status = VCE_OK;
    if (construction == VCE_FOLLOW)
        status = merge_by(sets, sets->follow, sets->n_words, error);
    if (construction == VCE_EQUATIONS)
        status = merge_by_continuation(sets, error);
    if (status != VCE_OK)
        return status;
    vce_draft draft = {0};
    for (uint32_t position = 0; position < sets->n_positions; position++)
        if (sets->state_of[position] == draft.n_states)
            draw_state(sets, position, &draft);
    return vce_draft_finish(&draft, out, error);
}

vce_status vce_positions(const vce_regex *regex, vce_construction construction, vce_automaton **out,
                         vce_error *error) {
    analysis sets = {.regex = regex, .n_positions = 1};
    for (uint32_t i = 0; i < regex->n_nodes; i++)
        sets.n_positions += regex->nodes[i].kind == VCE_OP_SYMBOL;
    sets.n_words = vce_bits_words(sets.n_positions);
    sets.first = vce_allocate(regex->n_nodes * sets.n_words, sizeof *sets.first);
    sets.follow = vce_allocate((regex->n_nodes + 1) * sets.n_words, sizeof *sets.follow);
    sets.is_nullable = vce_allocate(regex->n_nodes, sizeof *sets.is_nullable);
    sets.node_at = vce_allocate(sets.n_positions, sizeof *sets.node_at);
    sets.state_of = vce_allocate(sets.n_positions, sizeof *sets.state_of);
    bool has_memory =
        sets.first && sets.follow && sets.is_nullable && sets.node_at && sets.state_of;
    vce_status status =
        has_memory ? construct(&sets, construction, out, error) : vce_out_of_memory(error);
    free(sets.first);
    free(sets.follow);
    free(sets.is_nullable);
    free(sets.node_at);
    free(sets.state_of);
    return status;
}
