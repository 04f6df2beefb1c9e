/* pool.h - the workers, in lanes.
 *
 * Invariant: each request that is submitted comes back from http_pool_take exactly once. Every lane
 * has at least one worker and a bounded queue, so long work cannot hold up short work. */
#ifndef VC_SERVER_POOL_H
#define VC_SERVER_POOL_H

#include "server/request.h"

typedef struct http_pool http_pool;

http_pool *http_pool_new(const http_settings *settings); /* NULL on failure, with errno set */
void http_pool_free(http_pool *pool);                    /* when it holds no request; takes NULL */

/* False after refusing the request, which is then still the caller's. */
bool http_pool_submit(http_pool *pool, http_request *request);
/* Readable when there are requests to take. */
int http_pool_descriptor(const http_pool *pool);
/* Those that are answered or refused, linked by `next`. */
http_request *http_pool_take(http_pool *pool);
/* Refuses those that have waited past their deadline, or whose clients have left. */
void http_pool_expire(http_pool *pool);

const char *http_lane_name(http_lane lane);
void http_pool_load(http_pool *pool, http_lane lane, size_t *n_waiting, size_t *n_working);

#endif
