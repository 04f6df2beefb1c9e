/* flags.h - reading the flags and operands of one command, and its help. */
#ifndef VC_CLI_FLAGS_H
#define VC_CLI_FLAGS_H

#include "cli/command.h"

/* Whether this argument is a flag, of any command, whose value is the next argument. */
bool flag_takes_next(const char *argument);

/* Fills `call`, whose command is set, and gives an exit status. It borrows the arguments.
 * Release it whatever the status. */
int invocation_parse(invocation *call, char *const *arguments, size_t n_arguments);
void invocation_release(invocation *call);

/* Says what is wrong and where the help is, and gives EXIT_USAGE. `which` may be NULL. */
int usage_error(const command *which, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void print_command_help(const command *which);

#endif
