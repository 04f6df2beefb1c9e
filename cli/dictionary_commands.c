/* dictionary_commands.c - the commands under `viccheda dictionary`. Each is one call of the
 * library. */
#include "cli/action.h"
#include "cli/output.h"

#include <stdlib.h>

static vc_status import(const invocation *call, vc_buffer *report, vc_error *err) {
    return vc_dictionary_import(call->library, call->operands[0], call->operands[1], call->options,
                                report, err);
}

int run_dictionary_import(const invocation *call) {
    return run_action(call, import);
}

static vc_status list(const invocation *call, vc_buffer *report, vc_error *err) {
    return vc_dictionary_list(call->library, call->options, report, err);
}

int run_dictionary_list(const invocation *call) {
    return run_action(call, list);
}

int run_dictionary_delete(const invocation *call) {
    vc_error err;
    if (vc_dictionary_delete(call->library, call->operands[0], &err) != VC_OK)
        return report_error(NULL, &err);
    return EXIT_SUCCESS;
}
