/* terms.h - expressions in a normal form, where equal expressions have equal numbers.
 *
 * Invariant: 0 and 1 are simplified away; a product is a list nested to the right; a union is
 * such a list too, sorted and without repeats. These are the identities under which Brzozowski
 * (1964) showed that an expression has finitely many derivatives.
 *
 * After a failure, which `failure` records, every constructor gives VCE_TERM_ZERO. */
#ifndef VCE_TERMS_H
#define VCE_TERMS_H

#include "expression.h"
#include "interner.h"

enum { VCE_TERM_ZERO, VCE_TERM_ONE };

typedef struct vce_term {
    vce_operator kind;    /* Zero, one, symbol, union, product or star. */
    uint32_t left, right; /* A symbol's number is in `left`. */
    bool is_nullable;     /* It matches the empty word. */
} vce_term;

typedef struct vce_terms {
    vce_interner numbers;
    vce_term *items;
    size_t capacity;
    uint32_t *stack;
    size_t stack_capacity;
    size_t n_operations;
    uint32_t *of_node; /* The term of each node of the expression. */
    vce_error failure;
} vce_terms;

/* Call vce_terms_clear afterwards, even if this gives false. */
bool vce_terms_init(vce_terms *terms, const vce_regex *regex);
void vce_terms_clear(vce_terms *terms);

uint32_t vce_term_union(vce_terms *terms, uint32_t left, uint32_t right);
uint32_t vce_term_product(vce_terms *terms, uint32_t left, uint32_t right);
uint32_t vce_term_star(vce_terms *terms, uint32_t operand);

#endif
