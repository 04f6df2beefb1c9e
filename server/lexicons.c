/* lexicons.c - the routes that show and change lexicons.
 *
 * The library checks names, and makes each change atomic, durable and live. */
#include "server/changes.h"
#include "server/problem.h"
#include "server/routes.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef vc_status list_fn(vc_library *library, const char *name, const char *list, size_t n_bytes,
                          const vc_options *options, vc_buffer *report, vc_error *err);

typedef vc_status remove_fn(vc_library *library, const char *name, long long id,
                            const vc_options *options, vc_buffer *report, vc_error *err);
typedef vc_status rows_fn(vc_library *library, const char *name, const vc_options *options,
                          vc_buffer *out, vc_error *err);

/* A lexicon that cannot be described, as when its base is missing, still shows its entries. Its
 * answers then have no revision. */
static void find_revision(http_call *call) {
    if (vc_library_describe(http_library(call), http_name(call), NULL, call->out, NULL) == VC_OK)
        http_read_report(call->request, call->out, NULL);
    vc_buffer_clear(call->out);
}

/* ---- The routes ---- */

void http_describe(http_call *call) {
    vc_status status =
        vc_library_describe(http_library(call), http_name(call), NULL, call->out, &call->error);
    /* The read-only builtin may stop being the default, and yet keep its revision. */
    if (status == VC_OK && http_name(call))
        call->request->revision_is_tag = !http_read_report(call->request, call->out, "read_only");
    http_call_answer(call, status, 200);
}

static void take_list(http_call *call, list_fn *change, bool always_creates) {
    const http_bytes *body = &call->request->body;
    if (http_prepare_upload(call))
        http_answer_change(call,
                           change(http_library(call), http_name(call), http_bytes_text(body),
                                  body->n_bytes, call->options, call->out, &call->error),
                           always_creates);
}

void http_put(http_call *call) {
    take_list(call, vc_library_put, false);
}

void http_add(http_call *call) {
    take_list(call, vc_library_add, true);
}

void http_correct(http_call *call) {
    take_list(call, vc_library_correct, true);
}

void http_delete(http_call *call) {
    if (!http_set_conditions(call))
        return;
    if (vc_library_delete_if(http_library(call), http_name(call), call->options, &call->error) ==
        VC_OK)
        http_request_finish(call->request, 204, NULL);
    else
        http_refuse_change(call);
}

/* False after refusing the request. */
static bool read_id(http_call *call, const char *whose, long long *id) {
    const char *text = call->request->captures[1];
    errno = 0;
    *id = strtoll(text, NULL, 10);
    return (errno == 0 && !text[strspn(text, "0123456789")]) ||
           http_refuse(call->request, 400, "id", "id: expected %s number, not \"%.60s\"", whose,
                       text);
}

void http_replace(http_call *call) {
    const http_bytes *body = &call->request->body;
    long long id;
    if (read_id(call, "an entry's", &id) && http_prepare_upload(call))
        http_answer_change(call,
                           vc_library_replace(http_library(call), http_name(call), id,
                                              http_bytes_text(body), body->n_bytes, call->options,
                                              call->out, &call->error),
                           false);
}

static void remove_row(http_call *call, remove_fn *remove, const char *whose) {
    long long id;
    if (!read_id(call, whose, &id) || !http_set_conditions(call))
        return;
    if (remove(http_library(call), http_name(call), id, call->options, call->out, &call->error) !=
        VC_OK) {
        http_refuse_change(call);
        return;
    }
    http_read_report(call->request, call->out, NULL);
    call->request->revision_is_tag = true;
    http_request_finish(call->request, 204, NULL);
}

void http_remove(http_call *call) {
    remove_row(call, vc_library_remove_if, "an entry's");
}

void http_remove_correction(http_call *call) {
    remove_row(call, vc_library_remove_correction, "a correction's");
}

/* The revision is read first. If a change comes between, the tag is older than the entries, and a
 * write that relies on it is refused. The other order would let that write undo the change. */
static void answer_rows(http_call *call, rows_fn *write, const char *type) {
    find_revision(call);
    vc_status status =
        write(http_library(call), http_name(call), call->options, call->out, &call->error);
    http_answer_rows(call, status, type);
}

/* Rows come as JSON, as TSV, or in one other format, which has a name and a media type. */
static void list_rows(http_call *call, rows_fn *write, const char *other, const char *its_type) {
    const char *format = http_field_string(call, "format");
    http_media accepted = call->request->list_accepted;
    bool wants_csv = accepted == HTTP_MEDIA_CSV && strcmp(other, "csv") == 0;
    if (!format)
        format = accepted == HTTP_MEDIA_TSV ? "tsv" : wants_csv ? "csv" : "json";
    bool is_tsv = strcmp(format, "tsv") == 0;
    if (strcmp(format, "json") == 0)
        answer_rows(call, write, "application/json");
    else if (!is_tsv && strcmp(format, other) != 0)
        http_refuse(call->request, 400, "format", "format: expected json, tsv or %s, not \"%.60s\"",
                    other, format);
    else if (http_request_fits_lane(call->request, SIZE_MAX) &&
             http_call_set(call, "format", format))
        answer_rows(call, write, is_tsv ? "text/tab-separated-values; charset=utf-8" : its_type);
}

void http_entries(http_call *call) {
    list_rows(call, vc_library_entries, "csv", "text/csv; charset=utf-8");
}

void http_corrections(http_call *call) {
    list_rows(call, vc_library_corrections, "conllu", "text/plain; charset=utf-8");
}
