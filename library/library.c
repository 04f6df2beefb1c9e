/* library.c - setting up and releasing a library. See library.h. */
#include "library/library.h"
#include "lexicon/pending.h"

vc_status vc_library_init(vc_library *library, const char *folder, const vc_options *options,
                          vc_error *err) {
    *library = (vc_library){.grammar.mutex = PTHREAD_MUTEX_INITIALIZER};
    VC_TRY(vc_folder_resolve(folder, &library->folder, err));
    vc_loading loading = {options->map_images ? VC_IMAGE_MAP : VC_IMAGE_READ, options->progress,
                          options->listener};
    vc_catalog_init(&library->lexicons, library->folder, &library->grammar, loading);
    vc_pending_sweep(library->folder);
    return VC_OK;
}

void vc_library_release(vc_library *library) {
    vc_catalog_release(&library->lexicons);
    vc_shared_grammar_release(&library->grammar);
    free(library->folder);
}
