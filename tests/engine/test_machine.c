/* Machines on numbers: the algebra, endless streams, deep nesting, and what is refused. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "viccheda-engine.h"

static vce_status add(const void *context, void *environment, vce_step *step) {
    (void)environment;
    step->data += (vce_data)(*(const int *)context);
    step->label = 7;
    return step->data <= 1000000 ? VCE_OK : VCE_END;
}

static const vce_relation_ops adding = {.apply = add};
static const int one = 1, ten = 10, minus_one = -1, minus_ten = -10;
static const vce_relation plus_one = {&adding, &one}, plus_ten = {&adding, &ten},
                          less_one = {&adding, &minus_one}, less_ten = {&adding, &minus_ten};

static vce_status start_at(const void *context, void *environment, vce_data data, void *cursor) {
    (void)context, (void)environment;
    *(vce_data *)cursor = data;
    return VCE_OK;
}

/* With a context, counts up for ever; without, answers "nothing yet" for ever. */
static vce_status count_up(const void *context, void *environment, void *cursor, vce_step *step) {
    (void)environment;
    step->data = (*(vce_data *)cursor)++;
    return context ? VCE_OK : VCE_PENDING;
}

static const vce_relation_ops counting = {
    .cursor_size = sizeof(vce_data), .start = start_at, .next = count_up};
static const vce_relation upwards = {&counting, &one}, silence = {&counting, NULL};

static vce_machine *made[100];
static size_t n_made;
static vce_run *run;
static vce_lattice *lattice;

static void set_up(void) {
    cr_assert(vce_run_new(&run) == VCE_OK && vce_lattice_new(&lattice) == VCE_OK);
}

static void tear_down(void) {
    vce_run_free(run);
    vce_lattice_free(lattice);
    while (n_made > 0)
        vce_machine_free(made[--n_made]);
}

TestSuite(machine, .init = set_up, .fini = tear_down);

static vce_machine *either(vce_relation left, vce_relation right) {
    cr_assert_eq(vce_union((vce_relation[]){left, right}, 2, &made[n_made]), VCE_OK);
    return made[n_made++];
}

static vce_machine *both(vce_relation left, vce_relation right) {
    cr_assert_eq(vce_compose((vce_relation[]){left, right}, 2, &made[n_made]), VCE_OK);
    return made[n_made++];
}

static vce_machine *repeated(vce_relation relation) {
    cr_assert_eq(vce_star(relation, &made[n_made]), VCE_OK);
    return made[n_made++];
}

/* The first few solutions; "..." at the end if the search was not over. */
static const char *solutions(const vce_machine *machine, vce_strategy strategy, vce_data input,
                             int n_wanted) {
    static char text[400];
    text[0] = '\0';
    vce_status status = vce_run_start(run, machine, strategy, NULL, input, NULL);
    for (vce_step step; status == VCE_OK && n_wanted-- > 0;) {
        status = vce_run_next(run, 1000, &step, NULL);
        if (status == VCE_OK)
            sprintf(text + strlen(text), "%u ", (unsigned)step.data);
    }
    sprintf(text + strlen(text), "%s", status == VCE_END ? "end" : "...");
    return text;
}

Test(machine, union_and_composition_keep_multiplicities) {
    vce_relation choice = vce_characteristic(either(plus_one, plus_ten));
    cr_assert_str_eq(solutions(both(choice, choice), VCE_DEPTH_FIRST, 0, 9), "2 11 11 20 end");
    cr_assert_str_eq(solutions(both(vce_identity(), choice), VCE_DEPTH_FIRST, 0, 9), "1 10 end");
}

Test(machine, star_is_the_reflexive_and_transitive_closure) {
    cr_assert_str_eq(solutions(repeated(less_ten), VCE_DEPTH_FIRST, 32, 9), "32 22 12 2 end");
}

Test(machine, only_the_complete_strategies_get_past_a_stream_that_never_answers) {
    vce_machine *machine = either(vce_characteristic(both(silence, plus_one)), plus_ten);
    cr_assert_str_eq(solutions(machine, VCE_DEPTH_FIRST, 0, 9), "...");
    cr_assert_str_eq(solutions(machine, VCE_FAIR, 0, 9), "10 ...");
    cr_assert_str_eq(solutions(machine, VCE_CANTOR, 0, 9), "10 ...");
}

