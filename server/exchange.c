/* exchange.c - see exchange.h.
 *
 * libmicrohttpd calls `handle` for the headers, for each piece of the body, at the body's end, and
 * once more after a resume. A reply can be queued only at the first call, which ends keep-alive,
 * or after the body. */
#include "server/exchange.h"
#include "server/accept.h"
#include "server/access.h"
#include "server/conditions.h"
#include "server/headers.h"
#include "server/problem.h"
#include "server/reply.h"
#include "server/routes.h"
#include "server/target.h"

#include <microhttpd.h>
#include <string.h>

enum {
    CONNECTION_MEMORY = 64 << 10, /* the request line and the headers must fit */
    SMALL_BODY = 64 << 10,        /* read even if refused, to keep the connection */
    MAX_DISCARDED = 128 << 20,    /* of a body that was refused half-way */
    STATUS_CUT_OFF = 499          /* as nginx logs a request whose client went away */
};

static http_client *client_of(struct MHD_Connection *connection) {
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

/* ---- Probes ---- */

static void write_lanes(http_server *server, bool waiting, http_bytes *out) {
    const char *name = waiting ? "requests_waiting" : "requests_working";
    http_metric_family(out, name, "gauge",
                       waiting ? "Requests in a lane's queue." : "Requests that a worker has.");
    for (http_lane lane = 0; lane < HTTP_N_LANES; lane++) {
        size_t n_waiting = 0, n_working = 0;
        http_pool_load(server->pool, lane, &n_waiting, &n_working);
        http_bytes_printf(out, "viccheda_%s{lane=\"%s\"} %zu\n", name, http_lane_name(lane),
                          waiting ? n_waiting : n_working);
    }
}

static void write_metrics(http_server *server, http_bytes *out) {
    http_metrics_write(server->metrics, out);
    write_lanes(server, true, out);
    write_lanes(server, false, out);
    http_metric(out, "connections", "gauge", "Open connections.", server->clients.n_admitted);
    http_metric(out, "connections_dropped_total", "counter",
                "Connections closed for being idle or slow.", server->clients.n_dropped);
    http_metric(out, "held_bytes", "gauge", "Bytes counted against --max-memory.",
                server->service.n_bytes_held);
    http_metric(out, "requests_moved_total", "counter",
                "Requests that outran their lane, and began again in a slower one.",
                server->service.n_moved);
    http_metric(out, "log_lines_lost_total", "counter",
                "Log lines that standard error did not take in time.", server->log.n_lost);
}

static void answer_probe(http_server *server, http_request *request) {
    bool health = request->route->probe == HTTP_PROBE_HEALTH;
    http_bytes text = {0};
    if (health)
        http_bytes_printf(&text, "{\"status\":\"ok\",\"version\":\"%s\"}\n", vc_version());
    else
        write_metrics(server, &text);
    if (health && server->stopping)
        http_refuse(request, 503, NULL, "the server is stopping");
    else if (text.failed || !http_answer_append(&request->answer, text.data, text.n_bytes))
        http_refuse_memory(request);
    else
        http_request_finish(
            request, 200, health ? "application/json" : "text/plain; version=0.0.4; charset=utf-8");
    http_bytes_release(&text);
}

/* ---- The stages of a request ---- */

static enum MHD_Result reply(http_server *server, http_client *client, http_request *request) {
    if (request->gzip_required && !http_answer_pack(&request->answer))
        return MHD_NO;
    http_client_transfer(&server->clients, client);
    http_client_allow(client, request->gzip_accepted ? request->answer.held.n_bytes
                                                     : request->answer.n_bytes);
    client->watched = NULL;
    return http_reply(request, server->stopping || client->surplus) ? MHD_YES : MHD_NO;
}

static void read_head(const http_server *server, http_request *request) {
    bool writes = request->route->lane == HTTP_LANE_WRITE;
    if (writes && !http_may_write(request, &server->listener))
        return;
    request->host_trusted = http_is_trusted_reader(request, &server->listener);
    http_accept_read(request);
    if (http_headers_read(request) && writes)
        http_conditions_read(request);
}

static void admit(http_server *server, const http_client *client, http_request *request,
                  const char *target, const char *version) {
    const char *path = http_target_read(request, target, version);
    if (!path)
        return;
    bool whole_server = strcmp(path, "*") == 0 && strcmp(request->method, "OPTIONS") == 0;
    if (!whole_server && !http_route_find(request, path))
        return;
    if (client->surplus)
        http_refuse(request, 503, NULL,
                    "the server is at its limit of %zu connections (--max-connections); try again",
                    server->service.settings.max_connections);
    else if (!request->route)
        http_request_finish(request, 204, NULL); /* OPTIONS */
    else
        read_head(server, request);
}

static enum MHD_Result begin(http_server *server, http_client *client, http_request *request,
                             const char *target, const char *version) {
    server->n_under_way++;
    http_client_transfer(&server->clients, client);
    admit(server, client, request, target, version);
    size_t n_bytes = http_body_size(request);
    request->unread =
        request->status && n_bytes > 0 && (n_bytes > SMALL_BODY || http_header(request, "Expect"));
    return request->unread ? reply(server, client, request) : MHD_YES;
}

static enum MHD_Result receive(http_client *client, http_request *request, const char *data,
                               size_t n_bytes) {
    request->n_received += n_bytes;
    if (request->status) { /* the refusal must wait for the body's end, and earns it no time */
        request->n_discarded += n_bytes;
        return request->n_discarded <= MAX_DISCARDED ? MHD_YES : MHD_NO;
    }
    http_client_allow(client, n_bytes);
    if (http_body_within_limit(request, request->n_received) &&
        http_request_hold(request, n_bytes) && !http_bytes_append(&request->body, data, n_bytes))
        http_refuse_memory(request);
    return MHD_YES;
}

/* False if the request is answered already. */
static bool submit(http_server *server, http_client *client, http_request *request) {
    if (request->status)
        return false;
    if (request->route->probe != HTTP_PROBE_NONE) {
        answer_probe(server, request);
        return false;
    }
    request->deadline = http_now() + (double)server->service.settings.max_time;
    request->lane = request->route->lane;
    http_request_fits_lane(request, request->body.n_bytes);
    bool reads = request->lane != HTTP_LANE_WRITE;
    if ((reads && !http_hangups_admit(&server->hangups, client, request)) ||
        !http_pool_submit(server->pool, request))
        return false;
    client->deadline = 0;
    client->watched = reads ? request : NULL;
    return true;
}

static void set_timeout(struct MHD_Connection *connection, size_t seconds) {
    MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT, (unsigned)seconds);
}

