/* hosts.h - the host names under which a server shows its user's lexicons.
 *
 * Why: a site can point its own name at 127.0.0.1 (DNS rebinding). Its page may then read whatever
 * a loopback server answers, and may set any X-Forwarded-* header. But the page cannot choose the
 * Host: that is the site's name, with the port on which the server listens. */
#ifndef VC_SERVER_HOSTS_H
#define VC_SERVER_HOSTS_H

#include "server/listener.h"
#include "server/settings.h"

/* `authority` is "host" or "host:port", or "" if the request named none. `forwarded` says that the
 * request has a proxy's header. */
bool http_host_is_trusted(const http_settings *settings, const http_listener *listener,
                          const char *authority, bool forwarded);

#endif
