/* Tabulation and semirings against brute force, on random finite machines. One lattice serves
 * every seed and both modes, so whatever a tabulation leaves behind would show. */
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

#include "random_machine.h"
#include "seeded.h"

enum { N_SEEDS = 400, MAX_CELLS = MAX_STATES * N_DATA };

static const vce_tabulation by_rank = {.n_ranks = N_RANKS, .rank_shift = 1};

static void walk(const vce_lattice *lattice, uint32_t at, path so_far, paths *found) {
    const vce_cell *cell = &lattice->cells[at];
    so_far.result = cell->data;
    if (cell->accepting)
        paths_add(found, so_far);
    for (uint32_t i = 0; i < cell->n_edges; i++) {
        const vce_edge *edge = &lattice->edges[cell->first_edge + i];
        const vce_cell *to = &lattice->cells[edge->to];
        path longer = so_far;
        longer.moves[longer.length++] =
            (vce_move){cell->state, to->state, 0, {to->data, edge->label, edge->symbol}};
        walk(lattice, edge->to, longer, found);
    }
}

static bool has_paths(const vce_lattice *lattice, const paths *expected) {
    paths found = {0};
    for (uint32_t i = 0; i < lattice->n_initial; i++)
        walk(lattice, i, (path){0}, &found);
    bool is_equal = paths_are_equal(expected, &found);
    free(found.items);
    return is_equal;
}

/* No cell twice, every edge owned by one listed cell, and every edge forwards. */
static bool is_well_formed(const vce_lattice *lattice) {
    uint32_t place[MAX_CELLS] = {0}, n_edges = 0;
    bool is_seen[MAX_STATES][N_DATA] = {0}, is_sound = true;
    for (uint32_t i = 0; i < lattice->n_order; i++)
        place[lattice->order[i]] = i;
    for (uint32_t i = 0; i < lattice->n_order; i++) {
        const vce_cell *cell = &lattice->cells[lattice->order[i]];
        is_sound &= !is_seen[cell->state][cell->data];
        is_seen[cell->state][cell->data] = true;
        n_edges += cell->n_edges;
        for (uint32_t e = 0; e < cell->n_edges; e++)
            is_sound &= place[lattice->edges[cell->first_edge + e].to] > i;
    }
    return is_sound && n_edges == lattice->n_edges;
}

typedef void check_fn(vce_lattice *lattice, const paths *expected, unsigned seed);

static void for_random_lattices(check_fn *check) {
    vce_lattice *lattice;
    cr_assert_eq(vce_lattice_new(&lattice), VCE_OK);
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        random_machine *random = random_machine_new(seed, seed % 2);
        paths expected = brute_force(random->levels, 0, false);
        for (size_t i = 0; i < expected.n; i++)
            for (uint32_t m = 0; m < expected.items[i].length; m++)
                expected.items[i].moves[m].arc = 0; /* Edges do not say which arc made them. */
        for (int is_ranked = 0; is_ranked < 2; is_ranked++) {
            cr_assert_eq(vce_tabulate(lattice, random->levels[0].machine, NULL, 0,
                                      is_ranked ? &by_rank : NULL, NULL),
                         VCE_OK, "seed %u", seed);
            check(lattice, &expected, seed);
        }
        free(expected.items);
        random_machine_free(random);
    }
    vce_lattice_free(lattice);
}

static void check_paths(vce_lattice *lattice, const paths *expected, unsigned seed) {
    cr_assert(lattice->n_order == lattice->n_cells && is_well_formed(lattice), "seed %u", seed);
    cr_assert(has_paths(lattice, expected), "seed %u", seed);
}

Test(lattice, has_the_paths_of_brute_force_and_each_cell_once) {
    for_random_lattices(check_paths);
}

static void check_trim(vce_lattice *lattice, const paths *expected, unsigned seed) {
    double backward[MAX_CELLS];
    vce_sum_count(lattice, VCE_BACKWARD, backward);
    uint32_t n_live = 0;
    for (uint32_t i = 0; i < lattice->n_cells; i++)
        n_live += backward[i] > 0;
    for (int again = 0; again < 2; again++) {
        vce_lattice_trim(lattice);
        cr_assert(lattice->n_order == n_live && is_well_formed(lattice), "seed %u", seed);
        cr_assert(has_paths(lattice, expected), "seed %u", seed);
    }
}

