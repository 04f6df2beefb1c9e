/* Combining the readings of several runs, compared with brute force. */
#include "document/result/combine.h"
#include "base/hash.h"

#include <criterion/criterion.h>
#include <math.h>

TestSuite(combine, .timeout = 60);

enum { MAX_RUNS = 5, MAX_READINGS = 4, MAX_COMBINATIONS = 1024 };

typedef struct {
    vc_reading readings[MAX_RUNS][MAX_READINGS];
    size_t n_readings[MAX_RUNS], n_runs, n_combinations;
} problem;

/* Probabilities are coarse, so that ties are common. */
static problem random_problem(uint64_t seed) {
    problem made = {.n_runs = vc_random(&seed) % (MAX_RUNS + 1), .n_combinations = 1};
    for (size_t run = 0; run < made.n_runs; run++) {
        made.n_readings[run] = 1 + vc_random(&seed) % MAX_READINGS;
        made.n_combinations *= made.n_readings[run];
        double probability = 0.5;
        for (size_t i = 0; i < made.n_readings[run]; i++) {
            probability /= (double)(1 + vc_random(&seed) % 4);
            made.readings[run][i].probability = probability;
        }
    }
    return made;
}

/* A combination is a number whose digits are the readings, the first run's lowest. */
static double product_of(const problem *given, size_t combination) {
    double product = 1;
    for (size_t run = 0; run < given->n_runs; combination /= given->n_readings[run++])
        product *= given->readings[run][combination % given->n_readings[run]].probability;
    return product;
}

static int descending(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a < b) - (a > b);
}

Test(combine, the_lazy_order_is_that_of_sorting_every_combination) {
    vc_combiner combiner = {0};
    for (uint64_t seed = 1; seed <= 300; seed++) {
        problem given = random_problem(seed);
        double sorted[MAX_COMBINATIONS];
        for (size_t i = 0; i < given.n_combinations; i++)
            sorted[i] = product_of(&given, i);
        qsort(sorted, given.n_combinations, sizeof *sorted, descending);

        size_t n_wanted = 1 + vc_mix(seed) % (given.n_combinations + 2);
        vc_combiner_reset(&combiner);
        for (size_t run = 0; run < given.n_runs; run++)
            cr_assert(vc_combiner_add(&combiner, given.readings[run], given.n_readings[run]));
        cr_assert(vc_combiner_find(&combiner, n_wanted));
        cr_assert_eq(combiner.found.n,
                     n_wanted < given.n_combinations ? n_wanted : given.n_combinations);

        bool seen[MAX_COMBINATIONS] = {0};
        for (size_t rank = 0; rank < combiner.found.n; rank++) {
            double probability = vc_combiner_get(&combiner, rank);
            size_t combination = 0;
            for (size_t run = given.n_runs; run-- > 0;)
                combination = combination * given.n_readings[run] + combiner.taken.at[run];
            cr_assert_not(seen[combination], "seed %d repeats at rank %zu", (int)seed, rank);
            seen[combination] = true;
            cr_assert_lt(fabs(probability / sorted[rank] - 1), 1e-9, "seed %d", (int)seed);
            cr_assert_lt(fabs(probability / product_of(&given, combination) - 1), 1e-9);
        }
    }
    vc_combiner_release(&combiner);
}

Test(combine, probabilities_that_underflowed_stay_numbers) {
    const vc_reading readings[3] = {{0}};
    vc_combiner combiner = {0};
    vc_combiner_reset(&combiner);
    cr_assert(vc_combiner_add(&combiner, readings, 3) && vc_combiner_find(&combiner, 5));
    cr_assert_eq(combiner.found.n, 3);
    cr_assert_eq(vc_combiner_get(&combiner, 2), 0);
    cr_assert_eq(combiner.taken.at[0], 2);
    vc_combiner_release(&combiner);
}
