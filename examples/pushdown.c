/* pushdown.c - a pushdown automaton for palindromes, which no finite automaton recognises.
 *
 * The first tape is the input and the second the stack. The machine pushes the first half,
 * guesses where the middle is, and pops the second half. Every arc on a cycle reads a letter,
 * so the machine is finite, and depth first is complete. */
#include "example.h"
#include "tapes.h"

enum { PUSHING, POPPING, N_STATES };

int main(int argc, char **argv) {
    if (argc != 2)
        usage("pushdown WORD, such as: pushdown racecar");
    vce_machine *machine;
    check(vce_machine_new(N_STATES, &machine), NULL);
    vce_machine_mark(machine, PUSHING, VCE_INITIAL);
    vce_machine_mark(machine, POPPING, VCE_TERMINAL);
    vce_machine_set_accept(machine, tapes_are_empty, NULL);
    vce_machine_add_arc(machine, PUSHING, vce_identity(), POPPING);
    tape_action push[N_LETTERS], skip[N_LETTERS], pop[N_LETTERS];
    for (int i = 0; i < N_LETTERS; i++) {
        char letter = LETTERS[i];
        push[i] = (tape_action){.take = {letter}, .put = {0, letter}};
        skip[i] = (tape_action){.take = {letter}};
        pop[i] = (tape_action){.take = {letter, letter}};
        vce_machine_add_arc(machine, PUSHING, tape_relation(&push[i]), PUSHING);
        vce_machine_add_arc(machine, PUSHING, tape_relation(&skip[i]), POPPING);
        vce_machine_add_arc(machine, POPPING, tape_relation(&pop[i]), POPPING);
    }

    tapes store = {0};
    vce_run *run = start(machine, VCE_DEPTH_FIRST, &store, tapes_load(&store, argv[1], ""));
    puts(next_solution(run, NULL) ? "accepted" : "rejected");
    vce_run_free(run);
    tapes_clear(&store);
    vce_machine_free(machine);
    return 0;
}
