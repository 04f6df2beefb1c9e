/* lexicon.c - following "extends" from layer to layer to build a lexicon. See lexicon.h. */
#include "library/lexicons/lexicon.h"

#include <stdatomic.h>

struct vc_lexicon {
    vc_layer_pool *pool;
    vc_shared_grammar *grammar;
    atomic_size_t n_references;
    vc_shared_layer *chain[VC_MAX_LAYERS]; /* its own layer first, then what that extends */
    size_t n_layers;
    const vc_layer *layers[VC_MAX_LAYERS]; /* the other way round, as the segmenter takes them */
    vc_segmenter *segmenter;
};

void vc_lexicon_retain(vc_lexicon *lexicon) {
    atomic_fetch_add(&lexicon->n_references, 1);
}

void vc_lexicon_release(vc_lexicon *lexicon) {
    if (!lexicon || atomic_fetch_sub(&lexicon->n_references, 1) > 1)
        return;
    vc_segmenter_free(lexicon->segmenter);
    for (size_t i = 0; i < lexicon->n_layers; i++)
        vc_shared_layer_release(lexicon->pool, lexicon->chain[i]);
    free(lexicon);
}

bool vc_lexicon_is_current(const vc_lexicon *lexicon) {
    for (size_t i = 0; i < lexicon->n_layers; i++)
        if (!vc_shared_layer_is_current(lexicon->chain[i]))
            return false;
    return true;
}

vc_status vc_lexicon_check_images(const vc_lexicon *lexicon, vc_error *err) {
    for (size_t i = 0; i < lexicon->n_layers; i++)
        if (!vc_layer_is_intact(lexicon->chain[i]->layer))
            return vc_fail(err, VC_ERR_CONFLICT,
                           "%s.img, the image of the lexicon %s, was overwritten while in use",
                           lexicon->chain[i]->name.text, lexicon->chain[i]->name.text);
    return VC_OK;
}

static const vc_shared_layer *layer_named(const vc_lexicon *lexicon, const char *name) {
    for (size_t i = 0; i < lexicon->n_layers; i++)
        if (strcmp(lexicon->chain[i]->name.text, name) == 0)
            return lexicon->chain[i];
    return NULL;
}

bool vc_lexicon_is_outdated(const vc_lexicon *old, const vc_lexicon *latest) {
    for (size_t i = 0; i < latest->n_layers; i++) {
        const vc_shared_layer *same_name = layer_named(old, latest->chain[i]->name.text);
        if (same_name && same_name != latest->chain[i])
            return true;
    }
    return false;
}

/* A lexicon's corrections override those of its base. */
static vc_status heed_corrections(vc_lexicon *lexicon, vc_error *err) {
    vc_corrections all = {0};
    for (size_t i = 0; i < lexicon->n_layers; i++)
        vc_add_correction_sources(&lexicon->chain[i]->corrections, lexicon->chain[i]->name.text,
                                  (unsigned)(lexicon->n_layers - 1 - i), &all);
    if (all.n > 0)
        VC_TRY(vc_lexicon_grammar(lexicon, &all.grammar, err));
    vc_segmenter_heed(lexicon->segmenter, &all);
    return VC_OK;
}

static vc_status assemble(vc_lexicon *lexicon, const char *name, vc_error *err) {
    for (const char *next = name; *next;) {
        size_t depth = lexicon->n_layers;
        if (layer_named(lexicon, next))
            return vc_fail(err, VC_ERR_FORMAT, "the lexicon %s extends itself", next);
        if (depth == VC_MAX_LAYERS)
            return vc_fail(err, VC_ERR_LIMIT, "the lexicon %s has over %d layers", name,
                           VC_MAX_LAYERS);
        vc_status status = vc_shared_layer_get(lexicon->pool, next, &lexicon->chain[depth], err);
        if (status != VC_OK && depth > 0)
            vc_error_prefix(err, "%s extends %s, but ", lexicon->chain[depth - 1]->name.text, next);
        VC_TRY(status);
        next = lexicon->chain[lexicon->n_layers++]->base.text;
    }
    for (size_t i = 0; i < lexicon->n_layers; i++)
        lexicon->layers[lexicon->n_layers - 1 - i] = lexicon->chain[i]->layer;
    VC_TRY(vc_segmenter_new(lexicon->layers, lexicon->n_layers, &lexicon->segmenter, err));
    return heed_corrections(lexicon, err);
}

vc_status vc_lexicon_build(vc_layer_pool *pool, vc_shared_grammar *grammar, const char *name,
                           vc_lexicon **out, vc_error *err) {
    enum { MAX_ATTEMPTS = 8 };
    for (int attempt = 1;; attempt++) {
        vc_lexicon *lexicon = calloc(1, sizeof *lexicon);
        if (!lexicon)
            return vc_fail_memory(err);
        lexicon->pool = pool;
        lexicon->grammar = grammar;
        atomic_init(&lexicon->n_references, 1);
        vc_status status = assemble(lexicon, name, err);
        if (status == VC_OK) {
            *out = lexicon;
            return VC_OK;
        }
        /* If a store changed while the chain was being followed, the failure may come from mixing
         * old and new links, so try again. */
        bool relinked = !vc_lexicon_is_current(lexicon);
        vc_lexicon_release(lexicon);
        if (!relinked || attempt == MAX_ATTEMPTS)
            return status;
    }
}

const vc_shared_layer *vc_lexicon_top(const vc_lexicon *lexicon) {
    return lexicon->chain[0];
}

const vc_shared_layer *vc_lexicon_layer(const vc_lexicon *lexicon, size_t depth) {
    return depth < lexicon->n_layers ? lexicon->chain[depth] : NULL;
}

const vc_segmenter *vc_lexicon_segmenter(const vc_lexicon *lexicon) {
    return lexicon->segmenter;
}

const char *vc_lexicon_folder(const vc_lexicon *lexicon) {
    return lexicon->pool->folder;
}

vc_status vc_lexicon_grammar(const vc_lexicon *lexicon, const vc_grammar **out, vc_error *err) {
    return vc_shared_grammar_get(lexicon->grammar, out, err);
}

const char *vc_lexicon_base_path(const vc_lexicon *lexicon) {
    const char *path = lexicon->chain[lexicon->n_layers - 1]->store_path;
    return *path ? path : NULL;
}