Test(lattice, trimming_keeps_just_what_lies_on_a_solution) {
    for_random_lattices(check_trim);
}

/* Eighths, so that sums of floats are exact. */
static float weight_of(uint32_t label) {
    return (float)(label % 64) / 8 - 4;
}

static void check_sums(vce_lattice *lattice, const paths *expected, unsigned seed) {
    float best = -INFINITY;
    double mass = 0;
    for (size_t i = 0; i < expected->n; i++) {
        float score = 0;
        for (uint32_t m = 0; m < expected->items[i].length; m++)
            score += weight_of(expected->items[i].moves[m].step.label);
        best = fmaxf(best, score);
        mass += exp((double)score);
    }
    if (seed % 3 == 0)
        vce_lattice_trim(lattice);
    float *weights = calloc(lattice->n_edges + 1, sizeof *weights), scores[MAX_CELLS];
    for (uint32_t e = 0; e < lattice->n_edges; e++)
        weights[e] = weight_of(lattice->edges[e].label);
    double sums[MAX_CELLS];
    for (vce_direction way = VCE_FORWARD; way <= VCE_BACKWARD; way++) {
        cr_assert_eq(vce_sum_count(lattice, way, sums), (double)expected->n, "seed %u", seed);
        cr_assert_leq(fabs(exp(vce_sum_log(lattice, way, weights, sums)) - mass), mass * 1e-9,
                      "seed %u", seed);
        cr_assert_eq(vce_sum_best(lattice, way, weights, scores), best, "seed %u", seed);
    }
    uint32_t edges[MAX_CELLS];
    size_t n_edges;
    cr_assert_eq(vce_best_path(lattice, weights, scores, edges, &n_edges), expected->n > 0);
    float score = 0;
    for (size_t i = 0; i < n_edges; i++) {
        score += weights[edges[i]];
        const vce_cell *to = &lattice->cells[lattice->edges[edges[i]].to];
        cr_assert(i + 1 < n_edges ? edges[i + 1] - to->first_edge < to->n_edges : to->accepting,
                  "seed %u", seed);
    }
    cr_assert(expected->n == 0 || score == best, "seed %u", seed);
    free(weights);
}

Test(lattice, best_count_and_log_sums_are_those_of_the_enumerated_paths) {
    for_random_lattices(check_sums);
}

/* Two by two matrices, modulo 2^32: the order of factors matters. */
typedef struct matrix {
    uint32_t at[2][2];
} matrix;

static const matrix zero = {{{0, 0}, {0, 0}}}, one = {{{1, 0}, {0, 1}}};

static void add_product(const void *context, void *sum, const void *left, const void *right) {
    (void)context;
    for (int row = 0; row < 2; row++)
        for (int column = 0; column < 2; column++)
            for (int k = 0; k < 2; k++)
                ((matrix *)sum)->at[row][column] +=
                    ((const matrix *)left)->at[row][k] * ((const matrix *)right)->at[k][column];
}

static matrix matrix_of(uint32_t label) {
    return (matrix){{{label, 1}, {label % 7, 2}}};
}

static void check_matrices(vce_lattice *lattice, const paths *expected, unsigned seed) {
    matrix wanted = zero;
    for (size_t i = 0; i < expected->n; i++) {
        matrix product = one;
        for (uint32_t m = 0; m < expected->items[i].length; m++) {
            matrix left = product, right = matrix_of(expected->items[i].moves[m].step.label);
            product = zero;
            add_product(NULL, &product, &left, &right);
        }
        add_product(NULL, &wanted, &product, &one);
    }
    const vce_semiring matrices = {
        .size = sizeof(matrix), .zero = &zero, .one = &one, .add_product = add_product};
    matrix *weights = calloc(lattice->n_edges + 1, sizeof *weights), sums[MAX_CELLS], total;
    for (uint32_t e = 0; e < lattice->n_edges; e++)
        weights[e] = matrix_of(lattice->edges[e].label);
    for (vce_direction way = VCE_FORWARD; way <= VCE_BACKWARD; way++) {
        vce_sum(lattice, way, &matrices, weights, sums, &total);
        cr_assert_arr_eq(&total, &wanted, sizeof total, "seed %u", seed);
    }
    free(weights);
}

