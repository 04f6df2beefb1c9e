#include "document/result/unfit.h"

#include "library/notice.h"

static void describe(const vc_job *job, size_t piece, const vc_place *place, vc_buffer *out) {
    if (!place) {
        vc_buffer_puts(out, "no reading agrees with all that is accepted and rejected");
        return;
    }
    vc_buffer_puts(out, "the id ");
    vc_write_id(job->line, piece, place, out);
    vc_buffer_puts(out,
                   " fits no candidate of this line; an id holds only for the same text, lexicon "
                   "and release, and a correction for any");
}

vc_status vc_report_unfit(vc_job *job, size_t piece, const vc_place *place, bool has_reading,
                          vc_error *err) {
    vc_buffer *message = &job->worker->scratch;
    vc_buffer_clear(message);
    describe(job, piece, place, message);
    VC_TRY(vc_buffer_status(message, err));
    if (!has_reading && job->out && job->options->format != VC_FORMAT_JSONL) {
        vc_error_set(err, VC_ERR_ARGUMENT, "line %zu: %s", job->line, message->bytes);
        vc_error_place(err, job->line, 0, 0, job->worker->accepted.sorted.n ? "accept" : "reject");
        return VC_ERR_ARGUMENT;
    }
    vc_notify(&job->options->listener, "line %zu: %s", job->line, message->bytes);
    vc_line *line = &job->lines[0].shown;
    if (line->notice)
        vc_buffer_printf(message, ". %s", line->notice);
    VC_TRY(vc_buffer_status(message, err));
    line->notice = vc_arena_string(&job->worker->arena, message->bytes, message->n_bytes);
    return line->notice ? VC_OK : vc_fail_memory(err);
}
