/* hangups.c - see hangups.h. */
#include "server/hangups.h"
#include "server/problem.h"

#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    GRACE_SECONDS = 1, /* of work for a client that may have closed only its sending side */
    EVENTS_AT_ONCE = 128
};

bool http_hangups_open(http_hangups *hangups) {
    hangups->epoll = epoll_create1(EPOLL_CLOEXEC);
    hangups->opened = hangups->epoll >= 0;
    return hangups->opened;
}

void http_hangups_close(http_hangups *hangups) {
    if (hangups->opened)
        close(hangups->epoll);
    hangups->opened = false;
}

bool http_hangups_watch(http_hangups *hangups, http_client *client) {
    struct epoll_event event = {.events = EPOLLRDHUP | EPOLLET, .data.ptr = client};
    return epoll_ctl(hangups->epoll, EPOLL_CTL_ADD, client->socket, &event) == 0;
}

void http_hangups_forget(http_hangups *hangups, const http_client *client) {
    /* Closing the socket would not do this, since a lingering copy of it may stay open. */
    epoll_ctl(hangups->epoll, EPOLL_CTL_DEL, client->socket, NULL);
    hangups->n_clients -= client->hung_up;
}

static void take_events(http_hangups *hangups) {
    struct epoll_event events[EVENTS_AT_ONCE];
    for (int n_events = EVENTS_AT_ONCE; n_events == EVENTS_AT_ONCE;) {
        n_events = epoll_wait(hangups->epoll, events, EVENTS_AT_ONCE, 0);
        for (int i = 0; i < n_events; i++) {
            http_client *client = events[i].data.ptr;
            hangups->n_clients += !client->hung_up;
            client->hung_up = true;
            client->gone |= (events[i].events & (EPOLLHUP | EPOLLERR)) != 0;
        }
    }
}

/* Shutting down the reading side loses nothing, and makes epoll report the socket again. So
 * libmicrohttpd reads the end of the stream as soon as it next wants input. This must wait until it
 * has read all the data, or a short read would use up that report too. */
static void announce_end(http_client *client) {
    int n_unread = 0;
    if (client->end_announced || (ioctl(client->socket, FIONREAD, &n_unread) == 0 && n_unread > 0))
        return;
    shutdown(client->socket, SHUT_RD);
    client->end_announced = true;
}

/* Half of the short lane's queue, and half of the connections, are kept for clients that wait. */
static size_t most_served(const http_settings *settings) {
    size_t room = settings->max_queue < settings->max_connections ? settings->max_queue
                                                                  : settings->max_connections;
    return (room + 1) / 2;
}

bool http_hangups_check(http_hangups *hangups, const http_clients *clients) {
    take_events(hangups);
    hangups->n_served = 0;
    if (hangups->n_clients == 0)
        return false;
    bool marked = false;
    double now = http_now();
    for (http_client *each = clients->first; each; each = each->next) {
        if (!each->hung_up)
            continue;
        announce_end(each);
        http_request *request = each->watched;
        if (!request || request->abandoned)
            continue;
        if (each->gone || request->started + GRACE_SECONDS < now ||
            hangups->n_served == most_served(clients->settings)) {
            request->abandoned = true;
            marked = true;
        } else {
            hangups->n_served++;
        }
    }
    return marked;
}

bool http_hangups_admit(http_hangups *hangups, const http_client *client, http_request *request) {
    if (!client->hung_up)
        return true;
    size_t most = most_served(&request->service->settings);
    if (hangups->n_served >= most)
        return http_refuse(request, 503, NULL,
                           "the server is at its limit of %zu requests from clients that have "
                           "closed their side of the connection; keep it open, or try again",
                           most);
    hangups->n_served++;
    return true;
}
