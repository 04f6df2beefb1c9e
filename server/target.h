/* target.h - the host and the path that a request asks for (RFC 9112, 3.2). */
#ifndef VC_SERVER_TARGET_H
#define VC_SERVER_TARGET_H

#include "server/request.h"

/* The length of the host in "host" or "host:port". An IPv6 address includes its brackets. */
size_t http_host_length(const char *authority);

/* Sets the request's `authority` from an absolute target, or else from Host. Gives the target's
 * path, which is still percent-encoded, or NULL after refusing the request. */
const char *http_target_read(http_request *request, const char *target, const char *version);

#endif
