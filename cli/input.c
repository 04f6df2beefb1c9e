/* input.c - feeding the library's reader from files. See input.h.
 *
 * Each file has its own reader, so its own encoding, scheme and line numbers. */
#include "cli/input.h"

#include "cli/output.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BLOCK_BYTES = 1 << 16,
    BULK_BYTES = 1 << 12, /* a read of this size comes from a program that is sending a file */
    PATIENCE_MS = 400     /* how long a pipe may pause before its last lines are answered */
};

struct input {
    const invocation *call;
    bool operands_due;
    const char *const *paths;
    size_t n_paths, n_begun;

    vc_reader *reader; /* of the present file, or NULL */
    int file;          /* -1 once the reader has had all of it */
    input_position position;
    int patience_ms;
    int wake[2]; /* a pipe that input_interrupt writes to */
    bool interrupted;
    char block[BLOCK_BYTES];
};

const char *input_name(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

char *join_operands(const invocation *call, const char *end) {
    size_t n_bytes = strlen(end) + 1;
    for (size_t i = 0; i < call->n_operands; i++)
        n_bytes += strlen(call->operands[i]) + 1;
    char *text = malloc(n_bytes), *next = text;
    if (!text)
        return NULL;
    for (size_t i = 0; i < call->n_operands; i++)
        next = stpcpy(stpcpy(next, i ? " " : ""), call->operands[i]);
    stpcpy(next, end);
    return text;
}

/* A pipe that takes the place of no closed standard stream. */
static bool open_wake_pipe(int ends[2]) {
    int first[2];
    if (pipe(first) != 0)
        return false;
    for (int i = 0; i < 2; i++) {
        ends[i] = fcntl(first[i], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(first[i]);
    }
    return ends[0] >= 0 && ends[1] >= 0;
}

vc_status input_open(const invocation *call, input **out, vc_error *err) {
    static const char *const standard_input[] = {"-"};
    input *source = *out = calloc(1, sizeof *source);
    if (!source)
        return memory_error(err);
    bool only_dash = call->n_operands == 1 && strcmp(call->operands[0], "-") == 0;
    source->call = call;
    source->operands_due = call->n_operands > 0 && !only_dash;
    bool has_other = source->operands_due || call->n_inputs > 0;
    source->paths = has_other ? call->inputs : standard_input;
    source->n_paths = has_other ? call->n_inputs : 1;
    source->file = source->wake[0] = source->wake[1] = -1;
    return open_wake_pipe(source->wake) ? VC_OK : system_error(err, "make", "a pipe");
}

static void close_file(input *source) {
    if (source->file > STDIN_FILENO)
        close(source->file);
    source->file = -1;
}

void input_close(input *source) {
    if (!source)
        return;
    close_file(source);
    vc_reader_free(source->reader);
    for (int i = 0; i < 2; i++)
        if (source->wake[i] >= 0)
            close(source->wake[i]);
    free(source);
}

void input_interrupt(input *source) {
    while (write(source->wake[1], "", 1) < 0 && errno == EINTR)
        continue;
}

input_position input_where(const input *source) {
    return source->position;
}

static vc_status start_reader(input *source, const char *name, vc_error *err) {
    source->position = (input_position){.name = name};
    vc_status status = vc_reader_new(source->call->open_lexicon, source->call->options, name,
                                     &source->reader, err);
    source->n_begun++;
    if (status == VC_OK && source->n_begun + source->n_paths > 1)
        vc_reader_set_document(source->reader, source->n_begun);
    return status;
}

static vc_status start_operands(input *source, vc_error *err) {
    source->operands_due = false;
    char *text = join_operands(source->call, "\n");
    if (!text)
        return memory_error(err);
    vc_status status = start_reader(source, "the arguments", err);
    if (status == VC_OK)
        status = vc_reader_feed(source->reader, text, strlen(text), true, err);
    free(text);
    return status;
}

static vc_status start_file(input *source, vc_error *err) {
    const char *path = *source->paths++;
    source->n_paths--;
    vc_status status = start_reader(source, input_name(path), err);
    if (status != VC_OK)
        return status;
    source->file = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (source->file < 0)
        return system_error(err, "open", path);
    source->patience_ms = isatty(source->file) ? 0 : PATIENCE_MS;
    struct stat about;
    if (fstat(source->file, &about) == 0 && S_ISREG(about.st_mode))
        source->position.n_bytes = (size_t)about.st_size;
    return VC_OK;
}

/* A verse's label comes after its first lines, so the reader should wait for it; but the sender may
 * be waiting for an answer. Each pause shortens the wait, so a dialogue soon runs at full speed. */
static bool is_more_at_hand(input *source, size_t n_read) {
    struct pollfd waits[] = {{.fd = source->file, .events = POLLIN},
                             {.fd = source->wake[0], .events = POLLIN}};
    if (poll(waits, 2, source->patience_ms) > 0) {
        source->patience_ms = n_read >= BULK_BYTES ? PATIENCE_MS : source->patience_ms;
        return true;
    }
    source->patience_ms /= 2;
    return false;
}

static vc_status feed_block(input *source, vc_error *err) {
    struct pollfd waits[] = {{.fd = source->file, .events = POLLIN},
                             {.fd = source->wake[0], .events = POLLIN}};
    if (poll(waits, 2, -1) < 0)
        return errno == EINTR ? VC_OK : system_error(err, "read", source->position.name);
    if (waits[1].revents) {
        source->interrupted = true;
        return VC_OK;
    }
    ssize_t n_bytes = read(source->file, source->block, sizeof source->block);
    if (n_bytes < 0)
        return errno == EINTR || errno == EAGAIN ? VC_OK
                                                 : system_error(err, "read", source->position.name);
    if (n_bytes == 0)
        close_file(source);
    source->position.done += (size_t)n_bytes;
    vc_status status =
        vc_reader_feed(source->reader, source->block, (size_t)n_bytes, n_bytes == 0, err);
    if (status == VC_OK && n_bytes > 0 && is_more_at_hand(source, (size_t)n_bytes))
        status = vc_reader_feed(source->reader, "", 0, false, err); /* lets the reader wait */
    return status;
}

static vc_status take_ready(input *source, vc_passage **passages, size_t capacity,
                            size_t *n_passages, vc_error *err) {
    vc_status status = VC_OK;
    while (*n_passages < capacity) {
        vc_passage *passage = NULL;
        status = vc_reader_next(source->reader, &passage, err);
        if (status != VC_OK || !passage)
            break;
        passages[(*n_passages)++] = passage;
    }
    for (const char *notice; (notice = vc_reader_notice(source->reader));)
        complain("%s", notice);
    return status;
}

vc_status input_read(input *source, vc_passage **passages, size_t capacity, size_t *n_passages,
                     vc_error *err) {
    vc_status status = VC_OK;
    *n_passages = 0;
    while (status == VC_OK && !source->interrupted) {
        if (source->reader) {
            status = take_ready(source, passages, capacity, n_passages, err);
            if (status != VC_OK || *n_passages > 0)
                break;
        }
        if (source->file >= 0) {
            status = feed_block(source, err);
            continue;
        }
        vc_reader_free(source->reader);
        source->reader = NULL;
        if (source->operands_due)
            status = start_operands(source, err);
        else if (source->n_paths > 0)
            status = start_file(source, err);
        else
            break;
    }
    return status;
}
