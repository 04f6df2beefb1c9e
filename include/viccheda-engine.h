/* viccheda-engine.h - Eilenberg machines: automata whose arcs are relations on any data.
 *
 * The manual is docs/engine.md. The library needs only libc, and never prints or exits.
 * Once built, a machine, expression or automaton may be read by any number of threads;
 * a run or a lattice belongs to one thread at a time. Every _free accepts NULL, every
 * `error` may be NULL, and *out is NULL after a failure.
 *
 * Structs marked "read-only" are allocated by the library and may gain fields at the end.
 * Structs that you fill end in `reserved`, which must be zero: use designated initialisers. */
#ifndef VICCHEDA_ENGINE_H
#define VICCHEDA_ENGINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* ---- Results ---- */

typedef enum vce_status {
    VCE_OK,           /* Success; from a stream, one more element. */
    VCE_END,          /* The stream has no more elements. */
    VCE_PENDING,      /* Nothing yet: ask again. */
    VCE_ERR_MEMORY,   /* An allocation failed. */
    VCE_ERR_ARGUMENT, /* The caller broke a rule of this header. */
    VCE_ERR_SYNTAX,   /* Malformed text; the error has its line and column. */
    VCE_ERR_LIMIT,    /* Nesting or size past a VCE_MAX_ limit. */
    VCE_ERR_BUDGET,   /* Tabulation used up its budget. */
    VCE_ERR_CYCLE,    /* A computation can go round for ever. */
    VCE_ERR_RELATION  /* For your relations to report a failure of their own. */
} vce_status;

typedef struct vce_error {
    vce_status status;
    uint32_t line, column; /* From 1, in characters; 0 if the cause is not in a text. */
    char message[244];     /* Names the cause; does not repeat line and column. */
} vce_error;

const char *vce_status_text(vce_status status);

#define VCE_NO_STATE UINT32_MAX
#define VCE_NONE UINT32_MAX /* No label, symbol, arc or weight. */
#define VCE_UNLIMITED UINT64_MAX

/* ---- Relations ---- */

typedef uint64_t vce_data; /* A packed value, an index or a pointer: the engine only compares. */

typedef struct vce_step {
    vce_data data;
    uint32_t label;  /* Yours; copied to traces and lattice edges. */
    uint32_t symbol; /* Copied too; on a fan it also picks the target state. */
} vce_step;

/* A growable buffer that the engine owns. A batch appends to it and leaves earlier items alone. */
typedef struct vce_steps {
    vce_step *items;
    size_t n, capacity;
} vce_steps;

bool vce_steps_grow(vce_steps *steps, size_t n_more);

/* Makes room to write items[n] to items[n + n_more - 1]. False if memory ran out. */
static inline bool vce_steps_reserve(vce_steps *steps, size_t n_more) {
    return steps->capacity - steps->n >= n_more || vce_steps_grow(steps, n_more);
}

static inline bool vce_steps_push(vce_steps *steps, vce_step step) {
    if (!vce_steps_reserve(steps, 1))
        return false;
    steps->items[steps->n++] = step;
    return true;
}

/* Give at least one of three forms; those given must yield the same steps in the same order.
 * `context` is the relation's own and `environment` the run's. A VCE_ERR_ status ends the run. */
typedef struct vce_relation_ops {
    /* A lazy stream. The cursor is aligned for any type and does not move. `start` returns
     * VCE_OK or VCE_END; `next` VCE_OK, VCE_PENDING or VCE_END. `release` is optional, and
     * is called once for each `start` that returned VCE_OK. */
    size_t cursor_size;
    vce_status (*start)(const void *context, void *environment, vce_data data, void *cursor);
    vce_status (*next)(const void *context, void *environment, void *cursor, vce_step *step);
    void (*release)(const void *context, void *cursor);
    /* All steps at once: the fastest form for tabulation. Returns VCE_OK. */
    vce_status (*batch)(const void *context, void *environment, vce_data data, vce_steps *steps);
    /* A partial function. *step arrives as {data, VCE_NONE, VCE_NONE}: change it and return
     * VCE_OK, or return VCE_END. */
    vce_status (*apply)(const void *context, void *environment, vce_step *step);
    void *reserved[2];
} vce_relation_ops;

