/* reply.h - puts an answered request's status, headers and body on its connection. */
#ifndef VC_SERVER_REPLY_H
#define VC_SERVER_REPLY_H

#include "server/request.h"

/* The request must live until it is sent. With `last`, the connection closes after it. */
bool http_reply(http_request *request, bool last);

#endif
