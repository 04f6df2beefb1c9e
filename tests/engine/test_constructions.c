/* The five constructions, determinisation, trim and inverse, on random expressions. The oracle
 * matches a word against the tree from which the expression's text was printed. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "seeded.h"
#include "viccheda-engine.h"

enum { N_SEEDS = 250, MAX_NODES = 64, MAX_LENGTH = 5, N_CONSTRUCTIONS = 5, N_LETTERS = 4 };

static const char *const symbols[] = {"a", "b", "c"};
static const uint64_t letters[N_LETTERS] = {1, 2, 4, 1 | 2}; /* The last is "a or b". */

typedef struct tree {
    char kind;
    const struct tree *left, *right;
} tree;

typedef struct sample {
    tree nodes[MAX_NODES];
    size_t n_nodes, n_bytes;
    char text[MAX_NODES * 5];
    vce_automaton *automata[N_CONSTRUCTIONS];
} sample;

static const tree *grow(sample *made, uint64_t *seed, int depth) {
    tree *node = &made->nodes[made->n_nodes++];
    bool is_leaf = depth == 0 || (depth < 4 && below(seed, 4) == 0);
    node->kind = is_leaf ? "aaaabbbbcc10"[below(seed, 12)] : "    |||**+?"[below(seed, 11)];
    if (is_leaf) {
        made->text[made->n_bytes++] = node->kind;
        return node;
    }
    made->text[made->n_bytes++] = '(';
    node->left = grow(made, seed, depth - 1);
    made->text[made->n_bytes++] = node->kind;
    if (node->kind == ' ' || node->kind == '|')
        node->right = grow(made, seed, depth - 1);
    made->text[made->n_bytes++] = ')';
    return node;
}

static void make_sample(sample *made, uint64_t seed) {
    memset(made, 0, sizeof *made);
    grow(made, &seed, 5);
    vce_regex *regex;
    cr_assert_eq(
        vce_regex_parse(made->text, made->n_bytes, VCE_SYNTAX_NAMES, symbols, 3, &regex, NULL),
        VCE_OK, "%s", made->text);
    for (int i = 0; i < N_CONSTRUCTIONS; i++)
        cr_assert_eq(vce_regex_compile(regex, i, &made->automata[i], NULL), VCE_OK, "%s",
                     made->text);
    vce_regex_free(regex);
}

static void free_sample(sample *made) {
    for (int i = 0; i < N_CONSTRUCTIONS; i++)
        vce_automaton_free(made->automata[i]);
}

typedef struct word {
    uint32_t length, at[MAX_LENGTH + 1];
} word;

/* Goes through all words over the first n_letters, shortest first. */
static bool next_word(word *text, uint32_t n_letters) {
    uint32_t i = 0;
    while (i < text->length && ++text->at[i] == n_letters)
        text->at[i++] = 0;
    return i < text->length || ++text->length <= MAX_LENGTH;
}

/* The places where a match can end, given those where it can start: a bit for each. */
static unsigned ends(const tree *node, const word *text, unsigned starts) {
    unsigned reached = 0;
    switch (node->kind) {
    case '0':
        return 0;
    case '1':
        return starts;
    case ' ':
        return ends(node->right, text, ends(node->left, text, starts));
    case '|':
        return ends(node->left, text, starts) | ends(node->right, text, starts);
    case '?':
        return starts | ends(node->left, text, starts);
    case '*':
    case '+':
        for (unsigned fresh = starts; fresh; reached |= fresh)
            fresh = ends(node->left, text, fresh) & ~reached;
        return node->kind == '*' ? reached | starts : reached;
    default:
        for (uint32_t i = 0; i < text->length; i++)
            if ((starts >> i) & 1 && (letters[text->at[i]] >> (node->kind - 'a')) & 1)
                reached |= 2u << i;
        return reached;
    }
}

static bool matches(const sample *made, const word *text) {
    return (ends(made->nodes, text, 1) >> text->length) & 1;
}

typedef bool visits[2 * MAX_NODES][MAX_LENGTH + 1];

static bool accepts_from(const vce_automaton *automaton, uint32_t state, const word *text,
                         uint32_t place, visits seen) {
    if (seen[state][place])
        return false;
    seen[state][place] = true;
    for (uint32_t i = automaton->first_arc[state]; i < automaton->first_arc[state + 1]; i++) {
        const vce_transition *arc = &automaton->arcs[i];
        bool reads = place < text->length && arc->symbol == text->at[place];
        if ((reads || arc->symbol == VCE_EPSILON) &&
            accepts_from(automaton, arc->to, text, place + reads, seen))
            return true;
    }
    return place == text->length && automaton->roles[state] & VCE_TERMINAL;
}

static bool accepts(const vce_automaton *automaton, const word *text) {
    visits seen = {0};
    for (uint32_t q = 0; q < automaton->n_states; q++)
        if (automaton->roles[q] & VCE_INITIAL && accepts_from(automaton, q, text, 0, seen))
            return true;
    return false;
}

