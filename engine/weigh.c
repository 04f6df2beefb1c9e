/* weigh.c - the weight that an automaton gives to a word.
 *
 * The automaton becomes a machine on positions in the word, each step labelled with the weight
 * of its arc. The weight of the word is then a sum over that machine's lattice. The automaton
 * is trimmed first, so that an epsilon cycle in a useless part does no harm. */
#include <stdlib.h>
#include <string.h>

#include "machine.h"
#include "support.h"

typedef struct tape {
    const uint32_t *symbols;
    uint32_t n_symbols;
} tape;

static vce_status read_transition(const void *context, void *environment, vce_step *step) {
    const vce_transition *arc = context;
    const tape *word = environment;
    step->label = arc->weight;
    if (arc->symbol == VCE_EPSILON)
        return VCE_OK;
    return step->data < word->n_symbols && word->symbols[step->data++] == arc->symbol ? VCE_OK
                                                                                      : VCE_END;
}

static bool is_at_end(const void *context, void *environment, vce_data data) {
    (void)context;
    return data == ((const tape *)environment)->n_symbols;
}

static vce_status tabulate_word(vce_lattice *lattice, const vce_automaton *automaton, tape word,
                                vce_error *error) {
    static const vce_relation_ops reading = {.apply = read_transition};
    vce_machine *machine;
    if (vce_machine_new(automaton->n_states, &machine) != VCE_OK)
        return vce_out_of_memory(error);
    vce_machine_set_accept(machine, is_at_end, NULL);
    for (uint32_t q = 0; q < automaton->n_states; q++)
        vce_machine_mark(machine, q, automaton->roles[q]);
    for (uint32_t i = 0; i < automaton->n_arcs; i++) {
        const vce_transition *arc = &automaton->arcs[i];
        vce_machine_add_arc(machine, arc->from, (vce_relation){&reading, arc}, arc->to);
    }
    vce_status status = vce_tabulate(lattice, machine, &word, 0, NULL, error);
    vce_machine_free(machine);
    if (status == VCE_ERR_CYCLE)
        vce_fail(error, status,
                 "the sum has no end: a repeated part of the automaton matches the empty word");
    return status;
}

static vce_status sum_labels(const vce_lattice *lattice, const vce_semiring *semiring,
                             const char *weights, void *total, vce_error *error) {
    const size_t size = semiring->size;
    char *edge_weights = vce_allocate(lattice->n_edges, size);
    void *sums = vce_allocate(lattice->n_cells, size);
    vce_status status = edge_weights && sums ? VCE_OK : vce_out_of_memory(error);
    for (uint32_t i = 0; i < lattice->n_edges && status == VCE_OK; i++) {
        uint32_t weight = lattice->edges[i].label;
        memcpy(edge_weights + i * size,
               weight == VCE_NONE || !weights ? semiring->one : weights + weight * size, size);
    }
    if (status == VCE_OK)
        vce_sum(lattice, VCE_FORWARD, semiring, edge_weights, sums, total);
    free(edge_weights);
    free(sums);
    return status;
}

vce_status vce_automaton_weigh(const vce_automaton *automaton, const vce_semiring *semiring,
                               const void *weights, const uint32_t *word, uint32_t n_symbols,
                               void *total, vce_error *error) {
    vce_lattice *lattice;
    if (vce_lattice_new(&lattice) != VCE_OK)
        return vce_out_of_memory(error);
    vce_automaton *useful;
    vce_status status = vce_automaton_trim(automaton, &useful, error);
    if (status == VCE_OK)
        status = tabulate_word(lattice, useful, (tape){word, n_symbols}, error);
    if (status == VCE_OK)
        status = sum_labels(lattice, semiring, weights, total, error);
    vce_automaton_free(useful);
    vce_lattice_free(lattice);
    return status;
}
