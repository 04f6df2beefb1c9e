/* accept.h - content negotiation: the weights of Accept and Accept-Encoding (RFC 9110, 12.5). */
#ifndef VC_SERVER_ACCEPT_H
#define VC_SERVER_ACCEPT_H

#include "server/request.h"

/* Sets the request's `list_accepted`, `gzip_accepted` and `gzip_required`. If the client accepts
 * nothing that the server has, it gets uncompressed JSON. For the network thread alone. */
void http_accept_read(http_request *request);

#endif
