/* tutorial.c - the program that docs/engine.md explains. A test keeps the two the same. */
#include <stdio.h>
#include <string.h>
#include <viccheda-engine.h>

/* A relation. The datum is a position; the environment is the text. */
static vce_status read_word(const void *word, void *text, vce_step *step) {
    if (strncmp((char *)text + step->data, word, strlen(word)) != 0)
        return VCE_END;
    step->data += strlen(word);
    return VCE_OK;
}

static const vce_relation_ops reading = {.apply = read_word};

static bool is_at_end(const void *context, void *text, vce_data position) {
    (void)context;
    return ((char *)text)[position] == '\0';
}

/* Level 1: a machine that reads one word of a list. */
static vce_machine *word_machine(const char *const *words) {
    vce_machine *machine;
    if (vce_machine_new(2, &machine) != VCE_OK)
        return NULL;
    vce_machine_mark(machine, 0, VCE_INITIAL);
    vce_machine_mark(machine, 1, VCE_TERMINAL);
    for (; *words; words++)
        vce_machine_add_arc(machine, 0, (vce_relation){&reading, *words}, 1);
    return machine;
}

/* Level 2: an article, then nouns. Its arcs are machines. */
static vce_machine *phrase_machine(const vce_machine *article, const vce_machine *noun) {
    vce_machine *machine;
    if (!article || !noun || vce_machine_new(3, &machine) != VCE_OK)
        return NULL;
    vce_machine_mark(machine, 0, VCE_INITIAL);
    vce_machine_mark(machine, 2, VCE_TERMINAL);
    vce_machine_add_arc(machine, 0, vce_characteristic(article), 1);
    vce_machine_add_arc(machine, 1, vce_characteristic(noun), 2);
    vce_machine_add_arc(machine, 2, vce_characteristic(noun), 2);
    vce_machine_set_accept(machine, is_at_end, NULL);
    return machine;
}

static vce_status print_solution(vce_run *run, const char *text) {
    const vce_move *moves;
    size_t n_moves, from = 0;
    vce_status status = vce_run_trace(run, &moves, &n_moves);
    for (size_t i = 0; i < n_moves; from = moves[i++].step.data)
        printf("[%.*s]", (int)(moves[i].step.data - from), text + from);
    putchar('\n');
    return status;
}

int main(void) {
    char text[] = "anicecream";
    vce_machine *article = word_machine((const char *[]){"a", "an", "the", NULL});
    vce_machine *noun = word_machine((const char *[]){"ice", "nice", "cream", NULL});
    vce_machine *phrase = phrase_machine(article, noun);

    vce_run *run = NULL;
    vce_status status = phrase ? vce_run_new(&run) : VCE_ERR_MEMORY;
    if (status == VCE_OK)
        status = vce_run_start(run, phrase, VCE_DEPTH_FIRST, text, 0, NULL);
    while (status == VCE_OK && (status = vce_run_next(run, VCE_UNLIMITED, NULL, NULL)) == VCE_OK)
        status = print_solution(run, text);
    if (status != VCE_END)
        fprintf(stderr, "%s\n", vce_status_text(status));

    vce_run_free(run);
    vce_machine_free(phrase);
    vce_machine_free(noun);
    vce_machine_free(article);
    return status != VCE_END;
}
