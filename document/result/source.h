/* source.h - from what an edition reads back to the lines of its file.
 *
 * Invariant: afterwards the segments of a line cover every character of its source that is not
 * white space. Markup inside a word is a segment too, after the word, whose span it overlaps. */
#ifndef VC_DOCUMENT_RESULT_SOURCE_H
#define VC_DOCUMENT_RESULT_SOURCE_H

#include "document/result/job.h"

/* After vc_job_solve. Gives each line that has a source that source as its text, moves its spans
 * there, and adds segments for the markup. Byte offsets stay those of the passage. */
vc_status vc_job_map_to_source(vc_job *job, vc_error *err);

#endif
