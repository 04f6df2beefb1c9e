/* change.c - copying, committing and deleting a store. See change.h.
 *
 * To avoid deadlock, locks are always taken in the order store, image, links. */
#include "library/lexicons/change.h"
#include "library/lexicons/links.h"
#include "library/notice.h"
#include "segmenter/compile/compile.h"

#include <errno.h>
#include <unistd.h>

enum { WRITER_TIMEOUT_S = 30 };

vc_status vc_change_check_name(const char *name, vc_error *err) {
    VC_TRY(vc_name_check(name, "name", err));
    if (vc_is_builtin(name))
        return vc_fail(err, VC_ERR_READ_ONLY,
                       "the lexicon builtin is read-only; make one of your own that extends it");
    if (strcmp(name, VC_NO_BASE) != 0)
        return VC_OK;
    vc_error_set(err, VC_ERR_ARGUMENT, "\"none\" cannot name a lexicon: it stands for no base");
    vc_error_place(err, 0, 0, 0, "name");
    return VC_ERR_ARGUMENT;
}

static vc_status lock_store(const char *folder, const char *name, bool may_create, vc_pending *file,
                            vc_error *err) {
    char path[PATH_MAX];
    VC_TRY(vc_change_check_name(name, err));
    if (may_create)
        VC_TRY(vc_folder_make(folder, err));
    else if (access(vc_folder_path(folder, name, "db", path), F_OK) != 0 && errno == ENOENT)
        return vc_fail_no_lexicon(name, err);
    vc_pending_sweep(folder);
    return vc_pending_begin(file, folder, name, "db", WRITER_TIMEOUT_S, err);
}

vc_status vc_change_begin(vc_change *change, vc_catalog *catalog, const char *name, bool may_create,
                          const vc_options *options, vc_error *err) {
    *change = (vc_change){.catalog = catalog, .name = name};
    VC_TRY(lock_store(catalog->folder, name, may_create, &change->file, err));
    vc_status status = vc_folder_store(catalog->folder, name, &change->original, err);
    vc_store *old = change->original;
    change->created = status == VC_ERR_NOT_FOUND && may_create;
    if (status == VC_OK || change->created)
        status = vc_revision_check(options, "lexicon", name,
                                   old ? vc_revision_of(vc_store_revision(old)).text : NULL, err);
    if (status == VC_OK)
        status = vc_store_draft(old, change->file.path, &change->store, err);
    return status;
}

vc_status vc_change_extend(vc_change *change, const char *base, vc_error *err) {
    const char *folder = change->catalog->folder;
    if (!base && !change->created)
        return VC_OK;
    if (!base)
        base = strcmp(change->name, VC_FULL) == 0 ? VC_BUILTIN : vc_folder_default(folder);
    change->relinked = strcmp(base, VC_NO_BASE) != 0;
    if (!change->relinked)
        return vc_store_set_extends(change->store, NULL, err);
    /* This check only makes a bad base fail early. It is repeated at the commit, under the lock. */
    VC_TRY(vc_name_check(base, "extends", err));
    VC_TRY(vc_links_may_extend(folder, change->name, base, err));
    return vc_store_set_extends(change->store, base, err);
}

static vc_status check_entry_limit(const vc_change *change, vc_error *err) {
    vc_store_counts counts;
    VC_TRY(vc_store_count(change->store, &counts, err));
    size_t n_listed = counts.n_entries - counts.n_imported;
    if (n_listed <= VC_MAX_LISTED_ENTRIES)
        return VC_OK;
    return vc_fail(err, VC_ERR_LIMIT,
                   "it would have %zu entries from word lists, over the limit of %d", n_listed,
                   VC_MAX_LISTED_ENTRIES);
}

/* Leaves `image` empty if the options put off compiling. */
static vc_status compile(const vc_change *change, const vc_options *options, vc_buffer *image,
                         vc_error *err) {
    static const vc_compile_limits limits = {VC_MAX_LISTED_STEMS, VC_MAX_LISTED_BYTES};
    char path[PATH_MAX];
    vc_compilation settings = {
        .progress = &options->progress,
        .earlier_image = vc_folder_path(change->catalog->folder, change->name, "img", path),
        .limits = change->is_limited ? &limits : NULL};
    if (options->compile)
        VC_TRY(vc_shared_grammar_get(change->catalog->grammar, &settings.grammar, err));
    vc_status status = change->is_limited ? check_entry_limit(change, err) : VC_OK;
    if (status == VC_OK && options->compile)
        status = vc_layer_compile_with(change->store, settings, image, err);
    if (status == VC_ERR_LIMIT)
        vc_error_prefix(err,
                        "%s is too large for one lexicon, so put some of the words in another that "
                        "extends it: ",
                        change->name);
    return status;
}

static vc_status write_image(const vc_change *change, const vc_buffer *image, vc_pending *file,
                             vc_error *err) {
    VC_TRY(vc_pending_begin(file, change->catalog->folder, change->name, "img", VC_IMAGE_TIMEOUT_S,
                            err));
    VC_TRY(vc_pending_write(file, image->bytes, image->n_bytes, err));
    return vc_pending_sync(file, err);
}

