/* action.h - a command that is one long call of the library: progress on standard error, and then
 * its report on standard output. */
#ifndef VC_CLI_ACTION_H
#define VC_CLI_ACTION_H

#include "cli/command.h"

typedef vc_status action_fn(const invocation *call, vc_buffer *report, vc_error *err);

/* Gives the exit status. */
int run_action(const invocation *call, action_fn *act);

#endif
