/* lexicon.c - an open lexicon: a chain of layers and the segmenter over them.
 *
 * Invariant: a vc_lexicon never changes. A change to a store makes the next open build another,
 * and work under way finishes on the one that it holds. The library keeps the latest of each name,
 * so that opening costs a stat(2) or two for each layer when nothing has changed. */
#include "library/lexicons/shared_layer.h"

#include <stdatomic.h>

struct vc_lexicon {
    vc_library *library;
    atomic_size_t n_references;
    vc_shared_layer *chain[VC_MAX_LAYERS]; /* its own layer first, then what that extends */
    size_t n_layers;
    const vc_layer *layers[VC_MAX_LAYERS]; /* the other way round, as the segmenter takes them */
    vc_segmenter *segmenter;
};

void vc_lexicon_close(vc_lexicon *lexicon) {
    if (!lexicon || atomic_fetch_sub(&lexicon->n_references, 1) > 1)
        return;
    vc_segmenter_free(lexicon->segmenter);
    for (size_t i = 0; i < lexicon->n_layers; i++)
        vc_shared_layer_release(lexicon->library, lexicon->chain[i]);
    free(lexicon);
}

static bool is_current(const vc_lexicon *lexicon) {
    for (size_t i = 0; i < lexicon->n_layers; i++)
        if (!vc_shared_layer_is_current(lexicon->chain[i]))
            return false;
    return true;
}

static const vc_shared_layer *layer_named(const vc_lexicon *lexicon, const char *name) {
    for (size_t i = 0; i < lexicon->n_layers; i++)
        if (strcmp(lexicon->chain[i]->name.text, name) == 0)
            return lexicon->chain[i];
    return NULL;
}

/* ---- The cache ---- */

/* With the mutex held. Moves the first `n_moved` back, over the one that follows them. */
static void put_first(vc_library *library, size_t n_moved, vc_lexicon *lexicon) {
    memmove(library->cached + 1, library->cached, n_moved * sizeof *library->cached);
    library->cached[0] = lexicon;
    atomic_fetch_add(&lexicon->n_references, 1);
}

static vc_lexicon *recall(vc_library *library, const char *name) {
    vc_lexicon *found = NULL;
    pthread_mutex_lock(&library->mutex);
    for (size_t i = 0; i < library->n_cached && !found; i++) {
        if (strcmp(vc_lexicon_name(library->cached[i]), name) == 0) {
            found = library->cached[i];
            put_first(library, i, found);
        }
    }
    pthread_mutex_unlock(&library->mutex);
    return found;
}

/* Whether `old` has another version of one of the layers of `latest`. */
static bool is_outdated(const vc_lexicon *old, const vc_lexicon *latest) {
    for (size_t i = 0; i < latest->n_layers; i++) {
        const vc_shared_layer *same_name = layer_named(old, latest->chain[i]->name.text);
        if (same_name && same_name != latest->chain[i])
            return true;
    }
    return false;
}

/* Drops the lexicon `name`, or all if that is NULL. `latest`, if not NULL, takes its place, and
 * those that it shows to be outdated go too, so that old images do not stay mapped. */
static void replace(vc_library *library, const char *name, vc_lexicon *latest) {
    vc_lexicon *dropped[VC_MAX_CACHED];
    size_t n_dropped = 0, n_kept = 0;
    pthread_mutex_lock(&library->mutex);
    for (size_t i = 0; i < library->n_cached; i++) {
        vc_lexicon *old = library->cached[i];
        if (!name || strcmp(vc_lexicon_name(old), name) == 0 ||
            (latest && (is_outdated(old, latest) || n_kept == VC_MAX_CACHED - 1)))
            dropped[n_dropped++] = old;
        else
            library->cached[n_kept++] = old;
    }
    if (latest)
        put_first(library, n_kept++, latest);
    library->n_cached = n_kept;
    pthread_mutex_unlock(&library->mutex);
    for (size_t i = 0; i < n_dropped; i++)
        vc_lexicon_close(dropped[i]);
}

