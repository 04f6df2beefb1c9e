/* budget.h - runs a request's handler within the bounds on its lane, its time and the memory.
 *
 * The library reports to a monitor as it works and before it takes memory, also inside one line.
 * When the monitor says no, the handler fails, and the request is then refused for the true reason
 * or moved to a slower lane, where it starts again. */
#ifndef VC_SERVER_BUDGET_H
#define VC_SERVER_BUDGET_H

#include "server/request.h"

/* Call once, before any thread starts or any JSON value is made. */
void http_budget_set_up(void);

/* A request that is left with no status has been given a slower lane. Returns by how many bytes the
 * worker has grown. */
size_t http_budget_run(http_request *request, vc_worker *worker);

#endif
