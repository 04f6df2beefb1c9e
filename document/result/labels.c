/* labels.c - the cache of tags' strings. See labels.h. */
#include "document/result/labels.h"

#include <strings.h>

enum { MAX_FEATURES = 16 };

static int compare_features(const void *left, const void *right) {
    return strcasecmp(*(const char *const *)left, *(const char *const *)right);
}

static void write_sorted_feats(vc_tag tag, vc_buffer *out) {
    vc_buffer feats = {0};
    vc_tag_write_feats(tag, &feats);
    char *features[MAX_FEATURES], *rest = NULL;
    size_t n_features = 0;
    for (char *next = feats.n_bytes ? strtok_r(feats.bytes, "|", &rest) : NULL;
         next && n_features < MAX_FEATURES; next = strtok_r(NULL, "|", &rest))
        features[n_features++] = next;
    qsort(features, n_features, sizeof *features, compare_features);
    for (size_t i = 0; i < n_features; i++)
        vc_buffer_printf(out, "%s%s", i ? "|" : "", features[i]);
    if (n_features == 0)
        vc_buffer_putc(out, '_');
    out->failed |= feats.failed;
    vc_buffer_release(&feats);
}

/* Moves the buffer's text to the arena; NULL if memory ran out. */
static const char *keep(vc_arena *arena, vc_buffer *text) {
    const char *copy =
        text->failed ? NULL : vc_arena_string(arena, vc_buffer_data(text), text->n_bytes);
    vc_buffer_release(text);
    return copy;
}

static const char *written(vc_arena *arena, void (*write)(vc_tag, vc_buffer *), vc_tag tag) {
    vc_buffer text = {0};
    write(tag, &text);
    return keep(arena, &text);
}

static void write_member(const char *name, const char *value, vc_buffer *out) {
    vc_buffer_printf(out, ",\"%s\":", name);
    vc_buffer_json(out, value, strlen(value));
}

static const vc_labels *make_labels(vc_arena *arena, vc_tag tag) {
    vc_labels *labels = VC_ARENA_NEW(arena, vc_labels, 1);
    if (!labels)
        return NULL;
    labels->pos = vc_tag_pos(tag);
    labels->feats = written(arena, vc_tag_write_feats, tag);
    labels->label = written(arena, vc_tag_write_label, tag);
    labels->english = written(arena, vc_tag_write_english, tag);
    labels->sorted_feats = written(arena, write_sorted_feats, tag);
    if (!labels->feats || !labels->label || !labels->english || !labels->sorted_feats)
        return NULL;
    vc_buffer json = {0};
    write_member("pos", labels->pos, &json);
    write_member("feats", labels->feats, &json);
    write_member("label", labels->label, &json);
    write_member("english", labels->english, &json);
    labels->json = keep(arena, &json);
    return labels->json ? labels : NULL;
}

const vc_labels *vc_labels_of(vc_label_cache *cache, vc_tag tag) {
    uint32_t id = vc_intern_find(&cache->tags, &tag, sizeof tag);
    if (id != VC_NO_ID)
        return cache->labels.at[id];
    const vc_labels *labels = make_labels(&cache->arena, tag);
    if (!labels || !VC_RESERVE(cache->labels, cache->labels.n + 1) ||
        vc_intern_add(&cache->tags, &tag, sizeof tag) == VC_NO_ID)
        return NULL;
    cache->labels.at[cache->labels.n++] = labels;
    return labels;
}

void vc_label_cache_release(vc_label_cache *cache) {
    vc_intern_release(&cache->tags);
    VC_VEC_FREE(cache->labels);
    vc_arena_release(&cache->arena);
}
