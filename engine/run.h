/* run.h - what tabulation needs of the reactive engine, to run inner machines on its budget. */
#ifndef VCE_RUN_H
#define VCE_RUN_H

#include "viccheda-engine.h"

/* As vce_run_next, and takes the moves that it makes off *budget. */
vce_status vce_run_advance(vce_run *run, uint64_t *budget, vce_step *solution, vce_error *error);

/* Drops the search, releasing the streams that it has open. */
void vce_run_stop(vce_run *run);

/* Reports that the relation on an arc returned `status`, which it had no right to or is a
 * failure. Returns the status with which to end. */
vce_status vce_arc_failure(vce_error *error, vce_status status, uint32_t state, uint32_t arc);

#endif
