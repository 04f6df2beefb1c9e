/* headers.h - what a request's line and headers say, read before any of its body. */
#ifndef VC_SERVER_HEADERS_H
#define VC_SERVER_HEADERS_H

#include "server/request.h"

/* NULL if it was not sent. For the network thread alone. */
const char *http_header(const http_request *request, const char *name);
/* Whether a header that is a list of items names this one, with a quality above zero. */
bool http_header_lists(const http_request *request, const char *name, const char *item);

/* A constant with the same text, or "OTHER". */
const char *http_method_name(const char *method);

/* What Content-Length declares; SIZE_MAX for a chunked body, whose size is not yet known. */
size_t http_body_size(const http_request *request);

/* These need the request's route, and give false after refusing the request. */
bool http_headers_read(http_request *request);
bool http_body_within_limit(http_request *request, size_t n_bytes);

#endif
