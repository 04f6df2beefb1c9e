/* solve.h - segmenting a scanned passage. */
#ifndef VC_DOCUMENT_RESULT_SOLVE_H
#define VC_DOCUMENT_RESULT_SOLVE_H

#include "document/result/job.h"

/* Adds the lines of the job's passage, with their solutions, to the worker's result. */
vc_status vc_job_solve(vc_job *job, vc_error *err);

#endif
