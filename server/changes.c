#include "server/changes.h"

#include "server/problem.h"
#include "server/routes.h"
#include <stdio.h>
#include <string.h>

bool http_read_report(http_request *request, const vc_buffer *report, const char *flag) {
    json_t *object = json_loads(vc_buffer_data(report), 0, NULL);
    const char *revision = json_string_value(json_object_get(object, "revision"));
    snprintf(request->revision, sizeof request->revision, "%s", revision ? revision : "");
    bool set = flag && json_is_true(json_object_get(object, flag));
    json_decref(object);
    return set;
}

void http_answer_rows(http_call *call, vc_status status, const char *type) {
    http_request *request = call->request;
    if (status == VC_ERR_LIMIT)
        http_refuse_answer_size(request);
    else if (status != VC_OK)
        http_refuse_error(request, &call->error);
    else if (http_request_write(request, vc_buffer_data(call->out), vc_buffer_size(call->out)))
        http_request_finish(request, 200, type);
}

bool http_set_conditions(http_call *call) {
    const http_bytes *match = &call->request->if_match, *none = &call->request->if_none_match;
    return (!match->n_bytes || http_call_set(call, "if-revision", match->data)) &&
           (!none->n_bytes || http_call_set(call, "unless-revision", none->data));
}

/* The library's message for a failed condition names its option, so it is written anew. */
void http_refuse_change(http_call *call) {
    http_request *request = call->request;
    const char *noun = strstr(request->route->path, "/texts/") ? "text" : "lexicon";
    bool conflict = call->error.status == VC_ERR_CONFLICT;
    if (conflict && strcmp(call->error.field, "if-revision") == 0)
        http_refuse(request, 412, "If-Match",
                    "If-Match: the %s %s does not exist, or its ETag is not one of the strong "
                    "tags given; nothing was changed",
                    noun, http_name(call));
    else if (conflict && strcmp(call->error.field, "unless-revision") == 0)
        http_refuse(request, 412, "If-None-Match",
                    "If-None-Match: the %s %s %s; nothing was changed", noun, http_name(call),
                    *request->if_none_match.data == '*' ? "exists" : "has one of the tags given");
    else if (call->error.status == VC_ERR_INPUT && vc_buffer_size(call->out) > 0)
        http_refuse_rows(request, &call->error, call->out);
    else
        http_refuse_error(request, &call->error);
}

bool http_prepare_upload(http_call *call) {
    const http_request *request = call->request;
    return http_set_conditions(call) && http_call_set(call, "bad-rows", "true") &&
           (!*request->charset || http_call_set(call, "encoding", request->charset));
}

void http_answer_change(http_call *call, vc_status status, bool always_creates) {
    http_request *request = call->request;
    if (status != VC_OK) {
        http_refuse_change(call);
        return;
    }
    bool created = http_read_report(request, call->out, "created");
    request->revision_is_tag = true;
    /* The change is made, so its small report is exempt from the limits on answers. */
    if (!http_answer_append(&request->answer, vc_buffer_data(call->out), vc_buffer_size(call->out)))
        http_answer_release(&request->answer);
    request->gzip_accepted = request->gzip_required = false;
    http_request_finish(request, always_creates || created ? 201 : 200, "application/json");
}
