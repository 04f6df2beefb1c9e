/* lattice.h - the first stage: every way in which the machine reads a tape, as a graph.
 *
 * A cell of the graph is a state of the machine at a place on the tape. An edge is one vc_piece: a
 * form, a chain of preverbs, or a letter or the ending of an unknown word. Edges are weighed by
 * frequency alone, since this stage sees the most of them and must be cheap. */
#ifndef VC_SEGMENTER_LATTICE_LATTICE_H
#define VC_SEGMENTER_LATTICE_LATTICE_H

#include "segmenter/corrections/recall.h"

/* `vc_lattice lattice = {0}` is empty, and may be built again and again. A weight is a log
 * probability in nats. */
typedef struct {
    const vc_machine *machine;
    const vc_recall *recall;    /* what corrections say of the tape; NULL if there are none */
    vc_environment environment; /* the tape, and the pieces that label the edges */
    bool is_plain;              /* the tape has no diacritics */
    vce_lattice *graph;
    VC_VEC(float) weights; /* by edge */
    VC_VEC(float)
    forward, backward;          /* by cell: the weights of the best ways to it, and on from it */
    VC_VEC(uint32_t) best_path; /* its edges, in rising order; none if there is no path */
    float best;                 /* its weight */
    VC_VEC(uint8_t) may_guess;  /* by letter: an unknown word may hold it */
} vc_lattice;

typedef enum {
    VC_LIKELY_WORDS, /* pruned */
    VC_ALL_WORDS,
    VC_KNOWN_WORDS /* all, but no unknown word */
} vc_extent;

/* Lets the caller take edges away after each run of the machine. `revise` may be NULL, and is false
 * if memory ran out. */
typedef struct {
    bool (*revise)(void *context, vc_lattice *lattice);
    void *context;
} vc_lattice_hook;

/* Borrows `recall`, which may be NULL. False if memory ran out. */
bool vc_lattice_build(vc_lattice *lattice, const vc_machine *machine, vc_tape tape,
                      const vc_recall *recall, vc_extent extent, const vc_lattice_hook *hook);
void vc_lattice_release(vc_lattice *lattice);

/* For a hook: rules an edge out, and then finds the best path that is left. */
void vc_lattice_forbid(vc_lattice *lattice, uint32_t edge);
void vc_lattice_find_best(vc_lattice *lattice);

static inline const vc_piece *vc_piece_of(const vc_lattice *lattice, uint32_t edge) {
    return &lattice->environment.pieces.at[lattice->graph->edges[edge].label];
}

static inline const vc_layer *vc_layer_of(const vc_lattice *lattice, const vc_piece *piece) {
    return lattice->machine->layers[piece->layer];
}

/* Whether a piece is a word of its own that its layer's corpus has. */
static inline bool vc_is_attested(const vc_layer *layer, const vc_piece *piece) {
    return piece->role == VC_ROLE_FREE && piece->annotation < layer->n_attested &&
           layer->profiles.at[piece->annotation].count_level;
}

/* The sandhi rule that ends a piece, or NULL. */
static inline const vc_rule *vc_rule_of(const vc_lattice *lattice, const vc_piece *piece) {
    return piece->rule == VC_NO_RULE ? NULL : &lattice->machine->joints.rules[piece->rule];
}

/* How far on the tape a cell is (cell.h). Every edge leads to a higher rank. */
static inline uint32_t vc_rank_of(const vc_lattice *lattice, uint32_t cell) {
    return vc_cell_rank(lattice->graph->cells[cell].data);
}

/* These write a NUL too, and give the number of phonemes: the form of one piece; and that of a
 * prefix and the verb after it, joined by the rule between them. */
size_t vc_piece_text(const vc_lattice *lattice, const vc_piece *piece, char out[VC_PIECE_SIZE]);
size_t vc_glued_text(const vc_lattice *lattice, uint32_t prefix_edge, uint32_t verb_edge,
                     char out[2 * VC_PIECE_SIZE]);

#endif
