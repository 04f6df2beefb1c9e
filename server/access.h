/* access.h - who may change a lexicon. */
#ifndef VC_SERVER_ACCESS_H
#define VC_SERVER_ACCESS_H

#include "server/listener.h"
#include "server/request.h"

/* False after refusing the request. */
bool http_may_write(http_request *request, const http_listener *listener);

#endif
