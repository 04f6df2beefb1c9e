/* log.h - one line on standard error for each request. For the network thread alone.
 *
 * Invariant: a line holds nothing that the client wrote: the route is the table's, not the path.
 * Lines wait in a bounded buffer until standard error can take them, so that a reader who has
 * stalled costs log lines and not the service. */
#ifndef VC_SERVER_LOG_H
#define VC_SERVER_LOG_H

#include "server/request.h"

typedef struct { /* all zeros at first */
    http_bytes waiting;
    size_t n_lost; /* lines for which there was no room */
} http_log;

void http_log_request(http_log *log, const http_request *request, const char *address,
                      unsigned status, double seconds);
/* Writes what standard error takes, waiting up to `patience` milliseconds for each piece. */
void http_log_flush(http_log *log, int patience);

#endif