Test(constructions, all_five_accept_the_language_of_the_expression) {
    size_t n_accepted = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        sample made;
        make_sample(&made, seed);
        word text = {0};
        do {
            bool expected = matches(&made, &text);
            n_accepted += expected;
            for (int i = 0; i < N_CONSTRUCTIONS; i++)
                if (accepts(made.automata[i], &text) != expected)
                    cr_assert_fail("seed %u, construction %d: %s", seed, i, made.text);
        } while (next_word(&text, 3));
        free_sample(&made);
    }
    cr_assert_gt(n_accepted, 20 * N_SEEDS);
}

Test(constructions, each_has_the_shape_that_its_author_promised) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        sample made;
        make_sample(&made, seed);
        uint32_t n_positions = 0;
        for (size_t i = 0; i < made.n_nodes; i++)
            n_positions += made.nodes[i].kind >= 'a' && made.nodes[i].kind <= 'c';
        cr_assert_leq(made.automata[VCE_THOMPSON]->n_states, 2 * made.n_nodes, "seed %u", seed);
        cr_assert_eq(made.automata[VCE_POSITIONS]->n_states, n_positions + 1, "seed %u", seed);
        cr_assert_leq(made.automata[VCE_FOLLOW]->n_states, n_positions + 1, "seed %u", seed);
        cr_assert_leq(made.automata[VCE_EQUATIONS]->n_states, n_positions + 1, "seed %u", seed);
        const vce_transition *arcs = made.automata[VCE_DERIVATIVES]->arcs;
        for (uint32_t i = 1; i < made.automata[VCE_DERIVATIVES]->n_arcs; i++)
            if (arcs[i - 1].from == arcs[i].from && arcs[i - 1].symbol >= arcs[i].symbol)
                cr_assert_fail("seed %u: derivatives are not deterministic", seed);
        free_sample(&made);
    }
}

static bool dfa_accepts(const vce_dfa *dfa, const word *text) {
    uint32_t state = 0;
    for (uint32_t i = 0; i < text->length && state != VCE_NO_STATE; i++)
        state = dfa->next[state * dfa->n_letters + text->at[i]];
    return state != VCE_NO_STATE && dfa->terminal[state];
}

/* Table filling, with one more state for VCE_NO_STATE: some word must tell each pair apart. */
static bool is_minimal(const vce_dfa *dfa) {
    size_t dead = dfa->n_states, n = dead + 1, n_apart = 0;
    bool *apart = calloc(n * n, sizeof *apart);
    for (size_t n_before = SIZE_MAX; n_apart != n_before;) {
        n_before = n_apart;
        for (size_t pair = 0; pair < n * n; pair++) {
            size_t p = pair / n, q = pair % n;
            bool differ = (p < dead && dfa->terminal[p]) != (q < dead && dfa->terminal[q]);
            for (size_t letter = 0; letter < N_LETTERS; letter++) {
                size_t after_p = p < dead ? dfa->next[p * N_LETTERS + letter] : dead;
                size_t after_q = q < dead ? dfa->next[q * N_LETTERS + letter] : dead;
                differ |=
                    apart[(after_p < n ? after_p : dead) * n + (after_q < n ? after_q : dead)];
            }
            n_apart += differ && !apart[pair];
            apart[pair] = differ;
        }
    }
    free(apart);
    return n_apart == n * n - n || dfa->n_states == 1; /* The empty language keeps its start. */
}

Test(constructions, determinising_over_sets_of_symbols_is_exact_and_minimal) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        sample made;
        make_sample(&made, seed);
        vce_dfa *dfa;
        cr_assert_eq(
            vce_determinise(made.automata[seed % N_CONSTRUCTIONS], letters, N_LETTERS, &dfa, NULL),
            VCE_OK);
        word text = {0};
        do {
            if (dfa_accepts(dfa, &text) != matches(&made, &text))
                cr_assert_fail("seed %u: %s", seed, made.text);
        } while (next_word(&text, N_LETTERS));
        cr_assert(is_minimal(dfa), "seed %u: %s", seed, made.text);
        vce_dfa_free(dfa);
        free_sample(&made);
    }
}

Test(constructions, the_trimmed_inverse_accepts_the_mirror_image) {
    uint32_t n_dropped = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        sample made;
        make_sample(&made, seed);
        vce_automaton *inverse, *trimmed;
        cr_assert_eq(vce_automaton_inverse(made.automata[seed % N_CONSTRUCTIONS], &inverse, NULL),
                     VCE_OK);
        cr_assert_eq(vce_automaton_trim(inverse, &trimmed, NULL), VCE_OK);
        n_dropped += inverse->n_states - trimmed->n_states;
        word text = {0};
        do {
            word mirror = text;
            for (uint32_t i = 0; i < text.length; i++)
                mirror.at[i] = text.at[text.length - 1 - i];
            if (accepts(trimmed, &mirror) != matches(&made, &text))
                cr_assert_fail("seed %u: %s", seed, made.text);
        } while (next_word(&text, 3));
        vce_automaton_free(inverse);
        vce_automaton_free(trimmed);
        free_sample(&made);
    }
    cr_assert_gt(n_dropped, 0);
}