/* A value. Its ops and context must outlive the machines that it labels. */
typedef struct vce_relation {
    const vce_relation_ops *ops;
    const void *context;
} vce_relation;

vce_relation vce_identity(void);

/* ---- Machines ---- */

typedef struct vce_machine vce_machine;

#define VCE_MAX_STATES (1u << 20)
enum { VCE_INITIAL = 1, VCE_TERMINAL = 2 }; /* The roles of a state, as bits. */

/* States are numbered from 0. A machine remembers the first of the calls below that failed,
 * and refuses to run with that error, so it is safe to check only vce_machine_new. */
vce_status vce_machine_new(uint32_t n_states, vce_machine **out);
void vce_machine_free(vce_machine *machine);
uint32_t vce_machine_n_states(const vce_machine *machine);
vce_status vce_machine_mark(vce_machine *machine, uint32_t state, unsigned roles);
vce_status vce_machine_add_arc(vce_machine *machine, uint32_t from, vce_relation relation,
                               uint32_t to);

/* Arcs that share one stream: a step goes to targets[step.symbol], and is dropped if that is
 * VCE_NO_STATE or past the table. Copies the table. */
vce_status vce_machine_add_fan(vce_machine *machine, uint32_t from, vce_relation relation,
                               const uint32_t *targets, uint32_t n_targets);

/* With a test, a terminal state gives a solution only on data that pass it. */
typedef bool vce_accept_fn(const void *context, void *environment, vce_data data);
void vce_machine_set_accept(vce_machine *machine, vce_accept_fn *accept, const void *context);

/* Turns the kernel M into input . M . output, by adding one initial and one terminal state.
 * Call it last. An accepting test then sees the results of `output`. */
vce_status vce_machine_add_interface(vce_machine *machine, vce_relation input, vce_relation output);

/* The relation that the machine computes, to label arcs of any machine, itself included.
 * Each step has the label and symbol of the last inner step, or VCE_NONE. Borrows `machine`. */
vce_relation vce_characteristic(const vce_machine *machine);

/* The algebra of relations: each gives a machine whose characteristic relation is the result. */
vce_status vce_union(const vce_relation *relations, uint32_t n_relations, vce_machine **out);
vce_status vce_compose(const vce_relation *relations, uint32_t n_relations, vce_machine **out);
vce_status vce_star(vce_relation relation, vce_machine **out);

/* A copy with only the states that lie between an initial and a terminal one, in their order. */
vce_status vce_machine_trim(const vce_machine *machine, vce_machine **out, vce_error *error);

/* The converse of `relation`; for a fan, of just those steps that have `symbol`, which is
 * otherwise VCE_NONE. */
typedef vce_relation vce_converse_fn(void *context, vce_relation relation, uint32_t symbol);

/* The machine of the converse relation. Refuses a machine with an accepting test. */
vce_status vce_machine_inverse(const vce_machine *machine, vce_converse_fn *converse, void *context,
                               vce_machine **out, vce_error *error);

/* ---- The reactive engine ---- */

typedef enum vce_strategy {
    VCE_DEPTH_FIRST,   /* Complete on finite machines; least memory. */
    VCE_BREADTH_FIRST, /* Shortest first; complete if every stream is finite. */
    VCE_SEQUENTIAL,    /* Takes the first possible step and never goes back. */
    VCE_CANTOR,        /* Diagonal order; always complete. */
    VCE_FAIR           /* Razet's alternating sweep; always complete. */
} vce_strategy;

typedef struct vce_run vce_run; /* A resumption. Reusable: it keeps its memory. */

