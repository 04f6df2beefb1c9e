/* listener.h - the listening socket, and the names by which it is this server's own. */
#ifndef VC_SERVER_LISTENER_H
#define VC_SERVER_LISTENER_H

#include <netinet/in.h>
#include <stdbool.h>

typedef struct {
    int socket;
    char host[INET6_ADDRSTRLEN + 2]; /* numeric, as in a URL: IPv6 has brackets */
    unsigned port;
    bool loopback;
} http_listener;

/* False after printing why. */
bool http_listener_open(const char *host, unsigned port, http_listener *out);

/* Whether "host:port", from Host or Origin, can only mean this server on loopback. */
bool http_listener_is_named(const http_listener *listener, const char *authority);

#endif
