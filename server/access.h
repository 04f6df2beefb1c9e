/* access.h - who may change a lexicon, and who may read one. */
#ifndef VC_SERVER_ACCESS_H
#define VC_SERVER_ACCESS_H

#include "server/listener.h"
#include "server/request.h"

/* Whether the request may read the user's lexicons. privacy.c holds the others to `builtin`. */
bool http_is_trusted_reader(const http_request *request, const http_listener *listener);

/* False after refusing the request. */
bool http_may_write(http_request *request, const http_listener *listener);

#endif
