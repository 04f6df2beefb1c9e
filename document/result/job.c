/* job.c - starting a job, scanning its passage, and enforcing max-bytes. See job.h. */
#include "document/result/job.h"
#include "library/lexicons/lexicon.h"

vc_job vc_job_start(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                    vc_buffer *out) {
    vc_arena_reset(&worker->arena);
    worker->lines.n = 0;
    vc_thread_budget.was_refused = false;
    return (vc_job){
        .worker = worker,
        .lexicon = lexicon,
        .segmenter = vc_lexicon_segmenter(lexicon),
        .data_folder = vc_lexicon_folder(lexicon),
        .options = options,
        .parses = !out || options->format != VC_FORMAT_TEXT,
        .line = 1,
        .out = out,
        .out_start = out ? out->n_bytes : 0,
    };
}

vc_status vc_job_scan(vc_job *job, const vc_passage *passage, vc_error *err) {
    job->passage = passage;
    job->line = passage->lines[0].number;
    VC_TRY(vc_scheme_target(job->options->to, passage->scheme, &job->to, err));
    vc_status status =
        vc_scan_text(&job->worker->scan, passage->scheme, passage->text, passage->n_bytes, err);
    if (status != VC_OK && err) {
        err->line = passage->lines[0].number;
        vc_error_prefix(err, "line %zu: ", err->line);
    }
    return status;
}

vc_status vc_job_fail_limit(const vc_job *job, vc_error *err) {
    size_t line = job->line;
    vc_error_set(err, VC_ERR_LIMIT,
                 "line %zu: the answer would be over the limit of %zu bytes (max-bytes); ask for "
                 "less text%s%s",
                 line, job->options->max_bytes, job->options->best > 1 ? " or fewer readings" : "",
                 job->options->lattice ? " or no lattice" : "");
    vc_error_place(err, line, 0, 0, job->options->best > 1 ? "best" : "text");
    return VC_ERR_LIMIT;
}

vc_status vc_job_output_status(const vc_job *job, vc_error *err) {
    if (vc_job_is_over_max_bytes(job))
        return vc_job_fail_limit(job, err);
    return vc_thread_budget.was_refused ? vc_fail_memory(err) : vc_buffer_status(job->out, err);
}
