/* segment.c - the public calls that segment: scan a passage, solve it, write it.
 *
 * Invariant: a call that fails leaves `out` as it found it, and the worker with no result. */
#include "document/write/write.h"
#include "library/lexicons/lexicon.h"

#include <time.h>

static uint64_t now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

vc_job vc_job_start(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                    vc_buffer *out) {
    options = vc_options_or_defaults(options);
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

static vc_status check_format(const vc_job *job, vc_error *err) {
    vc_format format = job->options->format;
    if (!job->out || (format != VC_FORMAT_TSV && format != VC_FORMAT_CSV))
        return VC_OK;
    vc_error_set(err, VC_ERR_ARGUMENT, "format: segments are text, table, jsonl or conllu");
    vc_error_place(err, 0, 0, 0, "format");
    return VC_ERR_ARGUMENT;
}

static vc_status add_passage(vc_job *job, const vc_passage *passage, vc_error *err) {
    VC_TRY(vc_job_scan(job, passage, err));
    VC_TRY(vc_job_solve(job, err));
    if (!job->out)
        return VC_OK;
    if (job->options->format == VC_FORMAT_TEXT)
        vc_write_text(job);
    else if (job->options->format == VC_FORMAT_TABLE)
        vc_write_table(job);
    else if (job->options->format == VC_FORMAT_CONLLU)
        vc_write_conllu(job);
    else
        vc_write_json(job);
    return vc_job_output_status(job, err);
}

static vc_status finish(vc_job *job, vc_status status) {
    if (status != VC_OK) {
        job->worker->lines.n = 0;
        if (job->out)
            vc_buffer_truncate(job->out, job->out_start);
    }
    return status;
}

vc_status vc_segment_passage(vc_worker *worker, const vc_lexicon *lexicon,
                             const vc_options *options, const vc_passage *passage, vc_buffer *out,
                             vc_error *err) {
    vc_job job = vc_job_start(worker, lexicon, options, out);
    VC_TRY(check_format(&job, err));
    return finish(&job, add_passage(&job, passage, err));
}

static vc_status add_passages(vc_job *job, vc_reader *reader, vc_error *err) {
    for (;;) {
        vc_passage *passage = NULL;
        VC_TRY(vc_reader_next(reader, &passage, err));
        if (!passage)
            return VC_OK;
        vc_status status = add_passage(job, passage, err);
        vc_passage_free(passage);
        VC_TRY(status);
    }
}

vc_status vc_segment_text(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                          const char *text, size_t n_bytes, vc_buffer *out, vc_error *err) {
    vc_job job = vc_job_start(worker, lexicon, options, out);
    VC_TRY(check_format(&job, err));
    vc_options reading = *job.options; /* borrows its strings */
    if (!reading.encoding)
        reading.encoding = "utf-8";
    vc_reader *reader = NULL;
    VC_TRY(vc_reader_new(lexicon, &reading, "text", &reader, err));
    vc_status status = vc_reader_feed(reader, text, n_bytes, true, err);
    if (status == VC_OK)
        status = add_passages(&job, reader, err);
    vc_reader_free(reader);
    return finish(&job, status);
}
