/* catalog.h - the named lexicons of one folder, and a cache of those that were opened.
 *
 * The cache keeps the latest lexicon of each name, so that opening one that has not changed costs
 * only a stat(2) or two for each layer. Any number of threads may share a catalog. */
#ifndef VC_LIBRARY_LEXICONS_CATALOG_H
#define VC_LIBRARY_LEXICONS_CATALOG_H

#include "library/lexicons/lexicon.h"

/* Past this many lexicons, the least recently opened one leaves the cache. */
enum { VC_MAX_CACHED = 64 };

typedef struct {
    const char *folder;         /* borrowed */
    vc_shared_grammar *grammar; /* borrowed */
    vc_layer_pool layers;

    pthread_mutex_t mutex;             /* held only to search and change `cached` */
    vc_lexicon *cached[VC_MAX_CACHED]; /* most recent first; each holds a reference */
    size_t n_cached;
} vc_catalog;

void vc_catalog_init(vc_catalog *catalog, const char *folder, vc_shared_grammar *grammar,
                     vc_loading loading);
void vc_catalog_release(vc_catalog *catalog); /* after all its lexicons are released */

/* A NULL name means the default lexicon. Give *out back with vc_lexicon_release. */
vc_status vc_catalog_open(vc_catalog *catalog, const char *name, vc_lexicon **out, vc_error *err);
/* Drops a lexicon from the cache, or all if `name` is NULL. Whoever has it open keeps it. */
void vc_catalog_forget(vc_catalog *catalog, const char *name);

#endif
