/* job.h - the state of one call that segments, and its limit on output.
 *
 * For each passage the caller runs vc_job_scan, then vc_job_solve (solve.h), then a writer.
 * Scanning cuts the passage into pieces: runs of Sanskrit letters, and the other text between
 * them. */
#ifndef VC_DOCUMENT_RESULT_JOB_H
#define VC_DOCUMENT_RESULT_JOB_H

#include "base/options.h"
#include "document/read/passage.h"
#include "document/result/worker.h"

/* One public call, and the passage that it is working on. */
typedef struct {
    vc_worker *worker;
    const vc_lexicon *lexicon;
    const vc_segmenter *segmenter;
    const char *data_folder; /* which holds the dictionaries */
    const vc_options *options;
    bool parses;      /* whether words need their analyses */
    vc_buffer *out;   /* may be NULL */
    size_t out_start; /* its size when the call began */
    size_t n_charged; /* the work so far, as an estimate of its bytes of output */

    const vc_passage *passage;
    size_t line;                 /* its first; this outlasts it */
    vc_scheme to;                /* of the output */
    vc_item_line *lines;         /* one for each of the passage's */
    vc_item_solution *solutions; /* of the whole passage; those of its lines are slices */
    size_t n_solutions;
} vc_job;

/* Empties the worker's result, and readies a job. */
vc_job vc_job_start(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                    vc_buffer *out);
/* Makes `passage` the job's, and cuts it into the worker's pieces. */
vc_status vc_job_scan(vc_job *job, const vc_passage *passage, vc_error *err);

static inline bool vc_job_is_over_max_bytes(const vc_job *job) {
    return job->options->max_bytes && job->out->n_bytes - job->out_start > job->options->max_bytes;
}

/* Whether the call is over max-bytes or the thread's budget. A writer asks before each word or
 * solution, and may then stop at once. */
static inline bool vc_job_overflowed(const vc_job *job) {
    enum { STEPS = 4 };
    return vc_job_is_over_max_bytes(job) || vc_thread_budget.was_refused || !vc_budget_work(STEPS);
}

/* VC_OK, unless the output has run out of memory, or vc_job_overflowed has cut it short. */
vc_status vc_job_output_status(const vc_job *job, vc_error *err);
vc_status vc_job_fail_limit(const vc_job *job, vc_error *err);

#endif
