/* transducer.c - one transducer, relabelled for recognition, synthesis and analysis.
 *
 * Razet, "Finite Eilenberg Machines", 2.2. The transducer is given as an expression in which
 * small letters are input and capitals are output. A problem says which of the two tapes are
 * read; the others are written. A cycle that only writes would never end, and by proposition
 * 2.1 it means endless answers, so it is reported before the run. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "example.h"
#include "tapes.h"

typedef struct problem {
    const char *name;
    bool is_read[2];
} problem;

static const problem problems[] = {
    {"recognise", {true, true}}, {"synthesise", {true, false}}, {"analyse", {false, true}}};

static bool has_read_all(const void *context, void *environment, vce_data data) {
    (void)environment;
    const bool *is_read = ((const problem *)context)->is_read;
    return (!is_read[0] || tape_is_empty(data, 0)) && (!is_read[1] || tape_is_empty(data, 1));
}

static void require_finite(const vce_machine *machine, const vce_automaton *transducer) {
    vce_error error;
    vce_cycle *cycle;
    vce_status status = vce_machine_check_finite(machine, tapes_judge, NULL, &cycle, &error);
    if (status != VCE_ERR_CYCLE) {
        check(status, &error);
        return;
    }
    char *written = allocate(cycle->n_moves + 1, 1);
    for (size_t i = 0; i < cycle->n_moves; i++) {
        const vce_move *move = &cycle->moves[i];
        written[i] =
            LETTERS[transducer->arcs[transducer->first_arc[move->from] + move->arc].symbol];
    }
    fail("%s, which writes %s", error.message, written);
}

static void solve(const vce_machine *machine, const problem *task, const char *input,
                  const char *output) {
    tapes store = {0};
    vce_run *run = start(machine, VCE_DEPTH_FIRST, &store, tapes_load(&store, input, output));
    if (task->is_read[0] && task->is_read[1]) {
        puts(next_solution(run, NULL) ? "accepted" : "rejected");
    } else {
        for (vce_step solution; next_solution(run, &solution);) {
            char *word = tape_text(&store, solution.data, task->is_read[0] ? 1 : 0, true);
            puts(word);
            free(word);
        }
    }
    vce_run_free(run);
    tapes_clear(&store);
}

int main(int argc, char **argv) {
    const problem *task = NULL;
    for (int i = 0; i < 3 && argc > 2; i++)
        if (strcmp(argv[2], problems[i].name) == 0)
            task = &problems[i];
    if (!task || argc != 3 + task->is_read[0] + task->is_read[1])
        usage("transducer EXPRESSION (recognise in OUT | synthesise in | analyse OUT),\n"
              "such as: transducer '(aX+bXY+cY)*' analyse XY");

    tape_action actions[N_LETTERS] = {0};
    vce_relation meanings[N_LETTERS];
    for (int i = 0; i < N_LETTERS; i++) {
        int tape = isupper(LETTERS[i]) ? 1 : 0;
        (task->is_read[tape] ? actions[i].take : actions[i].put)[tape] = LETTERS[i];
        meanings[i] = tape_relation(&actions[i]);
    }
    vce_automaton *whole = compile_letters(argv[1], VCE_POSITIONS), *transducer;
    vce_machine *machine;
    vce_error error;
    check(vce_automaton_trim(whole, &transducer, &error), &error);
    check(vce_machine_from_automaton(transducer, meanings, N_LETTERS, &machine, &error), &error);
    vce_machine_set_accept(machine, has_read_all, task);
    require_finite(machine, transducer);
    solve(machine, task, task->is_read[0] ? argv[3] : "", task->is_read[1] ? argv[argc - 1] : "");
    vce_machine_free(machine);
    vce_automaton_free(transducer);
    vce_automaton_free(whole);
    return 0;
}