typedef struct vce_move {
    uint32_t from, to; /* States. */
    uint32_t arc;      /* Among those of `from`, in the order they were added. */
    vce_step step;
} vce_move;

vce_status vce_run_new(vce_run **out);
void vce_run_free(vce_run *run);

/* Drops any earlier search. Borrows the machine and environment until the search reaches its
 * end, or the run is started again or freed. Inner machines follow the same strategy. */
vce_status vce_run_start(vce_run *run, const vce_machine *machine, vce_strategy strategy,
                         void *environment, vce_data input, vce_error *error);

/* Makes at most `budget` moves. VCE_OK: *solution is the last step of one more accepting path.
 * VCE_PENDING: the budget ran out; call again to go on. VCE_END: there are no more. */
vce_status vce_run_next(vce_run *run, uint64_t budget, vce_step *solution, vce_error *error);

/* The path, in the outermost machine, to the solution just given. Valid until the next call. */
vce_status vce_run_trace(vce_run *run, const vce_move **moves, size_t *n_moves);

/* ---- Finiteness ---- */

/* What you know of a relation. Choose a measure of data that cannot fall for ever (the input
 * left, say) and that no relation raises. */
enum {
    VCE_SHRINKS = 1,       /* Every step lowers the measure. */
    VCE_LOCALLY_FINITE = 2 /* Every stream ends; taken for granted with `batch` or `apply`. */
};
typedef unsigned vce_judge_fn(void *context, vce_relation relation);

typedef struct vce_cycle {      /* Read-only. */
    const vce_machine *machine; /* The one checked, or one inside it. */
    const vce_move *moves;      /* Each step is blank, but for the symbol of a fan. */
    size_t n_moves;
} vce_cycle;

/* VCE_OK: every run ends. VCE_ERR_CYCLE: a run can reach a cycle on which nothing shrinks; it
 * is in the message, and in *cycle if that is not NULL. VCE_ERR_ARGUMENT: a stream may not end.
 * Inner machines are checked too, to VCE_MAX_NESTING levels. */
vce_status vce_machine_check_finite(const vce_machine *machine, vce_judge_fn *judge, void *context,
                                    vce_cycle **cycle, vce_error *error);
void vce_cycle_free(vce_cycle *cycle);

/* ---- Tabulation ---- */

typedef struct vce_cell {
    vce_data data;
    uint32_t state;
    uint32_t first_edge, n_edges;
    uint32_t link; /* Private. */
    bool accepting;
} vce_cell;

typedef struct vce_edge {
    uint32_t to; /* A cell. */
    uint32_t label, symbol;
} vce_edge;

/* Read-only. Its paths from an initial to an accepting cell are the machine's solutions. */
typedef struct vce_lattice {
    const vce_cell *cells; /* The first n_initial are the initial ones. */
    const vce_edge *edges; /* Grouped by source cell. */
    const uint32_t *order; /* Cell numbers; every edge leads to a cell later in this list. */
    uint32_t n_cells, n_edges, n_initial;
    uint32_t n_order; /* n_cells, until the lattice is trimmed. */
} vce_lattice;

typedef struct vce_tabulation {
    /* If not 0, a promise that data >> rank_shift is below n_ranks and grows with every step.
     * Cells are then found without hashing, and `order` and `edges` go by rank. */
    uint32_t n_ranks;
    uint32_t rank_shift;
    uint32_t max_edges; /* 0: no limit. */
    uint64_t max_moves; /* Bounds the work spent in lazy streams and inner machines. 0: no limit. */
    uint64_t reserved[2];
} vce_tabulation;

vce_status vce_lattice_new(vce_lattice **out);
void vce_lattice_free(vce_lattice *lattice);

/* Refills the lattice, visiting each cell (state, data) once. `options` may be NULL. After
 * VCE_ERR_BUDGET it holds the part that was found; after any other error it is empty. */
