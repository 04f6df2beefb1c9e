/* generator.c - the words of (a(bc)*ba)*, from Huet, "Automates, machines, moteurs réactifs", 4.2.
 *
 * Each arc writes its letter. With a credit of letters as data the machine is finite, and depth
 * first lists all its words. Without, it is not: depth first never writes a c, and a fair
 * strategy reaches every word. The notes print each word backwards; we print it forwards. */
#include <string.h>

#include "example.h"

static const struct {
    uint32_t from, to;
    char letter;
} arcs[] = {{0, 1, 'a'}, {1, 2, 'b'}, {2, 0, 'a'}, {2, 1, 'c'}};

static const char *const strategies[] = {[VCE_DEPTH_FIRST] = "depth-first",
                                         [VCE_BREADTH_FIRST] = "breadth-first",
                                         [VCE_SEQUENTIAL] = "sequential",
                                         [VCE_CANTOR] = "cantor",
                                         [VCE_FAIR] = "fair"};

static vce_status write_letter(const void *letter, void *environment, vce_step *step) {
    (void)environment;
    if (step->data == 0)
        return VCE_END;
    step->data -= step->data != VCE_UNLIMITED;
    step->label = *(const unsigned char *)letter;
    return VCE_OK;
}

static vce_strategy find_strategy(const char *name) {
    for (vce_strategy strategy = 0; strategy <= VCE_FAIR; strategy++)
        if (strcmp(name, strategies[strategy]) == 0)
            return strategy;
    fail("'%s' is not depth-first, breadth-first, sequential, cantor or fair", name);
}

int main(int argc, char **argv) {
    bool is_bounded = argc > 1 && strcmp(argv[1], "--length") == 0;
    if (argc < 3 || argc > 4 || (!is_bounded && strcmp(argv[1], "--first") != 0))
        usage("generator (--length N | --first N) [STRATEGY]");
    uint64_t number = parse_number(argv[2], 1000000);
    vce_strategy strategy = is_bounded ? VCE_DEPTH_FIRST : VCE_FAIR;
    if (argc == 4)
        strategy = find_strategy(argv[3]);

    static const vce_relation_ops writing = {.apply = write_letter};
    vce_machine *machine;
    check(vce_machine_new(3, &machine), NULL);
    vce_machine_mark(machine, 0, VCE_INITIAL | VCE_TERMINAL);
    for (size_t i = 0; i < sizeof arcs / sizeof *arcs; i++)
        vce_machine_add_arc(machine, arcs[i].from, (vce_relation){&writing, &arcs[i].letter},
                            arcs[i].to);

    vce_run *run = start(machine, strategy, NULL, is_bounded ? number : VCE_UNLIMITED);
    for (uint64_t n_words = 0; (is_bounded || n_words < number) && next_solution(run, NULL);
         n_words++) {
        const vce_move *moves;
        size_t n_moves;
        check(vce_run_trace(run, &moves, &n_moves), NULL);
        for (size_t i = 0; i < n_moves; i++)
            putchar((int)moves[i].step.label);
        putchar('\n');
    }
    vce_run_free(run);
    vce_machine_free(machine);
    return 0;
}
