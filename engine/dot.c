/* dot.c - pictures of automata and lattices, in the language of Graphviz.
 *
 * Invariant: text reaches the file only through write_text, so no label can end its own quotes.
 * A failed write is noticed once, at the end, since the stream remembers it. */
#include <inttypes.h>

#include "viccheda-engine.h"

static void write_text(FILE *file, const char *text) {
    for (; text && *text; text++) {
        if (*text == '"' || *text == '\\')
            fprintf(file, "\\%c", *text);
        else if (*text == '\n')
            fputs("\\n", file);
        else if (*text == '&')
            fputs("&amp;", file);
        else
            fputc(*text, file);
    }
}

void vce_dot_begin(FILE *file) {
    fputs("digraph {\n  rankdir=LR;\n  node [fontname=\"sans-serif\"];\n"
          "  edge [fontname=\"sans-serif\", fontsize=11];\n",
          file);
}

void vce_dot_state(FILE *file, uint64_t state, const char *label, unsigned roles) {
    fprintf(file, "  %" PRIu64 " [shape=%s, label=\"", state,
            roles & VCE_TERMINAL ? "doublecircle" : "circle");
    write_text(file, label);
    fputs("\"];\n", file);
    if (roles & VCE_INITIAL)
        fprintf(file, "  start%" PRIu64 " [shape=point];\n  start%" PRIu64 " -> %" PRIu64 ";\n",
                state, state, state);
}

static void open_arc(FILE *file, uint64_t from, uint64_t to, bool is_dashed) {
    fprintf(file, "  %" PRIu64 " -> %" PRIu64 " [%slabel=\"", from, to,
            is_dashed ? "style=dashed, " : "");
}

void vce_dot_arc(FILE *file, uint64_t from, uint64_t to, const char *label, bool is_dashed) {
    open_arc(file, from, to, is_dashed);
    write_text(file, label);
    fputs("\"];\n", file);
}

bool vce_dot_end(FILE *file) {
    fputs("}\n", file);
    return fflush(file) == 0 && !ferror(file);
}

static void write_name(FILE *file, const char *const *names, uint32_t number) {
    if (names)
        write_text(file, names[number]);
    else
        fprintf(file, "%u", number);
}

static void write_transition(FILE *file, const vce_transition *arc, const char *const *symbols,
                             const char *const *weights) {
    if (arc->weight != VCE_NONE) {
        fputc('<', file);
        write_name(file, weights, arc->weight);
        fputc('>', file);
    }
    if (arc->symbol == VCE_EPSILON)
        fputs("ε", file);
    else
        write_name(file, symbols, arc->symbol);
}

static bool is_first_to_its_target(const vce_automaton *automaton, const vce_transition *arc) {
    const vce_transition *first = &automaton->arcs[automaton->first_arc[arc->from]];
    while (first->to != arc->to)
        first++;
    return first == arc;
}

bool vce_dot_automaton(FILE *file, const vce_automaton *automaton, const char *const *symbols,
                       const char *const *weights) {
    vce_dot_begin(file);
    for (uint32_t q = 0; q < automaton->n_states; q++) {
        char label[16];
        snprintf(label, sizeof label, "%u", q);
        vce_dot_state(file, q, label, automaton->roles[q]);
    }
    for (uint32_t i = 0; i < automaton->n_arcs; i++) {
        const vce_transition *arc = &automaton->arcs[i];
        if (!is_first_to_its_target(automaton, arc))
            continue;
        open_arc(file, arc->from, arc->to, false);
        for (uint32_t other = i; other < automaton->first_arc[arc->from + 1]; other++) {
            if (automaton->arcs[other].to != arc->to)
                continue;
            fputs(other > i ? "\\n" : "", file);
            write_transition(file, &automaton->arcs[other], symbols, weights);
        }
        fputs("\"];\n", file);
    }
    return vce_dot_end(file);
}

static void describe_plainly(void *context, const vce_cell *cell, const vce_edge *edge, char *text,
                             size_t n_bytes) {
    (void)context;
    if (!edge)
        snprintf(text, n_bytes, "%u\n%" PRIu64, cell->state, cell->data);
    else if (edge->label != VCE_NONE)
        snprintf(text, n_bytes, "%u", edge->label);
}

bool vce_dot_lattice(FILE *file, const vce_lattice *lattice, vce_describe_fn *describe,
                     void *context) {
    if (!describe)
        describe = describe_plainly;
    vce_dot_begin(file);
    for (uint32_t position = 0; position < lattice->n_order; position++) {
        uint32_t number = lattice->order[position];
        const vce_cell *cell = &lattice->cells[number];
        char text[256] = "";
        describe(context, cell, NULL, text, sizeof text);
        vce_dot_state(file, number, text,
                      (number < lattice->n_initial ? VCE_INITIAL : 0) |
                          (cell->accepting ? VCE_TERMINAL : 0));
        for (uint32_t i = 0; i < cell->n_edges; i++) {
            const vce_edge *edge = &lattice->edges[cell->first_edge + i];
            text[0] = '\0';
            describe(context, cell, edge, text, sizeof text);
            vce_dot_arc(file, number, edge->to, text, false);
        }
    }
    return vce_dot_end(file);
}
