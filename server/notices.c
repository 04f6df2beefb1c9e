/* notices.c - see notices.h. */
#include "server/notices.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"

enum { MAX_LINE = 1200 }; /* less than PIPE_BUF, so that one write is never mixed with another */

static void write_if_ready(const char *line) {
    struct pollfd output = {.fd = STDERR_FILENO, .events = POLLOUT};
    if (poll(&output, 1, 0) == 1) {
        ssize_t n_written = write(STDERR_FILENO, line, strlen(line));
        (void)n_written;
    }
}

static void write_notice(void *unused, const char *message) {
    (void)unused;
    char line[MAX_LINE];
    snprintf(line, sizeof line, "viccheda serve: %.1100s\n", message);
    write_if_ready(line);
}

static void draw_progress(void *unused, const char *stage, size_t done, size_t total) {
    (void)unused;
    char line[MAX_LINE] = WIPE_LINE;
    if (done < total)
        snprintf(line, sizeof line, WIPE_LINE "%s: %zu%%\r", stage, 100 * done / total);
    else if (total == 0)
        snprintf(line, sizeof line, WIPE_LINE "%s\r", stage);
    write_if_ready(line);
}

vc_status http_open_library(const char *folder, vc_library **out, vc_error *err) {
    vc_options *options = vc_options_new();
    if (!options) {
        *err = (vc_error){.status = VC_ERR_MEMORY, .message = "out of memory"};
        return VC_ERR_MEMORY;
    }
    const char *terminal = getenv("TERM");
    vc_options_set_notice(options, write_notice, NULL);
    if (isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0))
        vc_options_set_progress(options, draw_progress, NULL);
    vc_status status = vc_library_open_with(folder, options, out, err);
    vc_options_free(options);
    return status;
}