Test(machine, cantor_goes_through_two_endless_streams_by_diagonals) {
    cr_assert_str_eq(solutions(both(upwards, upwards), VCE_CANTOR, 0, 10),
                     "0 1 1 2 2 2 3 3 3 3 ...");
}

Test(machine, a_fair_run_reaches_every_pair_of_two_endless_streams) {
    enum { SIDE = 8 };
    bool is_seen[SIDE][SIDE] = {0};
    cr_assert_eq(vce_run_start(run, both(upwards, upwards), VCE_FAIR, NULL, 0, NULL), VCE_OK);
    int n_seen = 0;
    for (int i = 0; i < 400; i++) {
        const vce_move *moves;
        size_t n_moves;
        cr_assert_eq(vce_run_next(run, 1000, NULL, NULL), VCE_OK);
        cr_assert(vce_run_trace(run, &moves, &n_moves) == VCE_OK && n_moves == 2);
        vce_data row = moves[0].step.data, column = moves[1].step.data - row;
        if (row < SIDE && column < SIDE) {
            n_seen += !is_seen[row][column];
            is_seen[row][column] = true;
        }
    }
    cr_assert_eq(n_seen, SIDE * SIDE);
}

Test(machine, an_interface_feeds_the_kernel_and_reads_its_results) {
    vce_machine *machine = repeated(less_ten);
    cr_assert_eq(vce_machine_add_interface(machine, plus_ten, less_one), VCE_OK);
    cr_assert_str_eq(solutions(machine, VCE_DEPTH_FIRST, 10, 9), "9 19 end");
}

static bool is_zero(const void *context, void *environment, vce_data data) {
    (void)context, (void)environment;
    return data == 0;
}

Test(machine, neither_a_long_path_nor_deep_nesting_needs_the_c_stack) {
    enum { DEPTH = 200000 };
    vce_machine *recursive = both(less_one, plus_one), *loop = repeated(less_one);
    vce_machine_add_arc(recursive, 1, vce_characteristic(recursive), 2);
    vce_machine_set_accept(recursive, is_zero, NULL);
    vce_machine_mark(recursive, 0, VCE_TERMINAL);
    vce_machine_set_accept(loop, is_zero, NULL);
    const vce_machine *machines[] = {recursive, loop};
    const size_t lengths[] = {2, DEPTH};
    for (int i = 0; i < 2; i++) {
        const vce_move *moves;
        size_t n_moves;
        cr_assert_eq(vce_run_start(run, machines[i], VCE_DEPTH_FIRST, NULL, DEPTH, NULL), VCE_OK);
        cr_assert_eq(vce_run_next(run, VCE_UNLIMITED, NULL, NULL), VCE_OK);
        cr_assert(vce_run_trace(run, &moves, &n_moves) == VCE_OK && n_moves == lengths[i]);
        cr_assert_eq(vce_run_next(run, VCE_UNLIMITED, NULL, NULL), VCE_END);
    }
    cr_assert_eq(vce_tabulate(lattice, loop, NULL, DEPTH, NULL, NULL), VCE_OK);
    cr_assert_eq(lattice->n_edges, DEPTH);
}

Test(machine, a_characteristic_relation_can_be_read_as_a_stream) {
    vce_relation relation = vce_characteristic(either(silence, plus_ten));
    vce_relation_ops copy = *relation.ops; /* The engine does not recognise a copy. */
    relation.ops = &copy;
    vce_machine *machine = either(relation, plus_one);
    cr_assert_str_eq(solutions(machine, VCE_CANTOR, 0, 3), "10 1 ...");
    cr_assert_str_eq(solutions(repeated(less_one), VCE_CANTOR, 0, 3), "0 end");
}

static vce_relation negate(void *context, vce_relation relation, uint32_t symbol) {
    (void)context, (void)symbol;
    return relation.context == &one ? less_one : less_ten;
}

Test(machine, the_inverse_computes_the_converse_relation) {
    vce_machine *machine = both(plus_one, plus_ten), **inverse = &made[n_made++];
    vce_machine_mark(machine, 1, VCE_TERMINAL);
    cr_assert_str_eq(solutions(machine, VCE_DEPTH_FIRST, 20, 9), "21 31 end");
    cr_assert_eq(vce_machine_inverse(machine, negate, NULL, inverse, NULL), VCE_OK);
    cr_assert_str_eq(solutions(*inverse, VCE_DEPTH_FIRST, 31, 9), "30 20 end");
    vce_machine_set_accept(machine, is_zero, NULL);
    cr_assert_eq(vce_machine_inverse(machine, negate, NULL, &made[n_made], NULL), VCE_ERR_ARGUMENT);
}

