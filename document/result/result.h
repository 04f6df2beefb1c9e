/* result.h - a worker, and what lies behind the public structs of its result.
 *
 * Each public struct is the first member of one here, which is how an accessor gets from one to
 * the other. All of a result lives in the worker's arena. A solution is only a list of pointers, so
 * the solutions of a line share the items of every run in which they agree. */
#ifndef VC_DOCUMENT_RESULT_RESULT_H
#define VC_DOCUMENT_RESULT_RESULT_H

#include "base/options.h"
#include "document/read/passage.h"
#include "document/result/choices.h"
#include "document/result/combine.h"
#include "document/result/labels.h"
#include "segmenter/segmenter.h"
#include "text/scan.h"

typedef struct {
    vc_analysis shown;
    const vc_labels *labels;
} vc_item_analysis;

/* A segment, or a candidate of the lattice. */
typedef struct {
    vc_segment shown;
    const vc_item_analysis *analyses;
    const vc_word *word;           /* NULL for `other` */
    uint32_t n_form;               /* in bytes, as `other` may hold NUL */
    uint32_t line, piece;          /* indexes into the passage's lines and pieces */
    uint32_t start_byte, end_byte; /* of the passage; a broken word reaches past its line */
    uint32_t first_letter;         /* of the piece's tape */
    bool continued;                /* stands for the part of a broken word on a later line */
} vc_item;

typedef struct {
    vc_item *at;
    size_t n;
} vc_items;

typedef struct {
    vc_solution shown;
    const vc_item *const *items;
} vc_item_solution;

typedef struct {
    vc_line shown;
    const vc_item_solution *solutions;
    size_t n_bytes;    /* of its text */
    size_t start_byte; /* of the passage */
    double n_readings; /* these two with `lattice` */
    vc_items candidates;
} vc_item_line;

/* What is known of one piece of the passage. `other` has one reading. */
typedef struct {
    vc_sentence found;
    vc_items *items; /* for each reading; empty until a solution uses it */
} vc_piece_readings;

struct vc_worker {
    vc_arena arena;
    VC_VEC(vc_item_line) lines;

    /* Working memory, which is kept so that a warm worker does not allocate. */
    vc_workspace *workspace;
    vc_scan scan;
    VC_VEC(vc_piece_readings) pieces;
    vc_choices accepted, rejected;
    vc_combiner combiner;
    vc_label_cache labels;
    vc_buffer scratch, cells;
};

/* One call of the library, at one of its passages. */
typedef struct {
    vc_worker *worker;
    const vc_segmenter *segmenter;
    const vc_options *options;
    bool parses;
    vc_buffer *out;    /* may be NULL */
    size_t out_start;  /* its size when the call began */
    size_t n_charged;  /* the call's work so far, reckoned in bytes of output */
    uint64_t began_ms; /* with max-ms: when the call began */

    const vc_passage *passage;
    vc_scheme to;
    vc_item_line *lines;         /* one for each of the passage's */
    vc_item_solution *solutions; /* of the whole passage; those of its lines are slices */
    size_t n_solutions;
} vc_job;

/* Empties the worker's result, and readies a job. `options` may be NULL. */
vc_job vc_job_start(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                    vc_buffer *out);
/* Makes `passage` the job's, and cuts it into the worker's pieces. */
vc_status vc_job_scan(vc_job *job, const vc_passage *passage, vc_error *err);
/* Adds the lines of the scanned passage to the result. */
vc_status vc_job_solve(vc_job *job, vc_error *err);

/* Whether the call has appended more than max-bytes. A writer may then stop at once. */
static inline bool vc_job_overflowed(const vc_job *job) {
    return job->options->max_bytes && job->out->n_bytes - job->out_start > job->options->max_bytes;
}

/* Whether the call's output is sound; if not, why. */
vc_status vc_job_output_status(const vc_job *job, vc_error *err);
vc_status vc_job_fail_limit(const vc_job *job, vc_error *err);
/* VC_ERR_LIMIT once the call has taken more than max-ms. */
vc_status vc_job_time_status(const vc_job *job, vc_error *err);

#endif
