/* batch.c - a ring of batches between the input and the output.
 *
 * All threads are alike, so none idles as a mere reader or writer. Each takes the next batch of
 * passages, converts it, and leaves it in the ring; whoever finishes the oldest batch writes it and
 * those that are ready after it.
 *
 * Invariant: batches n_written <= i < n_taken are in ring[i % n_slots], and only the thread that
 * holds or finishes batch n_written writes. Memory is bounded by the ring: a batch whose output
 * grows large waits for its turn, and then writes as it goes. */
#include "cli/batch.h"

#include "cli/input.h"
#include "cli/output.h"
#include "cli/progress.h"
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum { BATCH_PASSAGES = 64, SLOTS_PER_THREAD = 4, LARGE_OUTPUT = 1 << 20 };

typedef struct {
    size_t number;
    vc_passage *passages[BATCH_PASSAGES];
    size_t n_passages;
    input_position position;
    vc_buffer *out;
    vc_error failure;          /* what comes after `out`, unless its status is VC_OK */
    const char *failure_place; /* NULL if the message names the file itself */
    bool finished;
} batch;

typedef struct {
    const invocation *call;
    passage_fn *convert;

    pthread_mutex_t input_lock; /* over the next three; taken before `lock` */
    input *source;
    size_t n_taken;
    bool input_ended;

    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t moved; /* n_written or `stopped` changed */
    batch *ring;
    size_t n_slots, n_written, n_passages_written;
    bool writing, stopped, shows_progress;
    progress shown;
    int status;
} pipeline;

/* With `lock` held. */
static void stop(pipeline *line, int status) {
    line->stopped = true;
    line->status = status;
    input_interrupt(line->source);
    pthread_cond_broadcast(&line->moved);
}

/* Waits until fewer than n_before unwritten batches precede batch `number`. False if stopped. */
static bool wait_until_near(pipeline *line, size_t number, size_t n_before) {
    pthread_mutex_lock(&line->lock);
    while (!line->stopped && number - line->n_written >= n_before)
        pthread_cond_wait(&line->moved, &line->lock);
    bool going = !line->stopped;
    pthread_mutex_unlock(&line->lock);
    return going;
}

/* NULL at the end. */
static batch *take_batch(pipeline *line) {
    batch *next = NULL;
    pthread_mutex_lock(&line->input_lock);
    if (!line->input_ended && wait_until_near(line, line->n_taken, line->n_slots)) {
        next = &line->ring[line->n_taken % line->n_slots];
        next->number = line->n_taken++;
        vc_error err;
        if (input_read(line->source, next->passages, BATCH_PASSAGES, &next->n_passages, &err) !=
            VC_OK)
            next->failure = err;
        next->position = input_where(line->source);
        line->input_ended = next->failure.status != VC_OK || next->n_passages == 0;
    }
    pthread_mutex_unlock(&line->input_lock);
    return next;
}

/* Writes what an unfinished batch has so far. False if the work is to stop. */
static bool write_early(pipeline *line, batch *mine) {
    if (!wait_until_near(line, mine->number, 1))
        return false;
    bool written = output_write(mine->out);
    vc_buffer_clear(mine->out);
    if (!written) {
        pthread_mutex_lock(&line->lock);
        stop(line, EXIT_SUCCESS);
        pthread_mutex_unlock(&line->lock);
    }
    return written;
}

static void convert_batch(pipeline *line, vc_worker *worker, batch *mine) {
    for (size_t i = 0; i < mine->n_passages; i++) {
        vc_error err;
        if (line->convert(line->call, worker, mine->passages[i], mine->out, &err) != VC_OK) {
            mine->failure = err;
            mine->failure_place = mine->position.name;
            break;
        }
        if (vc_buffer_size(mine->out) > LARGE_OUTPUT && !write_early(line, mine))
            break;
    }
    for (size_t i = 0; i < mine->n_passages; i++)
        vc_passage_free(mine->passages[i]);
}

