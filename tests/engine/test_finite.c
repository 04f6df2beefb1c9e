/* The finiteness check. Data is the length of the input left; an arc reads or it does not. */
#include <criterion/criterion.h>

#include "seeded.h"
#include "viccheda-engine.h"

static vce_status read_one(const void *context, void *environment, vce_step *step) {
    (void)context, (void)environment;
    return step->data-- > 0 ? VCE_OK : VCE_END;
}

static const vce_relation_ops reading = {.apply = read_one};
static const vce_relation reads = {&reading, NULL};

static unsigned judge(void *context, vce_relation relation) {
    (void)context;
    return relation.ops == &reading ? VCE_SHRINKS : 0;
}

enum { N_STATES = 5, N_ARCS = 7, N_SEEDS = 600 };

/* With enough input to reach any state, the lattice has a cycle just if some run is endless. */
static bool can_run_for_ever(const vce_machine *machine) {
    vce_lattice *lattice;
    cr_assert_eq(vce_lattice_new(&lattice), VCE_OK);
    vce_status status = vce_tabulate(lattice, machine, NULL, N_STATES, NULL, NULL);
    vce_lattice_free(lattice);
    return status == VCE_ERR_CYCLE;
}

Test(finite, a_cycle_is_reported_just_when_some_run_is_endless_and_it_is_a_real_one) {
    int n_endless = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        uint64_t random = seed;
        vce_machine *machine;
        cr_assert_eq(vce_machine_new(N_STATES, &machine), VCE_OK);
        vce_machine_mark(machine, 0, VCE_INITIAL);
        uint32_t n_arcs[N_STATES] = {0}, silent_target[N_STATES][N_ARCS];
        for (int i = 0; i < N_ARCS; i++) {
            uint32_t from = below(&random, N_STATES), to = below(&random, N_STATES);
            bool is_silent = below(&random, 2);
            vce_machine_add_arc(machine, from, is_silent ? vce_identity() : reads, to);
            silent_target[from][n_arcs[from]++] = is_silent ? to : VCE_NO_STATE;
        }
        vce_cycle *cycle;
        vce_status status = vce_machine_check_finite(machine, judge, NULL, &cycle, NULL);
        cr_assert_eq(status, can_run_for_ever(machine) ? VCE_ERR_CYCLE : VCE_OK, "seed %u", seed);
        n_endless += cycle != NULL;
        for (size_t i = 0; cycle && i < cycle->n_moves; i++) {
            const vce_move *move = &cycle->moves[i];
            cr_assert(silent_target[move->from][move->arc] == move->to &&
                          move->to == cycle->moves[(i + 1) % cycle->n_moves].from,
                      "seed %u", seed);
        }
        vce_cycle_free(cycle);
        vce_machine_free(machine);
    }
    cr_assert(n_endless > N_SEEDS / 5 && n_endless < N_SEEDS * 4 / 5);
}

Test(finite, an_inner_machine_shrinks_only_if_all_its_paths_do) {
    vce_machine *always, *sometimes, *good, *bad;
    cr_assert_eq(vce_compose((vce_relation[]){vce_identity(), reads}, 2, &always), VCE_OK);
    cr_assert_eq(vce_union((vce_relation[]){reads, vce_identity()}, 2, &sometimes), VCE_OK);
    cr_assert_eq(vce_star(vce_characteristic(always), &good), VCE_OK);
    cr_assert_eq(vce_star(vce_characteristic(sometimes), &bad), VCE_OK);
    vce_error error;
    cr_assert_eq(vce_machine_check_finite(good, judge, NULL, NULL, NULL), VCE_OK);
    cr_assert_eq(vce_machine_check_finite(bad, judge, NULL, NULL, &error), VCE_ERR_CYCLE);
    cr_assert_str_eq(error.message, "nothing is consumed on the cycle 0 -> 0");
    vce_machine_add_arc(always, 1, vce_characteristic(good), 2);
    cr_assert_eq(vce_machine_check_finite(good, judge, NULL, NULL, NULL), VCE_ERR_LIMIT);
    vce_machine_free(always);
    vce_machine_free(sometimes);
    vce_machine_free(good);
    vce_machine_free(bad);
}

Test(finite, a_machine_used_twice_at_every_level_is_checked_once_up_to_the_limit) {
    vce_machine *levels[VCE_MAX_NESTING + 2];
    for (int i = 0; i < VCE_MAX_NESTING + 2; i++) {
        vce_relation inner = i ? vce_characteristic(levels[i - 1]) : reads;
        cr_assert_eq(vce_compose((vce_relation[]){inner, inner}, 2, &levels[i]), VCE_OK);
    }
    cr_assert_eq(vce_machine_check_finite(levels[VCE_MAX_NESTING], judge, NULL, NULL, NULL),
                 VCE_OK);
    cr_assert_eq(vce_machine_check_finite(levels[VCE_MAX_NESTING + 1], judge, NULL, NULL, NULL),
                 VCE_ERR_LIMIT);
    for (int i = 0; i < VCE_MAX_NESTING + 2; i++)
        vce_machine_free(levels[i]);
}

Test(finite, a_lazy_stream_must_be_vouched_for) {
    vce_relation_ops lazy = *vce_characteristic(NULL).ops;
    vce_machine *machine;
    cr_assert_eq(vce_union(&(vce_relation){&lazy, NULL}, 1, &machine), VCE_OK);
    vce_error error;
    cr_assert_eq(vce_machine_check_finite(machine, judge, NULL, NULL, &error), VCE_ERR_ARGUMENT);
    cr_assert_str_eq(error.message, "arc 0 of state 0: the stream is not known to end");
    vce_machine_free(machine);
}
