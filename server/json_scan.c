/* json_scan.c - see json_scan.h. */
#include "server/json_scan.h"
#include "server/problem.h"

#include <stdio.h>
#include <string.h>

enum { MAX_VALUES = 1000000 };

const char *http_json_skip_space(const char *at, const char *end) {
    while (at < end && (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\n'))
        at++;
    return at;
}

/* Past one byte, or past the whole string that opens there. */
static const char *step(const char *at, const char *end) {
    if (*at++ != '"')
        return at;
    while (at < end && *at != '"')
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    return at < end ? at + 1 : end;
}

const char *http_json_skip_value(const char *at, const char *end) {
    long depth = 0;
    while (at < end) {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        at = step(at, end);
        if (depth <= 0)
            break;
    }
    return at;
}

bool http_json_is_modest(http_request *request, const char *text, size_t n_bytes) {
    if (n_bytes <= MAX_VALUES)
        return true;
    size_t n_values = 0;
    for (const char *at = text, *end = text + n_bytes; at < end; at = step(at, end))
        n_values += *at == ',' || *at == '{' || *at == '[';
    return n_values <= MAX_VALUES ||
           http_refuse(request, 413, NULL, "the JSON has %zu values, over the limit of %d",
                       n_values, MAX_VALUES);
}

static void refuse_syntax(http_request *request, const json_error_t *fault) {
    vc_error error = {.line = fault->line > 0 ? (size_t)fault->line : 0,
                      .column = fault->column > 0 ? (size_t)fault->column : 0,
                      .byte = fault->position > 0 ? (size_t)fault->position : 0};
    if (json_error_code(fault) == json_error_invalid_utf8) { /* jansson stops just before it */
        error.column++;
        error.byte++;
    }
    snprintf(error.message, sizeof error.message,
             "the body is not valid JSON: line %zu, column %zu: %s", error.line, error.column,
             fault->text);
    http_refuse_at(request, 400, &error);
}

typedef struct {
    const http_request *request;
    size_t n_read;
} body_source;

/* Hands jansson the body a piece at a time, and no more of it once the request has been stopped. */
static size_t read_body(void *buffer, size_t room, void *context) {
    body_source *source = context;
    const http_request *request = source->request;
    size_t n_left = request->stopped ? 0 : request->body.n_bytes - source->n_read;
    size_t n_bytes = n_left < room ? n_left : room;
    memcpy(buffer, http_bytes_text(&request->body) + source->n_read, n_bytes);
    source->n_read += n_bytes;
    return n_bytes;
}

json_t *http_json_parse_body(http_request *request) {
    const char *text = http_bytes_text(&request->body);
    if (!http_json_is_modest(request, text, request->body.n_bytes))
        return NULL;
    json_error_t fault = {0};
    json_t *body =
        json_load_callback(read_body, &(body_source){request, 0},
                           JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL | JSON_DECODE_ANY, &fault);
    if (json_is_object(body) && !request->stopped)
        return body;
    if (body && !request->stopped)
        http_refuse(request, 400, NULL, "expected the body to be a JSON object");
    else if (request->stopped || !*fault.text ||
             json_error_code(&fault) == json_error_out_of_memory)
        http_refuse_memory(request);
    else
        refuse_syntax(request, &fault);
    json_decref(body);
    return NULL;
}
