/* headers.h - what a request's line and headers say, read before any of its body. */
#ifndef VC_SERVER_HEADERS_H
#define VC_SERVER_HEADERS_H

#include "server/request.h"

/* These three are for the network thread alone. */

/* The first line of that name, or NULL if it was not sent. */
const char *http_header(const http_request *request, const char *name);
size_t http_header_count(const http_request *request, const char *name);
/* All lines of that name, joined by commas. The caller releases it. */
http_bytes http_header_list(const http_request *request, const char *name);

/* These three read the first item of a value of the form `item; name=value, item; ...`. */

bool http_item_is(const char *text, const char *item);
/* The first of `separators` that is not inside quotes, or else the end of the text. */
const char *http_item_end(const char *text, const char *separators);
/* The value of a parameter, or NULL. `prefix` is its name and "=". */
const char *http_item_parameter(const char *text, const char *prefix);

/* A constant with the same text, or "OTHER". */
const char *http_method_name(const char *method);

/* What Content-Length declares; SIZE_MAX for a chunked body, whose size is not yet known. */
size_t http_body_size(const http_request *request);

/* These need the request's route, and give false after refusing the request. */
bool http_headers_read(http_request *request);
bool http_body_within_limit(http_request *request, size_t n_bytes);

#endif
