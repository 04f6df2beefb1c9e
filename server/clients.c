/* clients.c - see clients.h. libmicrohttpd owns the sockets: they are shut down here, and it then
 * sees their end and closes them. */
#include "server/clients.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    SLOWEST_RATE = 64 << 10, /* bytes a second */
    SURPLUS_SECONDS = 1,     /* to send the headers that will be refused */
    EVICTION_SECONDS = 1,    /* of idleness, before a connection may have to make way */
    LINGER_SECONDS = 10,
    LINGER_PIECE = 64 << 10
};

static void drop(http_clients *clients, http_client *client) {
    shutdown(client->socket, SHUT_RDWR);
    clients->n_admitted -= !client->surplus;
    clients->n_dropped++;
    client->dropped = true;
}

static bool make_way(http_clients *clients) {
    http_client *oldest = NULL;
    double since = http_now() - EVICTION_SECONDS;
    for (http_client *each = clients->first; each; each = each->next) {
        if (!each->dropped && !each->surplus && each->idle_since > 0 && each->idle_since < since) {
            oldest = each;
            since = each->idle_since;
        }
    }
    if (oldest)
        drop(clients, oldest);
    return oldest != NULL;
}

static void name_address(const struct sockaddr *address, char out[INET6_ADDRSTRLEN]) {
    if (address->sa_family == AF_INET6)
        inet_ntop(AF_INET6, &((const struct sockaddr_in6 *)address)->sin6_addr, out,
                  INET6_ADDRSTRLEN);
    else
        inet_ntop(AF_INET, &((const struct sockaddr_in *)address)->sin_addr, out, INET6_ADDRSTRLEN);
}

http_client *http_clients_add(http_clients *clients, int socket, const struct sockaddr *address) {
    http_client *client = calloc(1, sizeof *client);
    if (!client) {
        shutdown(socket, SHUT_RDWR);
        return NULL;
    }
    client->socket = socket;
    name_address(address, client->address);
    client->surplus =
        clients->n_admitted >= clients->settings->max_connections && !make_way(clients);
    clients->n_admitted += !client->surplus;
    http_client_idle(clients, client);
    client->next = clients->first;
    if (client->next)
        client->next->previous = client;
    clients->first = client;
    return client;
}

void http_clients_remove(http_clients *clients, http_client *client) {
    if (!client)
        return;
    clients->n_admitted -= !client->surplus && !client->dropped;
    *(client->previous ? &client->previous->next : &clients->first) = client->next;
    if (client->next)
        client->next->previous = client->previous;
    free(client);
}

void http_client_transfer(const http_clients *clients, http_client *client) {
    size_t seconds = client->surplus ? SURPLUS_SECONDS : clients->settings->client_timeout;
    client->idle_since = 0;
    client->deadline = http_now() + (double)seconds;
}

void http_client_idle(const http_clients *clients, http_client *client) {
    http_client_transfer(clients, client);
    client->idle_since = http_now();
}

void http_client_allow(http_client *client, size_t n_bytes) {
    client->deadline += (double)n_bytes / SLOWEST_RATE;
}

static bool has_ended(ssize_t n_received) {
    return n_received == 0 || (n_received < 0 && errno != EAGAIN && errno != EINTR);
}

void http_clients_sweep(http_clients *clients, bool all) {
    double now = http_now();
    for (http_client *each = clients->first; each; each = each->next)
        if (!each->dropped && (all || (each->deadline > 0 && each->deadline < now)))
            drop(clients, each);
}

void http_clients_linger(http_clients *clients, const http_client *client) {
    if (clients->n_lingering == HTTP_MAX_LINGERING)
        return;
    int copy = fcntl(client->socket, F_DUPFD_CLOEXEC, 0);
    if (copy < 0)
        return;
    shutdown(copy, SHUT_WR);
    clients->lingering[clients->n_lingering].socket = copy;
    clients->lingering[clients->n_lingering++].deadline = http_now() + LINGER_SECONDS;
}

size_t http_clients_lingering(const http_clients *clients, struct pollfd *out) {
    for (size_t i = 0; i < clients->n_lingering; i++)
        out[i] = (struct pollfd){.fd = clients->lingering[i].socket, .events = POLLIN};
    return clients->n_lingering;
}

void http_clients_drain(http_clients *clients, bool all) {
    char piece[LINGER_PIECE];
    for (size_t i = clients->n_lingering; i-- > 0;) {
        int socket = clients->lingering[i].socket;
        if (has_ended(recv(socket, piece, sizeof piece, MSG_DONTWAIT)) || all ||
            clients->lingering[i].deadline < http_now()) {
            close(socket);
            clients->lingering[i] = clients->lingering[--clients->n_lingering];
        }
    }
}
