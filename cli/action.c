/* action.c - running one long call. See action.h. */
#include "cli/action.h"

#include "cli/output.h"
#include "cli/progress.h"
#include "cli/report.h"
#include <stdlib.h>
#include <string.h>

static int perform(const invocation *call, action_fn *act, bool lay_out) {
    vc_buffer *report = vc_buffer_new();
    if (!report)
        return report_no_memory();
    progress shown = progress_start(false);
    vc_options_set_progress(call->options, progress_show, &shown);
    vc_error err;
    vc_status outcome = act(call, report, &err);
    vc_options_set_progress(call->options, NULL, NULL);
    progress_end_line(&shown);

    if (outcome == VC_OK && !lay_out)
        output_write(report);
    else if (outcome == VC_OK && !print_report(report))
        outcome = memory_error(&err);
    vc_buffer_free(report);
    return outcome == VC_OK ? EXIT_SUCCESS : report_error(NULL, &err);
}

int run_action(const invocation *call, action_fn *act) {
    return perform(call, act, false);
}

int run_json_action(const invocation *call, action_fn *act) {
    return perform(call, act, !call->format || strcmp(call->format, "text") == 0);
}