static void show_progress(pipeline *line, const batch *written) {
    line->n_passages_written += written->n_passages;
    input_position at = written->position;
    if (line->shows_progress && at.n_bytes)
        progress_show(&line->shown, "reading", at.done, at.n_bytes);
    else if (line->shows_progress)
        progress_show(&line->shown, "lines read", line->n_passages_written, 0);
}

/* With `lock` held, which it lets go while it writes. */
static void write_oldest(pipeline *line, batch *oldest) {
    line->writing = true;
    pthread_mutex_unlock(&line->lock);
    bool written = output_write(oldest->out);
    vc_buffer_clear(oldest->out);
    pthread_mutex_lock(&line->lock);
    line->writing = false;
    if (!written) {
        stop(line, EXIT_SUCCESS); /* output_finish judges a refused write */
    } else if (oldest->failure.status != VC_OK) {
        progress_end_line(&line->shown);
        stop(line, report_error(oldest->failure_place, &oldest->failure));
    } else {
        show_progress(line, oldest);
        oldest->finished = false;
        line->n_written++;
        pthread_cond_broadcast(&line->moved);
    }
}

static void finish_batch(pipeline *line, batch *mine) {
    pthread_mutex_lock(&line->lock);
    mine->finished = true;
    while (!line->stopped && !line->writing) {
        batch *oldest = &line->ring[line->n_written % line->n_slots];
        if (!oldest->finished)
            break;
        write_oldest(line, oldest);
    }
    pthread_mutex_unlock(&line->lock);
}

static void *work(void *context) {
    pipeline *line = context;
    vc_worker *worker = vc_worker_new();
    if (!worker) {
        pthread_mutex_lock(&line->lock);
        stop(line, report_no_memory());
        pthread_mutex_unlock(&line->lock);
    }
    for (batch *mine; (mine = take_batch(line));) {
        convert_batch(line, worker, mine);
        finish_batch(line, mine);
    }
    vc_worker_free(worker);
    return NULL;
}

/* Threads that the system refuses are done without. */
static void work_on_threads(pipeline *line, size_t n_threads) {
    pthread_t *others = calloc(n_threads, sizeof *others);
    size_t n_others = 0;
    while (others && n_others + 1 < n_threads &&
           pthread_create(&others[n_others], NULL, work, line) == 0)
        n_others++;
    work(line);
    for (size_t i = 0; i < n_others; i++)
        pthread_join(others[i], NULL);
    free(others);
}

static bool make_ring(pipeline *line, size_t n_slots) {
    line->ring = calloc(n_slots, sizeof *line->ring);
    if (!line->ring)
        return false;
    for (; line->n_slots < n_slots; line->n_slots++) {
        line->ring[line->n_slots].out = vc_buffer_new();
        if (!line->ring[line->n_slots].out)
            return false;
    }
    return true;
}

int batch_run(const invocation *call, passage_fn *convert) {
    bool only_operands = call->n_inputs == 0 && call->n_operands > 0;
    bool typed = call->n_inputs == 0 && isatty(STDIN_FILENO);
    size_t n_threads = only_operands ? 1 : call->n_threads;
    pipeline line = {
        .call = call,
        .convert = convert,
        .input_lock = PTHREAD_MUTEX_INITIALIZER,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .moved = PTHREAD_COND_INITIALIZER,
        .shows_progress = !typed && !isatty(STDOUT_FILENO),
        .shown = progress_start(true),
    };
    vc_error err;
    if (input_open(call, &line.source, &err) != VC_OK)
        line.status = report_error(NULL, &err);
    else if (!make_ring(&line, n_threads * SLOTS_PER_THREAD))
        line.status = report_no_memory();
    else
        work_on_threads(&line, n_threads);
    progress_end_line(&line.shown);

    for (size_t i = 0; i < line.n_slots; i++)
        vc_buffer_free(line.ring[i].out);
    free(line.ring);
    input_close(line.source);
    return line.status;
}
