/* json_scan.h - walking over JSON without building it, and building it only if that is safe.
 *
 * Why: jansson takes some two hundred bytes for each `{}`, so a body's size alone does not bound
 * its tree. The walk knows only strings and brackets; jansson still judges the syntax. */
#ifndef VC_SERVER_JSON_SCAN_H
#define VC_SERVER_JSON_SCAN_H

#include "server/request.h"

const char *http_json_skip_space(const char *at, const char *end);
/* Past the object or array that opens at `at`; `end` if it never closes. */
const char *http_json_skip_value(const char *at, const char *end);
/* Refuses the request if the text has too many values to be parsed. */
bool http_json_is_modest(http_request *request, const char *text, size_t n_bytes);
/* The body, which must be an object; or NULL after refusing the request. The caller owns it. */
json_t *http_json_parse_body(http_request *request);

#endif
