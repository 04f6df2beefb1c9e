/* job.c - starting a job, scanning its passage, and enforcing max-bytes and max-ms. See job.h. */
#include "document/result/job.h"
#include "library/lexicons/lexicon.h"

#include <time.h>

static uint64_t now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

vc_job vc_job_start(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                    vc_buffer *out) {
    vc_arena_reset(&worker->arena);
    worker->lines.n = 0;
    return (vc_job){
        .worker = worker,
        .segmenter = vc_lexicon_segmenter(lexicon),
        .options = options,
        .parses = !out || options->format != VC_FORMAT_TEXT,
        .out = out,
        .out_start = out ? out->n_bytes : 0,
        .began_ms = options->max_ms ? now_ms() : 0,
    };
}

vc_status vc_job_scan(vc_job *job, const vc_passage *passage, vc_error *err) {
    job->passage = passage;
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
    size_t line = job->passage->lines[0].number;
    vc_error_set(err, VC_ERR_LIMIT,
                 "line %zu: the answer would be over the limit of %zu bytes (max-bytes); ask for "
                 "less text%s%s",
                 line, job->options->max_bytes, job->options->best > 1 ? " or fewer readings" : "",
                 job->options->lattice ? " or no lattice" : "");
    vc_error_place(err, line, 0, 0, job->options->best > 1 ? "best" : "text");
    return VC_ERR_LIMIT;
}

vc_status vc_job_time_status(const vc_job *job, vc_error *err) {
    size_t most = job->options->max_ms, line = job->passage->lines[0].number;
    if (!most || now_ms() - job->began_ms <= most)
        return VC_OK;
    vc_error_set(err, VC_ERR_LIMIT,
                 "line %zu: the work is over the limit of %zu ms (max-ms); ask for less text", line,
                 most);
    vc_error_place(err, line, 0, 0, "max-ms");
    return VC_ERR_LIMIT;
}

vc_status vc_job_output_status(const vc_job *job, vc_error *err) {
    return vc_job_overflowed(job) ? vc_job_fail_limit(job, err) : vc_buffer_status(job->out, err);
}
