/* library.c - the public functions that open a library and its lexicons, and change them. */
#include "library/library.h"
#include "api/options.h"
#include "library/lexicons/change.h"
#include "library/lexicons/correct.h"
#include "library/lexicons/describe.h"
#include "library/lexicons/edit.h"
#include "library/lexicons/entries.h"
#include "library/lexicons/list_corrections.h"
#include "library/lexicons/training.h"

vc_status vc_library_open(const char *folder, vc_library **out, vc_error *err) {
    return vc_library_open_with(folder, NULL, out, err);
}

vc_status vc_library_open_with(const char *folder, const vc_options *options, vc_library **out,
                               vc_error *err) {
    *out = malloc(sizeof **out);
    vc_status status = *out ? vc_library_init(*out, folder, vc_options_or_defaults(options), err)
                            : vc_fail_memory(err);
    if (status != VC_OK) {
        free(*out);
        *out = NULL;
    }
    return status;
}

void vc_library_close(vc_library *library) {
    if (library)
        vc_library_release(library);
    free(library);
}

vc_status vc_lexicon_open(vc_library *library, const char *name, vc_lexicon **out, vc_error *err) {
    return vc_catalog_open(&library->lexicons, name, out, err);
}

void vc_lexicon_close(vc_lexicon *lexicon) {
    vc_lexicon_release(lexicon);
}

const char *vc_lexicon_name(const vc_lexicon *lexicon) {
    return vc_lexicon_top(lexicon)->name.text;
}

vc_status vc_lexicon_verify(const vc_lexicon *lexicon, vc_error *err) {
    return vc_lexicon_check_images(lexicon, err);
}

vc_status vc_library_import(vc_library *library, const char *name, const char *kind,
                            const char *const *paths, size_t n_paths, const vc_options *options,
                            vc_buffer *report, vc_error *err) {
    if (kind && strcmp(kind, "corrections") == 0)
        return vc_correct_from_files(&library->lexicons, name, paths, n_paths,
                                     vc_options_or_defaults(options), report, err);
    return vc_edit_from_files(&library->lexicons, name, kind, paths, n_paths,
                              vc_options_or_defaults(options), report, err);
}

vc_status vc_library_put(vc_library *library, const char *name, const char *list, size_t n_bytes,
                         const vc_options *options, vc_buffer *report, vc_error *err) {
    return vc_edit_from_list(&library->lexicons, name, true, list, n_bytes,
                             vc_options_or_defaults(options), report, err);
}

vc_status vc_library_add(vc_library *library, const char *name, const char *list, size_t n_bytes,
                         const vc_options *options, vc_buffer *report, vc_error *err) {
    return vc_edit_from_list(&library->lexicons, name, false, list, n_bytes,
                             vc_options_or_defaults(options), report, err);
}

vc_status vc_library_remove(vc_library *library, const char *name, long long entry_id,
                            vc_error *err) {
    return vc_library_remove_if(library, name, entry_id, NULL, NULL, err);
}

vc_status vc_library_remove_if(vc_library *library, const char *name, long long entry_id,
                               const vc_options *options, vc_buffer *report, vc_error *err) {
    return vc_edit_remove(&library->lexicons, name, VC_REMOVE_ENTRY, entry_id,
                          vc_options_or_defaults(options), report, err);
}

vc_status vc_library_replace(vc_library *library, const char *name, long long entry_id,
                             const char *list, size_t n_bytes, const vc_options *options,
                             vc_buffer *report, vc_error *err) {
    return vc_edit_replace_entry(&library->lexicons, name, entry_id, list, n_bytes,
                                 vc_options_or_defaults(options), report, err);
}

vc_status vc_library_train(vc_library *library, const char *name, const vc_options *options,
                           vc_buffer *report, vc_error *err) {
    return vc_train_lexicon(&library->lexicons, name, vc_options_or_defaults(options), report, err);
}

vc_status vc_library_delete(vc_library *library, const char *name, vc_error *err) {
    return vc_library_delete_if(library, name, NULL, err);
}

vc_status vc_library_delete_if(vc_library *library, const char *name, const vc_options *options,
                               vc_error *err) {
    return vc_delete_lexicon(&library->lexicons, name, vc_options_or_defaults(options), err);
}

vc_status vc_library_describe(vc_library *library, const char *name, const vc_options *options,
                              vc_buffer *out, vc_error *err) {
    return vc_describe_lexicons(&library->lexicons, name, vc_options_or_defaults(options), out,
                                err);
}

vc_status vc_library_entries(vc_library *library, const char *name, const vc_options *options,
                             vc_buffer *out, vc_error *err) {
    return vc_write_entries(&library->lexicons, name, vc_options_or_defaults(options), out, err);
}

vc_status vc_library_correct(vc_library *library, const char *name, const char *corrections,
                             size_t n_bytes, const vc_options *options, vc_buffer *report,
                             vc_error *err) {
    return vc_correct_from_memory(&library->lexicons, name, corrections, n_bytes,
                                  vc_options_or_defaults(options), report, err);
}

vc_status vc_library_corrections(vc_library *library, const char *name, const vc_options *options,
                                 vc_buffer *out, vc_error *err) {
    return vc_write_corrections(&library->lexicons, name, vc_options_or_defaults(options), out,
                                err);
}

vc_status vc_library_remove_correction(vc_library *library, const char *name, long long id,
                                       const vc_options *options, vc_buffer *report,
                                       vc_error *err) {
    return vc_edit_remove(&library->lexicons, name, VC_REMOVE_CORRECTION, id,
                          vc_options_or_defaults(options), report, err);
}
