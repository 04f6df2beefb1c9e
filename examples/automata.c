/* automata.c - the word problem of an automaton, without and with epsilon arcs.
 *
 * Razet, "Finite Eilenberg Machines", 2.1: put "remove the first letter if it is a" on each arc
 * labelled a, and accept when nothing is left. Without epsilon arcs that machine is always
 * finite; with them, only if they form no cycle (remark 2.2). */
#include "example.h"
#include "tapes.h"

static void recognise(const char *title, const char *expression, vce_construction construction,
                      const char *word) {
    tape_action actions[N_LETTERS];
    vce_relation meanings[N_LETTERS];
    for (int i = 0; i < N_LETTERS; i++) {
        actions[i] = (tape_action){.take = {LETTERS[i]}};
        meanings[i] = tape_relation(&actions[i]);
    }
    vce_automaton *automaton = compile_letters(expression, construction);
    vce_machine *machine;
    vce_error error;
    check(vce_machine_from_automaton(automaton, meanings, N_LETTERS, &machine, &error), &error);
    vce_machine_set_accept(machine, tapes_are_empty, NULL);

    vce_status status = vce_machine_check_finite(machine, tapes_judge, NULL, NULL, &error);
    if (status == VCE_ERR_CYCLE) {
        printf("%s: not finite: %s\n", title, error.message);
    } else {
        check(status, &error);
        /* Tabulation, because the paths that fail may be exponentially many. */
        tapes store = {0};
        vce_lattice *lattice;
        check(vce_lattice_new(&lattice), NULL);
        check(vce_tabulate(lattice, machine, &store, tapes_load(&store, word, ""), NULL, &error),
              &error);
        vce_lattice_trim(lattice);
        printf("%s: %s\n", title, lattice->n_order > 0 ? "accepted" : "rejected");
        vce_lattice_free(lattice);
        tapes_clear(&store);
    }
    vce_machine_free(machine);
    vce_automaton_free(automaton);
}

int main(int argc, char **argv) {
    if (argc != 3)
        usage("automata EXPRESSION WORD, such as: automata '(a(bc)*ba)*' abcba");
    recognise("without ε", argv[1], VCE_POSITIONS, argv[2]);
    recognise("with ε", argv[1], VCE_THOMPSON, argv[2]);
    return 0;
}