vce_status vce_tabulate(vce_lattice *lattice, const vce_machine *machine, void *environment,
                        vce_data input, const vce_tabulation *options, vce_error *error);

/* Drops what lies on no solution from `edges` and `order`. Cells keep their numbers. */
void vce_lattice_trim(vce_lattice *lattice);

/* ---- Semirings ----
 * Each sum fills sums[n_cells] and returns the total over all solutions. VCE_FORWARD sums the
 * paths from an initial cell to each cell; VCE_BACKWARD those from it to an accepting cell. */

typedef enum vce_direction { VCE_FORWARD, VCE_BACKWARD } vce_direction;

/* Max-plus; -INFINITY where there is no path. */
float vce_sum_best(const vce_lattice *lattice, vce_direction direction, const float *edge_weights,
                   float *sums);
double vce_sum_count(const vce_lattice *lattice, vce_direction direction, double *sums);
/* The logarithm of the sum of exp(path weight). */
double vce_sum_log(const vce_lattice *lattice, vce_direction direction, const float *edge_weights,
                   double *sums);

/* Writes the edge numbers of the best solution to path[n_cells], given the backward sums of
 * vce_sum_best. Ties go to stopping, then to the first edge. False if there is no solution. */
bool vce_best_path(const vce_lattice *lattice, const float *edge_weights, const float *backward,
                   uint32_t *path, size_t *n_edges);

typedef struct vce_semiring {
    size_t size; /* Bytes of a value; values are copied with memcpy. */
    const void *zero, *one;
    /* *sum += *left x *right. The product need not commute. `sum` is neither operand. */
    void (*add_product)(const void *context, void *sum, const void *left, const void *right);
    const void *context;
    void *reserved[2];
} vce_semiring;

void vce_sum(const vce_lattice *lattice, vce_direction direction, const vce_semiring *semiring,
             const void *edge_weights, void *sums, void *total);

/* ---- Regular expressions ---- */

typedef struct vce_regex vce_regex;

#define VCE_MAX_NESTING 100      /* Of parentheses, and of machines being checked. */
#define VCE_MAX_REGEX_SIZE 4096  /* Symbols and operators, definitions expanded. */
#define VCE_MAX_ARCS (1u << 20)  /* Of an automaton; also entries of a vce_dfa's table. */
#define VCE_MAX_DFA_STATES 4096  /* Before minimisation. */
#define VCE_MAX_TERMS (1u << 20) /* Expressions built while taking derivatives. */

typedef enum vce_syntax {
    VCE_SYNTAX_NAMES,  /* word = member* noun | preverb? verb; text = word+;  # comment */
    VCE_SYNTAX_LETTERS /* a(b+c)*: a letter is a symbol, and + is union. */
} vce_syntax;

/* With `symbols`, symbol i is symbols[i] and any other undefined name is an error. With NULL,
 * symbols are numbered as they first appear. The last definition or expression is the result. */
vce_status vce_regex_parse(const char *text, size_t n_bytes, vce_syntax syntax,
                           const char *const *symbols, uint32_t n_symbols, vce_regex **out,
                           vce_error *error);
void vce_regex_free(vce_regex *regex);

/* Both lists live as long as the expression. A weight is the text of a `<weight>` factor. */
const char *const *vce_regex_symbols(const vce_regex *regex, uint32_t *n_symbols);
const char *const *vce_regex_weights(const vce_regex *regex, uint32_t *n_weights);

/* ---- Finite automata ---- */

#define VCE_EPSILON UINT32_MAX

typedef struct vce_transition {
    uint32_t from, to;
    uint32_t symbol; /* Or VCE_EPSILON. */
    uint32_t weight; /* The number of a weight, or VCE_NONE for the semiring's one. */
} vce_transition;

typedef struct vce_automaton { /* Read-only. */
    const uint8_t *roles;      /* By state: VCE_INITIAL, VCE_TERMINAL. */
    const vce_transition *arcs;
    const uint32_t *first_arc; /* The arcs of state q are first_arc[q] to first_arc[q + 1] - 1. */
    uint32_t n_states, n_arcs;
} vce_automaton;

