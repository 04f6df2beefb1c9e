/* changes.h - what the routes of lexicons and texts share: their conditions, their
 * refusals, and their answers with their tags. Whether the client may write was settled before its
 * body was read. */
#ifndef VC_SERVER_CHANGES_H
#define VC_SERVER_CHANGES_H

#include "server/fields.h"

static inline vc_library *http_library(const http_call *call) {
    return call->request->service->library;
}

/* Of the lexicon or the text. */
static inline const char *http_name(const http_call *call) {
    return call->request->captures[0];
}

/* Keeps the `revision` of a description or a report, for the answer's tag. Gives whether the member
 * `flag` is true. */
bool http_read_report(http_request *request, const vc_buffer *report, const char *flag);

/* Answers with the rows in the call's buffer, or refuses if `status` is a failure. VC_ERR_LIMIT
 * means that they are too many for one answer. */
void http_answer_rows(http_call *call, vc_status status, const char *type);

/* These pass If-Match and If-None-Match on as options; the second also the body's charset. False
 * after refusing the request. */
bool http_set_conditions(http_call *call);
bool http_prepare_upload(http_call *call);

void http_refuse_change(http_call *call);
/* Answers with the change's report, or refuses it if `status` is a failure. */
void http_answer_change(http_call *call, vc_status status, bool always_creates);

#endif
