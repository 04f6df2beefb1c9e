/* output.c - writing results and complaints. See output.h. */
#include "cli/output.h"

#include "cli/command.h"
#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Why standard output was refused, or 0. Like the stream itself, it belongs to the process; one
 * thread writes at a time. */
static int output_errno;

/* The lexicon that the output comes from, and what was found wrong with it. */
static const vc_lexicon *source;
static vc_error source_fault;

void output_depends_on(const vc_lexicon *lexicon) {
    source = lexicon;
}

bool output_write(const vc_buffer *buffer) {
    if (source_fault.status != VC_OK ||
        (source && vc_lexicon_verify(source, &source_fault) != VC_OK))
        return false;
    const char *bytes = vc_buffer_data(buffer);
    size_t n_left = vc_buffer_size(buffer);
    while (n_left > 0 && !output_errno) {
        ssize_t n_written = write(STDOUT_FILENO, bytes, n_left);
        if (n_written >= 0) {
            bytes += n_written;
            n_left -= (size_t)n_written;
        } else if (errno == EAGAIN) { /* the parent left the pipe non-blocking */
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            output_errno = errno;
        }
    }
    return !output_errno;
}

int output_finish(int status) {
    if ((fflush(stdout) != 0 || ferror(stdout)) && !output_errno)
        output_errno = errno ? errno : EIO;
    /* A network file system may refuse the bytes only now. */
    if (fclose(stdout) != 0 && errno != EBADF && !output_errno)
        output_errno = errno;
    if (source_fault.status != VC_OK) {
        complain("%s; the output so far is right, but incomplete, so run the command again",
                 source_fault.message);
        return EXIT_FAILURE;
    }
    if (!output_errno || output_errno == EPIPE)
        return status;
    complain("cannot write the output: %s", strerror(output_errno));
    return EXIT_FAILURE;
}

bool output_wants_color(void) {
    const char *refused = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(refused && *refused) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

void complain(const char *format, ...) {
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    /* A message may quote the input, which must not steer the terminal. */
    for (char *byte = message; *byte; byte++)
        if ((unsigned char)*byte < ' ' || *byte == 0x7F)
            *byte = '?';
    fprintf(stderr, "viccheda: %s\n", message);
}

int report_error(const char *place, const vc_error *err) {
    if (place && err->status != VC_ERR_ARGUMENT)
        complain("%s: %s", place, err->message);
    else
        complain("%s", err->message);
    return err->status == VC_ERR_ARGUMENT ? EXIT_USAGE : EXIT_FAILURE;
}

int report_no_memory(void) {
    complain("out of memory");
    return EXIT_FAILURE;
}

vc_status system_error(vc_error *err, const char *action, const char *path) {
    const char *cause = strerror(errno);
    *err = (vc_error){.status = VC_ERR_IO};
    snprintf(err->message, sizeof err->message, "cannot %s %.400s: %s", action, path, cause);
    return VC_ERR_IO;
}

vc_status memory_error(vc_error *err) {
    *err = (vc_error){.status = VC_ERR_MEMORY, .message = "out of memory"};
    return VC_ERR_MEMORY;
}

void complain_of(void *unused, const char *notice) {
    (void)unused;
    complain("%s", notice);
}
