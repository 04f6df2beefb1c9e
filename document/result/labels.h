/* labels.h - the strings of a tag, made once. A text uses a few hundred tags again and again. */
#ifndef VC_DOCUMENT_RESULT_LABELS_H
#define VC_DOCUMENT_RESULT_LABELS_H

#include "base/intern.h"
#include "morph/tag.h"

typedef struct {
    const char *pos, *feats, *label, *english;
    const char *sorted_feats; /* in the order that CoNLL-U asks for; "_" if there are none */
    const char *json;         /* the first four as JSON members, each after a comma */
} vc_labels;

/* `vc_label_cache cache = {0}` is empty. */
typedef struct {
    vc_intern tags;
    VC_VEC(const vc_labels *) labels; /* by the tag's id */
    vc_arena arena;
} vc_label_cache;

/* They live as long as the cache. NULL if memory ran out. */
const vc_labels *vc_labels_of(vc_label_cache *cache, vc_tag tag);
void vc_label_cache_release(vc_label_cache *cache);

#endif
