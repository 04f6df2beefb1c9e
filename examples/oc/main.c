/* main.c - the command `oc`: compiles and runs the programs of Camilleri's report.
 *
 * A run is printed a step to a line, and only after the checker has replayed it. */
#include <stdlib.h>
#include <string.h>

#include "example.h"
#include "runs.h"

static const char help[] =
    "oc COMMAND [--delay N] [--steps N] [--strict] FILE\n"
    "  derive    run an OC program by its semantics (--strict: by the report's rules alone)\n"
    "  compile   print its SAFE program and its machine code\n"
    "  run       compile it and run the code\n"
    "  execute   run a file of machine code\n"
    "--delay is the wait after an input (4); --steps bounds a run (200)";

enum { DEFAULT_STEPS = 200, MAX_STEPS = 10000 };

static const char *const endings[] = {
    [FINISHED] = "finished", [STUCK] = "stuck", [STILL_RUNNING] = "still running"};

/* Only the addresses that do not hold 0. */
static void print_memory(const oc_value *values) {
    const char *separator = "";
    fputs(" {", stdout);
    for (int address = 0; address < N_ADDRESSES; address++) {
        if (values[address]) {
            printf("%s%d=%u", separator, address, values[address]);
            separator = ";";
        }
    }
    putchar('}');
}

static void require_checked(size_t verdict) {
    if (verdict != CHECKED)
        fail("the checker rejects step %zu", verdict);
}

static void derive(const oc_program *program, bool is_strict, size_t max_steps) {
    static const char *const rules[] = {"B sends", "A sends", "both move",
                                        "A moves", "B moves", "start"};
    oc_derivation derivation = oc_derive(program, is_strict, max_steps);
    require_checked(oc_check_derivation(program, is_strict, &derivation));
    for (size_t i = 0; i <= derivation.n_steps; i++) {
        printf("%zu: %s", i, rules[derivation.steps[i].rule]);
        print_memory(derivation.steps[i].stores[A]);
        print_memory(derivation.steps[i].stores[B]);
        putchar('\n');
    }
    printf("%s after %zu steps, checked\n", endings[derivation.ending], derivation.n_steps);
    free(derivation.steps);
}

static void print_processor(const oc_processor *processor, const oc_stack_cell *cells) {
    printf(" %u [", processor->pc);
    for (uint32_t cell = processor->stack; cell; cell = cells[cell].below)
        printf("%u%s", cells[cell].value, cells[cell].below ? ";" : "");
    putchar(']');
    print_memory(processor->memory);
    print_memory(processor->links);
}

static void execute(const oc_code *code, size_t max_steps) {
    oc_execution execution = oc_execute(code, max_steps);
    require_checked(oc_check_execution(code, &execution));
    for (size_t i = 0; i <= execution.n_steps; i++) {
        printf("%zu:", i);
        print_processor(&execution.frames[i].sides[A], execution.cells);
        fputs(" |", stdout);
        print_processor(&execution.frames[i].sides[B], execution.cells);
        putchar('\n');
    }
    printf("%s after %zu steps, checked\n", endings[execution.ending], execution.n_steps);
    if (execution.ending == STUCK)
        fail("step %zu finds too few values on a stack", execution.n_steps + 1);
    oc_execution_free(&execution);
}

typedef struct options {
    uint32_t delay;
    size_t max_steps;
    bool is_strict;
} options;

static options read_options(char **words, int n_words) {
    options chosen = {SAFE_DELAY, DEFAULT_STEPS, false};
    for (int i = 0; i < n_words; i++) {
        if (strcmp(words[i], "--strict") == 0)
            chosen.is_strict = true;
        else if (strcmp(words[i], "--delay") == 0 && i + 1 < n_words)
            chosen.delay = (uint32_t)parse_number(words[++i], MAX_DELAY);
        else if (strcmp(words[i], "--steps") == 0 && i + 1 < n_words)
            chosen.max_steps = parse_number(words[++i], MAX_STEPS);
        else
            usage(help);
    }
    return chosen;
}

static void compile(const oc_program *program, options chosen, bool runs) {
    oc_program safe = oc_compile_to_safe(program, chosen.delay);
    oc_code code = oc_compile_to_code(&safe);
    if (runs) {
        execute(&code, chosen.max_steps);
    } else {
        oc_print_safe(stdout, &safe);
        oc_print_code(stdout, &code);
    }
    oc_code_free(&code);
    oc_program_free(&safe);
}

int main(int argc, char **argv) {
    if (argc < 3)
        usage(help);
    bool derives = !strcmp(argv[1], "derive"), compiles = !strcmp(argv[1], "compile");
    bool runs = !strcmp(argv[1], "run"), executes = !strcmp(argv[1], "execute");
    if (!derives && !compiles && !runs && !executes)
        usage(help);
    options chosen = read_options(argv + 2, argc - 3);
    size_t n_bytes;
    char *text = read_file(argv[argc - 1], &n_bytes);
    if (executes) {
        oc_code code = oc_parse_code(text, n_bytes);
        execute(&code, chosen.max_steps);
        oc_code_free(&code);
    } else {
        oc_program program = oc_parse_program(text, n_bytes);
        if (derives)
            derive(&program, chosen.is_strict, chosen.max_steps);
        else
            compile(&program, chosen, runs);
        oc_program_free(&program);
    }
    free(text);
    return 0;
}
