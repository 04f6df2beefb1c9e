/* write.h - the output formats of a solved passage.
 *
 * A writer appends to job->out and returns no status: call vc_job_output_status after it. The
 * passage and its scan must still be alive. */
#ifndef VC_DOCUMENT_WRITE_WRITE_H
#define VC_DOCUMENT_WRITE_WRITE_H

#include "document/result/job.h"

/* Whether the passage is the first of the whole output. */
static inline bool vc_header_is_due(const vc_job *job) {
    return job->passage->is_first && job->passage->document <= 1;
}

void vc_write_text(const vc_job *job);
void vc_write_table(const vc_job *job);
void vc_write_json(const vc_job *job);
void vc_write_conllu(const vc_job *job);
void vc_write_tsv(const vc_job *job);
void vc_write_handout(const vc_job *job);

/* Parts of the JSON format: an array of segments, and an analysis without its braces. */
void vc_write_json_segments(const vc_job *job, const vc_item_solution *solution);
void vc_write_json_analysis(const vc_item_analysis *analysis, vc_buffer *out);

#endif
