/* The reactive engine against brute force, on random finite machines. These stand for Razet's
 * theorems of termination, soundness and completeness. Whole traces are compared, so
 * multiplicities are too. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "random_machine.h"

enum { N_SEEDS = 400 };

static paths enumerate(vce_run *run, const vce_machine *machine, vce_strategy strategy,
                       uint64_t budget) {
    paths found = {0};
    vce_status status = vce_run_start(run, machine, strategy, NULL, 0, NULL);
    while (status == VCE_OK || status == VCE_PENDING) {
        vce_step solution;
        status = vce_run_next(run, budget, &solution, NULL);
        const vce_move *moves;
        size_t n_moves;
        if (status != VCE_OK || vce_run_trace(run, &moves, &n_moves) != VCE_OK)
            continue;
        path item = {.result = solution.data, .length = (uint32_t)n_moves};
        memcpy(item.moves, moves, n_moves * sizeof *moves);
        paths_add(&found, item);
    }
    cr_assert_eq(status, VCE_END);
    return found;
}

static size_t compare_with_brute_force(vce_strategy strategy, bool in_order, uint64_t budget) {
    vce_run *run;
    cr_assert_eq(vce_run_new(&run), VCE_OK);
    size_t n_solutions = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        random_machine *random = random_machine_new(seed, seed % 2);
        paths expected = brute_force(random->levels, 0, strategy == VCE_SEQUENTIAL);
        paths found = enumerate(run, random->levels[0].machine, strategy, budget);
        if (!in_order) {
            paths_sort(&expected);
            paths_sort(&found);
        }
        cr_assert(paths_are_equal(&expected, &found), "seed %u: %zu solutions, expected %zu", seed,
                  found.n, expected.n);
        n_solutions += found.n;
        free(expected.items);
        free(found.items);
        random_machine_free(random);
    }
    vce_run_free(run);
    return n_solutions;
}

Test(search, depth_first_gives_the_paths_of_brute_force_in_order) {
    cr_assert_gt(compare_with_brute_force(VCE_DEPTH_FIRST, true, VCE_UNLIMITED), 10 * N_SEEDS);
}

Test(search, breadth_first_gives_the_paths_of_brute_force) {
    cr_assert_gt(compare_with_brute_force(VCE_BREADTH_FIRST, false, VCE_UNLIMITED), 10 * N_SEEDS);
}

Test(search, cantor_gives_the_paths_of_brute_force) {
    cr_assert_gt(compare_with_brute_force(VCE_CANTOR, false, VCE_UNLIMITED), 10 * N_SEEDS);
}

Test(search, fair_gives_the_paths_of_brute_force) {
    cr_assert_gt(compare_with_brute_force(VCE_FAIR, false, VCE_UNLIMITED), 10 * N_SEEDS);
}

Test(search, sequential_follows_only_the_first_step_of_each_cell) {
    cr_assert_gt(compare_with_brute_force(VCE_SEQUENTIAL, true, VCE_UNLIMITED), N_SEEDS / 2);
}

Test(search, a_run_stopped_after_every_move_loses_nothing) {
    cr_assert_gt(compare_with_brute_force(VCE_DEPTH_FIRST, true, 1), 10 * N_SEEDS);
    cr_assert_gt(compare_with_brute_force(VCE_FAIR, false, 1), 10 * N_SEEDS);
}

Test(search, breadth_first_gives_short_paths_first) {
    vce_run *run;
    cr_assert_eq(vce_run_new(&run), VCE_OK);
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        random_machine *random = random_machine_new(seed, false);
        paths found = enumerate(run, random->levels[0].machine, VCE_BREADTH_FIRST, VCE_UNLIMITED);
        bool is_sorted = true;
        for (size_t i = 1; i < found.n; i++)
            is_sorted &= found.items[i - 1].length <= found.items[i].length;
        cr_assert(is_sorted, "seed %u", seed);
        free(found.items);
        random_machine_free(random);
    }
    vce_run_free(run);
}

Test(search, a_run_started_again_forgets_the_search_that_it_was_in) {
    vce_run *run;
    cr_assert_eq(vce_run_new(&run), VCE_OK);
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        random_machine *random = random_machine_new(seed, true);
        const vce_machine *machine = random->levels[0].machine;
        cr_assert_eq(vce_run_start(run, machine, VCE_FAIR, NULL, 1, NULL), VCE_OK);
        vce_run_next(run, seed % 40, NULL, NULL);
        paths expected = brute_force(random->levels, 0, false);
        paths found = enumerate(run, machine, VCE_DEPTH_FIRST, VCE_UNLIMITED);
        cr_assert(paths_are_equal(&expected, &found), "seed %u", seed);
        free(expected.items);
        free(found.items);
        random_machine_free(random);
    }
    vce_run_free(run);
}

Test(search, trimming_a_machine_keeps_its_solutions) {
    vce_run *run;
    cr_assert_eq(vce_run_new(&run), VCE_OK);
    uint32_t n_dropped = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        random_machine *random = random_machine_new(seed, seed % 2);
        vce_machine *trimmed;
        cr_assert_eq(vce_machine_trim(random->levels[0].machine, &trimmed, NULL), VCE_OK);
        n_dropped += random->levels[0].n_states - vce_machine_n_states(trimmed);
        paths expected = brute_force(random->levels, 0, false);
        paths found = enumerate(run, trimmed, VCE_DEPTH_FIRST, VCE_UNLIMITED);
        bool is_same = expected.n == found.n;
        for (size_t i = 0; i < found.n && is_same; i++)
            is_same = expected.items[i].result == found.items[i].result &&
                      expected.items[i].length == found.items[i].length;
        cr_assert(is_same, "seed %u", seed);
        free(expected.items);
        free(found.items);
        vce_machine_free(trimmed);
        random_machine_free(random);
    }
    cr_assert_gt(n_dropped, N_SEEDS / 4);
    vce_run_free(run);
}
