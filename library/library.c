/* library.c - setting up and releasing a library. See library.h. */
#include "library/library.h"
#include "lexicon/pending.h"

vc_status vc_library_init(vc_library *library, const char *folder, vc_error *err) {
    *library = (vc_library){.grammar.mutex = PTHREAD_MUTEX_INITIALIZER};
    VC_TRY(vc_folder_resolve(folder, &library->folder, err));
    vc_catalog_init(&library->lexicons, library->folder, &library->grammar);
    vc_pending_sweep(library->folder);
    return VC_OK;
}

void vc_library_release(vc_library *library) {
    vc_catalog_release(&library->lexicons);
    vc_shared_grammar_release(&library->grammar);
    free(library->folder);
}
