/* The network on bytes against its float twin, its kernels against each other, and training against
 * plain arithmetic. */
#include "model/backprop.h"
#include "model/dense.h"
#include "model/matrix.h"
#include "tests/random.h"

#include <criterion/criterion.h>
#include <math.h>

enum { LONGEST = 9, N_KINDS = 12, YES = 1 };

static vc_network *network;
static vc_sequence first, second;

static void set_up(void) {
    cr_assert_not_null(network = calloc(1, sizeof *network));
}

static void tear_down(void) {
    free(network);
    VC_VEC_FREE(first);
    VC_VEC_FREE(second);
}

TestSuite(network, .init = set_up, .fini = tear_down, .timeout = 300);

static void fill_bytes(void *bytes, size_t n_bytes, uint64_t *random, bool is_extreme) {
    for (int8_t *byte = bytes; n_bytes-- > 0; byte++)
        *byte = (int8_t)(is_extreme ? (one_in(random, 8) ? -INT8_MAX : INT8_MAX)
                                    : (int)below(random, 2 * INT8_MAX + 1) - INT8_MAX);
}

static void fill_floats(float *values, size_t n, float spread, uint64_t *random) {
    for (size_t i = 0; i < n; i++)
        values[i] = spread * vc_random_weight(random);
}

/* Only the first rows of the tables are filled, and used. */
static void make_network(uint64_t *random, bool is_extreme) {
    fill_bytes(network->gates, sizeof network->gates, random, is_extreme);
    fill_bytes(network->context, sizeof network->context, random, is_extreme);
    fill_bytes(network->inputs + 1, N_KINDS * sizeof *network->inputs, random, is_extreme);
    fill_bytes(network->outputs + 1, N_KINDS * sizeof *network->outputs, random, is_extreme);
    for (size_t side = 0; side < 2; side++) {
        fill_floats(network->gate_scales[side], VC_N_GATES, 2e-5f, random);
        fill_floats(network->gate_biases[side], VC_N_GATES, 1, random);
    }
    fill_floats(network->context_scales, VC_N_CONTEXT, 5e-5f, random);
    fill_floats(network->context_biases, VC_N_CONTEXT, 1, random);
}

static void make_sequence(vc_sequence *out, size_t n_words, size_t n_rows, uint64_t *random) {
    cr_assert(VC_RESIZE(*out, n_words));
    memset(out->at, 0, n_words * sizeof *out->at);
    for (size_t i = 0; i < n_words; i++)
        for (size_t k = 0; k < n_rows; k++)
            out->at[i].input.rows[k] = (uint16_t)(1 + below(random, N_KINDS));
}

static bool are_equal(const vc_sequence *a, const vc_sequence *b) {
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the very bytes must be the same */
    return a->n == b->n && memcmp(a->at, b->at, a->n * sizeof *a->at) == 0;
}

Test(network, all_kernels_give_the_same_bytes) {
    static const uint16_t rows[] = {1, 0, 2, 3};
    const vc_kernels *best = vc_usable_kernels(0), *other;
    if (!vc_usable_kernels(1))
        cr_skip_test("this processor has only the portable kernels");
    for (uint64_t seed = 0; seed < 40; seed++) {
        uint64_t random = seed;
        make_network(&random, seed % 4 == 0);
        const uint64_t start = random;
        make_sequence(&first, 1 + seed % LONGEST, 1 + seed % VC_ROWS_PER_WORD, &random);
        vc_network_read(network, best, &first, NULL);
        for (size_t i = 1; (other = vc_usable_kernels(i)); i++) {
            random = start;
            make_sequence(&second, first.n, 1 + seed % VC_ROWS_PER_WORD, &random);
            vc_network_read(network, other, &second, NULL);
            cr_assert(are_equal(&first, &second), "seed %zu, kernels %zu", (size_t)seed, i);
            cr_assert_eq(vc_network_score(network, best, first.at, rows, VC_COUNT(rows)),
                         vc_network_score(network, other, first.at, rows, VC_COUNT(rows)));
        }
    }
}

Test(network, copying_from_a_similar_sequence_changes_nothing) {
    uint64_t random = 1;
    make_network(&random, false);
    vc_sequence alone = {0};
    for (size_t trial = 0; trial < 200; trial++) {
        make_sequence(&first, 1 + below(&random, LONGEST), 1, &random);
        make_sequence(&second, 1 + below(&random, LONGEST), 1, &random);
        size_t n = first.n < second.n ? first.n : second.n;
        for (size_t i = below(&random, n + 1); i > 0; i--)
            second.at[second.n - i].input = first.at[first.n - i].input;
        for (size_t i = below(&random, n + 1); i-- > 0;)
            second.at[i].input = first.at[i].input;
        cr_assert(VC_RESIZE(alone, second.n));
        for (size_t i = 0; i < second.n; i++)
            alone.at[i] = second.at[i];
        vc_network_read(network, vc_usable_kernels(0), &first, NULL);
        vc_network_read(network, vc_usable_kernels(0), &second, &first);
        vc_network_read(network, vc_usable_kernels(0), &alone, NULL);
        cr_assert(are_equal(&second, &alone), "trial %zu", trial);
    }
    VC_VEC_FREE(alone);
}