Test(lattice, a_semiring_that_does_not_commute_is_summed_in_path_order) {
    for_random_lattices(check_matrices);
}

Test(lattice, a_budget_one_edge_short_is_reported_and_leaves_a_sound_part) {
    vce_lattice *lattice;
    cr_assert_eq(vce_lattice_new(&lattice), VCE_OK);
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        random_machine *random = random_machine_new(seed, seed % 2);
        const vce_machine *machine = random->levels[0].machine;
        vce_tabulation options = seed % 4 < 2 ? by_rank : (vce_tabulation){0};
        cr_assert_eq(vce_tabulate(lattice, machine, NULL, 0, &options, NULL), VCE_OK);
        options.max_edges = lattice->n_edges;
        cr_assert_eq(vce_tabulate(lattice, machine, NULL, 0, &options, NULL), VCE_OK);
        if (options.max_edges-- > 1) {
            cr_assert_eq(vce_tabulate(lattice, machine, NULL, 0, &options, NULL), VCE_ERR_BUDGET);
            cr_assert(lattice->n_edges == options.max_edges && is_well_formed(lattice), "seed %u",
                      seed);
        }
        random_machine_free(random);
    }
    vce_lattice_free(lattice);
}

enum { WIDTH_BITS = 7, N_WIDE_RANKS = 9000 };

/* Three steps to the next two ranks, each to one of the first *context data of its rank. */
static vce_status scatter(const void *context, void *environment, vce_data data, vce_steps *steps) {
    uint64_t seed = data, rank = data >> WIDTH_BITS;
    for (uint32_t i = 0; i < 3 && rank + 2 < *(const uint32_t *)environment; i++) {
        vce_data to = (rank + 1 + below(&seed, 2)) << WIDTH_BITS;
        to |= below(&seed, *(const uint32_t *)context);
        if (!vce_steps_push(steps, (vce_step){to, i, below(&seed, 8)}))
            return VCE_ERR_MEMORY;
    }
    return VCE_OK;
}

/* Sums a hash of every edge, so it does not depend on how cells are numbered. */
static uint64_t fingerprint(const vce_lattice *lattice) {
    uint64_t sum = lattice->n_cells;
    for (uint32_t i = 0; i < lattice->n_cells; i++) {
        const vce_cell *from = &lattice->cells[i];
        for (uint32_t e = from->first_edge; e < from->first_edge + from->n_edges; e++) {
            const vce_cell *to = &lattice->cells[lattice->edges[e].to];
            uint64_t seed = (from->data * 2 + from->state) << 32 | (to->data * 2 + to->state);
            sum += below(&seed, UINT32_MAX);
        }
    }
    return sum;
}

Test(lattice, ranks_and_hashing_agree_when_ranks_are_crowded_or_many) {
    static const vce_relation_ops scattering = {.batch = scatter};
    static const uint32_t targets[] = {0, 1, 0, 1, 0, 1, 0, VCE_NO_STATE};
    uint32_t shapes[][2] = {{1 << WIDTH_BITS, 40}, {3, N_WIDE_RANKS}, {1 << WIDTH_BITS, 40}};
    vce_lattice *lattice;
    cr_assert_eq(vce_lattice_new(&lattice), VCE_OK);
    for (int i = 0; i < 3; i++) {
        uint32_t *width = &shapes[i][0], *n_ranks = &shapes[i][1];
        vce_machine *machine;
        cr_assert_eq(vce_machine_new(2, &machine), VCE_OK);
        vce_machine_mark(machine, 0, VCE_INITIAL);
        for (uint32_t q = 0; q < 2; q++)
            vce_machine_add_fan(machine, q, (vce_relation){&scattering, width}, targets, 8);
        cr_assert_eq(vce_tabulate(lattice, machine, n_ranks, 0, NULL, NULL), VCE_OK);
        cr_assert_gt(lattice->n_cells, *width * *n_ranks / 2);
        uint64_t expected = fingerprint(lattice);
        const vce_tabulation options = {.n_ranks = *n_ranks, .rank_shift = WIDTH_BITS};
        cr_assert_eq(vce_tabulate(lattice, machine, n_ranks, 0, &options, NULL), VCE_OK);
        cr_assert_eq(fingerprint(lattice), expected, "shape %d", i);
        vce_machine_free(machine);
    }
    vce_lattice_free(lattice);
}
