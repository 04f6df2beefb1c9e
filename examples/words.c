/* words.c - a two-level machine that splits English written without spaces.
 *
 * Level 1 is a machine for each class of words, which reads one word. Level 2 is an automaton
 * over the classes, whose arcs are the characteristic relations of level 1. The data of both is
 * a position in the text, and the text is the environment. */
#include <string.h>

#include "example.h"

enum { N_CLASSES = 4 };

static const char *const classes[N_CLASSES] = {"article", "adjective", "noun", "verb"};
static const char *const lexicons[N_CLASSES] = {
    "a + an + the",
    "nice + old + cold + red + bored",
    "ice + cream + night + watch + man + watchman + table + cat + dog + rain + train + wives",
    "(see + eat + like + want + train + watch)(1 + s + es)",
};
static const char grammar[] = "phrase = article? adjective* noun+; phrase (verb phrase?)?";

static vce_status read_letter(const void *letter, void *text, vce_step *step) {
    return ((const char *)text)[step->data++] == *(const char *)letter ? VCE_OK : VCE_END;
}

static bool is_at_end(const void *context, void *text, vce_data position) {
    (void)context;
    return ((const char *)text)[position] == '\0';
}

static vce_machine *instantiate(vce_automaton *automaton, const vce_relation *meanings,
                                uint32_t n_meanings) {
    vce_machine *machine;
    vce_error error;
    check(vce_machine_from_automaton(automaton, meanings, n_meanings, &machine, &error), &error);
    vce_automaton_free(automaton);
    return machine;
}

static vce_machine *word_machine(const char *lexicon) {
    static const vce_relation_ops reading = {.apply = read_letter};
    vce_relation letters[N_LETTERS];
    for (int i = 0; i < N_LETTERS; i++)
        letters[i] = (vce_relation){&reading, &LETTERS[i]};
    return instantiate(compile_letters(lexicon, VCE_DERIVATIVES), letters, N_LETTERS);
}

static vce_machine *sentence_machine(vce_machine *const *word_machines) {
    vce_relation words[N_CLASSES];
    for (int i = 0; i < N_CLASSES; i++)
        words[i] = vce_characteristic(word_machines[i]);
    vce_regex *regex;
    vce_automaton *automaton;
    vce_error error;
    check(vce_regex_parse(grammar, strlen(grammar), VCE_SYNTAX_NAMES, classes, N_CLASSES, &regex,
                          &error),
          &error);
    check(vce_regex_compile(regex, VCE_DERIVATIVES, &automaton, &error), &error);
    vce_regex_free(regex);
    vce_machine *machine = instantiate(automaton, words, N_CLASSES);
    vce_machine_set_accept(machine, is_at_end, NULL);
    return machine;
}

static void print_splits(const vce_machine *machine, char *text) {
    vce_run *run = start(machine, VCE_DEPTH_FIRST, text, 0);
    while (next_solution(run, NULL)) {
        const vce_move *moves;
        size_t n_moves, from = 0;
        check(vce_run_trace(run, &moves, &n_moves), NULL);
        for (size_t i = 0; i < n_moves; from = moves[i++].step.data)
            printf("%.*s%c", (int)(moves[i].step.data - from), text + from,
                   i + 1 < n_moves ? ' ' : '\n');
    }
    vce_run_free(run);
}

typedef struct picture {
    const vce_lattice *lattice;
    const char *text;
} picture;

static void describe(void *context, const vce_cell *cell, const vce_edge *edge, char *label,
                     size_t n_bytes) {
    const picture *subject = context;
    if (edge)
        snprintf(label, n_bytes, "%.*s", (int)(subject->lattice->cells[edge->to].data - cell->data),
                 subject->text + cell->data);
    else
        snprintf(label, n_bytes, "%u", (unsigned)cell->data);
}

int main(int argc, char **argv) {
    bool draws = argc == 3 && strcmp(argv[1], "--dot") == 0;
    if (argc != 2 && !draws)
        usage("words [--dot] TEXT, such as: words thenightwatchmaneatsanicecream");
    char *text = argv[argc - 1];
    vce_machine *word_machines[N_CLASSES];
    for (int i = 0; i < N_CLASSES; i++)
        word_machines[i] = word_machine(lexicons[i]);
    vce_machine *machine = sentence_machine(word_machines);

    /* The lattice says at once whether there is a split; a search could take exponential time. */
    vce_lattice *lattice;
    vce_error error;
    const vce_tabulation by_position = {.n_ranks = (uint32_t)strlen(text) + 1};
    check(vce_lattice_new(&lattice), NULL);
    check(vce_tabulate(lattice, machine, text, 0, &by_position, &error), &error);
    size_t furthest = lattice->cells[lattice->order[lattice->n_order - 1]].data;
    vce_lattice_trim(lattice);
    if (lattice->n_order == 0)
        fail("column %zu: no sentence of the grammar goes on from here", furthest + 1);

    if (!draws)
        print_splits(machine, text);
    else if (!vce_dot_lattice(stdout, lattice, describe, &(picture){lattice, text}))
        fail("cannot write the picture");
    vce_lattice_free(lattice);
    vce_machine_free(machine);
    for (int i = 0; i < N_CLASSES; i++)
        vce_machine_free(word_machines[i]);
    return 0;
}
