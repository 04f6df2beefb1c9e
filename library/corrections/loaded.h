/* loaded.h - the corrections of one version of a store, in memory.
 *
 * Indexing tens of thousands of corrections takes too long to repeat for each new one. So a version
 * shares the large index of the version before it, and indexes only how it differs: the rows that
 * are new, and those that are gone. When the difference has grown large, all is indexed afresh. */
#ifndef VC_LIBRARY_CORRECTIONS_LOADED_H
#define VC_LIBRARY_CORRECTIONS_LOADED_H

#include "lexicon/store.h"
#include "segmenter/corrections/sources.h"

typedef struct vc_settled_corrections vc_settled_corrections;

/* `vc_loaded_corrections loaded = {0}` has none. It must not move once it is a source. */
typedef struct {
    vc_settled_corrections *settled; /* holds a reference */
    vc_correction_index recent;
} vc_loaded_corrections;

/* Takes a reference, for a later version to start from. Both accept NULL. */
vc_settled_corrections *vc_settled_retain(vc_settled_corrections *settled);
void vc_settled_release(vc_settled_corrections *settled);

/* `earlier` may be NULL, and may be of any store: rows are compared by their contents. Release *out
 * even on failure. */
vc_status vc_corrections_load(vc_store *store, vc_settled_corrections *earlier,
                              vc_loaded_corrections *out, vc_error *err);
void vc_loaded_corrections_release(vc_loaded_corrections *loaded);

/* Adds its indexes to `all`, unless it has no correction. */
void vc_add_correction_sources(const vc_loaded_corrections *loaded, const char *lexicon,
                               unsigned rank, vc_corrections *all);

#endif
