/* check.c - POST /v1/check: replays the derivations that segmenting gave.
 *
 * The body is {"lines": [...]}, or line objects one after another as in JSON lines. Either is cut
 * into its objects without being parsed whole, so memory follows the longest line alone. */
#include "server/json_scan.h"
#include "server/problem.h"
#include "server/routes.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    http_call *call;
    const char *start, *at, *end;
    size_t n_lines, n_solutions;
} checking;

/* Steps over `token` and the space before it, if it comes next. */
static bool take(checking *self, const char *token) {
    size_t n_bytes = strlen(token);
    self->at = http_json_skip_space(self->at, self->end);
    if ((size_t)(self->end - self->at) < n_bytes || memcmp(self->at, token, n_bytes) != 0)
        return false;
    self->at += n_bytes;
    return true;
}

static bool at_end(checking *self) {
    self->at = http_json_skip_space(self->at, self->end);
    return self->at == self->end;
}

static bool refuse_syntax(checking *self, const char *expected) {
    vc_error error = {.byte = (size_t)(self->at - self->start) + 1};
    snprintf(error.message, sizeof error.message, "byte %zu of the body: expected %s", error.byte,
             expected);
    return http_refuse_at(self->call->request, 400, &error);
}

static bool check_line(checking *self) {
    http_request *request = self->call->request;
    if (at_end(self) || *self->at != '{')
        return refuse_syntax(self, "a line's object, as /v1/segment gives it");
    const char *line = self->at;
    self->at = http_json_skip_value(line, self->end);
    size_t n_bytes = (size_t)(self->at - line), n_solutions = 0;
    if (!http_request_wanted(request) || !http_json_is_modest(request, line, n_bytes))
        return false;
    self->n_lines++;
    vc_error *fault = &self->call->error;
    if (vc_check(line, n_bytes, &n_solutions, fault) == VC_OK) {
        self->n_solutions += n_solutions;
        return true;
    }
    vc_error error = {.status = fault->status, .line = self->n_lines};
    memcpy(error.field, fault->field, sizeof error.field);
    snprintf(error.message, sizeof error.message, "object %zu: %.470s", self->n_lines,
             fault->message);
    return http_refuse_error(request, &error);
}

static bool check_array(checking *self) {
    if (!take(self, ":") || !take(self, "["))
        return refuse_syntax(self, "an array of lines");
    while (!take(self, "]")) {
        if (self->n_lines > 0 && !take(self, ","))
            return refuse_syntax(self, "a comma or a closing bracket");
        if (!check_line(self))
            return false;
    }
    return (take(self, "}") && at_end(self)) || refuse_syntax(self, "nothing but \"lines\"");
}

static bool check_sequence(checking *self) {
    self->at = self->start;
    while (!at_end(self))
        if (!check_line(self))
            return false;
    return true;
}

void http_check(http_call *call) {
    http_request *request = call->request;
    const char *body = http_bytes_text(&request->body);
    checking self = {call, body, body, .end = body + request->body.n_bytes};
    bool wrapped = take(&self, "{") && take(&self, "\"lines\"");
    if (!(wrapped ? check_array(&self) : check_sequence(&self)))
        return;
    char json[80];
    snprintf(json, sizeof json, "{\"lines\":%zu,\"solutions\":%zu}\n", self.n_lines,
             self.n_solutions);
    if (http_request_write(request, json, strlen(json)))
        http_request_finish(request, 200, "application/json");
}
