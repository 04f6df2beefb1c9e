/* turing.c - a Turing machine on two symbols, run sequentially and on a budget.
 *
 * The tape is two stacks that meet at the head, so that each move is a pop and a push. A
 * program has a group for each state A, B, ..., joined by '_'; a group says, for reading 0 and
 * then 1, what to write, which way to go, and the next state. Z halts. Whether it will cannot
 * be decided, so the run has a budget. */
#include <stdlib.h>
#include <string.h>

#include "example.h"
#include "tapes.h"

enum { LEFT, RIGHT }; /* The head is on the top of RIGHT. */
enum { MAX_STATES = 25, HALT = MAX_STATES, GROUP_LENGTH = 7, BUDGET = 1000000 };

/* Going left takes two arcs; between them the control is in state SHIFTING + q. */
enum { SHIFTING = MAX_STATES + 1, N_CONTROL_STATES = 2 * SHIFTING };

static void expect(const char *program, size_t place, const char *choices, int n_choices) {
    if (!program[place] || !memchr(choices, program[place], (size_t)n_choices))
        fail("column %zu: expected one of %.*s", place + 1, n_choices, choices);
}

static void add_rule(vce_machine *machine, const char *program, uint32_t state, uint32_t symbol,
                     tape_action *action) {
    size_t place = state * GROUP_LENGTH + 3 * symbol, n_states = strlen(program) / GROUP_LENGTH + 1;
    expect(program, place, "01", 2);
    expect(program, place + 1, "LR", 2);
    expect(program, place + 2, "ZABCDEFGHIJKLMNOPQRSTUVWXY", (int)n_states + 1);
    bool goes_left = program[place + 1] == 'L';
    uint32_t next = (uint32_t)(program[place + 2] - 'A');
    action->take[RIGHT] = "01"[symbol];
    action->put[goes_left ? RIGHT : LEFT] = program[place];
    vce_machine_add_arc(machine, state, tape_relation(action), goes_left ? SHIFTING + next : next);
}

static vce_machine *build(const char *program, tape_action actions[][2]) {
    static const tape_action shifts[] = {{.take[LEFT] = '0', .put[RIGHT] = '0'},
                                         {.take[LEFT] = '1', .put[RIGHT] = '1'}};
    if (strlen(program) >= (size_t)MAX_STATES * GROUP_LENGTH)
        fail("a program has at most %d states", MAX_STATES);
    vce_machine *machine;
    check(vce_machine_new(N_CONTROL_STATES, &machine), NULL);
    vce_machine_mark(machine, 0, VCE_INITIAL);
    vce_machine_mark(machine, HALT, VCE_TERMINAL);
    for (uint32_t state = 0; state <= HALT; state++)
        for (int symbol = 0; symbol < 2; symbol++)
            vce_machine_add_arc(machine, SHIFTING + state, tape_relation(&shifts[symbol]), state);
    for (uint32_t state = 0;; state++) {
        add_rule(machine, program, state, 0, &actions[state][0]);
        add_rule(machine, program, state, 1, &actions[state][1]);
        size_t end = (state + 1) * GROUP_LENGTH - 1;
        if (!program[end])
            return machine;
        expect(program, end, "_", 1);
    }
}

static void report(vce_run *run, const tapes *store, vce_data data) {
    const vce_move *moves;
    size_t n_moves, n_steps = 0;
    check(vce_run_trace(run, &moves, &n_moves), NULL);
    for (size_t i = 0; i < n_moves; i++)
        n_steps += moves[i].from < SHIFTING;
    char *left = tape_text(store, data, LEFT, true), *right = tape_text(store, data, RIGHT, false);
    printf("halts after %zu steps with %s%s\n", n_steps, left, right);
    free(left);
    free(right);
}

int main(int argc, char **argv) {
    if (argc != 2)
        usage("turing PROGRAM, such as: turing 1RB1LB_1LA1RZ");
    tape_action actions[MAX_STATES][2] = {0};
    vce_machine *machine = build(argv[1], actions);
    tapes store = {.blank = '0'};
    vce_run *run = start(machine, VCE_SEQUENTIAL, &store, tapes_load(&store, "", ""));
    vce_step solution;
    vce_error error;
    if (check(vce_run_next(run, BUDGET, &solution, &error), &error) == VCE_OK)
        report(run, &store, solution.data);
    else
        printf("still running after %d moves of the engine\n", BUDGET);
    vce_run_free(run);
    tapes_clear(&store);
    vce_machine_free(machine);
    return 0;
}
