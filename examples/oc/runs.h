/* runs.h - running OC by its semantics and code on the two machines, and checking both.
 *
 * The report trusts a run because each step is a theorem. Here the engine finds the steps, and
 * a checker that shares no code with it (but for the operators) replays them. */
#ifndef OC_RUNS_H
#define OC_RUNS_H

#include "language.h"

typedef enum oc_ending { FINISHED, STUCK, STILL_RUNNING } oc_ending;

/* ---- The semantics of OC (the report, section 5) ---- */

typedef enum oc_rule {
    B_SENDS,   /* P1 */
    A_SENDS,   /* P2 */
    BOTH_MOVE, /* P3 */
    A_MOVES,   /* Not in the report: one process makes a silent step alone. */
    B_MOVES,
    N_RULES
} oc_rule;

typedef struct oc_inference {
    oc_rule rule; /* That led here; N_RULES at the start. */
    oc_value stores[N_SIDES][N_ADDRESSES];
} oc_inference;

typedef struct oc_derivation {
    oc_inference *steps; /* The start, and then one for each step. Free it. */
    size_t n_steps;
    oc_ending ending;
} oc_derivation;

/* If `is_strict`, a process moves alone only once the other has finished. */
oc_derivation oc_derive(const oc_program *program, bool is_strict, size_t max_steps);

/* ---- Two SAFE machines in lock step (the report, section 2) ---- */

typedef struct oc_stack_cell {
    oc_value value;
    uint32_t below;
} oc_stack_cell;

typedef struct oc_processor {
    uint32_t pc;    /* 0 once it has stopped. */
    uint32_t stack; /* A cell; 0 is the empty stack. */
    oc_value memory[N_ADDRESSES], links[N_ADDRESSES];
} oc_processor;

typedef struct oc_frame {
    oc_processor sides[N_SIDES];
} oc_frame;

typedef struct oc_execution {
    oc_frame *frames; /* The start, and then one for each step. */
    size_t n_steps;
    oc_stack_cell *cells;
    uint32_t n_cells;
    oc_ending ending; /* STUCK: an instruction found too little on its stack. */
} oc_execution;

oc_execution oc_execute(const oc_code *code, size_t max_steps);
void oc_execution_free(oc_execution *execution);

/* ---- The checker ----
 * Each returns CHECKED, or the first step that does not follow: 0 for the start, and
 * n_steps + 1 for the ending. */
#define CHECKED SIZE_MAX
size_t oc_check_derivation(const oc_program *program, bool is_strict,
                           const oc_derivation *derivation);
size_t oc_check_execution(const oc_code *code, const oc_execution *execution);

#endif