/* ---- Training ---- */

/* A task that needs both directions: does a word of kind 1 stand before this one, and one of kind 2
 * after it? */
static bool is_between(const vc_sequence *sequence, size_t word) {
    bool is_after_one = false, is_before_two = false;
    for (size_t i = 0; i < sequence->n; i++) {
        is_after_one |= i < word && sequence->at[i].input.rows[0] == 1;
        is_before_two |= i > word && sequence->at[i].input.rows[0] == 2;
    }
    return is_after_one && is_before_two;
}

static void add_to_batch(vc_backprop *trainer, const vc_sequence *sequence) {
    vc_word_rows words[LONGEST];
    for (size_t i = 0; i < sequence->n; i++)
        words[i] = sequence->at[i].input;
    cr_assert(vc_backprop_add(trainer, words, sequence->n));
}

static void make_task(vc_sequence *out, uint64_t *random) {
    make_sequence(out, 3 + below(random, LONGEST - 2), 1, random);
    for (size_t i = 0; i < out->n; i++)
        out->at[i].input.rows[0] = (uint16_t)(1 + out->at[i].input.rows[0] % 4);
}

static vc_backprop *train_on_task(uint64_t *random) {
    enum { N_BATCHES = 250, N_SEQUENCES = 7 };
    static const uint16_t row = YES;
    vc_backprop *trainer = vc_backprop_new(1);
    cr_assert_not_null(trainer);
    for (size_t batch = 0; batch < N_BATCHES; batch++) {
        bool answers[N_SEQUENCES * LONGEST];
        size_t n_words = 0;
        for (size_t i = 0; i < N_SEQUENCES; i++) {
            make_task(&first, random);
            add_to_batch(trainer, &first);
            for (size_t word = 0; word < first.n; word++)
                answers[n_words++] = is_between(&first, word);
        }
        cr_assert(vc_backprop_forward(trainer, 0.1f));
        for (size_t word = 0; word < n_words; word++) {
            float odds = vc_backprop_score(trainer, word, &row, 1);
            vc_backprop_gradient(trainer, word, &row, 1,
                                 (float)answers[word] - 1 / (1 + expf(-odds)));
        }
        vc_backprop_step(trainer, 1 - (float)batch / N_BATCHES);
    }
    return trainer;
}

Test(network, it_learns_from_both_sides_and_on_bytes_gives_the_trainer_s_scores) {
    static const uint16_t row = YES;
    uint64_t random = 2;
    vc_backprop *trainer = train_on_task(&random);
    vc_backprop_quantise(trainer, network);
    size_t n_between = 0;
    float error = 0, size = 0;
    for (size_t trial = 0; trial < 100; trial++) {
        make_task(&first, &random);
        add_to_batch(trainer, &first);
        cr_assert(vc_backprop_forward(trainer, 0));
        vc_network_read(network, vc_usable_kernels(0), &first, NULL);
        for (size_t word = 0; word < first.n; word++) {
            float exact = vc_backprop_score(trainer, word, &row, 1);
            float rounded =
                vc_network_score(network, vc_usable_kernels(0), &first.at[word], &row, 1);
            error += fabsf(rounded - exact);
            size += fabsf(exact);
            cr_assert_float_eq(1 / (1 + expf(-rounded)), 1 / (1 + expf(-exact)), 0.02,
                               "trial %zu: %g for %g", trial, rounded, exact);
            cr_assert_eq(exact > 0, is_between(&first, word), "trial %zu, word %zu", trial, word);
            n_between += exact > 0;
        }
        vc_backprop_step(trainer, 0);
    }
    cr_expect_gt(n_between, 50);
    cr_expect_lt(error, 0.01 * size);
    vc_backprop_free(trainer);
}

Test(network, the_product_of_matrices_is_the_plain_one) {
    enum { MOST = 15, N_COLUMNS = 2 * VC_COLUMN_BLOCK };
    for (uint64_t seed = 0; seed < 60; seed++) {
        uint64_t random = seed;
        size_t n_rows = 1 + below(&random, MOST), n_inner = 1 + below(&random, MOST);
        float left[MOST * MOST], right[MOST * N_COLUMNS], sum[MOST * N_COLUMNS],
            before[MOST * N_COLUMNS];
        fill_floats(left, VC_COUNT(left), 1, &random);
        fill_floats(right, VC_COUNT(right), 1, &random);
        fill_floats(before, VC_COUNT(before), 1, &random);
        memcpy(sum, before, sizeof sum);
        vc_strided view = seed % 2 ? (vc_strided){left, MOST, 1} : (vc_strided){left, 1, MOST};
        vc_add_product(view, right, n_rows, n_inner, N_COLUMNS, sum);
        for (size_t i = 0; i < VC_COUNT(sum); i++) {
            double plain = before[i];
            for (size_t k = 0; i / N_COLUMNS < n_rows && k < n_inner; k++)
                plain += left[i / N_COLUMNS * view.row_step + k * view.column_step] *
                         right[k * N_COLUMNS + i % N_COLUMNS];
            cr_assert_float_eq(sum[i], plain, 1e-4, "seed %zu, element %zu", (size_t)seed, i);
        }
    }
}
