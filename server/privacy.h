/* privacy.h - keeps a user's lexicons from a request whose Host is not trusted (see hosts.h).
 *
 * Invariant: such a request learns nothing of any lexicon but `builtin`, not even whether one of a
 * given name exists. */
#ifndef VC_SERVER_PRIVACY_H
#define VC_SERVER_PRIVACY_H

#include "server/request.h"

/* Call it when the fields have been read, on a worker. False after refusing the request. */
bool http_may_read(http_call *call);

#endif
