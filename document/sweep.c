#include "document/sweep.h"

#include "base/budget.h"
#include "document/read/reader.h"
#include "document/result/solve.h"
#include "library/notice.h"
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK_BYTES = 1 << 16, PART_PASSAGES = 64, PARTS_PER_THREAD = 16, MOST_THREADS = 64 };
enum { BYTES_PER_PASSAGE = 256 }; /* a batch of longer ones has fewer */

/* ---- Sources ---- */

static const char *name_of_file(const vc_documents *self, size_t nth) {
    const char *path = ((const vc_document_source *)self->context)->paths[nth];
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static vc_status read_file(const vc_documents *self, size_t nth, vc_buffer *block, vc_error *err) {
    vc_document_source *source = self->context;
    const char *path = source->paths[nth];
    if (source->file < 0)
        source->file =
            strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (source->file < 0)
        return vc_fail_system(err, "open", path);
    if (!vc_buffer_reserve(block, BLOCK_BYTES))
        return vc_fail_memory(err);
    ssize_t n_read;
    do
        n_read = read(source->file, block->bytes, BLOCK_BYTES);
    while (n_read < 0 && errno == EINTR);
    if (n_read < 0)
        return vc_fail_system(err, "read", name_of_file(self, nth));
    block->bytes[block->n_bytes = (size_t)n_read] = '\0';
    if (n_read == 0)
        vc_document_source_close(source);
    return VC_OK;
}

vc_documents vc_documents_of_files(vc_document_source *source, const char *const *paths,
                                   size_t n_paths) {
    *source = (vc_document_source){.paths = paths, .file = -1};
    vc_documents all = {n_paths, name_of_file, read_file, source, 0};
    struct stat facts;
    for (size_t i = 0; i < n_paths; i++)
        all.n_bytes +=
            stat(paths[i], &facts) == 0 && S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0;
    return all;
}

static const char *name_of_text(const vc_documents *self, size_t nth) {
    (void)self, (void)nth;
    return "text";
}

static vc_status read_text(const vc_documents *self, size_t nth, vc_buffer *block, vc_error *err) {
    (void)nth;
    vc_document_source *source = self->context;
    size_t n_bytes = source->n_left < BLOCK_BYTES ? source->n_left : BLOCK_BYTES;
    vc_buffer_append(block, source->text, n_bytes);
    source->text += n_bytes;
    source->n_left -= n_bytes;
    return vc_buffer_status(block, err);
}

vc_documents vc_documents_of_text(vc_document_source *source, const char *text, size_t n_bytes) {
    *source = (vc_document_source){.text = text ? text : "", .n_left = n_bytes, .file = -1};
    return (vc_documents){1, name_of_text, read_text, source, n_bytes};
}

void vc_document_source_close(vc_document_source *source) {
    if (source->file >= 0)
        close(source->file);
    source->file = -1;
}

/* ---- Batches ---- */

/* The passages of a batch that one thread takes at a time. */
typedef struct {
    vc_buffer digests;
    vc_error failure;
} part;

typedef struct {
    const vc_lexicon *lexicon;
    vc_options options; /* borrows the caller's strings */
    const vc_sweeper *sweeper;
    size_t n_threads, n_bytes_read, n_bytes_batched;
    uint64_t deadline_ms; /* 0 for none */
    vc_worker *workers[MOST_THREADS];
    VC_VEC(vc_passage *) passages;
    part *parts;
    atomic_size_t next_part, next_worker;
} sweep;

static vc_status digest_passage(const sweep *self, vc_worker *worker, const vc_passage *passage,
                                part *out) {
    vc_job job = vc_job_start(worker, self->lexicon, &self->options, NULL);
    VC_TRY(vc_job_scan(&job, passage, &out->failure));
    VC_TRY(vc_job_solve(&job, &out->failure));
    self->sweeper->digest(&job, &out->digests);
    return vc_buffer_status(&out->digests, &out->failure);
}

static void *work(void *context) {
    sweep *self = context;
    vc_worker *worker = self->workers[self->next_worker++];
    vc_thread_budget.deadline_ms = self->deadline_ms;
    for (size_t nth; (nth = self->next_part++) * PART_PASSAGES < self->passages.n;) {
        part *own = &self->parts[nth];
        vc_buffer_clear(&own->digests);
        own->failure.status = VC_OK;
        for (size_t i = nth * PART_PASSAGES; i < (nth + 1) * PART_PASSAGES && i < self->passages.n;
             i++)
            if (digest_passage(self, worker, self->passages.at[i], own) != VC_OK)
                break;
    }
    vc_thread_budget.deadline_ms = 0;
    return NULL;
}

static void free_passages(sweep *self) {
    for (size_t i = 0; i < self->passages.n; i++)
        free(self->passages.at[i]);
    self->passages.n = self->n_bytes_batched = 0;
}

/* Threads that the system refuses are done without. */
static vc_status run_batch(sweep *self, const vc_documents *documents, size_t nth, vc_error *err) {
    pthread_t others[MOST_THREADS];
    size_t n_others = 0, n_parts = (self->passages.n + PART_PASSAGES - 1) / PART_PASSAGES;
    self->next_part = self->next_worker = 0;
    while (n_others + 1 < self->n_threads && n_others + 1 < n_parts &&
           pthread_create(&others[n_others], NULL, work, self) == 0)
        n_others++;
    work(self);
    for (size_t i = 0; i < n_others; i++)
        pthread_join(others[i], NULL);
    free_passages(self);
    for (const part *own = self->parts; own < self->parts + n_parts; own++) {
        if (own->failure.status != VC_OK && err) {
            *err = own->failure;
            vc_error_prefix(err, "%.200s: ", documents->name(documents, nth));
        }
        VC_TRY(own->failure.status);
        VC_TRY(self->sweeper->gather(self->sweeper->context, nth, vc_buffer_data(&own->digests),
                                     own->digests.n_bytes, err));
    }
    vc_progress_report(&self->options.progress, "reading", self->n_bytes_read,
                       self->n_bytes_read <= documents->n_bytes ? documents->n_bytes : 0);
    return VC_OK;
}

static vc_status take_passages(sweep *self, vc_reader *reader, const vc_documents *documents,
                               size_t nth, vc_error *err) {
    size_t most = self->n_threads * PARTS_PER_THREAD * PART_PASSAGES;
    for (;;) {
        vc_passage *passage = NULL;
        VC_TRY(vc_reader_pull(reader, &passage, err));
        for (const char *notice; (notice = vc_reader_take_notice(reader));)
            vc_notify(&self->options.listener, "%s", notice);
        if (!passage)
            return VC_OK;
        if (!VC_PUSH(self->passages, passage)) {
            free(passage);
            return vc_fail_memory(err);
        }
        self->n_bytes_batched += passage->n_bytes;
        if (self->passages.n == most || self->n_bytes_batched > most * BYTES_PER_PASSAGE)
            VC_TRY(run_batch(self, documents, nth, err));
    }
}

static vc_status read_document(sweep *self, const vc_documents *documents, size_t nth,
                               vc_error *err) {
    vc_reader *reader = NULL;
    vc_buffer block = {0};
    vc_status status = vc_reader_create(self->lexicon, &self->options,
                                        documents->name(documents, nth), &reader, err);
    for (bool is_last = false; status == VC_OK && !is_last;) {
        vc_buffer_clear(&block);
        status = documents->read(documents, nth, &block, err);
        is_last = block.n_bytes == 0;
        self->n_bytes_read += block.n_bytes;
        if (status == VC_OK)
            status = vc_reader_push(reader, vc_buffer_data(&block), block.n_bytes, is_last, err);
        if (status == VC_OK)
            status = take_passages(self, reader, documents, nth, err);
    }
    if (status == VC_OK)
        status = run_batch(self, documents, nth, err);
    vc_buffer_release(&block);
    vc_reader_destroy(reader);
    return status;
}

vc_status vc_sweep(const vc_lexicon *lexicon, const vc_options *options,
                   const vc_documents *documents, const vc_sweeper *sweeper, vc_error *err) {
    sweep self = {.lexicon = lexicon, .options = *options, .sweeper = sweeper};
    self.options.format = VC_FORMAT_TSV; /* the reader then waits for each verse's reference */
    self.deadline_ms = vc_deadline_after(options->max_ms);
    self.options.best = 1;
    self.options.lattice = self.options.compare = false;
    self.options.accept.n = self.options.reject.n = self.options.max_bytes = 0;
    self.n_threads = options->threads < MOST_THREADS ? options->threads : MOST_THREADS;
    self.parts = calloc(self.n_threads * PARTS_PER_THREAD, sizeof *self.parts);
    bool has_memory = self.parts;
    for (size_t i = 0; has_memory && i < self.n_threads; i++)
        has_memory = (self.workers[i] = vc_worker_create());
    vc_status status = has_memory ? VC_OK : vc_fail_memory(err);
    for (size_t i = 0; status == VC_OK && i < documents->n; i++)
        status = read_document(&self, documents, i, err);
    free_passages(&self);
    VC_VEC_FREE(self.passages);
    for (size_t i = 0; i < self.n_threads; i++)
        vc_worker_destroy(self.workers[i]);
    for (size_t i = 0; self.parts && i < self.n_threads * PARTS_PER_THREAD; i++)
        vc_buffer_release(&self.parts[i].digests);
    free(self.parts);
    /* Work that passes the deadline fails as if memory had run out. */
    if (status != VC_ERR_MEMORY || !self.deadline_ms || vc_now_ms() <= self.deadline_ms)
        return status;
    vc_error_set(err, VC_ERR_LIMIT, "the work is over the limit of %zu ms (max-ms)",
                 options->max_ms);
    vc_error_place(err, 0, 0, 0, "max-ms");
    return VC_ERR_LIMIT;
}
