/* problem.c - see problem.h. jansson writes the JSON, so a user's text in a message stays text. */
#include "server/problem.h"
#include "server/routes.h"

#include <microhttpd.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A message may quote bytes that are not UTF-8, or be cut short inside a character. */
static void mend_utf8(char *text) {
    size_t length = strlen(text);
    for (size_t at = 0; (at += http_utf8_span(text + at, length - at)) < length;)
        text[at] = '?';
}

static void set_place(json_t *problem, const char *name, size_t place) {
    if (place > 0)
        json_object_set_new(problem, name, json_integer((json_int_t)place));
}

static int append_json(const char *data, size_t n_bytes, void *answer) {
    return http_answer_append(answer, data, n_bytes) ? 0 : -1;
}

static const char *title_of(unsigned status) {
    if (status == 413) /* as RFC 9110 names them, whichever libmicrohttpd this is */
        return "Content Too Large";
    return status == 422 ? "Unprocessable Content" : MHD_get_reason_phrase_for(status);
}

/* `members`, if not NULL, is an object whose members the problem gets too. */
static bool refuse(http_request *request, unsigned status, const vc_error *error, json_t *members) {
    if (request->stopped)
        return false;
    request->status = status;
    vc_error fault = *error;
    mend_utf8(fault.message);
    mend_utf8(fault.field);
    json_t *problem = json_pack("{s:s, s:s, s:i, s:s, s:s*}", "type", "about:blank", "title",
                                title_of(status), "status", (int)status, "detail", fault.message,
                                "field", *fault.field ? fault.field : NULL);
    set_place(problem, "line", fault.line);
    set_place(problem, "column", fault.column);
    set_place(problem, "byte", fault.byte);
    if (members)
        json_object_update(problem, members);

    http_bytes_release(&request->body);
    http_answer_release(&request->answer);
    request->service->n_bytes_held -= request->n_held;
    request->n_held = 0;
    if (json_dump_callback(problem, append_json, &request->answer, JSON_COMPACT) != 0 ||
        !http_answer_append(&request->answer, "\n", 1))
        http_answer_release(&request->answer); /* out of memory: the status must speak alone */
    json_decref(problem);
    request->type = "application/problem+json";
    return false;
}

bool http_refuse_at(http_request *request, unsigned status, const vc_error *error) {
    return refuse(request, status, error, NULL);
}

bool http_refuse_rows(http_request *request, const vc_error *error, const vc_buffer *report) {
    json_t *members = json_loads(vc_buffer_data(report), 0, NULL);
    refuse(request, 422, error, members);
    json_decref(members);
    return false;
}

bool http_refuse(http_request *request, unsigned status, const char *field, const char *format,
                 ...) {
    vc_error error = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    snprintf(error.field, sizeof error.field, "%s", field ? field : "");
    return http_refuse_at(request, status, &error);
}

static unsigned status_of(vc_status status) {
    switch (status) {
    case VC_ERR_ARGUMENT:
        return 400;
    case VC_ERR_READ_ONLY:
        return 403;
    case VC_ERR_NOT_FOUND:
        return 404;
    case VC_ERR_CONFLICT:
    case VC_ERR_VERSION:
        return 409;
    case VC_ERR_INPUT:
    case VC_ERR_LIMIT:
        return 422;
    case VC_ERR_MEMORY:
        return 503;
    case VC_OK:
    case VC_ERR_FORMAT:
    case VC_ERR_IO:
        break;
    }
    return 500;
}

/* The service sets the library's option max-bytes from --max-answer. Its users know only the flag.
 */
static void name_flag(vc_error *error) {
    static const char option[] = "(max-bytes)";
    vc_error old = *error;
    const char *at = strstr(old.message, option);
    if (at)
        snprintf(error->message, sizeof error->message, "%.*s(--max-answer)%s",
                 (int)(at - old.message), old.message, at + strlen(option));
}

bool http_refuse_error(http_request *request, const vc_error *error) {
    vc_error fault = *error;
    if (fault.status == VC_ERR_LIMIT)
        name_flag(&fault);
    return http_refuse_at(request, status_of(fault.status), &fault);
}

bool http_refuse_memory(http_request *request) {
    return http_refuse(request, 503, NULL, "the server ran out of memory");
}

static const char *smaller_answer_advice(const http_route *route) {
    if (strcmp(route->path, "/v1/segment") == 0)
        return "; send less text, or ask for a smaller \"best\" or no \"lattice\"";
    if (strcmp(route->path, "/v1/lexicons/{name}/entries") == 0)
        return "; ask for JSON with a smaller \"limit\", or narrow the \"search\"";
    return route->body == HTTP_BODY_NONE ? "" : "; send less at a time";
}

bool http_refuse_answer_size(http_request *request) {
    return http_refuse(
        request, 422, NULL, "the answer would be over the limit of %zu bytes (--max-answer)%s",
        request->service->settings.max_answer, smaller_answer_advice(request->route));
}
