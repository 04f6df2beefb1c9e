/* action.c - running one long call. See action.h. */
#include "cli/action.h"

#include "cli/output.h"
#include "cli/progress.h"
#include <stdlib.h>

int run_action(const invocation *call, action_fn *act) {
    vc_buffer *report = vc_buffer_new();
    if (!report)
        return report_no_memory();
    progress shown = progress_start(false);
    vc_options_set_progress(call->options, progress_show, &shown);
    vc_error err;
    vc_status outcome = act(call, report, &err);
    vc_options_set_progress(call->options, NULL, NULL);
    progress_end_line(&shown);

    if (outcome == VC_OK)
        output_write(report);
    vc_buffer_free(report);
    return outcome == VC_OK ? EXIT_SUCCESS : report_error(NULL, &err);
}