void vc_library_forget(vc_library *library, const char *name) {
    replace(library, name, NULL);
}

/* ---- Opening ---- */

static vc_status assemble(vc_lexicon *lexicon, const char *name, vc_error *err) {
    for (const char *next = name; *next;) {
        size_t depth = lexicon->n_layers;
        if (layer_named(lexicon, next))
            return vc_fail(err, VC_ERR_FORMAT, "the lexicon %s extends itself", next);
        if (depth == VC_MAX_LAYERS)
            return vc_fail(err, VC_ERR_LIMIT, "the lexicon %s has over %d layers", name,
                           VC_MAX_LAYERS);
        vc_status status = vc_shared_layer_get(lexicon->library, next, &lexicon->chain[depth], err);
        if (status != VC_OK && depth > 0)
            vc_error_prefix(err, "%s extends %s, but ", lexicon->chain[depth - 1]->name.text, next);
        VC_TRY(status);
        next = lexicon->chain[lexicon->n_layers++]->base.text;
    }
    for (size_t i = 0; i < lexicon->n_layers; i++)
        lexicon->layers[lexicon->n_layers - 1 - i] = lexicon->chain[i]->layer;
    return vc_segmenter_new(lexicon->layers, lexicon->n_layers, &lexicon->segmenter, err);
}

static vc_status build(vc_library *library, const char *name, vc_lexicon **out, vc_error *err) {
    enum { MAX_ATTEMPTS = 8 };
    for (int attempt = 1;; attempt++) {
        vc_lexicon *lexicon = calloc(1, sizeof *lexicon);
        if (!lexicon)
            return vc_fail_memory(err);
        lexicon->library = library;
        atomic_init(&lexicon->n_references, 1);
        vc_status status = assemble(lexicon, name, err);
        if (status == VC_OK) {
            *out = lexicon;
            return VC_OK;
        }
        /* A chain that was relinked while we followed it may only have seemed broken. */
        bool relinked = !is_current(lexicon);
        vc_lexicon_close(lexicon);
        if (!relinked || attempt == MAX_ATTEMPTS)
            return status;
    }
}

static vc_status open_named(vc_library *library, const char *name, vc_lexicon **out,
                            vc_error *err) {
    vc_lexicon *old = recall(library, name);
    if (old && is_current(old)) {
        *out = old;
        return VC_OK;
    }
    vc_status status = build(library, name, out, err);
    replace(library, name, *out);
    vc_lexicon_close(old); /* only now, so that its unchanged layers were there to share */
    return status;
}

vc_status vc_lexicon_open(vc_library *library, const char *name, vc_lexicon **out, vc_error *err) {
    *out = NULL;
    if (name) {
        VC_TRY(vc_name_check(name, "lexicon", err));
        return open_named(library, name, out, err);
    }
    name = vc_folder_default(library->folder);
    vc_status status = open_named(library, name, out, err);
    if (status == VC_ERR_NOT_FOUND && vc_is_builtin(vc_folder_default(library->folder)))
        return open_named(library, VC_BUILTIN, out, err); /* `full` was deleted just now */
    return status;
}

const char *vc_lexicon_name(const vc_lexicon *lexicon) {
    return lexicon->chain[0]->name.text;
}

const vc_shared_layer *vc_lexicon_top(const vc_lexicon *lexicon) {
    return lexicon->chain[0];
}

const vc_segmenter *vc_lexicon_segmenter(const vc_lexicon *lexicon) {
    return lexicon->segmenter;
}

vc_status vc_lexicon_grammar(const vc_lexicon *lexicon, const vc_grammar **out, vc_error *err) {
    return vc_library_grammar(lexicon->library, out, err);
}

const char *vc_lexicon_base_path(const vc_lexicon *lexicon) {
    const char *path = lexicon->chain[lexicon->n_layers - 1]->store_path;
    return *path ? path : NULL;
}
