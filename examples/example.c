/* example.c - see example.h. */
#include "example.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void fail(const char *format, ...) {
    fflush(stdout);
    va_list arguments;
    va_start(arguments, format);
    fputs("error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _Exit(EXIT_FAILURE);
}

void usage(const char *arguments) {
    fprintf(stderr, "usage: %s\n", arguments);
    _Exit(EXIT_USAGE);
}

vce_status check(vce_status status, const vce_error *error) {
    if (status == VCE_OK || status == VCE_END || status == VCE_PENDING)
        return status;
    if (error && error->line > 0)
        fail("line %u, column %u: %s", error->line, error->column, error->message);
    fail("%s", error ? error->message : vce_status_text(status));
}

void *allocate(size_t n_items, size_t item_size) {
    void *items = calloc(n_items ? n_items : 1, item_size);
    if (!items)
        fail("out of memory");
    return items;
}

uint64_t parse_number(const char *text, uint64_t highest) {
    char *end;
    errno = 0;
    uint64_t number = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end || errno || number > highest)
        fail("'%s' is not a number from 0 to %" PRIu64, text, highest);
    return number;
}

char *read_file(const char *path, size_t *n_bytes) {
    enum { MAX_BYTES = 1 << 20 };
    FILE *file = fopen(path, "rb");
    if (!file)
        fail("%s: %s", path, strerror(errno));
    char *text = allocate(MAX_BYTES + 1, 1);
    *n_bytes = fread(text, 1, MAX_BYTES + 1, file);
    if (ferror(file))
        fail("%s: %s", path, strerror(errno));
    if (*n_bytes > MAX_BYTES)
        fail("%s: longer than %d bytes", path, MAX_BYTES);
    fclose(file);
    return text;
}

vce_automaton *compile_letters(const char *expression, vce_construction construction) {
    char letters[N_LETTERS][2] = {0};
    const char *symbols[N_LETTERS];
    for (int i = 0; i < N_LETTERS; i++) {
        letters[i][0] = LETTERS[i];
        symbols[i] = letters[i];
    }
    vce_error error;
    vce_regex *regex;
    vce_automaton *automaton;
    check(vce_regex_parse(expression, strlen(expression), VCE_SYNTAX_LETTERS, symbols, N_LETTERS,
                          &regex, &error),
          &error);
    check(vce_regex_compile(regex, construction, &automaton, &error), &error);
    vce_regex_free(regex);
    return automaton;
}

vce_run *start(const vce_machine *machine, vce_strategy strategy, void *environment,
               vce_data input) {
    vce_run *run;
    vce_error error;
    check(vce_run_new(&run), NULL);
    check(vce_run_start(run, machine, strategy, environment, input, &error), &error);
    return run;
}

bool next_solution(vce_run *run, vce_step *solution) {
    vce_error error;
    return check(vce_run_next(run, VCE_UNLIMITED, solution, &error), &error) == VCE_OK;
}