Test(machine, a_mistake_in_building_is_reported_when_it_runs) {
    vce_machine *machine = repeated(plus_one);
    cr_assert_eq(vce_machine_add_arc(machine, 0, plus_one, 5), VCE_ERR_ARGUMENT);
    cr_assert_eq(vce_machine_add_arc(machine, 0, (vce_relation){0}, 0), VCE_ERR_ARGUMENT);
    vce_error error;
    cr_assert_eq(vce_run_start(run, machine, VCE_FAIR, NULL, 0, &error), VCE_ERR_ARGUMENT);
    cr_assert_str_eq(error.message, "there is no state 5 in a machine of 1 states");
    cr_assert_eq(vce_run_next(run, 10, NULL, NULL), VCE_ERR_ARGUMENT);
    cr_assert_eq(vce_tabulate(lattice, repeated(vce_characteristic(machine)), NULL, 0, NULL, NULL),
                 VCE_ERR_ARGUMENT);
}

static vce_status give_up(const void *context, void *environment, vce_data data, vce_steps *steps) {
    (void)context, (void)environment, (void)data, (void)steps;
    return VCE_ERR_RELATION;
}

Test(machine, a_failing_relation_ends_the_run_and_is_named) {
    static const vce_relation_ops failing = {.batch = give_up};
    vce_machine *machine = both(plus_one, (vce_relation){&failing, NULL});
    vce_error error;
    cr_assert_eq(vce_run_start(run, machine, VCE_DEPTH_FIRST, NULL, 0, NULL), VCE_OK);
    cr_assert_eq(vce_run_next(run, 100, NULL, &error), VCE_ERR_RELATION);
    cr_assert_str_eq(error.message, "arc 0 of state 1: a relation failed");
    cr_assert_eq(vce_tabulate(lattice, machine, NULL, 0, NULL, NULL), VCE_ERR_RELATION);
    cr_assert_eq(lattice->n_cells, 0);
}

Test(machine, tabulation_names_a_cell_on_a_cycle) {
    vce_machine *machine = both(plus_ten, plus_one);
    vce_machine_add_arc(machine, 1, vce_identity(), 1);
    vce_error error;
    cr_assert_eq(vce_tabulate(lattice, machine, NULL, 0, NULL, &error), VCE_ERR_CYCLE);
    cr_assert_str_eq(error.message, "state 1 with data 0xa leads back to itself");
}

Test(machine, tabulation_stops_an_endless_stream_at_its_budget) {
    const vce_tabulation edges = {.max_edges = 500}, moves = {.max_moves = 500};
    vce_machine *silent = both(silence, plus_one);
    cr_assert_eq(vce_tabulate(lattice, both(upwards, plus_one), NULL, 0, &edges, NULL),
                 VCE_ERR_BUDGET);
    cr_assert_eq(vce_tabulate(lattice, silent, NULL, 0, &moves, NULL), VCE_ERR_BUDGET);
    cr_assert_eq(vce_tabulate(lattice, repeated(vce_characteristic(silent)), NULL, 0, &moves, NULL),
                 VCE_ERR_BUDGET);
}

Test(machine, a_broken_promise_about_ranks_is_an_error_and_the_lattice_can_be_used_again) {
    const vce_tabulation ranks = {.n_ranks = 15};
    vce_error error;
    cr_assert_eq(vce_tabulate(lattice, both(plus_ten, less_one), NULL, 0, &ranks, &error),
                 VCE_ERR_ARGUMENT);
    cr_assert_str_eq(error.message, "state 1: a step goes from rank 10 to 9, but ranks must grow "
                                    "and stay below 15");
    vce_machine *machine = either(plus_one, plus_ten);
    cr_assert_eq(vce_tabulate(lattice, machine, NULL, 5, &ranks, NULL), VCE_ERR_ARGUMENT);
    cr_assert_eq(vce_tabulate(lattice, machine, NULL, 15, &ranks, NULL), VCE_ERR_ARGUMENT);
    cr_assert_eq(vce_tabulate(lattice, machine, NULL, 4, &ranks, NULL), VCE_OK);
    cr_assert(lattice->n_cells == 3 && lattice->n_order == 3);
}
