/* shared_layer.h - one lexicon's layer, loaded once and shared by all lexicons that extend it.
 *
 * Invariant: a layer is at least as new as its stamp, the stat(2) of its store taken before the
 * store is read. Every change renames a new store into place, so one more stat(2) tells whether the
 * layer is still current, whichever process made the change. */
#ifndef VC_LIBRARY_LEXICONS_SHARED_LAYER_H
#define VC_LIBRARY_LEXICONS_SHARED_LAYER_H

#include "library/lexicons/loading.h"
#include <pthread.h>
#include <sys/stat.h>

typedef struct vc_shared_layer {
    vc_name name, base; /* `base` is "" if it extends none */
    uint64_t revision;
    vc_layer *layer;
    vc_loaded_corrections corrections;

    char store_path[PATH_MAX]; /* "" for the built-in lexicon */
    struct stat store_stamp;
    /* One mapped byte of the store, which keeps its inode in use. Otherwise a later store could get
     * the same inode number and, where file times are coarse, pass for this one. */
    void *pin;

    /* These are guarded by the pool's mutex. */
    size_t n_references;
    bool loading;
    struct vc_shared_layer *next;
} vc_shared_layer;

/* The layers of one folder that are in use or loading. `mutex` is held only to search and change
 * the list, never across a slow system call or a compilation, so no lexicon waits for another. */
typedef struct {
    const char *folder; /* borrowed */
    vc_loading loading;
    pthread_mutex_t mutex;
    pthread_cond_t loaded; /* signalled when a layer has finished loading */
    vc_shared_layer *layers;
} vc_layer_pool;

void vc_layer_pool_init(vc_layer_pool *pool, const char *folder, vc_loading loading);
void vc_layer_pool_release(vc_layer_pool *pool); /* after all its layers are released */

/* Takes a reference to the current layer of a valid name, rebuilding its image if that is stale. */
vc_status vc_shared_layer_get(vc_layer_pool *pool, const char *name, vc_shared_layer **out,
                              vc_error *err);
void vc_shared_layer_release(vc_layer_pool *pool, vc_shared_layer *shared);
bool vc_shared_layer_is_current(const vc_shared_layer *shared);

#endif
