/* hangups.h - clients that have closed their end of the connection. For the network thread alone.
 *
 * Why: libmicrohttpd waits on edge-triggered epoll, and stops reading after a short read. So it
 * misses a close that arrives together with data, and would keep the socket and the partial body
 * until its timeout. Nor does it watch a connection while a worker has its request.
 *
 * A client that closed only its sending side still wants its answer, and cannot be told from one
 * that left until something is sent to it. So whole requests of such clients are served, but only
 * for a short time and only a limited number at once. */
#ifndef VC_SERVER_HANGUPS_H
#define VC_SERVER_HANGUPS_H

#include "server/clients.h"

typedef struct {
    bool opened;
    int epoll;        /* reports the clients' hang-ups, and nothing else */
    size_t n_clients; /* that have hung up and are not yet closed */
    size_t n_served;  /* those of them whose request is with the workers */
} http_hangups;

bool http_hangups_open(http_hangups *hangups); /* false on failure, with errno set */
void http_hangups_close(http_hangups *hangups);

/* A client must be forgotten before its socket is closed. False if it cannot be watched. */
bool http_hangups_watch(http_hangups *hangups, http_client *client);
void http_hangups_forget(http_hangups *hangups, const http_client *client);

/* Notes new hang-ups, wakes libmicrohttpd for those whose data it has read, and marks work as
 * abandoned. Gives whether it marked any. */
bool http_hangups_check(http_hangups *hangups, const http_clients *clients);

/* Whether the workers may have this client's request. False after refusing it. */
bool http_hangups_admit(http_hangups *hangups, const http_client *client, http_request *request);

#endif
