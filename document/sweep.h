/* sweep.h - segments whole documents on all threads, for a caller that gathers their words.
 *
 * Passages are read in batches. The threads segment a batch's passages, and each makes a digest of
 * what the caller needs. The calling thread then hands the digests over in the order of the text.
 * So memory does not grow with the documents, and the outcome is the same at any number of threads.
 */
#ifndef VC_DOCUMENT_SWEEP_H
#define VC_DOCUMENT_SWEEP_H

#include "document/result/job.h"

/* Documents that are read one after another, in blocks. */
typedef struct vc_documents {
    size_t n;
    /* What errors call the nth. */
    const char *(*name)(const struct vc_documents *self, size_t nth);
    /* Appends the next block of the nth to an empty buffer; nothing at its end. */
    vc_status (*read)(const struct vc_documents *self, size_t nth, vc_buffer *block, vc_error *err);
    void *context;
    size_t n_bytes; /* of them all; 0 if that is not known */
} vc_documents;

/* What vc_documents_of_files and vc_documents_of_text work with. */
typedef struct {
    const char *const *paths;
    const char *text;
    size_t n_left;
    int file;
} vc_document_source;

/* These borrow their arguments. The path "-" is standard input. Close the source after the sweep.
 */
vc_documents vc_documents_of_files(vc_document_source *source, const char *const *paths,
                                   size_t n_paths);
vc_documents vc_documents_of_text(vc_document_source *source, const char *text, size_t n_bytes);
void vc_document_source_close(vc_document_source *source);

typedef struct {
    /* On any thread: appends to `digest` what is wanted of a solved passage, with its analyses. */
    void (*digest)(const vc_job *job, vc_buffer *digest);
    /* On the calling thread: takes the digests of some passages in a row, of the nth document. */
    vc_status (*gather)(void *context, size_t nth, const char *digests, size_t n_bytes,
                        vc_error *err);
    void *context;
} vc_sweeper;

/* Reads the best solution alone. Notices go to the options' listener, and progress to theirs. */
vc_status vc_sweep(const vc_lexicon *lexicon, const vc_options *options,
                   const vc_documents *documents, const vc_sweeper *sweeper, vc_error *err);

#endif
