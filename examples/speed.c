/* speed.c - a benchmark: what tabulation, trimming and the best path cost for each edge.
 *
 * The machine has the shape of a segmenter: three states, a fan at each, and about a hundred
 * cells to an input. Its relation only copies steps from a table, so the time is the engine's.
 * The inputs are many and random, so that the processor cannot learn their branches. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "example.h"

enum { N_INPUTS = 500, N_POSITIONS = 48, MAX_STEPS = 7, N_STATES = 3, N_SYMBOLS = 4 };
enum { N_ROUNDS = 40, MAX_CELLS = (N_POSITIONS + 1) * N_STATES };

typedef struct input {
    vce_step steps[N_POSITIONS + 1][MAX_STEPS];
    uint32_t n_steps[N_POSITIONS + 1];
} input;

static vce_status copy_steps(const void *context, void *environment, vce_data position,
                             vce_steps *steps) {
    (void)context;
    const input *table = environment;
    if (!vce_steps_reserve(steps, MAX_STEPS))
        return VCE_ERR_MEMORY;
    memcpy(steps->items + steps->n, table->steps[position], sizeof table->steps[position]);
    steps->n += table->n_steps[position];
    return VCE_OK;
}

static bool is_at_end(const void *context, void *environment, vce_data position) {
    (void)context, (void)environment;
    return position == N_POSITIONS;
}

static uint32_t below(uint64_t *seed, uint32_t bound) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(*seed >> 33) % bound;
}

static void invent(input *table, uint64_t *seed) {
    for (uint32_t position = 0; position < N_POSITIONS; position++) {
        table->n_steps[position] = 1 + below(seed, MAX_STEPS);
        for (uint32_t i = 0; i < table->n_steps[position]; i++) {
            uint32_t to = position + 1 + below(seed, 6);
            table->steps[position][i] =
                (vce_step){to < N_POSITIONS ? to : N_POSITIONS, i, below(seed, N_SYMBOLS)};
        }
    }
}

static double cpu_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

typedef enum extra { NOTHING, TRIM, BEST_PATH } extra;

/* Reports the fastest round. */
static void measure(const char *title, const vce_machine *machine, input *inputs,
                    const vce_tabulation *options, extra then) {
    static const float weights[MAX_CELLS * MAX_STEPS];
    float scores[MAX_CELLS];
    vce_lattice *lattice;
    check(vce_lattice_new(&lattice), NULL);
    double fastest = 0, n_cells = 0, n_edges = 0;
    for (int round = 0; round < N_ROUNDS; round++) {
        n_cells = n_edges = 0;
        double began = cpu_nanoseconds();
        for (int i = 0; i < N_INPUTS; i++) {
            check(vce_tabulate(lattice, machine, &inputs[i], 0, options, NULL), NULL);
            n_cells += lattice->n_cells;
            n_edges += lattice->n_edges;
            if (then == TRIM)
                vce_lattice_trim(lattice);
            if (then == BEST_PATH)
                vce_sum_best(lattice, VCE_BACKWARD, weights, scores);
        }
        double spent = cpu_nanoseconds() - began;
        if (round == 0 || spent < fastest)
            fastest = spent;
    }
    printf("%-24s %5.1f ns an edge (%.0f cells, %.0f edges an input)\n", title, fastest / n_edges,
           n_cells / N_INPUTS, n_edges / N_INPUTS);
    vce_lattice_free(lattice);
}

int main(void) {
    static const vce_relation_ops copying = {.batch = copy_steps};
    static const uint32_t targets[N_STATES][N_SYMBOLS] = {
        {0, 1, 2, 0}, {0, 1, 2, VCE_NO_STATE}, {0, VCE_NO_STATE, 2, 1}};
    vce_machine *machine;
    check(vce_machine_new(N_STATES, &machine), NULL);
    vce_machine_mark(machine, 0, VCE_INITIAL | VCE_TERMINAL);
    vce_machine_set_accept(machine, is_at_end, NULL);
    for (uint32_t state = 0; state < N_STATES; state++)
        vce_machine_add_fan(machine, state, (vce_relation){&copying, NULL}, targets[state],
                            N_SYMBOLS);
    input *inputs = allocate(N_INPUTS, sizeof *inputs);
    uint64_t seed = 1;
    for (int i = 0; i < N_INPUTS; i++)
        invent(&inputs[i], &seed);

    const vce_tabulation by_rank = {.n_ranks = N_POSITIONS + 1};
    measure("by rank", machine, inputs, &by_rank, NOTHING);
    measure("by rank, then trim", machine, inputs, &by_rank, TRIM);
    measure("by rank, then best path", machine, inputs, &by_rank, BEST_PATH);
    measure("by hash", machine, inputs, NULL, NOTHING);
    free(inputs);
    vce_machine_free(machine);
    return 0;
}
