/* metrics.c - see metrics.h.
 *
 * Invariant: labels come from the table of routes, never from a client, so the series are few. */
#include "server/metrics.h"
#include "server/routes.h"

#include <stdio.h>
#include <stdlib.h>

static const double bounds[] = {0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1,
                                0.25,   0.5,   1,      2.5,   5,    10,    30,   120};

enum { N_BOUNDS = sizeof bounds / sizeof *bounds, N_STATUSES = 600, LABELS_SIZE = 96 };

/* One for each route, and a last one for requests that fit none. */
struct http_metrics {
    unsigned long long by_status[N_STATUSES], within[N_BOUNDS], count;
    double seconds;
};

http_metrics *http_metrics_new(void) {
    return calloc(http_n_routes + 1, sizeof(http_metrics));
}

void http_metrics_count(http_metrics *metrics, const http_route *route, unsigned status,
                        double seconds) {
    http_metrics *own = &metrics[route ? (size_t)(route - http_routes) : http_n_routes];
    own->by_status[status % N_STATUSES]++;
    for (size_t i = 0; i < N_BOUNDS; i++)
        own->within[i] += seconds <= bounds[i];
    own->count++;
    own->seconds += seconds;
}

void http_metric_family(http_bytes *out, const char *name, const char *type, const char *help) {
    http_bytes_printf(out, "# HELP viccheda_%s %s\n# TYPE viccheda_%s %s\n", name, help, name,
                      type);
}

void http_metric(http_bytes *out, const char *name, const char *type, const char *help,
                 size_t value) {
    http_metric_family(out, name, type, help);
    http_bytes_printf(out, "viccheda_%s %zu\n", name, value);
}

static const char *labels_of(size_t index, char out[LABELS_SIZE]) {
    bool known = index < http_n_routes;
    snprintf(out, LABELS_SIZE, "method=\"%s\",route=\"%s\"",
             known ? http_routes[index].method : "-", known ? http_routes[index].path : "-");
    return out;
}

static void write_histogram(const http_metrics *own, const char *labels, http_bytes *out) {
    static const char name[] = "viccheda_request_duration_seconds";
    for (size_t i = 0; i < N_BOUNDS; i++)
        http_bytes_printf(out, "%s_bucket{%s,le=\"%g\"} %llu\n", name, labels, bounds[i],
                          own->within[i]);
    http_bytes_printf(out, "%s_bucket{%s,le=\"+Inf\"} %llu\n", name, labels, own->count);
    http_bytes_printf(out, "%s_sum{%s} %.6f\n", name, labels, own->seconds);
    http_bytes_printf(out, "%s_count{%s} %llu\n", name, labels, own->count);
}

void http_metrics_write(const http_metrics *metrics, http_bytes *out) {
    char labels[LABELS_SIZE];
    http_metric_family(out, "requests_total", "counter", "Requests that have ended.");
    for (size_t i = 0; i <= http_n_routes; i++)
        for (unsigned status = 0; status < N_STATUSES; status++)
            if (metrics[i].by_status[status] > 0)
                http_bytes_printf(out, "viccheda_requests_total{%s,status=\"%u\"} %llu\n",
                                  labels_of(i, labels), status, metrics[i].by_status[status]);
    http_metric_family(out, "request_duration_seconds", "histogram",
                       "From a request's headers to the last byte of its answer.");
    for (size_t i = 0; i <= http_n_routes; i++)
        if (metrics[i].count > 0)
            write_histogram(&metrics[i], labels_of(i, labels), out);
}
