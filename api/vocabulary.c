/* vocabulary.c - the public functions that list the headwords of whole documents. */
#include "document/vocabulary/vocabulary.h"
#include "api/options.h"

vc_status vc_vocabulary_of_files(const vc_lexicon *lexicon, const vc_options *options,
                                 const char *const *paths, size_t n_paths, vc_buffer *out,
                                 vc_error *err) {
    vc_document_source source;
    vc_documents documents = vc_documents_of_files(&source, paths, n_paths);
    vc_status status =
        vc_write_vocabulary(lexicon, vc_options_or_defaults(options), &documents, out, err);
    vc_document_source_close(&source);
    return status;
}

vc_status vc_vocabulary(const vc_lexicon *lexicon, const vc_options *options, const char *document,
                        size_t n_bytes, vc_buffer *out, vc_error *err) {
    vc_document_source source;
    vc_documents documents = vc_documents_of_text(&source, document, n_bytes);
    return vc_write_vocabulary(lexicon, vc_options_or_defaults(options), &documents, out, err);
}
