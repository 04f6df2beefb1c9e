/* shared_layer.c - loading a lexicon's layer, rebuilding its image if that is stale, and sharing it
 * among threads. See shared_layer.h. */
#include "library/lexicons/shared_layer.h"
#include "lexicon/pending.h"
#include "library/lexicons/builtin_image.h"
#include "segmenter/compile/compile.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool same_time(struct timespec a, struct timespec b) {
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

static bool same_contents(const struct stat *a, const struct stat *b) {
    return a->st_size == b->st_size && same_time(a->st_mtim, b->st_mtim);
}

typedef struct {
    bool has_store, has_image;
    struct stat store, image;
} stamps;

static stamps take_stamps(const char *store_path, const char *image_path) {
    stamps now;
    now.has_store = *store_path && stat(store_path, &now.store) == 0;
    now.has_image = *image_path && stat(image_path, &now.image) == 0;
    return now;
}

static bool matches(const vc_shared_layer *shared, const stamps *now) {
    if (!*shared->store_path)
        return true;
    /* Removing or replacing an image leaves our mapping valid, but writing into it does not. */
    if (now->has_image && same_file(&now->image, &shared->image_stamp) &&
        !same_contents(&now->image, &shared->image_stamp))
        return false;
    return now->has_store && same_file(&now->store, &shared->store_stamp) &&
           same_contents(&now->store, &shared->store_stamp) &&
           same_time(now->store.st_ctim, shared->store_stamp.st_ctim);
}

bool vc_shared_layer_is_current(const vc_shared_layer *shared) {
    stamps now = take_stamps(shared->store_path, shared->image_path);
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

/* Opens the store, and the image too if that is sound and was made from it. */
static vc_status open_files(const char *folder, vc_shared_layer *shared, vc_store **store,
                            vc_error *err) {
    VC_TRY(vc_folder_store(folder, shared->name.text, store, err));
    VC_TRY(vc_base_of(*store, shared->name.text, &shared->base, err));
    shared->revision = vc_store_revision(*store);
    struct stat stamp;
    if (stat(shared->image_path, &stamp) == 0 &&
        vc_layer_open(shared->image_path, shared->revision, &shared->layer, NULL) == VC_OK)
        shared->image_stamp = stamp;
    return VC_OK;
}

/* An image can always be compiled again, so failing to save it is no error: it stays in memory. */
static vc_status compile(vc_shared_layer *shared, vc_store *store, vc_pending *file,
                         vc_error *err) {
    vc_buffer image = {0};
    vc_status status = vc_layer_compile(store, NULL, &image, err);
    struct stat stamp;
    if (status == VC_OK && file->held &&
        vc_pending_write(file, image.bytes, image.n_bytes, NULL) == VC_OK &&
        vc_pending_sync(file, NULL) == VC_OK && fstat(file->descriptor, &stamp) == 0 &&
        vc_layer_open(file->path, shared->revision, &shared->layer, NULL) == VC_OK) {
        shared->image_stamp = stamp;
        vc_pending_publish(file, NULL);
    } else if (status == VC_OK) {
        return vc_layer_adopt(&image, shared->revision, &shared->layer, err);
    }
    vc_buffer_release(&image);
    return status;
}

/* Whoever held the lock before us may have made the image, or a new store, so look again. */
static vc_status rebuild(const char *folder, vc_shared_layer *shared, vc_error *err) {
    vc_pending file;
    vc_store *store = NULL;
    vc_pending_begin(&file, folder, shared->name.text, "img", VC_IMAGE_TIMEOUT_S, NULL);
    vc_status status = open_files(folder, shared, &store, err);
    if (status == VC_OK && !shared->layer)
        status = compile(shared, store, &file, err);
    vc_store_close(store);
    vc_pending_discard(&file);
    return status;
}

static vc_status load(const char *folder, vc_shared_layer *shared, vc_error *err) {
    if (!*shared->store_path)
        return vc_builtin_layer(&shared->layer, err);
    VC_TRY(stamp_store(shared, err));
    vc_store *store = NULL;
    vc_status status = open_files(folder, shared, &store, err);
    vc_store_close(store);
    return status == VC_OK && !shared->layer ? rebuild(folder, shared, err) : status;
}

/* ---- Sharing ---- */

void vc_layer_pool_init(vc_layer_pool *pool, const char *folder) {
    *pool = (vc_layer_pool){
        .folder = folder, .mutex = PTHREAD_MUTEX_INITIALIZER, .loaded = PTHREAD_COND_INITIALIZER};
}

void vc_layer_pool_release(vc_layer_pool *pool) {
    pthread_cond_destroy(&pool->loaded);
    pthread_mutex_destroy(&pool->mutex);
}

/* Finds a current layer of that name, waiting for any that is loading. If it returns NULL, no other
 * thread is loading one. The mutex must be held. */
static vc_shared_layer *find(vc_layer_pool *pool, const char *name, const stamps *now) {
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

vc_status vc_shared_layer_get(vc_layer_pool *pool, const char *name, vc_shared_layer **out,
                              vc_error *err) {
    vc_shared_layer *fresh = calloc(1, sizeof *fresh);
    *out = NULL;
    if (!fresh)
        return vc_fail_memory(err);
    fresh->name = vc_name_of(name);
    if (!vc_is_builtin(name)) {
        vc_folder_path(pool->folder, name, "db", fresh->store_path);
        vc_folder_path(pool->folder, name, "img", fresh->image_path);
    }
    stamps now = take_stamps(fresh->store_path, fresh->image_path);

    pthread_mutex_lock(&pool->mutex);
    vc_shared_layer *shared = find(pool, name, &now);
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

    vc_status status = load(pool->folder, shared, err);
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
    vc_layer_close(shared->layer);
    if (shared->pin)
        munmap(shared->pin, 1);
    free(shared);
}
