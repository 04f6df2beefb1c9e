/* metrics.h - counts and latencies of requests, as Prometheus text. For the network thread alone.
 */
#ifndef VC_SERVER_METRICS_H
#define VC_SERVER_METRICS_H

#include "server/request.h"

typedef struct http_metrics http_metrics;

http_metrics *http_metrics_new(void); /* NULL if memory ran out; free() frees it */
void http_metrics_count(http_metrics *metrics, const http_route *route, unsigned status,
                        double seconds);
void http_metrics_write(const http_metrics *metrics, http_bytes *out);

/* Opens a family of the type "counter", "gauge" or "histogram". Its name gets the prefix viccheda_.
 */
void http_metric_family(http_bytes *out, const char *name, const char *type, const char *help);
/* A family of one value. */
void http_metric(http_bytes *out, const char *name, const char *type, const char *help,
                 size_t value);

#endif
