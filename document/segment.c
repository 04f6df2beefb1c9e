/* segment.c - the steps for each passage: scan it, solve it, write it. See segment.h. */
#include "document/segment.h"
#include "document/read/reader.h"
#include "document/result/solve.h"
#include "document/result/source.h"
#include "document/write/write.h"
#include "library/notice.h"

static vc_status check_format(const vc_job *job, vc_error *err) {
    vc_format format = job->options->format;
    if (!job->out || format != VC_FORMAT_CSV)
        return VC_OK;
    vc_error_set(err, VC_ERR_ARGUMENT,
                 "format: segments are text, table, jsonl, conllu, tsv or html");
    vc_error_place(err, 0, 0, 0, "format");
    return VC_ERR_ARGUMENT;
}

static vc_status add_passage(vc_job *job, const vc_passage *passage, vc_error *err) {
    VC_TRY(vc_job_scan(job, passage, err));
    VC_TRY(vc_job_solve(job, err));
    if (!job->out)
        return vc_job_map_to_source(job, err);
    bool is_json = job->options->format == VC_FORMAT_JSONL;
    if (is_json) /* the other writers work on what the edition reads */
        VC_TRY(vc_job_map_to_source(job, err));
    if (job->options->format == VC_FORMAT_TEXT)
        vc_write_text(job);
    else if (job->options->format == VC_FORMAT_TABLE)
        vc_write_table(job);
    else if (job->options->format == VC_FORMAT_CONLLU)
        vc_write_conllu(job);
    else if (job->options->format == VC_FORMAT_TSV)
        vc_write_tsv(job);
    else if (job->options->format == VC_FORMAT_HTML)
        vc_write_handout(job);
    else
        vc_write_json(job);
    VC_TRY(vc_job_output_status(job, err));
    return is_json ? VC_OK : vc_job_map_to_source(job, err);
}

static void start_clock(const vc_options *options) {
    vc_thread_budget.deadline_ms = vc_deadline_after(options->max_ms);
}

/* Work that passes the deadline fails as if memory had run out, so this gives it its true cause. */
static vc_status stop_clock(const vc_job *job, vc_status status, vc_error *err) {
    uint64_t deadline = vc_thread_budget.deadline_ms;
    vc_thread_budget.deadline_ms = 0;
    if (status != VC_ERR_MEMORY || !deadline || vc_now_ms() <= deadline)
        return status;
    vc_error_set(err, VC_ERR_LIMIT,
                 "line %zu: the work is over the limit of %zu ms (max-ms); ask for less text",
                 job->line, job->options->max_ms);
    vc_error_place(err, job->line, 0, 0, "max-ms");
    return VC_ERR_LIMIT;
}

static vc_status finish(vc_job *job, vc_status status, vc_error *err) {
    status = stop_clock(job, status, err);
    if (status != VC_OK) {
        job->worker->lines.n = 0;
        if (job->out)
            vc_buffer_truncate(job->out, job->out_start);
    }
    return status;
}

vc_status vc_process_passage(vc_worker *worker, const vc_lexicon *lexicon,
                             const vc_options *options, const vc_passage *passage, vc_buffer *out,
                             vc_error *err) {
    vc_job job = vc_job_start(worker, lexicon, options, out);
    VC_TRY(check_format(&job, err));
    start_clock(options);
    return finish(&job, add_passage(&job, passage, err), err);
}

static vc_status add_passages(vc_job *job, vc_reader *reader, vc_error *err) {
    for (;;) {
        vc_passage *passage = NULL;
        VC_TRY(vc_reader_pull(reader, &passage, err));
        if (!passage)
            return VC_OK;
        vc_status status = add_passage(job, passage, err);
        free(passage);
        VC_TRY(status);
    }
}

vc_status vc_process_text(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                          const char *text, size_t n_bytes, vc_buffer *out, vc_error *err) {
    vc_job job = vc_job_start(worker, lexicon, options, out);
    VC_TRY(check_format(&job, err));
    vc_options reading = *job.options; /* borrows its strings */
    if (!reading.encoding)
        reading.encoding = "utf-8";
    vc_reader *reader = NULL;
    VC_TRY(vc_reader_create(lexicon, &reading, "text", &reader, err));
    start_clock(options);
    vc_status status = vc_reader_push(reader, text, n_bytes, true, err);
    if (status == VC_OK)
        status = add_passages(&job, reader, err);
    if (status == VC_OK && vc_reader_stray_id(reader))
        vc_notify(&options->listener, "%s", vc_reader_stray_id(reader));
    vc_reader_destroy(reader);
    return finish(&job, status, err);
}
