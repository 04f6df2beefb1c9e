/* server.c - starting, the network thread's loop, and stopping.
 *
 * Stopping closes the listening socket at once, so that a proxy turns to another replica, and goes
 * on serving open connections until no request is under way. */
#include "server/server.h"
#include "server/budget.h"
#include "server/exchange.h"
#include "server/notices.h"

#include <errno.h>
#include <microhttpd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <unistd.h>

enum {
    TICK_MS = 100,
    LAST_LOG_MS = 1000,
    OTHER_DESCRIPTORS = HTTP_SPARE_CONNECTIONS + HTTP_MAX_LINGERING + 128,
    EXIT_USAGE = 2
};

enum { POLL_NETWORK, POLL_POOL, POLL_SIGNALS, N_POLLED };

typedef struct {
    http_server server;
    struct MHD_Daemon *daemon;
    int signals;
    double next_tick, stop_began;
} process;

/* ---- The loop ---- */

static void take_signal(process *self) {
    struct signalfd_siginfo signal;
    if (read(self->signals, &signal, sizeof signal) != sizeof signal)
        return;
    if (self->server.stopping) { /* asked twice; a change is atomic, so nothing is damaged */
        http_log_flush(&self->server.log, 0);
        _exit(EXIT_FAILURE);
    }
    self->server.stopping = true;
    self->stop_began = http_now();
    MHD_run(self->daemon); /* accept those who have connected already */
    close(MHD_quiesce_daemon(self->daemon));
}

static void tick(process *self) {
    http_server *server = &self->server;
    const http_settings *settings = &server->service.settings;
    double now = http_now();
    if (now < self->next_tick)
        return;
    self->next_tick = now + TICK_MS / 1e3;
    double patience = (double)(settings->max_time + settings->client_timeout);
    http_clients_sweep(&server->clients, server->stopping && now > self->stop_began + patience);
    http_pool_expire(server->pool);
}

static void turn(process *self) {
    http_server *server = &self->server;
    int network = MHD_get_daemon_info(self->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    struct pollfd polled[N_POLLED + HTTP_MAX_LINGERING] = {
        [POLL_NETWORK] = {.fd = network, .events = POLLIN},
        [POLL_POOL] = {.fd = http_pool_descriptor(server->pool), .events = POLLIN},
        [POLL_SIGNALS] = {.fd = self->signals, .events = POLLIN}};
    size_t n_polled = N_POLLED + http_clients_lingering(&server->clients, polled + N_POLLED);
    MHD_UNSIGNED_LONG_LONG wait_ms = 0;
    if (MHD_get_timeout(self->daemon, &wait_ms) != MHD_YES || wait_ms > TICK_MS)
        wait_ms = TICK_MS;
    poll(polled, n_polled, (int)wait_ms);

    if (polled[POLL_SIGNALS].revents)
        take_signal(self);
    if (polled[POLL_POOL].revents)
        http_exchange_resume(server);
    http_exchange_run(server, self->daemon);
    http_clients_drain(&server->clients, false);
    tick(self);
    http_log_flush(&server->log, 0);
}

/* One tick of grace lets in the requests that were on their way when the signal came. */
static bool has_stopped(const process *self) {
    return self->server.stopping && self->server.n_under_way == 0 &&
           http_now() > self->stop_began + TICK_MS / 1e3;
}

/* ---- Starting ---- */

/* The default lexicon is opened once now, so that it is ready, or is known to be broken. */
static bool open_library(http_service *service) {
    vc_error error;
    vc_lexicon *lexicon = NULL;
    if (http_open_library(service->settings.data, &service->library, &error) != VC_OK ||
        vc_lexicon_open(service->library, NULL, &lexicon, &error) != VC_OK) {
        fprintf(stderr, "viccheda serve: %s\n", error.message);
        return false;
    }
    vc_lexicon_close(lexicon);
    return true;
}

/* Connections must never use up the descriptors that a change to a lexicon needs. */
static void fit_descriptors(http_settings *settings) {
    struct rlimit limit;
    rlim_t needed = settings->max_connections + OTHER_DESCRIPTORS;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= needed)
        return;
    limit.rlim_cur = limit.rlim_max < needed ? limit.rlim_max : needed;
    if (setrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur == needed)
        return;
    size_t room = limit.rlim_cur > OTHER_DESCRIPTORS ? limit.rlim_cur - OTHER_DESCRIPTORS : 1;
    settings->max_connections = room;
    fprintf(stderr, "viccheda serve: the limit on open files allows only %zu connections\n", room);
}

/* Threads that start later inherit the mask, so the signals arrive only at the descriptor. */
static int catch_signals(void) {
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGTERM);
    sigaddset(&stopping, SIGINT);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sigprocmask(SIG_BLOCK, &stopping, NULL);
    return signalfd(-1, &stopping, SFD_CLOEXEC | SFD_NONBLOCK);
}

static bool start(process *self) {
    http_server *server = &self->server;
    http_settings *settings = &server->service.settings;
    http_budget_set_up();
    json_object_seed(0);
    fit_descriptors(settings);
    server->clients.settings = settings;
    if (!open_library(&server->service) ||
        !http_listener_open(settings->host, (unsigned)settings->port, &server->listener))
        return false;
    self->signals = catch_signals();
    if (self->signals >= 0)
        server->metrics = http_metrics_new();
    if (server->metrics)
        server->pool = http_pool_new(settings);
    if (server->pool)
        self->daemon = http_exchange_start(server);
    if (!self->daemon) {
        fprintf(stderr, "viccheda serve: cannot start: %s\n", strerror(errno));
        return false;
    }
    printf("listening on http://%s:%u\n", server->listener.host, server->listener.port);
    fflush(stdout);
    return true;
}

static void release(process *self) {
    http_server *server = &self->server;
    if (self->daemon)
        MHD_stop_daemon(self->daemon);
    http_clients_drain(&server->clients, true);
    http_hangups_close(&server->hangups);
    http_pool_free(server->pool);
    http_log_flush(&server->log, LAST_LOG_MS);
    http_bytes_release(&server->log.waiting);
    free(server->metrics);
    vc_library_close(server->service.library);
    if (self->signals >= 0)
        close(self->signals);
}

int vc_serve_main(int argc, char **argv) {
    process self = {.signals = -1};
    http_settings_result result = http_settings_parse(argc, argv, &self.server.service.settings);
    if (result != HTTP_SETTINGS_OK)
        return result == HTTP_SETTINGS_HELP ? EXIT_SUCCESS : EXIT_USAGE;
    bool started = start(&self);
    while (started && !has_stopped(&self))
        turn(&self);
    release(&self);
    return started ? EXIT_SUCCESS : EXIT_FAILURE;
}
