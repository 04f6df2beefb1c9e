/* loading.c - opening images, and compiling them with a notice of why. See loading.h. */
#include "library/lexicons/loading.h"
#include "base/platform.h"
#include "lexicon/pending.h"
#include "library/notice.h"
#include "segmenter/compile/compile.h"

#include <stdio.h>

/* `store` and `path` are NULL for the built-in lexicon. */
static vc_status compile(const vc_loading *loading, vc_store *store, const char *path,
                         vc_buffer *image, vc_error *err) {
    vc_compilation settings = {.progress = &loading->progress, .earlier_image = path};
    vc_progress_report(&loading->progress, "reading entries", 0, 0);
    vc_status status = vc_layer_compile_with(store, settings, image, err);
    vc_progress_report(&loading->progress, "done", 1, 1);
    if (status != VC_OK)
        vc_buffer_release(image);
    return status;
}

/* ---- A lexicon with a store ---- */

typedef struct {
    const vc_loading *loading;
    const char *folder, *name;
    char image_path[PATH_MAX];
    vc_store *store;
    vc_error image_fault; /* why the image did not open */
    vc_loaded *out;
} stored;

/* Opens the store, and the image too if that is sound and was made from it. */
static vc_status open_files(stored *job, vc_error *err) {
    VC_TRY(vc_folder_store(job->folder, job->name, &job->store, err));
    VC_TRY(vc_base_of(job->store, job->name, &job->out->base, err));
    job->out->revision = vc_store_revision(job->store);
    vc_status status = vc_layer_open(job->image_path, vc_store_words_revision(job->store),
                                     job->loading->access, &job->out->layer, &job->image_fault);
    return status == VC_ERR_MEMORY ? vc_fail_memory(err) : VC_OK;
}

/* A change holds the lock for a moment, which is not worth a notice. */
static vc_status lock_image(const stored *job, vc_pending *file, vc_error *err) {
    enum { SILENT_WAIT_S = 2 };
    vc_status status = vc_pending_begin(file, job->folder, job->name, "img", SILENT_WAIT_S, err);
    if (status == VC_OK)
        return VC_OK;
    if (status == VC_ERR_CONFLICT)
        vc_notify(&job->loading->listener, "waiting while another process compiles the lexicon %s",
                  job->name);
    return vc_pending_begin(file, job->folder, job->name, "img", VC_IMAGE_TIMEOUT_S, err);
}

static vc_status save(vc_pending *file, const vc_buffer *image, vc_error *err) {
    VC_TRY(vc_pending_write(file, image->bytes, image->n_bytes, err));
    VC_TRY(vc_pending_sync(file, err));
    return vc_pending_publish(file, err);
}

/* An image can always be compiled again, so failing to save it is no error. If `file` is not held,
 * `unsaved` says why. */
static vc_status rebuild(stored *job, vc_pending *file, vc_error *unsaved, vc_error *err) {
    const vc_listener *listener = &job->loading->listener;
    vc_notify(listener, "compiling the lexicon %s, because %s", job->name,
              job->image_fault.message);
    vc_buffer image = {0};
    VC_TRY(compile(job->loading, job->store, job->image_path, &image, err));
    if (!file->held || save(file, &image, unsaved) != VC_OK)
        vc_notify(
            listener,
            "the image of the lexicon %s is not saved, so every run will compile it again: %s",
            job->name, unsaved->message);
    return vc_layer_adopt(&image, vc_store_words_revision(job->store), &job->out->layer, err);
}

vc_status vc_load_stored(const vc_loading *loading, const char *folder, const char *name,
                         vc_settled_corrections *earlier, vc_loaded *out, vc_error *err) {
    stored job = {.loading = loading, .folder = folder, .name = name, .out = out};
    vc_folder_path(folder, name, "img", job.image_path);
    vc_status status = open_files(&job, err);
    if (status == VC_OK && out->layer)
        status = vc_corrections_load(job.store, earlier, &out->corrections, err);
    vc_store_close(job.store);
    if (status != VC_OK || out->layer)
        return status;

    /* Whoever held the lock before us may have made the image, or a new store, so look again. */
    vc_pending file;
    vc_error unsaved;
    job.store = NULL;
    lock_image(&job, &file, &unsaved);
    status = open_files(&job, err);
    if (status == VC_OK && !out->layer)
        status = rebuild(&job, &file, &unsaved, err);
    if (status == VC_OK)
        status = vc_corrections_load(job.store, earlier, &out->corrections, err);
    vc_store_close(job.store);
    vc_pending_discard(&file);
    return status;
}

/* ---- The built-in lexicon ---- */

/* Where its image may be, relative to the folder of the program or shared library. The first two
 * are for an installation (from bindir, from libdir), the others for a build tree. */
static const char *const places[] = {VC_BINDIR_TO_DATA, VC_LIBDIR_TO_DATA, ".", ".."};

/* `fault` keeps the first failure that is more than a missing file, or else the last. */
static bool open_at(const char *path, vc_image_access access, vc_layer **out, vc_error *fault) {
    return vc_layer_open(path, 0, access, out, fault->status == VC_ERR_NOT_FOUND ? fault : NULL) ==
           VC_OK;
}

static bool open_near(const char *code_file, vc_image_access access, vc_layer **out,
                      vc_error *fault) {
    char folder[PATH_MAX], path[PATH_MAX];
    if (!code_file || !realpath(code_file, folder))
        return false;
    *strrchr(folder, '/') = '\0';
    for (size_t i = 0; i < VC_COUNT(places); i++)
        if (snprintf(path, sizeof path, "%s/%s/builtin.img", folder, places[i]) < PATH_MAX &&
            open_at(path, access, out, fault))
            return true;
    return false;
}

vc_status vc_load_builtin(const vc_loading *loading, vc_loaded *out, vc_error *err) {
    vc_error fault = {.status = VC_ERR_NOT_FOUND};
    if (open_near(vc_code_file(), loading->access, &out->layer, &fault) ||
        open_near(vc_program_file(), loading->access, &out->layer, &fault) ||
        open_at(VC_INSTALLED_DATA "/builtin.img", loading->access, &out->layer, &fault))
        return VC_OK;
    if (fault.status == VC_ERR_MEMORY)
        return vc_fail_memory(err);
    vc_notify(&loading->listener,
              "compiling the lexicon %s, because %s; every run will do so until Viccheda is "
              "installed or built again",
              VC_BUILTIN, fault.message);
    vc_buffer image = {0};
    VC_TRY(compile(loading, NULL, NULL, &image, err));
    return vc_layer_adopt(&image, 0, &out->layer, err);
}
