/* texts.c - the routes that save texts and search them. */
#include "server/changes.h"
#include "server/problem.h"
#include "server/routes.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

void http_texts(http_call *call) {
    http_call_answer(call, vc_text_list(http_library(call), NULL, call->out, &call->error), 200);
}

/* The revision is read first, so a change in between makes the ETag too old, and never too new. */
static vc_status read_source(http_call *call) {
    vc_library *library = http_library(call);
    vc_options_set(call->options, "limit", "1", NULL);
    vc_status status =
        vc_text_lines(library, http_name(call), call->options, call->out, &call->error);
    if (status != VC_OK)
        return status;
    http_read_report(call->request, call->out, NULL);
    vc_buffer_clear(call->out);
    return vc_text_source(library, http_name(call), call->options, call->out, &call->error);
}

/* A source is sent as mere bytes, so that no browser runs the HTML that a user has saved. */
void http_text(http_call *call) {
    const char *format = http_field_string(call, "format");
    if (format && strcmp(format, "source") == 0) {
        if (http_request_fits_lane(call->request, SIZE_MAX))
            http_answer_rows(call, read_source(call), "application/octet-stream");
    } else if (format && strcmp(format, "json") != 0) {
        http_refuse(call->request, 400, "format", "format: expected json or source, not \"%.60s\"",
                    format);
    } else {
        vc_status status = vc_text_lines(http_library(call), http_name(call), call->options,
                                         call->out, &call->error);
        if (status == VC_OK)
            http_read_report(call->request, call->out, NULL);
        http_answer_rows(call, status, "application/json");
    }
}

void http_search(http_call *call) {
    const char *type = http_choose_format(call, "json, text or tsv");
    if (type)
        http_answer_rows(call,
                         vc_search(http_library(call), call->options,
                                   http_field_string(call, "query"), call->out, &call->error),
                         type);
}

/* ---- Changes ---- */

/* Half of the workers' number, as for other long work. False after refusing the request. */
static bool prepare(http_call *call) {
    char number[24];
    snprintf(number, sizeof number, "%zu", (call->request->service->settings.threads + 1) / 2);
    return http_prepare_upload(call) && http_call_set(call, "threads", number);
}

void http_put_text(http_call *call) {
    const http_bytes *body = &call->request->body;
    vc_lexicon *lexicon = NULL;
    if (prepare(call) && http_open_lexicon(call, &lexicon))
        http_answer_change(call,
                           vc_text_put(lexicon, http_name(call), http_bytes_text(body),
                                       body->n_bytes, call->options, call->out, &call->error),
                           false);
    vc_lexicon_close(lexicon);
}

void http_update_text(http_call *call) {
    vc_lexicon *lexicon = NULL;
    if (prepare(call) && (!http_field_string(call, "lexicon") || http_open_lexicon(call, &lexicon)))
        http_answer_change(call,
                           vc_text_update(http_library(call), http_name(call), lexicon,
                                          call->options, call->out, &call->error),
                           false);
    vc_lexicon_close(lexicon);
}

void http_delete_text(http_call *call) {
    if (!http_set_conditions(call))
        return;
    if (vc_text_delete(http_library(call), http_name(call), call->options, &call->error) == VC_OK)
        http_request_finish(call->request, 204, NULL);
    else
        http_refuse_change(call);
}