typedef enum vce_construction {
    VCE_THOMPSON,   /* Has epsilon arcs; the one that keeps weights and multiplicities. */
    VCE_POSITIONS,  /* Berry and Sethi. */
    VCE_FOLLOW,     /* Ilie and Yu. */
    VCE_EQUATIONS,  /* Antimirov. */
    VCE_DERIVATIVES /* Brzozowski; deterministic. */
} vce_construction;

vce_status vce_regex_compile(const vce_regex *regex, vce_construction construction,
                             vce_automaton **out, vce_error *error);
vce_status vce_automaton_new(const uint8_t *roles, uint32_t n_states, const vce_transition *arcs,
                             size_t n_arcs, vce_automaton **out, vce_error *error);
void vce_automaton_free(vce_automaton *automaton);

/* Keeps the states that lie between an initial and a terminal one, in their order. */
vce_status vce_automaton_trim(const vce_automaton *automaton, vce_automaton **out,
                              vce_error *error);
/* Turns every arc round, and exchanges initial and terminal states. */
vce_status vce_automaton_inverse(const vce_automaton *automaton, vce_automaton **out,
                                 vce_error *error);

/* The sum, over the paths that read `word`, of the products of their weights; weights[w] is the
 * value of weight w, and NULL makes them all one. VCE_ERR_CYCLE if epsilon arcs would make the sum
 * endless. */
vce_status vce_automaton_weigh(const vce_automaton *automaton, const vce_semiring *semiring,
                               const void *weights, const uint32_t *word, uint32_t n_symbols,
                               void *total, vce_error *error);

/* Read-only. Minimal, and without a dead state. State 0 is the initial one. */
typedef struct vce_dfa {
    const uint32_t *next; /* next[state * n_letters + letter], or VCE_NO_STATE: a row is a fan. */
    const bool *terminal;
    uint32_t n_states, n_letters;
} vce_dfa;

/* Letter i stands for any symbol s whose bit 1 << s is in letters[i]. Ignores weights. */
vce_status vce_determinise(const vce_automaton *automaton, const uint64_t *letters,
                           uint32_t n_letters, vce_dfa **out, vce_error *error);
void vce_dfa_free(vce_dfa *dfa);

/* The machine with the automaton's control, and meanings[s] in place of symbol s. */
vce_status vce_machine_from_automaton(const vce_automaton *automaton, const vce_relation *meanings,
                                      uint32_t n_meanings, vce_machine **out, vce_error *error);
/* The machine with one fan of `relation` at each state; a step's symbol is a letter. */
vce_status vce_machine_from_dfa(const vce_dfa *dfa, vce_relation relation, vce_machine **out);

/* ---- Graphviz ----
 * Labels are UTF-8, and are escaped for you; NULL is no label. Those that return bool give
 * false if writing failed. */

/* For a graph of your own: begin, any states and arcs, end. */
void vce_dot_begin(FILE *file);
void vce_dot_state(FILE *file, uint64_t state, const char *label, unsigned roles);
void vce_dot_arc(FILE *file, uint64_t from, uint64_t to, const char *label, bool is_dashed);
bool vce_dot_end(FILE *file);

/* Parallel arcs are drawn as one. Without a list of names, numbers are shown. */
bool vce_dot_automaton(FILE *file, const vce_automaton *automaton, const char *const *symbols,
                       const char *const *weights);

/* Writes a terminated label for `edge`, which leaves `cell`, or for the cell if `edge` is NULL. */
typedef void vce_describe_fn(void *context, const vce_cell *cell, const vce_edge *edge, char *text,
                             size_t n_bytes);
/* `describe` may be NULL. */
bool vce_dot_lattice(FILE *file, const vce_lattice *lattice, vce_describe_fn *describe,
                     void *context);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
