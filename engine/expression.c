/* expression.c - the parser of regular expressions.
 *
 *   text    = { [ name "=" ] union ";" }        the last ";" may be left out
 *   union   = product { "|" product }
 *   product = factor { factor }
 *   factor  = ( name | "0" | "1" | "<" weight ">" | "(" union ")" ) { "*" | "+" | "?" }
 *
 * A use of a definition shares its nodes, and each node knows its size when written out. So
 * an expression that doubles with every line is refused at the line where it grows too large,
 * before anything is copied. Recursion is bounded by VCE_MAX_NESTING. */
#include "expression.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scanner.h"
#include "support.h"

enum { MAX_QUOTED_BYTES = 60 };

typedef struct parser {
    vce_scanner scanner;
    vce_token token;
    vce_error failure; /* The first one. A parsing function that fails returns VCE_NONE. */
    vce_regex *regex;
    bool has_fixed_symbols;
    unsigned nesting;

    vce_regex_node *nodes; /* Operands before operators, shared. */
    size_t n_nodes, node_capacity;
    vce_names defined;
    uint32_t definitions[VCE_MAX_REGEX_SIZE];
    uint32_t operands[VCE_MAX_REGEX_SIZE]; /* Of the unions and products now open. */
    size_t n_operands;
} parser;

static uint32_t fail_at(parser *state, vce_token token, vce_status status, const char *message) {
    if (state->failure.status == VCE_OK) {
        vce_fail(&state->failure, status, "%s", message);
        state->failure.line = token.line;
        state->failure.column = token.column;
    }
    return VCE_NONE;
}

/* Fails with: before 'token' after. */
static uint32_t fail_about(parser *state, vce_token token, const char *before, const char *after) {
    char message[sizeof state->failure.message];
    int n_bytes = token.n_bytes < MAX_QUOTED_BYTES ? (int)token.n_bytes : MAX_QUOTED_BYTES;
    unsigned char first = n_bytes ? (unsigned char)token.text[0] : 0;
    if (token.kind == VCE_TOKEN_END)
        snprintf(message, sizeof message, "%sthe end of the text%s", before, after);
    else if (token.kind == VCE_TOKEN_BAD && (first < ' ' || first > '~'))
        snprintf(message, sizeof message, "%sthe byte 0x%02X%s", before, first, after);
    else if (token.kind == VCE_TOKEN_BAD && first == '<')
        snprintf(message, sizeof message, "a weight is written <text>, on one line");
    else
        snprintf(message, sizeof message, "%s'%.*s'%s", before, n_bytes, token.text, after);
    return fail_at(state, token, VCE_ERR_SYNTAX, message);
}

static uint32_t fail_limit(parser *state, const char *what, unsigned limit) {
    char message[sizeof state->failure.message];
    snprintf(message, sizeof message, "the expression has more than %u %s", limit, what);
    return fail_at(state, state->token, VCE_ERR_LIMIT, message);
}

static uint32_t fail_memory(parser *state) {
    return fail_at(state, (vce_token){0}, VCE_ERR_MEMORY, "out of memory");
}

static void advance(parser *state) {
    state->token = vce_scan(&state->scanner);
}

static uint32_t find_name(const vce_names *names, vce_token token) {
    for (uint32_t i = 0; i < names->n; i++)
        if (strncmp(names->items[i], token.text, token.n_bytes) == 0 &&
            names->items[i][token.n_bytes] == '\0')
            return i;
    return VCE_NONE;
}

static uint32_t add_name(parser *state, vce_names *names, const char *text, size_t n_bytes) {
    if (names->n == VCE_MAX_REGEX_SIZE)
        return fail_limit(state, "names", VCE_MAX_REGEX_SIZE);
    char **items = vce_grow(names->items, &names->capacity, names->n + 1, sizeof *items);
    if (!items)
        return fail_memory(state);
    names->items = items;
    char *copy = calloc(n_bytes + 1, 1);
    if (!copy)
        return fail_memory(state);
    items[names->n] = memcpy(copy, text, n_bytes);
    return names->n++;
}

static void free_names(vce_names *names) {
    for (uint32_t i = 0; i < names->n; i++)
        free(names->items[i]);
    free(names->items);
}

