/* expression.h - a parsed regular expression.
 *
 * Invariant: `nodes` is a tree in preorder, with definitions written out. A parent comes before
 * its children and symbols keep their order, so a construction goes top-down or bottom-up with
 * a plain loop. */
#ifndef VCE_EXPRESSION_H
#define VCE_EXPRESSION_H

#include "viccheda-engine.h"

typedef enum vce_operator {
    VCE_OP_ZERO,
    VCE_OP_ONE,
    VCE_OP_SYMBOL,
    VCE_OP_WEIGHT,
    VCE_OP_UNION,
    VCE_OP_PRODUCT,
    VCE_OP_STAR,
    VCE_OP_PLUS,
    VCE_OP_OPTION
} vce_operator;

typedef struct vce_regex_node {
    vce_operator kind;
    uint32_t value;       /* The number of a symbol or weight. */
    uint32_t left, right; /* VCE_NONE where there is no operand. */
    uint32_t size;        /* Nodes in this subtree. */
} vce_regex_node;

typedef struct vce_names {
    char **items;
    size_t capacity;
    uint32_t n;
} vce_names;

struct vce_regex {
    vce_regex_node *nodes;
    uint32_t n_nodes;
    vce_names symbols, weights;
};

/* The constructions. Only the first takes an expression with weights. */
vce_status vce_thompson(const vce_regex *regex, vce_automaton **out, vce_error *error);
vce_status vce_positions(const vce_regex *regex, vce_construction construction, vce_automaton **out,
                         vce_error *error);
vce_status vce_derivatives(const vce_regex *regex, vce_automaton **out, vce_error *error);

#endif
