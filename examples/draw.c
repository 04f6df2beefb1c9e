/* draw.c - the minimal automaton of a file of expressions, for Graphviz:
 *
 *   draw data/words.regex | dot -Tsvg > words.svg */
#include <stdlib.h>

#include "example.h"

enum { MAX_SYMBOLS = 64 };

/* Each letter is one symbol, so the table can be read back as an automaton. */
static vce_automaton *minimal(const vce_automaton *automaton, uint32_t n_symbols) {
    uint64_t letters[MAX_SYMBOLS];
    for (uint32_t i = 0; i < n_symbols; i++)
        letters[i] = UINT64_C(1) << i;
    vce_dfa *dfa;
    vce_error error;
    check(vce_determinise(automaton, letters, n_symbols, &dfa, &error), &error);
    uint8_t *roles = allocate(dfa->n_states, sizeof *roles);
    vce_transition *arcs = allocate((size_t)dfa->n_states * n_symbols, sizeof *arcs);
    size_t n_arcs = 0;
    for (uint32_t state = 0; state < dfa->n_states; state++) {
        roles[state] = (state == 0 ? VCE_INITIAL : 0) | (dfa->terminal[state] ? VCE_TERMINAL : 0);
        for (uint32_t symbol = 0; symbol < n_symbols; symbol++) {
            uint32_t to = dfa->next[state * n_symbols + symbol];
            if (to != VCE_NO_STATE)
                arcs[n_arcs++] = (vce_transition){state, to, symbol, VCE_NONE};
        }
    }
    vce_automaton *result;
    check(vce_automaton_new(roles, dfa->n_states, arcs, n_arcs, &result, &error), &error);
    free(arcs);
    free(roles);
    vce_dfa_free(dfa);
    return result;
}

int main(int argc, char **argv) {
    if (argc != 2)
        usage("draw FILE");
    size_t n_bytes;
    char *text = read_file(argv[1], &n_bytes);
    vce_regex *regex;
    vce_automaton *automaton;
    vce_error error;
    check(vce_regex_parse(text, n_bytes, VCE_SYNTAX_NAMES, NULL, 0, &regex, &error), &error);
    check(vce_regex_compile(regex, VCE_FOLLOW, &automaton, &error), &error);
    uint32_t n_symbols;
    const char *const *symbols = vce_regex_symbols(regex, &n_symbols);
    if (n_symbols > MAX_SYMBOLS)
        fail("%s has %u symbols, and the limit is %d", argv[1], n_symbols, MAX_SYMBOLS);
    vce_automaton *smallest = minimal(automaton, n_symbols);
    if (!vce_dot_automaton(stdout, smallest, symbols, NULL))
        fail("cannot write the picture");
    vce_automaton_free(smallest);
    vce_automaton_free(automaton);
    vce_regex_free(regex);
    free(text);
    return 0;
}
