/* homonyms.c - finding a word's entries, and putting them in order. See homonyms.h. */
#include "document/words/homonyms.h"

static const char *copy_string(vc_arena *arena, const char *text) {
    return vc_arena_string(arena, text, strlen(text));
}

/* Whether each of the comma-separated `values` is also in `among`. */
static bool has_values(const char *among, const char *values) {
    while (*values) {
        size_t n_bytes = strcspn(values, ",");
        const char *other = among;
        while (*other && (strcspn(other, ",") != n_bytes || memcmp(other, values, n_bytes) != 0)) {
            other += strcspn(other, ",");
            other += *other == ',';
        }
        if (!*other)
            return false;
        values += n_bytes + (values[n_bytes] == ',');
    }
    return true;
}

vc_status vc_homonyms_add(vc_homonyms *list, const vc_entry *entry, vc_error *err) {
    vc_entry copy = {copy_string(&list->strings, entry->lemma),
                     copy_string(&list->strings, entry->grammar),
                     copy_string(&list->strings, entry->parts),
                     copy_string(&list->strings, entry->gloss), entry->band};
    if (!copy.lemma || !copy.grammar || !copy.parts || !copy.gloss)
        return vc_fail_memory(err);
    for (size_t i = 0; i < list->entries.n; i++) {
        vc_entry *old = &list->entries.at[i];
        if (strcmp(old->lemma, copy.lemma) == 0 && has_values(old->grammar, copy.grammar) &&
            (!*copy.parts || strcmp(old->parts, copy.parts) == 0)) {
            old->gloss = *old->gloss ? old->gloss : copy.gloss;
            return VC_OK;
        }
    }
    if (!VC_PUSH(list->entries, copy))
        return vc_fail_memory(err);
    vc_entry *entries = list->entries.at;
    for (size_t i = list->entries.n - 1; i > 0 && entries[i - 1].band > copy.band; i--) {
        entries[i] = entries[i - 1];
        entries[i - 1] = copy;
    }
    return VC_OK;
}

static vc_status add_found(void *context, const vc_entry *entry, bool is_written, vc_error *err) {
    vc_homonyms *list = context;
    if (list->entries.n == 0 || (is_written && list->are_inferred)) {
        list->entries.n = 0;
        list->are_inferred = !is_written;
    }
    return is_written || list->are_inferred ? vc_homonyms_add(list, entry, err) : VC_OK;
}

vc_status vc_homonyms_find(const vc_segmenter *segmenter, const char *word, vc_homonyms *out,
                           vc_error *err) {
    return vc_segmenter_entries(segmenter, word, add_found, out, err);
}

void vc_homonyms_release(vc_homonyms *list) {
    VC_VEC_FREE(list->entries);
    vc_arena_release(&list->strings);
}
