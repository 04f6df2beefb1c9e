/* terms.c - see terms.h. Lists are taken apart on a stack of our own, never by recursion. */
#include "terms.h"

#include <stdlib.h>

#include "support.h"

static bool has_failed(const vce_terms *terms) {
    return terms->failure.status != VCE_OK;
}

static uint32_t fail_memory(vce_terms *terms) {
    vce_out_of_memory(&terms->failure);
    return VCE_TERM_ZERO;
}

static uint32_t make(vce_terms *terms, vce_term term) {
    if (has_failed(terms))
        return VCE_TERM_ZERO;
    if (++terms->n_operations > VCE_MAX_TERMS) {
        vce_fail(&terms->failure, VCE_ERR_LIMIT, "the derivatives need more than %u terms",
                 VCE_MAX_TERMS);
        return VCE_TERM_ZERO;
    }
    uint64_t key = (uint64_t)term.kind << 56 | (uint64_t)term.left << 28 | term.right;
    uint32_t number = vce_intern(&terms->numbers, &key);
    if (number == VCE_NONE)
        return fail_memory(terms);
    vce_term *items = vce_grow(terms->items, &terms->capacity, number + 1, sizeof *items);
    if (!items)
        return fail_memory(terms);
    terms->items = items;
    items[number] = term;
    return number;
}

static void push(vce_terms *terms, size_t *height, uint32_t term) {
    uint32_t *stack = vce_grow(terms->stack, &terms->stack_capacity, *height + 1, sizeof *stack);
    if (!stack) {
        fail_memory(terms);
        return;
    }
    terms->stack = stack;
    stack[(*height)++] = term;
}

/* Puts the stacked terms back in front of `list`. */
static uint32_t unstack(vce_terms *terms, vce_operator kind, size_t height, uint32_t list) {
    while (height > 0) {
        uint32_t head = terms->stack[--height];
        bool left = terms->items[head].is_nullable, right = terms->items[list].is_nullable;
        list = make(terms, (vce_term){kind, head, list,
                                      kind == VCE_OP_UNION ? left || right : left && right});
    }
    return list;
}

static uint32_t first_member(const vce_terms *terms, uint32_t list) {
    return terms->items[list].kind == VCE_OP_UNION ? terms->items[list].left : list;
}

static uint32_t other_members(const vce_terms *terms, uint32_t list) {
    return terms->items[list].kind == VCE_OP_UNION ? terms->items[list].right : VCE_TERM_ZERO;
}

/* A merge, newest member first: adding a term just made then costs one step. */
uint32_t vce_term_union(vce_terms *terms, uint32_t left, uint32_t right) {
    size_t height = 0;
    while (left != VCE_TERM_ZERO && right != VCE_TERM_ZERO && left != right) {
        uint32_t of_left = first_member(terms, left), of_right = first_member(terms, right);
        push(terms, &height, of_left > of_right ? of_left : of_right);
        if (of_left >= of_right)
            left = other_members(terms, left);
        if (of_right >= of_left)
            right = other_members(terms, right);
    }
    uint32_t rest = left != VCE_TERM_ZERO ? left : right;
    if (rest == VCE_TERM_ZERO && height > 0)
        rest = terms->stack[--height];
    return unstack(terms, VCE_OP_UNION, height, rest);
}

uint32_t vce_term_product(vce_terms *terms, uint32_t left, uint32_t right) {
    if (left == VCE_TERM_ZERO || right == VCE_TERM_ZERO)
        return VCE_TERM_ZERO;
    if (left == VCE_TERM_ONE || right == VCE_TERM_ONE)
        return left == VCE_TERM_ONE ? right : left;
    size_t height = 0;
    for (; terms->items[left].kind == VCE_OP_PRODUCT; left = terms->items[left].right)
        push(terms, &height, terms->items[left].left);
    push(terms, &height, left);
    return unstack(terms, VCE_OP_PRODUCT, height, right);
}

uint32_t vce_term_star(vce_terms *terms, uint32_t operand) {
    if (operand == VCE_TERM_ZERO || operand == VCE_TERM_ONE)
        return VCE_TERM_ONE;
    if (terms->items[operand].kind == VCE_OP_STAR)
        return operand;
    return make(terms, (vce_term){VCE_OP_STAR, operand, 0, true});
}

static uint32_t translate(vce_terms *terms, const vce_regex_node *node) {
    uint32_t left = node->left == VCE_NONE ? VCE_TERM_ZERO : terms->of_node[node->left];
    switch (node->kind) {
    case VCE_OP_ZERO:
        return VCE_TERM_ZERO;
    case VCE_OP_SYMBOL:
        return make(terms, (vce_term){VCE_OP_SYMBOL, node->value, 0, false});
    case VCE_OP_UNION:
        return vce_term_union(terms, left, terms->of_node[node->right]);
    case VCE_OP_PRODUCT:
        return vce_term_product(terms, left, terms->of_node[node->right]);
    case VCE_OP_STAR:
        return vce_term_star(terms, left);
    case VCE_OP_PLUS:
        return vce_term_product(terms, left, vce_term_star(terms, left));
    case VCE_OP_OPTION:
        return vce_term_union(terms, left, VCE_TERM_ONE);
    default:
        return VCE_TERM_ONE;
    }
}

bool vce_terms_init(vce_terms *terms, const vce_regex *regex) {
    *terms = (vce_terms){.numbers = {.n_words = 1}};
    terms->of_node = vce_allocate(regex->n_nodes, sizeof *terms->of_node);
    if (!terms->of_node) {
        fail_memory(terms);
        return false;
    }
    make(terms, (vce_term){.kind = VCE_OP_ZERO});
    make(terms, (vce_term){.kind = VCE_OP_ONE, .is_nullable = true});
    for (uint32_t i = regex->n_nodes; i-- > 0 && terms->items && !has_failed(terms);)
        terms->of_node[i] = translate(terms, &regex->nodes[i]);
    return !has_failed(terms);
}

void vce_terms_clear(vce_terms *terms) {
    vce_interner_clear(&terms->numbers);
    free(terms->items);
    free(terms->stack);
    free(terms->of_node);
}
