/* lexicons.c - the routes that show and change lexicons.
 *
 * The library checks names, and makes each change atomic, durable and live. Whether the client may
 * write was settled before its body was read (access.c). */
#include "server/problem.h"
#include "server/routes.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef vc_status list_fn(vc_library *library, const char *name, const char *list, size_t n_bytes,
                          const vc_options *options, vc_buffer *report, vc_error *err);

static vc_library *library_of(const http_call *call) {
    return call->request->service->library;
}

static const char *name_of(const http_call *call) {
    return call->request->captures[0];
}

void http_describe(http_call *call) {
    vc_status status =
        vc_library_describe(library_of(call), name_of(call), NULL, call->out, &call->error);
    http_call_answer(call, status, 200);
}

static bool was_created(const vc_buffer *report) {
    json_t *object = json_loads(vc_buffer_data(report), 0, NULL);
    bool created = json_is_true(json_object_get(object, "created"));
    json_decref(object);
    return created;
}

static void take_list(http_call *call, list_fn *change, bool always_creates) {
    http_request *request = call->request;
    if (*request->charset && !http_call_set(call, "encoding", request->charset))
        return;
    if (change(library_of(call), name_of(call), http_bytes_text(&request->body),
               request->body.n_bytes, call->options, call->out, &call->error) != VC_OK) {
        http_refuse_error(request, &call->error);
        return;
    }
    /* The change is made, so its small report is exempt from the limits on answers. */
    if (!http_answer_append(&request->answer, vc_buffer_data(call->out), vc_buffer_size(call->out)))
        http_answer_release(&request->answer);
    request->gzip_accepted = request->gzip_required = false;
    http_request_finish(request, always_creates || was_created(call->out) ? 201 : 200,
                        "application/json");
}

void http_put(http_call *call) {
    take_list(call, vc_library_put, false);
}

void http_add(http_call *call) {
    take_list(call, vc_library_add, true);
}

static void answer_removal(http_call *call, vc_status status) {
    if (status == VC_OK)
        http_request_finish(call->request, 204, NULL);
    else
        http_refuse_error(call->request, &call->error);
}

void http_delete(http_call *call) {
    answer_removal(call, vc_library_delete(library_of(call), name_of(call), &call->error));
}

void http_remove(http_call *call) {
    const char *text = call->request->captures[1];
    errno = 0;
    long long id = strtoll(text, NULL, 10);
    if (errno != 0 || text[strspn(text, "0123456789")])
        http_refuse(call->request, 400, "id", "id: expected an entry's number, not \"%.60s\"",
                    text);
    else
        answer_removal(call, vc_library_remove(library_of(call), name_of(call), id, &call->error));
}

static void answer_entries(http_call *call, const char *type) {
    http_request *request = call->request;
    vc_status status =
        vc_library_entries(library_of(call), name_of(call), call->options, call->out, &call->error);
    if (status == VC_ERR_LIMIT)
        http_refuse_answer_size(request);
    else if (status != VC_OK)
        http_refuse_error(request, &call->error);
    else if (http_request_write(request, vc_buffer_data(call->out), vc_buffer_size(call->out)))
        http_request_finish(request, 200, type);
}

static void export_entries(http_call *call, const char *format, const char *type) {
    if (http_request_fits_lane(call->request, SIZE_MAX) && http_call_set(call, "format", format))
        answer_entries(call, type);
}

void http_entries(http_call *call) {
    const char *format = http_field_string(call, "format");
    http_media accepted = call->request->list_accepted;
    if (!format)
        format = accepted == HTTP_MEDIA_TSV ? "tsv" : accepted == HTTP_MEDIA_CSV ? "csv" : "json";
    if (strcmp(format, "tsv") == 0) {
        export_entries(call, format, "text/tab-separated-values; charset=utf-8");
    } else if (strcmp(format, "csv") == 0) {
        export_entries(call, format, "text/csv; charset=utf-8");
    } else if (strcmp(format, "json") == 0) {
        answer_entries(call, "application/json");
    } else {
        http_refuse(call->request, 400, "format",
                    "format: expected json, tsv or csv, not \"%.60s\"", format);
    }
}
