/* program.h - runs an example as its user would. */
#ifndef TESTS_EXAMPLES_PROGRAM_H
#define TESTS_EXAMPLES_PROGRAM_H

#include <stddef.h>

/* What the program wrote to both streams, and then "exit N" if it failed. Reading stops after
 * 64 KiB, as under `head`. `input`, if not NULL, is its standard input. Valid until the next call.
 */
const char *run_program(const char *input, const char *const *arguments);

#define RUN(...) run_program(NULL, (const char *[]){__VA_ARGS__, NULL})
#define RUN_ON(input, ...) run_program(input, (const char *[]){__VA_ARGS__, "/dev/stdin", NULL})

size_t count_of(const char *text, const char *part);
const char *last_lines(const char *text, int n_lines);

#endif
