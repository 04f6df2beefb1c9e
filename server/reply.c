/* reply.c - see reply.h.
 *
 * Invariant: every header's value is the server's own. Nothing that a client sent is echoed. */
#include "server/reply.h"
#include "server/conditions.h"
#include "server/routes.h"

#include <microhttpd.h>
#include <string.h>

enum { UNPACKED_PIECE = 64 << 10 };

static const char page_policy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/* A handout holds the user's text, and needs nothing but its own style. */
static const char handout_policy[] = "default-src 'none'; style-src 'unsafe-inline'";

typedef struct {
    struct MHD_Response *response;
    bool failed;
} reply;

static void add(reply *self, const char *name, const char *value) {
    self->failed |= MHD_add_response_header(self->response, name, value) != MHD_YES;
}

static ssize_t unpack(void *answer, uint64_t position, char *out, size_t capacity) {
    (void)position;
    ssize_t n_bytes = http_answer_unpack(answer, out, capacity);
    return n_bytes < 0 ? MHD_CONTENT_READER_END_WITH_ERROR : n_bytes;
}

static struct MHD_Response *response_for(http_request *request) {
    http_answer *answer = &request->answer;
    if (answer->packed && !request->gzip_accepted)
        return MHD_create_response_from_callback(answer->n_bytes, UNPACKED_PIECE, unpack, answer,
                                                 NULL);
    return MHD_create_response_from_buffer(answer->held.n_bytes, answer->held.data,
                                           MHD_RESPMEM_PERSISTENT);
}

static void add_tag(reply *self, http_request *request, bool cacheable) {
    char tag[HTTP_TAG_SIZE];
    http_tag_write(request, tag);
    add(self, "ETag", tag);
    if (cacheable && http_tag_is_known(request, tag))
        request->status = 304;
}

static void add_caching(reply *self, http_request *request) {
    const http_route *route = request->route;
    bool cacheable = request->status == 200 && route && strcmp(route->method, "GET") == 0 &&
                     route->probe == HTTP_PROBE_NONE;
    add(self, "Cache-Control", cacheable ? "no-cache" : "no-store");
    if (request->status == 200)
        add(self, "Vary",
            route && route->handle == http_entries ? "Accept, Accept-Encoding" : "Accept-Encoding");
    if (cacheable || (*request->revision && request->status < 300))
        add_tag(self, request, cacheable);
}

/* A preflight names only methods that read. A browser would send a POST that writes all the same,
 * but access.c refuses it: its Origin is foreign, and Authorization is not an allowed header. */
static bool is_open_to_other_sites(const http_request *request) {
    const http_route *route = request->route;
    if (route)
        return route->lane != HTTP_LANE_WRITE && route->probe != HTTP_PROBE_METRICS;
    return strcmp(request->method, "OPTIONS") != 0 || request->preflight_reads;
}

static void add_cors(reply *self, const http_request *request) {
    if (!request->service->settings.cors || !is_open_to_other_sites(request))
        return;
    add(self, "Access-Control-Allow-Origin", "*");
    if (request->preflight_reads) {
        add(self, "Access-Control-Allow-Methods", request->preflight_reads);
        add(self, "Access-Control-Allow-Headers", "Content-Type, If-None-Match");
        add(self, "Access-Control-Max-Age", "86400");
    } else {
        add(self, "Access-Control-Expose-Headers", "ETag, Retry-After, Viccheda-Notice");
    }
}

static void add_headers(reply *self, http_request *request) {
    add_caching(self, request);
    add_cors(self, request);
    if (request->type && request->status != 304)
        add(self, "Content-Type", request->type);
    if (request->answer.packed && request->gzip_accepted)
        add(self, "Content-Encoding", "gzip");
    add(self, "X-Content-Type-Options", "nosniff");
    if (request->route && request->route->handle == http_page) {
        add(self, "Content-Security-Policy", page_policy);
        add(self, "Referrer-Policy", "no-referrer"); /* the address holds the user's text */
    } else if (request->type && strncmp(request->type, "text/html", strlen("text/html")) == 0) {
        add(self, "Content-Security-Policy", handout_policy);
    }
    if (*request->notice)
        add(self, "Viccheda-Notice", request->notice);
    if (*request->allow)
        add(self, "Allow", request->allow);
    if (request->status == 401)
        add(self, "WWW-Authenticate", "Bearer realm=\"viccheda\"");
    if (request->status == 503)
        add(self, "Retry-After", "1");
}

bool http_reply(http_request *request, bool last) {
    reply self = {.response = response_for(request)};
    if (!self.response)
        return false;
    add_headers(&self, request);
    if (last)
        add(&self, "Connection", "close");
    request->replied = !self.failed && MHD_queue_response(request->connection, request->status,
                                                          self.response) == MHD_YES;
    MHD_destroy_response(self.response);
    return request->replied;
}
