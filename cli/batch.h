/* batch.h - doing one thing to each passage of the input, on several threads.
 *
 * The output is in the input's order, and the same at any number of threads. At a failure, all
 * that came before it is written, and nothing after. */
#ifndef VC_CLI_BATCH_H
#define VC_CLI_BATCH_H

#include "cli/command.h"

/* Appends what it makes of one passage. `worker` belongs to the calling thread. */
typedef vc_status passage_fn(const invocation *call, vc_worker *worker, const vc_passage *passage,
                             vc_buffer *out, vc_error *err);

/* Gives the exit status. */
int batch_run(const invocation *call, passage_fn *convert);

#endif
