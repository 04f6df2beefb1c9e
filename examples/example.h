/* example.h - what the example programs share: giving up, and compiling an expression.
 *
 * They are programs, not a library, so they stop at the first error. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include "viccheda-engine.h"

enum { EXIT_USAGE = 2 };

/* Both print one line to stderr and exit. */
__attribute__((format(printf, 1, 2))) _Noreturn void fail(const char *format, ...);
_Noreturn void usage(const char *arguments);

/* Returns `status` unless it is an error. `error` may be NULL. */
vce_status check(vce_status status, const vce_error *error);

void *allocate(size_t n_items, size_t item_size); /* Zeroed. */
uint64_t parse_number(const char *text, uint64_t highest);
char *read_file(const char *path, size_t *n_bytes); /* Terminated; free it. */

/* An expression in which symbol i is the letter LETTERS[i], and + is union. */
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
enum { N_LETTERS = sizeof LETTERS - 1 };
vce_automaton *compile_letters(const char *expression, vce_construction construction);

/* A run that has been started. */
vce_run *start(const vce_machine *machine, vce_strategy strategy, void *environment,
               vce_data input);
/* Searches without a budget. `solution` may be NULL. */
bool next_solution(vce_run *run, vce_step *solution);

#endif
