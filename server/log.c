/* log.c - see log.h. */
#include "server/log.h"
#include "server/routes.h"

#include <limits.h>
#include <poll.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { MAX_WAITING = 1 << 20 };

void http_log_request(http_log *log, const http_request *request, const char *address,
                      unsigned status, double seconds) {
    struct timespec now;
    struct tm parts;
    char date[32];
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now.tv_sec, &parts));
    log->waiting.failed = false;
    if (log->waiting.n_bytes > MAX_WAITING ||
        !http_bytes_printf(
            &log->waiting,
            "time=%s.%03ldZ client=%s method=%s route=%s status=%u in=%zu out=%zu ms=%.1f\n", date,
            now.tv_nsec / 1000000, address, request->method,
            request->route ? request->route->path : "-", status, request->n_received,
            request->answer.n_bytes, seconds * 1000))
        log->n_lost++;
}

void http_log_flush(http_log *log, int patience) {
    http_bytes *waiting = &log->waiting;
    struct pollfd output = {.fd = STDERR_FILENO, .events = POLLOUT};
    size_t done = 0;
    while (done < waiting->n_bytes && poll(&output, 1, patience) == 1) {
        /* A pipe that is ready takes PIPE_BUF bytes at once. Whole lines keep them unmixed. */
        size_t n_bytes = waiting->n_bytes - done < PIPE_BUF ? waiting->n_bytes - done : PIPE_BUF;
        while (waiting->data[done + n_bytes - 1] != '\n')
            n_bytes--;
        ssize_t n_written = write(STDERR_FILENO, waiting->data + done, n_bytes);
        if (n_written <= 0)
            break;
        done += (size_t)n_written;
    }
    if (done == 0)
        return;
    waiting->n_bytes -= done;
    memmove(waiting->data, waiting->data + done, waiting->n_bytes);
}
