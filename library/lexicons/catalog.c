/* catalog.c - opening lexicons by name, through a least-recently-used cache. See catalog.h. */
#include "library/lexicons/catalog.h"

/* ---- The cache ---- */

static bool is_named(const vc_lexicon *lexicon, const char *name) {
    return strcmp(vc_lexicon_top(lexicon)->name.text, name) == 0;
}

/* Puts `lexicon` first and takes a reference to it. The first `n_moved` entries shift back by one,
 * overwriting the entry after them. The mutex must be held. */
static void put_first(vc_catalog *catalog, size_t n_moved, vc_lexicon *lexicon) {
    memmove(catalog->cached + 1, catalog->cached, n_moved * sizeof *catalog->cached);
    catalog->cached[0] = lexicon;
    vc_lexicon_retain(lexicon);
}

static vc_lexicon *find_cached(vc_catalog *catalog, const char *name) {
    vc_lexicon *found = NULL;
    pthread_mutex_lock(&catalog->mutex);
    for (size_t i = 0; i < catalog->n_cached && !found; i++) {
        if (is_named(catalog->cached[i], name)) {
            found = catalog->cached[i];
            put_first(catalog, i, found);
        }
    }
    pthread_mutex_unlock(&catalog->mutex);
    return found;
}

/* Drops the lexicon `name` from the cache, or all if that is NULL. `latest`, if not NULL, takes its
 * place. Lexicons that hold an older version of one of its layers are dropped too, so that old
 * images do not stay in memory. */
static void replace(vc_catalog *catalog, const char *name, vc_lexicon *latest) {
    vc_lexicon *dropped[VC_MAX_CACHED];
    size_t n_dropped = 0, n_kept = 0;
    pthread_mutex_lock(&catalog->mutex);
    for (size_t i = 0; i < catalog->n_cached; i++) {
        vc_lexicon *old = catalog->cached[i];
        if (!name || is_named(old, name) ||
            (latest && (vc_lexicon_is_outdated(old, latest) || n_kept == VC_MAX_CACHED - 1)))
            dropped[n_dropped++] = old;
        else
            catalog->cached[n_kept++] = old;
    }
    if (latest)
        put_first(catalog, n_kept++, latest);
    catalog->n_cached = n_kept;
    pthread_mutex_unlock(&catalog->mutex);
    for (size_t i = 0; i < n_dropped; i++)
        vc_lexicon_release(dropped[i]);
}

void vc_catalog_forget(vc_catalog *catalog, const char *name) {
    replace(catalog, name, NULL);
}

/* ---- Opening ---- */

static vc_status open_named(vc_catalog *catalog, const char *name, vc_lexicon **out,
                            vc_error *err) {
    vc_lexicon *old = find_cached(catalog, name);
    if (old && vc_lexicon_is_current(old)) {
        *out = old;
        return VC_OK;
    }
    vc_status status = vc_lexicon_build(&catalog->layers, catalog->grammar, name, out, err);
    replace(catalog, name, *out);
    vc_lexicon_release(old); /* last, so that the new one could share its layers */
    return status;
}

static vc_status open_or_default(vc_catalog *catalog, const char *name, vc_lexicon **out,
                                 vc_error *err) {
    if (name) {
        VC_TRY(vc_name_check(name, "lexicon", err));
        return open_named(catalog, name, out, err);
    }
    name = vc_folder_default(catalog->folder);
    vc_status status = open_named(catalog, name, out, err);
    if (status == VC_ERR_NOT_FOUND && vc_is_builtin(vc_folder_default(catalog->folder)))
        return open_named(catalog, VC_BUILTIN, out, err); /* `full` was deleted meanwhile */
    return status;
}

/* A lexicon serves all threads and outlives the call, so loading it is outside the thread's budget.
 */
vc_status vc_catalog_open(vc_catalog *catalog, const char *name, vc_lexicon **out, vc_error *err) {
    *out = NULL;
    vc_budget budget = vc_budget_swap((vc_budget){0});
    vc_status status = open_or_default(catalog, name, out, err);
    vc_budget_swap(budget);
    return status;
}

void vc_catalog_init(vc_catalog *catalog, const char *folder, vc_shared_grammar *grammar,
                     vc_loading loading) {
    *catalog =
        (vc_catalog){.folder = folder, .grammar = grammar, .mutex = PTHREAD_MUTEX_INITIALIZER};
    vc_layer_pool_init(&catalog->layers, folder, loading);
}

void vc_catalog_release(vc_catalog *catalog) {
    vc_catalog_forget(catalog, NULL);
    vc_layer_pool_release(&catalog->layers);
    pthread_mutex_destroy(&catalog->mutex);
}