static uint32_t add_node(parser *state, vce_operator kind, uint32_t value, uint32_t left,
                         uint32_t right) {
    if (state->failure.status != VCE_OK)
        return VCE_NONE;
    vce_regex_node *nodes =
        vce_grow(state->nodes, &state->node_capacity, state->n_nodes + 1, sizeof *nodes);
    if (!nodes)
        return fail_memory(state);
    state->nodes = nodes;
    uint32_t size =
        1 + (left == VCE_NONE ? 0 : nodes[left].size) + (right == VCE_NONE ? 0 : nodes[right].size);
    if (size > VCE_MAX_REGEX_SIZE)
        return fail_limit(state, "symbols and operators", VCE_MAX_REGEX_SIZE);
    nodes[state->n_nodes] = (vce_regex_node){kind, value, left, right, size};
    return (uint32_t)state->n_nodes++;
}

static uint32_t add_leaf(parser *state, vce_operator kind, vce_names *names) {
    uint32_t value = names ? find_name(names, state->token) : 0;
    if (value == VCE_NONE && kind == VCE_OP_SYMBOL && state->has_fixed_symbols)
        return fail_about(state, state->token, "", " is neither a symbol nor defined above");
    if (value == VCE_NONE)
        value = add_name(state, names, state->token.text, state->token.n_bytes);
    return add_node(state, kind, value, VCE_NONE, VCE_NONE);
}

static uint32_t parse_list(parser *state, vce_operator kind);

static uint32_t parse_group(parser *state) {
    if (++state->nesting > VCE_MAX_NESTING)
        return fail_limit(state, "levels of parentheses", VCE_MAX_NESTING);
    char expected[96];
    snprintf(expected, sizeof expected, "expected ')' for the '(' at line %u, column %u, found ",
             state->token.line, state->token.column);
    advance(state);
    uint32_t inside = parse_list(state, VCE_OP_UNION);
    state->nesting--;
    return state->token.kind == ')' ? inside : fail_about(state, state->token, expected, "");
}

/* Stops on the atom's last token. */
static uint32_t parse_atom(parser *state) {
    switch (state->token.kind) {
    case '(':
        return parse_group(state);
    case '0':
        return add_leaf(state, VCE_OP_ZERO, NULL);
    case '1':
        return add_leaf(state, VCE_OP_ONE, NULL);
    case VCE_TOKEN_WEIGHT:
        return add_leaf(state, VCE_OP_WEIGHT, &state->regex->weights);
    case VCE_TOKEN_NAME: {
        uint32_t definition = find_name(&state->defined, state->token);
        if (definition != VCE_NONE)
            return state->definitions[definition];
        return add_leaf(state, VCE_OP_SYMBOL, &state->regex->symbols);
    }
    default:
        return fail_about(state, state->token, "expected a symbol or '(', found ", "");
    }
}

static uint32_t parse_factor(parser *state) {
    uint32_t factor = parse_atom(state);
    while (factor != VCE_NONE) {
        advance(state);
        int kind = state->token.kind;
        if (kind != '*' && kind != '+' && kind != '?')
            break;
        vce_operator repeat = kind == '*' ? VCE_OP_STAR : kind == '+' ? VCE_OP_PLUS : VCE_OP_OPTION;
        factor = add_node(state, repeat, 0, factor, VCE_NONE);
    }
    return factor;
}

static bool at_definition(const parser *state) {
    vce_scanner ahead = state->scanner;
    return state->token.kind == VCE_TOKEN_NAME && vce_scan(&ahead).kind == '=';
}

static bool at_factor(const parser *state) {
    int kind = state->token.kind;
    return kind == '(' || kind == '0' || kind == '1' || kind == VCE_TOKEN_WEIGHT ||
           (kind == VCE_TOKEN_NAME && !at_definition(state));
}

/* A union or a product, nested to the right so that its tails are subexpressions. */
static uint32_t parse_list(parser *state, vce_operator kind) {
    bool is_union = kind == VCE_OP_UNION;
    size_t n_outer = state->n_operands;
    uint32_t last;
    for (;;) {
        last = is_union ? parse_list(state, VCE_OP_PRODUCT) : parse_factor(state);
        if (last == VCE_NONE || !(is_union ? state->token.kind == '|' : at_factor(state)))
            break;
        if (state->n_operands == VCE_MAX_REGEX_SIZE)
            return fail_limit(state, "symbols and operators", VCE_MAX_REGEX_SIZE);
        state->operands[state->n_operands++] = last;
        if (is_union)
            advance(state);
    }
    while (state->n_operands > n_outer)
        last = add_node(state, kind, 0, state->operands[--state->n_operands], last);
    return last;
}

