/* shared_layer.c - sharing a lexicon's layer among threads, for as long as its store is the same.
 * See shared_layer.h. */
#include "library/lexicons/shared_layer.h"
#include "lexicon/file_stamp.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    bool exists;
    struct stat facts;
} stamp;

static stamp take_stamp(const char *store_path) {
    stamp now;
    now.exists = *store_path && stat(store_path, &now.facts) == 0;
    return now;
}

static bool matches(const vc_shared_layer *shared, const stamp *now) {
    if (!vc_layer_is_intact(shared->layer))
        return false;
    return !*shared->store_path ||
           (now->exists && vc_same_file(&now->facts, &shared->store_stamp) &&
            vc_same_contents(&now->facts, &shared->store_stamp) &&
            vc_same_time(now->facts.st_ctim, shared->store_stamp.st_ctim));
}

bool vc_shared_layer_is_current(const vc_shared_layer *shared) {
    stamp now = take_stamp(shared->store_path);
    return matches(shared, &now);
}

/* ---- Loading ---- */

static vc_status stamp_store(vc_shared_layer *shared, vc_error *err) {
    int descriptor = open(shared->store_path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return errno == ENOENT ? vc_fail_no_lexicon(shared->name.text, err)
                               : vc_fail_system(err, "read", shared->store_path);
    vc_status status = VC_OK;
    if (fstat(descriptor, &shared->store_stamp) != 0)
        status = vc_fail_system(err, "read", shared->store_path);
    void *pin = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE, descriptor, 0);
    shared->pin = pin == MAP_FAILED ? NULL : pin;
    close(descriptor);
    return status;
}

static vc_status load(const vc_layer_pool *pool, vc_shared_layer *shared,
                      vc_settled_corrections *earlier, vc_error *err) {
    vc_loaded loaded = {0};
    if (*shared->store_path)
        VC_TRY(stamp_store(shared, err));
    vc_status status =
        *shared->store_path
            ? vc_load_stored(&pool->loading, pool->folder, shared->name.text, earlier, &loaded, err)
            : vc_load_builtin(&pool->loading, &loaded, err);
    if (status != VC_OK) {
        vc_layer_close(loaded.layer);
        vc_loaded_corrections_release(&loaded.corrections);
        return status;
    }
    shared->corrections = loaded.corrections;
    shared->layer = loaded.layer;
    shared->base = loaded.base;
    shared->revision = loaded.revision;
    return VC_OK;
}

/* ---- Sharing ---- */

void vc_layer_pool_init(vc_layer_pool *pool, const char *folder, vc_loading loading) {
    *pool = (vc_layer_pool){.folder = folder,
                            .loading = loading,
                            .mutex = PTHREAD_MUTEX_INITIALIZER,
                            .loaded = PTHREAD_COND_INITIALIZER};
}

void vc_layer_pool_release(vc_layer_pool *pool) {
    pthread_cond_destroy(&pool->loaded);
    pthread_mutex_destroy(&pool->mutex);
}

/* Finds a current layer of that name, waiting for any that is loading. If it returns NULL, no other
 * thread is loading one. The mutex must be held. */
static vc_shared_layer *find(vc_layer_pool *pool, const char *name, const stamp *now) {
    for (;;) {
        bool loading = false;
        for (vc_shared_layer *shared = pool->layers; shared; shared = shared->next) {
            if (strcmp(shared->name.text, name) != 0)
                continue;
            if (shared->loading)
                loading = true;
            else if (shared->layer && matches(shared, now))
                return shared;
        }
        if (!loading)
            return NULL;
        pthread_cond_wait(&pool->loaded, &pool->mutex);
    }
}

/* The corrections of the latest version of a layer that is loaded, with a reference; or NULL. The
 * mutex must be held. */
static vc_settled_corrections *earlier_corrections(const vc_layer_pool *pool, const char *name) {
    for (const vc_shared_layer *shared = pool->layers; shared; shared = shared->next)
        if (!shared->loading && shared->layer && strcmp(shared->name.text, name) == 0)
            return vc_settled_retain(shared->corrections.settled);
    return NULL;
}

vc_status vc_shared_layer_get(vc_layer_pool *pool, const char *name, vc_shared_layer **out,
                              vc_error *err) {
    vc_shared_layer *fresh = calloc(1, sizeof *fresh);
    *out = NULL;
    if (!fresh)
        return vc_fail_memory(err);
    fresh->name = vc_name_of(name);
    if (!vc_is_builtin(name))
        vc_folder_path(pool->folder, name, "db", fresh->store_path);
    stamp now = take_stamp(fresh->store_path);

    pthread_mutex_lock(&pool->mutex);
    vc_shared_layer *shared = find(pool, name, &now);
    vc_settled_corrections *earlier = shared ? NULL : earlier_corrections(pool, name);
    if (!shared) {
        shared = fresh;
        shared->loading = true;
        shared->next = pool->layers;
        pool->layers = shared;
    }
    shared->n_references++;
    pthread_mutex_unlock(&pool->mutex);
    if (shared != fresh) {
        free(fresh);
        *out = shared;
        return VC_OK;
    }

    vc_status status = load(pool, shared, earlier, err);
    vc_settled_release(earlier);
    pthread_mutex_lock(&pool->mutex);
    shared->loading = false;
    pthread_cond_broadcast(&pool->loaded);
    pthread_mutex_unlock(&pool->mutex);
    if (status == VC_OK)
        *out = shared;
    else
        vc_shared_layer_release(pool, shared);
    return status;
}

void vc_shared_layer_release(vc_layer_pool *pool, vc_shared_layer *shared) {
    pthread_mutex_lock(&pool->mutex);
    bool last = --shared->n_references == 0;
    if (last) {
        vc_shared_layer **link = &pool->layers;
        while (*link != shared)
            link = &(*link)->next;
        *link = shared->next;
    }
    pthread_mutex_unlock(&pool->mutex);
    if (!last)
        return;
    /* It was loaded outside any thread's budget, so no budget is credited with its memory. */
    vc_budget budget = vc_budget_swap((vc_budget){0});
    vc_layer_close(shared->layer);
    vc_loaded_corrections_release(&shared->corrections);
    vc_budget_swap(budget);
    if (shared->pin)
        munmap(shared->pin, 1);
    free(shared);
}
