/* clients.h - open connections and their deadlines. For the network thread alone.
 *
 * Invariant: a connection that waits for its client has a deadline, which only progress moves.
 * Why: libmicrohttpd times out idleness alone, so a byte now and then would hold one for ever. */
#ifndef VC_SERVER_CLIENTS_H
#define VC_SERVER_CLIENTS_H

#include "server/request.h"

#include <netinet/in.h>
#include <poll.h>

enum {
    HTTP_SPARE_CONNECTIONS = 64, /* accepted past the limit, only to be told so */
    HTTP_MAX_LINGERING = 64
};

typedef struct http_client http_client;

struct http_client {
    http_client *previous, *next;
    int socket;
    char address[INET6_ADDRSTRLEN];
    double idle_since;     /* 0 during a request */
    double deadline;       /* 0 while it waits for the server */
    bool surplus;          /* over the limit on connections */
    bool dropped;          /* shut down, but not yet closed by libmicrohttpd */
    bool hung_up;          /* the client will send no more */
    bool gone;             /* nor can it receive */
    bool end_announced;    /* libmicrohttpd has been woken to read the end of the stream */
    http_request *watched; /* work that stops if this client leaves */
};

typedef struct { /* all zeros but `settings` at first */
    const http_settings *settings;
    http_client *first;
    size_t n_admitted; /* neither surplus nor dropped */
    size_t n_dropped;  /* ever */
    struct {
        int socket;
        double deadline;
    } lingering[HTTP_MAX_LINGERING];
    size_t n_lingering;
} http_clients;

/* NULL if memory ran out. At the limit, the longest idle connection makes way. */
http_client *http_clients_add(http_clients *clients, int socket, const struct sockaddr *address);
void http_clients_remove(http_clients *clients, http_client *client);

/* Each starts a wait for the client: for the next request's headers; for a transfer. */
void http_client_idle(const http_clients *clients, http_client *client);
void http_client_transfer(const http_clients *clients, http_client *client);
/* Allows the time that `n_bytes` take at the slowest rate that is tolerated. */
void http_client_allow(http_client *client, size_t n_bytes);

/* Shuts down those that are overdue, or with `all` every one. */
void http_clients_sweep(http_clients *clients, bool all);

/* Goes on reading, for a while, what a refused client still sends. Closing at once would reset the
 * connection, and many clients would then never see the refusal. */
void http_clients_linger(http_clients *clients, const http_client *client);
/* Fills up to HTTP_MAX_LINGERING of `out`, and gives their number. */
size_t http_clients_lingering(const http_clients *clients, struct pollfd *out);
/* Discards what they sent, and closes those that are done or overdue, or with `all` every one. */
void http_clients_drain(http_clients *clients, bool all);

#endif
