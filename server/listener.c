/* listener.c - see listener.h. The socket is made here, as libmicrohttpd would not say why it
 * could not bind. */
#include "server/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { DEFAULT_PORT = 80 };

static int listen_at(const struct addrinfo *address) {
    int on = 1;
    int descriptor = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (descriptor < 0)
        return -1;
    if (setsockopt(descriptor, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
        bind(descriptor, address->ai_addr, address->ai_addrlen) == 0 &&
        listen(descriptor, SOMAXCONN) == 0)
        return descriptor;
    int cause = errno;
    close(descriptor);
    errno = cause;
    return -1;
}

static void describe(http_listener *listener) {
    union {
        struct sockaddr any;
        struct sockaddr_in v4;
        struct sockaddr_in6 v6;
    } bound = {.v6 = {0}};
    socklen_t size = sizeof bound;
    char host[INET6_ADDRSTRLEN] = "";
    getsockname(listener->socket, &bound.any, &size);
    if (bound.any.sa_family == AF_INET6) {
        inet_ntop(AF_INET6, &bound.v6.sin6_addr, host, sizeof host);
        snprintf(listener->host, sizeof listener->host, "[%s]", host);
        listener->port = ntohs(bound.v6.sin6_port);
        listener->loopback = IN6_IS_ADDR_LOOPBACK(&bound.v6.sin6_addr);
    } else {
        inet_ntop(AF_INET, &bound.v4.sin_addr, listener->host, sizeof listener->host);
        listener->port = ntohs(bound.v4.sin_port);
        listener->loopback = ntohl(bound.v4.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
    }
}

bool http_listener_open(const char *host, unsigned port, http_listener *out) {
    char service[16];
    snprintf(service, sizeof service, "%u", port);
    struct addrinfo wanted = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV},
                    *found = NULL;
    int failure = getaddrinfo(host, service, &wanted, &found);
    if (failure) {
        fprintf(stderr, "viccheda serve: --host %s: %s\n", host, gai_strerror(failure));
        return false;
    }
    *out = (http_listener){.socket = -1};
    for (const struct addrinfo *each = found; each && out->socket < 0; each = each->ai_next)
        out->socket = listen_at(each);
    if (out->socket < 0)
        fprintf(stderr, "viccheda serve: cannot listen on %s port %u: %s%s\n", host, port,
                strerror(errno), errno == EADDRINUSE ? "; choose another with --port" : "");
    else
        describe(out);
    freeaddrinfo(found);
    return out->socket >= 0;
}

bool http_listener_is_named(const http_listener *listener, const char *authority) {
    const char *hosts[] = {listener->host, "localhost"};
    for (size_t i = 0; i < sizeof hosts / sizeof *hosts; i++) {
        char own[sizeof listener->host + 16];
        snprintf(own, sizeof own, "%s:%u", hosts[i], listener->port);
        if (strcasecmp(authority, own) == 0 ||
            (listener->port == DEFAULT_PORT && strcasecmp(authority, hosts[i]) == 0))
            return true;
    }
    return false;
}