/* libmicrohttpd 0.9.75 reads from a resumed connection before it asks for the reply, and drops the
 * connection if the client has closed its sending side. It asks first only if the connection's
 * timeout differs from the daemon's. So the timeout is changed until the reply is queued. */
static void suspend(const http_server *server, struct MHD_Connection *connection) {
    set_timeout(connection, server->service.settings.client_timeout + 1);
    MHD_suspend_connection(connection);
}

static enum MHD_Result handle(void *context, struct MHD_Connection *connection, const char *target,
                              const char *method, const char *version, const char *data,
                              size_t *n_bytes, void **state) {
    http_server *server = context;
    http_client *client = client_of(connection);
    http_request *request = *state;
    if (!client)
        return MHD_NO;
    if (!request) {
        request = *state = http_request_new(&server->service);
        if (!request)
            return MHD_NO;
        request->connection = connection;
        request->method = http_method_name(method);
        return begin(server, client, request, target, version);
    }
    if (*n_bytes > 0) {
        size_t n_taken = *n_bytes;
        *n_bytes = 0;
        return receive(client, request, data, n_taken);
    }
    if (submit(server, client, request)) {
        suspend(server, connection);
        return MHD_YES;
    }
    set_timeout(connection, server->service.settings.client_timeout);
    return reply(server, client, request);
}

static void end(void *context, struct MHD_Connection *connection, void **state,
                enum MHD_RequestTerminationCode cause) {
    http_server *server = context;
    http_request *request = *state;
    http_client *client = client_of(connection);
    if (!request)
        return;
    bool sent = request->replied && cause == MHD_REQUEST_TERMINATED_COMPLETED_OK;
    unsigned status = sent && !request->abandoned ? request->status : STATUS_CUT_OFF;
    double seconds = http_now() - request->started;
    http_metrics_count(server->metrics, request->route, status, seconds);
    http_log_request(&server->log, request, client->address, status, seconds);
    if (sent && request->unread)
        http_clients_linger(&server->clients, client);
    client->watched = NULL;
    http_client_idle(&server->clients, client);
    server->n_under_way--;
    http_conditions_release(request);
    http_request_free(request);
    *state = NULL;
}

/* ---- The daemon ---- */

static void note_connection(void *context, struct MHD_Connection *connection, void **client,
                            enum MHD_ConnectionNotificationCode event) {
    http_server *server = context;
    if (event == MHD_CONNECTION_NOTIFY_CLOSED) {
        if (*client)
            http_hangups_forget(&server->hangups, *client);
        http_clients_remove(&server->clients, *client);
        return;
    }
    int socket = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    const struct sockaddr *address =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    *client = http_clients_add(&server->clients, socket, address);
    if (*client && !http_hangups_watch(&server->hangups, *client))
        shutdown(socket, SHUT_RDWR);
}

/* Decoding is left until the path is split, or %2F would part it and %00 would cut it short. */
static size_t leave_encoded(void *context, struct MHD_Connection *connection, char *text) {
    (void)context;
    (void)connection;
    return strlen(text);
}

struct MHD_Daemon *http_exchange_start(http_server *server) {
    const http_settings *settings = &server->service.settings;
    if (!http_hangups_open(&server->hangups))
        return NULL;
    /* clang-format off */
    return MHD_start_daemon(MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, handle, server,
        MHD_OPTION_LISTEN_SOCKET, server->listener.socket,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)(settings->max_connections + HTTP_SPARE_CONNECTIONS),
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_MEMORY,
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)settings->client_timeout,
        MHD_OPTION_NOTIFY_COMPLETED, end, server,
        MHD_OPTION_NOTIFY_CONNECTION, note_connection, server,
        MHD_OPTION_UNESCAPE_CALLBACK, leave_encoded, NULL,
        MHD_OPTION_END);
    /* clang-format on */
}

static void check_hangups(http_server *server) {
    if (http_hangups_check(&server->hangups, &server->clients))
        http_pool_expire(server->pool);
}

/* The first check lets new requests be judged by whether their clients have hung up. The second
 * finds the hang-ups that libmicrohttpd has just missed. */
void http_exchange_run(http_server *server, struct MHD_Daemon *daemon) {
    check_hangups(server);
    MHD_run(daemon);
    check_hangups(server);
}

void http_exchange_resume(http_server *server) {
    for (http_request *request = http_pool_take(server->pool); request; request = request->next)
        MHD_resume_connection(request->connection);
}
