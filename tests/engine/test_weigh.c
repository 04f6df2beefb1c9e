/* Weighted expressions against their definition, on random expressions. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "seeded.h"
#include "viccheda-engine.h"

enum { N_SEEDS = 300, LENGTH = 4, MAX_NODES = 128 };

static const char *const symbols[] = {"a", "b"};
static const uint64_t zero = 0, one = 1;

static void add_product(const void *context, void *sum, const void *left, const void *right) {
    (void)context;
    *(uint64_t *)sum += *(const uint64_t *)left * *(const uint64_t *)right;
}

static const vce_semiring naturals = {
    .size = sizeof(uint64_t), .zero = &zero, .one = &one, .add_product = add_product};

typedef struct tree {
    char kind;
    const struct tree *left, *right;
} tree;

typedef struct sample {
    tree nodes[MAX_NODES];
    size_t n_nodes, n_bytes;
    char text[MAX_NODES * 6];
} sample;

static void put(sample *made, char character) {
    made->text[made->n_bytes++] = character;
}

/* A star is written (a E)*, so that its operand cannot match the empty word. */
static const tree *grow(sample *made, uint64_t *seed, int depth) {
    tree *node = &made->nodes[made->n_nodes++];
    node->kind = depth == 0 ? "aabb235"[below(seed, 7)] : "  |||*?"[below(seed, 7)];
    put(made, node->kind >= '2' && node->kind <= '5' ? '<' : '(');
    if (depth == 0) {
        put(made, node->kind);
        put(made, node->kind >= 'a' ? ')' : '>');
        return node;
    }
    if (node->kind == '*')
        put(made, 'a');
    node->left = grow(made, seed, depth - 1);
    bool is_binary = node->kind == ' ' || node->kind == '|';
    put(made, is_binary ? node->kind : ')');
    if (is_binary)
        node->right = grow(made, seed, depth - 1);
    put(made, is_binary ? ')' : node->kind);
    return node;
}

static uint64_t weight(const tree *node, const uint32_t *word, uint32_t n) {
    uint64_t sum = n == 0;
    switch (node->kind) {
    case '|':
        return weight(node->left, word, n) + weight(node->right, word, n);
    case '?':
        return sum + weight(node->left, word, n);
    case ' ':
        sum = 0;
        for (uint32_t cut = 0; cut <= n; cut++)
            sum += weight(node->left, word, cut) * weight(node->right, word + cut, n - cut);
        return sum;
    case '*':
        for (uint32_t cut = 1; cut <= n && word[0] == 0; cut++)
            sum += weight(node->left, word + 1, cut - 1) * weight(node, word + cut, n - cut);
        return sum;
    case 'a':
    case 'b':
        return n == 1 && word[0] == (uint32_t)(node->kind - 'a');
    default:
        return sum * (uint64_t)(node->kind - '0');
    }
}

static vce_status weigh(const char *text, const uint32_t *word, uint32_t n, uint64_t *total) {
    vce_regex *regex;
    vce_automaton *automaton;
    cr_assert_eq(vce_regex_parse(text, strlen(text), VCE_SYNTAX_NAMES, symbols, 2, &regex, NULL),
                 VCE_OK, "%s", text);
    cr_assert_eq(vce_regex_compile(regex, VCE_THOMPSON, &automaton, NULL), VCE_OK);
    uint32_t n_weights;
    const char *const *names = vce_regex_weights(regex, &n_weights);
    uint64_t weights[3];
    for (uint32_t i = 0; i < n_weights; i++)
        weights[i] = strtoull(names[i], NULL, 10);
    vce_status status = vce_automaton_weigh(automaton, &naturals, weights, word, n, total, NULL);
    vce_automaton_free(automaton);
    vce_regex_free(regex);
    return status;
}

Test(weigh, a_word_weighs_what_the_expression_says) {
    int n_heavy = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        uint64_t random = seed, total;
        sample made = {0};
        grow(&made, &random, 4);
        for (uint32_t n = 0; n <= LENGTH; n++) {
            uint32_t word[LENGTH];
            for (uint32_t i = 0; i < n; i++)
                word[i] = below(&random, 3) == 0;
            cr_assert_eq(weigh(made.text, word, n, &total), VCE_OK, "seed %u", seed);
            cr_assert_eq(total, weight(made.nodes, word, n), "seed %u: %s", seed, made.text);
            n_heavy += total > 1;
        }
    }
    cr_assert_gt(n_heavy, N_SEEDS);
}

Test(weigh, a_star_of_the_empty_word_has_no_sum) {
    uint64_t total;
    cr_assert_eq(weigh("(<2> a?)*", NULL, 0, &total), VCE_ERR_CYCLE);
}

Test(weigh, a_construction_that_would_lose_the_weights_refuses_them) {
    vce_regex *regex;
    vce_automaton *automaton;
    cr_assert_eq(vce_regex_parse("<2>a", 4, VCE_SYNTAX_LETTERS, NULL, 0, &regex, NULL), VCE_OK);
    cr_assert_eq(vce_regex_compile(regex, VCE_FOLLOW, &automaton, NULL), VCE_ERR_ARGUMENT);
    vce_regex_free(regex);
}