static uint32_t parse_definition(parser *state) {
    vce_token name = state->token;
    advance(state);
    advance(state);
    uint32_t body = parse_list(state, VCE_OP_UNION);
    if (find_name(&state->defined, name) != VCE_NONE)
        return fail_about(state, name, "", " is defined twice");
    if (find_name(&state->regex->symbols, name) != VCE_NONE)
        return fail_about(state, name, "", " is already a symbol; define a name before using it");
    uint32_t number = add_name(state, &state->defined, name.text, name.n_bytes);
    if (number == VCE_NONE)
        return VCE_NONE;
    return state->definitions[number] = body;
}

static uint32_t parse_text(parser *state) {
    uint32_t result;
    advance(state);
    do {
        result = at_definition(state) ? parse_definition(state) : parse_list(state, VCE_OP_UNION);
        if (result == VCE_NONE)
            return VCE_NONE;
        if (state->token.kind == ';')
            advance(state);
        else if (state->token.kind != VCE_TOKEN_END)
            return fail_about(state, state->token, "expected an operator or ';', found ", "");
    } while (state->token.kind != VCE_TOKEN_END);
    return result;
}

static void write_out(parser *state, uint32_t root) {
    uint32_t n_nodes = state->nodes[root].size;
    vce_regex_node *tree = vce_allocate(n_nodes, sizeof *tree);
    if (!tree) {
        fail_memory(state);
        return;
    }
    tree[0] = state->nodes[root];
    for (uint32_t i = 0; i < n_nodes; i++) {
        if (tree[i].left == VCE_NONE)
            continue;
        tree[i + 1] = state->nodes[tree[i].left];
        tree[i].left = i + 1;
        if (tree[i].right == VCE_NONE)
            continue;
        uint32_t right = i + 1 + tree[i + 1].size;
        tree[right] = state->nodes[tree[i].right];
        tree[i].right = right;
    }
    state->regex->nodes = tree;
    state->regex->n_nodes = n_nodes;
}

vce_status vce_regex_parse(const char *text, size_t n_bytes, vce_syntax syntax,
                           const char *const *symbols, uint32_t n_symbols, vce_regex **out,
                           vce_error *error) {
    *out = NULL;
    parser *state = calloc(1, sizeof *state);
    vce_regex *regex = calloc(1, sizeof *regex);
    if (!state || !regex) {
        free(state);
        free(regex);
        return vce_out_of_memory(error);
    }
    if (n_bytes == 0)
        text = "";
    state->scanner = (vce_scanner){text, text + n_bytes, 1, 1, syntax};
    state->regex = regex;
    state->has_fixed_symbols = symbols != NULL;
    for (uint32_t i = 0; symbols && i < n_symbols; i++)
        add_name(state, &regex->symbols, symbols[i], strlen(symbols[i]));
    uint32_t root = parse_text(state);
    if (root != VCE_NONE && state->nodes)
        write_out(state, root);

    vce_status status = state->failure.status;
    if (status == VCE_OK)
        *out = regex;
    else
        vce_regex_free(regex);
    if (status != VCE_OK && error)
        *error = state->failure;
    free_names(&state->defined);
    free(state->nodes);
    free(state);
    return status;
}

void vce_regex_free(vce_regex *regex) {
    if (!regex)
        return;
    free_names(&regex->symbols);
    free_names(&regex->weights);
    free(regex->nodes);
    free(regex);
}

const char *const *vce_regex_symbols(const vce_regex *regex, uint32_t *n_symbols) {
    *n_symbols = regex->symbols.n;
    return (const char *const *)regex->symbols.items;
}

const char *const *vce_regex_weights(const vce_regex *regex, uint32_t *n_weights) {
    *n_weights = regex->weights.n;
    return (const char *const *)regex->weights.items;
}

vce_status vce_regex_compile(const vce_regex *regex, vce_construction construction,
                             vce_automaton **out, vce_error *error) {
    *out = NULL;
    if (construction == VCE_THOMPSON)
        return vce_thompson(regex, out, error);
    if ((unsigned)construction > VCE_DERIVATIVES)
        return vce_fail(error, VCE_ERR_ARGUMENT, "there is no construction %d", (int)construction);
    for (uint32_t i = 0; i < regex->n_nodes; i++)
        if (regex->nodes[i].kind == VCE_OP_WEIGHT)
            return vce_fail(error, VCE_ERR_ARGUMENT,
                            "the weight <%s> would be lost: only Thompson's construction keeps it",
                            regex->weights.items[regex->nodes[i].value]);
    if (construction == VCE_DERIVATIVES)
        return vce_derivatives(regex, out, error);
    return vce_positions(regex, construction, out, error);
}