/* If another tool left a journal, SQLite would play it into the next store of that name. */
static void remove_journals(const char *folder, const char *name) {
    char path[PATH_MAX];
    unlink(vc_folder_path(folder, name, "db-journal", path));
    unlink(vc_folder_path(folder, name, "db-wal", path));
    unlink(vc_folder_path(folder, name, "db-shm", path));
}

/* A program such as cp takes no lock, and what it has put in the store's place must not be lost. */
static vc_status refuse_to_undo_a_restore(const vc_change *change, vc_error *err) {
    if (change->original ? vc_store_is_in_place(change->original)
                         : access(change->file.target, F_OK) != 0)
        return VC_OK;
    return vc_fail(err, VC_ERR_CONFLICT,
                   "another program replaced %s during the change, so the change was not made",
                   change->file.target);
}

static vc_status publish_store(vc_change *change, vc_error *err) {
    const char *folder = change->catalog->folder;
    vc_pending links = {0};
    vc_status status = change->relinked ? vc_links_lock(folder, &links, err) : VC_OK;
    if (status == VC_OK && change->relinked)
        status = vc_links_may_extend(folder, change->name, vc_store_extends(change->store), err);
    if (status == VC_OK)
        status = refuse_to_undo_a_restore(change, err);
    if (status == VC_OK) {
        remove_journals(folder, change->name);
        status = vc_pending_publish(&change->file, err);
    }
    vc_pending_discard(&links);
    return status;
}

vc_status vc_change_seal(vc_change *change, vc_error *err) {
    if (change->sealed)
        return VC_OK;
    VC_TRY(change->keeps_words ? vc_store_commit_corrections(change->store, change->original, err)
                               : vc_store_commit(change->store, err));
    change->sealed = true;
    change->revision = vc_revision_of(vc_store_revision(change->store));
    return VC_OK;
}

/* The store must compile, but its image need not be saved: the next open would make it again. */
vc_status vc_change_commit(vc_change *change, const vc_options *options, vc_error *err) {
    VC_TRY(vc_change_seal(change, err));
    VC_TRY(vc_pending_sync(&change->file, err));
    if (change->keeps_words) {
        VC_TRY(publish_store(change, err));
        return vc_sync_folder(change->catalog->folder, err);
    }
    vc_buffer image = {0};
    vc_pending file = {0};
    vc_error unsaved = {.status = VC_OK};
    vc_status status = compile(change, options, &image, err);
    if (status == VC_OK && options->compile &&
        write_image(change, &image, &file, &unsaved) != VC_OK)
        vc_pending_discard(&file);
    vc_buffer_release(&image);
    /* A reader who comes between the two renames finds the image stale, and waits for its lock. */
    if (status == VC_OK)
        status = publish_store(change, err);
    if (status == VC_OK && file.held)
        vc_pending_publish(&file, &unsaved);
    vc_pending_discard(&file);
    VC_TRY(status);
    if (unsaved.status != VC_OK)
        vc_notify(&change->catalog->layers.loading.listener,
                  "the lexicon %s is changed, but its image is not saved, so its next use will "
                  "compile it again: %s",
                  change->name, unsaved.message);
    return vc_sync_folder(change->catalog->folder, err);
}

void vc_change_end(vc_change *change) {
    vc_store_close(change->store);
    vc_store_close(change->original);
    change->store = change->original = NULL;
    vc_pending_discard(&change->file);
}

/* A damaged store may be deleted, for that is the way to start again. A newer one may not. */
static vc_status remove_files(const char *folder, const char *name, const vc_options *options,
                              vc_error *err) {
    char path[PATH_MAX];
    vc_store *store = NULL;
    vc_status status = vc_folder_store(folder, name, &store, err);
    vc_revision current = store ? vc_revision_of(vc_store_revision(store)) : (vc_revision){""};
    vc_store_close(store);
    if (status != VC_ERR_FORMAT)
        VC_TRY(status);
    VC_TRY(vc_revision_check(options, "lexicon", name, current.text, err));
    VC_TRY(vc_links_may_delete(folder, name, err));
    unlink(vc_folder_path(folder, name, "img", path)); /* first, so that a crash leaves no orphan */
    if (unlink(vc_folder_path(folder, name, "db", path)) != 0)
        return vc_fail_system(err, "delete", path);
    remove_journals(folder, name);
    return vc_sync_folder(folder, err);
}

vc_status vc_delete_lexicon(vc_catalog *catalog, const char *name, const vc_options *options,
                            vc_error *err) {
    const char *folder = catalog->folder;
    vc_pending store = {0}, image = {0}, links = {0};
    vc_status status = lock_store(folder, name, false, &store, err);
    if (status == VC_OK)
        status = vc_pending_begin(&image, folder, name, "img", VC_IMAGE_TIMEOUT_S, err);
    if (status == VC_OK)
        status = vc_links_lock(folder, &links, err);
    if (status == VC_OK)
        status = remove_files(folder, name, options, err);
    vc_pending_discard(&links);
    vc_pending_discard(&image);
    vc_pending_discard(&store);
    if (status == VC_OK)
        vc_catalog_forget(catalog, name);
    return status;
}
