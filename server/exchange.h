/* exchange.h - a request's way through libmicrohttpd: admit, receive, hand to a worker, reply.
 *
 * Invariant: one thread, the network thread, makes every call into libmicrohttpd and owns all of
 * an http_server but its `service` and `pool`. It never waits and never calls the library: a
 * connection is suspended while a worker has its request. */
#ifndef VC_SERVER_EXCHANGE_H
#define VC_SERVER_EXCHANGE_H

#include "server/clients.h"
#include "server/hangups.h"
#include "server/listener.h"
#include "server/log.h"
#include "server/metrics.h"
#include "server/pool.h"

typedef struct {
    http_service service;
    http_listener listener;
    http_pool *pool;
    http_clients clients;
    http_hangups hangups;
    http_metrics *metrics;
    http_log log;
    size_t n_under_way; /* requests, from their headers to their last byte */
    bool stopping;
} http_server;

/* A daemon without threads, for the caller to run. It takes the listener's socket. */
struct MHD_Daemon *http_exchange_start(http_server *server);
/* Does all that the connections are ready for, without waiting. */
void http_exchange_run(http_server *server, struct MHD_Daemon *daemon);
/* Lets the connections go on whose requests the workers have finished. */
void http_exchange_resume(http_server *server);

#endif
