/* library.c - opening and closing a library. It reads no store until a lexicon is asked for. */
#include "library/library.h"
#include "lexicon/pending.h"

vc_status vc_library_open(const char *folder, vc_library **out, vc_error *err) {
    *out = NULL;
    char *path = NULL;
    VC_TRY(vc_folder_resolve(folder, &path, err));
    vc_library *library = malloc(sizeof *library);
    if (!library) {
        free(path);
        return vc_fail_memory(err);
    }
    *library = (vc_library){.folder = path,
                            .mutex = PTHREAD_MUTEX_INITIALIZER,
                            .loaded = PTHREAD_COND_INITIALIZER,
                            .grammar_mutex = PTHREAD_MUTEX_INITIALIZER};
    vc_pending_sweep(path);
    *out = library;
    return VC_OK;
}

void vc_library_close(vc_library *library) {
    if (!library)
        return;
    vc_library_forget(library, NULL);
    vc_grammar_free(library->grammar);
    pthread_mutex_destroy(&library->grammar_mutex);
    pthread_cond_destroy(&library->loaded);
    pthread_mutex_destroy(&library->mutex);
    free(library->folder);
    free(library);
}

vc_status vc_library_grammar(vc_library *library, const vc_grammar **out, vc_error *err) {
    pthread_mutex_lock(&library->grammar_mutex);
    vc_status status = library->grammar ? VC_OK : vc_grammar_new(&library->grammar, err);
    *out = library->grammar;
    pthread_mutex_unlock(&library->grammar_mutex);
    return status;
}
