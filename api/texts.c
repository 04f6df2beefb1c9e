/* texts.c - the public functions that save texts and search them. */
#include "api/options.h"
#include "document/index/save.h"
#include "library/library.h"
#include "library/texts/concordance.h"
#include "library/texts/shelf.h"

vc_status vc_text_add(const vc_lexicon *lexicon, const char *name, const char *const *paths,
                      size_t n_paths, const vc_options *options, vc_buffer *report, vc_error *err) {
    vc_document_source source;
    vc_documents documents = vc_documents_of_files(&source, paths, n_paths);
    vc_status status =
        vc_save_text(lexicon, name, &documents, vc_options_or_defaults(options), report, err);
    vc_document_source_close(&source);
    return status;
}

vc_status vc_text_put(const vc_lexicon *lexicon, const char *name, const char *document,
                      size_t n_bytes, const vc_options *options, vc_buffer *report, vc_error *err) {
    vc_document_source source;
    vc_documents documents = vc_documents_of_text(&source, document, n_bytes);
    return vc_save_text(lexicon, name, &documents, vc_options_or_defaults(options), report, err);
}

vc_status vc_text_update(vc_library *library, const char *name, const vc_lexicon *lexicon,
                         const vc_options *options, vc_buffer *report, vc_error *err) {
    return vc_update_texts(library, name, lexicon, vc_options_or_defaults(options), report, err);
}

vc_status vc_text_delete(vc_library *library, const char *name, const vc_options *options,
                         vc_error *err) {
    return vc_delete_text(library->folder, name, vc_options_or_defaults(options), err);
}

vc_status vc_text_list(vc_library *library, const vc_options *options, vc_buffer *out,
                       vc_error *err) {
    return vc_describe_texts(library->folder, vc_options_or_defaults(options), out, err);
}

vc_status vc_text_lines(vc_library *library, const char *name, const vc_options *options,
                        vc_buffer *out, vc_error *err) {
    return vc_write_text_lines(library->folder, name, vc_options_or_defaults(options), out, err);
}

vc_status vc_text_source(vc_library *library, const char *name, const vc_options *options,
                         vc_buffer *out, vc_error *err) {
    return vc_write_text_source(library->folder, name, vc_options_or_defaults(options), out, err);
}

vc_status vc_search(vc_library *library, const vc_options *options, const char *query,
                    vc_buffer *out, vc_error *err) {
    return vc_write_concordance(library->folder, query ? query : "",
                                vc_options_or_defaults(options), out, err);
}
