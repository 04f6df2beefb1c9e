/* request.c - see request.h. Here are the bounds on a request's memory, answer and time. */
#include "server/request.h"
#include "server/problem.h"

#include <stdlib.h>
#include <time.h>

enum {
    /* So much of each request's body and answer, and of its handler's memory, is not counted, so
     * that large requests cannot crowd out small ones. The connections and the workers bound it. */
    UNCOUNTED_BYTES = 64 << 10,
    UNCOUNTED_WORKING_BYTES = 1 << 20,
    SHORT_COST = 4 << 10,
    MEDIUM_COST = 256 << 10
};

double http_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

http_request *http_request_new(http_service *service) {
    http_request *request = calloc(1, sizeof *request);
    if (!request)
        return NULL;
    request->service = service;
    request->started = http_now();
    return request;
}

void http_request_free(http_request *request) {
    request->service->n_bytes_held -= request->n_held;
    for (size_t i = 0; i < HTTP_MAX_CAPTURES; i++)
        free(request->captures[i]);
    json_decref(request->query);
    http_bytes_release(&request->body);
    http_answer_release(&request->answer);
    free(request);
}

static size_t excess(size_t n_bytes, size_t n_free) {
    return n_bytes > n_free ? n_bytes - n_free : 0;
}

bool http_request_count(http_request *request, size_t n_more) {
    http_service *service = request->service;
    size_t size = request->body.n_bytes + request->answer.held.n_bytes + n_more;
    size_t counted =
        excess(size, UNCOUNTED_BYTES) + excess(request->n_working, UNCOUNTED_WORKING_BYTES);
    size_t before = request->n_held;
    if (counted == before)
        return true;
    request->n_held = counted;
    size_t change = counted - before; /* it wraps round when the request shrinks */
    size_t total = atomic_fetch_add(&service->n_bytes_held, change) + change;
    return counted < before || total <= service->settings.max_memory;
}

bool http_refuse_no_room(http_request *request) {
    return http_refuse(request, 503, NULL,
                       "the server holds its limit of %zu bytes for requests (--max-memory); try "
                       "again, or send less at a time",
                       request->service->settings.max_memory);
}

bool http_request_hold(http_request *request, size_t n_more) {
    return http_request_count(request, n_more) || http_refuse_no_room(request);
}

bool http_request_write(http_request *request, const char *data, size_t n_bytes) {
    if (request->answer.n_bytes + n_bytes > request->service->settings.max_answer)
        return http_refuse_answer_size(request);
    if (!http_answer_append(&request->answer, data, n_bytes))
        return http_refuse_memory(request);
    return http_request_hold(request, 0);
}

bool http_request_finish(http_request *request, unsigned status, const char *type) {
    if (request->stopped && request->lane != HTTP_LANE_WRITE)
        return false;
    http_bytes_release(&request->body);
    if (!http_answer_finish(&request->answer, request->gzip_accepted))
        return http_refuse_memory(request);
    request->status = status;
    request->type = type;
    /* A change that was made is never reported as refused. */
    return request->lane == HTTP_LANE_WRITE || http_request_hold(request, 0);
}

bool http_request_wanted(http_request *request) {
    if (request->abandoned)
        return http_refuse(request, 400, NULL, "the connection was closed before the answer");
    if (http_now() <= request->deadline)
        return true;
    return http_refuse(request, 503, NULL,
                       "the request was not done within the limit of %zu seconds (--max-time); "
                       "try again, or send less at a time",
                       request->service->settings.max_time);
}

bool http_request_fits_lane(http_request *request, size_t cost) {
    http_lane lane = cost <= SHORT_COST    ? HTTP_LANE_SHORT
                     : cost <= MEDIUM_COST ? HTTP_LANE_MEDIUM
                                           : HTTP_LANE_LONG;
    if (lane <= request->lane)
        return true;
    request->lane = lane;
    return false;
}

void http_call_answer(http_call *call, vc_status result, unsigned status) {
    http_request *request = call->request;
    if (result != VC_OK)
        http_refuse_error(request, &call->error);
    else if (http_request_write(request, vc_buffer_data(call->out), vc_buffer_size(call->out)))
        http_request_finish(request, status, "application/json");
}
