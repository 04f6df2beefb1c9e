/* problem.h - refusals, as application/problem+json (RFC 9457).
 *
 * Each function drops the request's body and what was written of its answer, and gives false, so
 * that a check can end with `return http_refuse(...)`. */
#ifndef VC_SERVER_PROBLEM_H
#define VC_SERVER_PROBLEM_H

#include "server/request.h"

/* `field` may be NULL. It and the message may hold any bytes. */
bool http_refuse(http_request *request, unsigned status, const char *field, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* With the error's message and place. */
bool http_refuse_at(http_request *request, unsigned status, const vc_error *error);
/* Likewise, with the status that suits the library's. */
bool http_refuse_error(http_request *request, const vc_error *error);
/* A word list, with the bad rows that the library reported. */
bool http_refuse_rows(http_request *request, const vc_error *error, const vc_buffer *report);

bool http_refuse_memory(http_request *request);
bool http_refuse_answer_size(http_request *request);

#endif
