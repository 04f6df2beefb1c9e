/* hosts.c - see hosts.h. */
#include "server/hosts.h"
#include "server/target.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEFAULT_PORT = 80 };

static bool is_listed(const char *names, const char *host) {
    while (*names) {
        size_t n_bytes = strcspn(names, ",");
        if (n_bytes == strlen(host) && strncasecmp(names, host, n_bytes) == 0)
            return true;
        names += n_bytes + (names[n_bytes] == ',');
    }
    return false;
}

/* No site's DNS decides what an address, localhost or a name under localhost means (RFC 6761). */
static bool cannot_be_rebound(const char *host) {
    struct in_addr address;
    const char *last_dot = strrchr(host, '.');
    return *host == '[' || inet_pton(AF_INET, host, &address) == 1 ||
           strcasecmp(last_dot ? last_dot + 1 : host, "localhost") == 0;
}

bool http_host_is_trusted(const http_settings *settings, const http_listener *listener,
                          const char *authority, bool forwarded) {
    if (!*authority)
        return true; /* a browser always names a host */
    size_t n_host = http_host_length(authority);
    char host[HTTP_AUTHORITY_SIZE];
    snprintf(host, sizeof host, "%.*s", (int)(n_host - (authority[n_host - 1] == '.')), authority);
    if (cannot_be_rebound(host) || strcasecmp(host, settings->host) == 0)
        return true;
    if (settings->allowed_hosts)
        return strcmp(settings->allowed_hosts, "*") == 0 ||
               is_listed(settings->allowed_hosts, host);
    if (!listener->loopback || settings->cors)
        return true; /* the operator has chosen to let others read */

    const char *port = authority + n_host + (authority[n_host] == ':');
    if ((*port ? strtoul(port, NULL, 10) : DEFAULT_PORT) == listener->port)
        return false;
    /* The client connected to another port, so something passed the request on. That is taken for
     * a proxy if it says so, or if the server is set up as it must be behind one. A name without a
     * dot, such as that of nginx's upstream, is no site's. */
    return forwarded || settings->read_only || settings->token || !strchr(host, '.');
}
