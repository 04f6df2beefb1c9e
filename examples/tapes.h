/* tapes.h - a pair of words as data, and Eilenberg's operations on them.
 *
 * Automata, transducers, pushdown automata and Turing machines differ only in which of these
 * operations label their arcs. A word is a list that is never changed, so a datum stays valid
 * when the engine comes back to it. Both operations work at the head of a list: a word that
 * grows to the right is kept reversed. */
#ifndef TAPES_H
#define TAPES_H

#include "viccheda-engine.h"

/* The environment of a run. Zero it to begin. */
typedef struct tapes {
    struct tape_cell *cells;
    uint32_t n_cells, capacity;
    char blank; /* If not 0, an empty tape is read as endless blanks. */
} tapes;

/* On each tape: removes the letter `take`, if not 0, and then adds `put`, if not 0. */
typedef struct tape_action {
    char take[2], put[2];
} tape_action;

vce_relation tape_relation(const tape_action *action); /* Borrows it. */

vce_data tapes_load(tapes *store, const char *first, const char *second);
bool tape_is_empty(vce_data data, int tape);
char *tape_text(const tapes *store, vce_data data, int tape, bool is_reversed); /* Free it. */
void tapes_clear(tapes *store);

/* An accepting test: both tapes are empty. */
bool tapes_are_empty(const void *context, void *environment, vce_data data);

/* A judge for vce_machine_check_finite. The measure is what is left on the tapes that are read,
 * so no tape may be both read and written. */
unsigned tapes_judge(void *context, vce_relation relation);

#endif
