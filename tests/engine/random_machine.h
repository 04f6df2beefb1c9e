/* random_machine.h - random finite machines, and their solutions by brute force.
 *
 * A datum is a rank and one more bit. Every relation is a table that raises the rank, so the
 * machines are finite although their control has cycles. The oracle reads the same tables by
 * plain recursion, and uses nothing of the engine. */
#ifndef TESTS_ENGINE_RANDOM_MACHINE_H
#define TESTS_ENGINE_RANDOM_MACHINE_H

#include "viccheda-engine.h"

enum { N_RANKS = 6, N_DATA = 2 * N_RANKS, MAX_STATES = 4, MAX_ARCS = 3, MAX_STEPS = 3 };
enum { N_SYMBOLS = 3, N_LEVELS = 3 };

typedef struct random_arc {
    const struct random_level *inner; /* Its characteristic relation; if NULL, the table. */
    vce_step steps[N_DATA][MAX_STEPS];
    uint32_t n_steps[N_DATA];
    bool is_fan;
    uint32_t targets[N_SYMBOLS]; /* A plain arc goes to the first. */
} random_arc;

typedef struct random_level {
    uint32_t n_states, n_arcs[MAX_STATES];
    unsigned roles[MAX_STATES];
    random_arc arcs[MAX_STATES][MAX_ARCS];
    unsigned accepted; /* A bit for each datum. */
    vce_machine *machine;
} random_level;

/* levels[0] is the outermost machine; each may have the next on its arcs. */
typedef struct random_machine {
    random_level levels[N_LEVELS];
} random_machine;

typedef struct path {
    vce_data result;
    uint32_t length;
    vce_move moves[N_RANKS];
} path;

typedef struct paths {
    path *items;
    size_t n;
} paths;

random_machine *random_machine_new(uint64_t seed, bool is_nested);
void random_machine_free(random_machine *random);

/* In depth-first order. If `is_sequential`, only the first step from each cell is followed. */
paths brute_force(const random_level *level, vce_data input, bool is_sequential);

void paths_add(paths *list, path item);
bool paths_are_equal(const paths *left, const paths *right);
void paths_sort(paths *list);

#endif
