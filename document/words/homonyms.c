/* homonyms.c - finding a word's entries, and putting them in order. See homonyms.h. */
#include "document/words/homonyms.h"

#include "morph/verb/verb.h"
#include "segmenter/layer/keys.h"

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

vc_status vc_homonyms_add(vc_homonyms *list, const vc_listing *listing, vc_error *err) {
    vc_listing copy = *listing;
    const char **texts[] = {&copy.entry.lemma, &copy.entry.grammar, &copy.entry.parts,
                            &copy.entry.gloss, &copy.headword};
    for (size_t i = 0; i < VC_COUNT(texts); i++)
        if (!(*texts[i] = vc_arena_string(&list->strings, *texts[i], strlen(*texts[i]))))
            return vc_fail_memory(err);
    const vc_entry *entry = &copy.entry;
    for (size_t i = 0; i < list->entries.n; i++) {
        vc_entry *old = &list->entries.at[i].entry;
        if (strcmp(old->lemma, entry->lemma) == 0 && has_values(old->grammar, entry->grammar) &&
            (!*entry->parts || strcmp(old->parts, entry->parts) == 0)) {
            old->gloss = *old->gloss ? old->gloss : entry->gloss;
            return VC_OK;
        }
    }
    if (!VC_PUSH(list->entries, copy))
        return vc_fail_memory(err);
    vc_listing *all = list->entries.at;
    for (size_t i = list->entries.n - 1; i > 0 && all[i - 1].entry.band > entry->band; i--) {
        all[i] = all[i - 1];
        all[i - 1] = copy;
    }
    return VC_OK;
}

/* The word's entries are visited in turn: to learn what kinds it has, and to keep the best. */
typedef struct {
    uint32_t key;
    bool has_verb;                      /* other than a derived stem whose headword the word is */
    bool has_written, has_written_stem; /* one that is not such a stem, and one that is */
    bool skips_rare_roots;
    vc_homonyms *out;
} search;

static bool is_derived_stem(const search *job, const vc_listing *listing) {
    return listing->is_derived && vc_lemma_key(listing->entry.lemma, false) != job->key;
}

static vc_status note_common_verb(void *context, const vc_listing *listing, vc_error *err) {
    (void)err;
    search *job = context;
    job->skips_rare_roots |= listing->is_written && vc_is_verb(&listing->entry) &&
                             !vc_is_rare_root(&listing->entry) && !is_derived_stem(job, listing);
    return VC_OK;
}

static vc_status note_kind(void *context, const vc_listing *listing, vc_error *err) {
    (void)err;
    search *job = context;
    if (is_derived_stem(job, listing)) {
        job->has_written_stem |= listing->is_written;
    } else {
        job->has_verb |= vc_is_verb(&listing->entry) && !vc_is_rare_root(&listing->entry);
        job->has_written |= listing->is_written;
    }
    return VC_OK;
}

static vc_status keep_best(void *context, const vc_listing *listing, vc_error *err) {
    const search *job = context;
    if (vc_is_rare_root(&listing->entry))
        return job->skips_rare_roots ? VC_OK : vc_homonyms_add(job->out, listing, err);
    bool has_written = job->has_written || (job->has_written_stem && !job->has_verb);
    if (listing->is_written != has_written || (job->has_verb && is_derived_stem(job, listing)))
        return VC_OK;
    return vc_homonyms_add(job->out, listing, err);
}

vc_status vc_homonyms_find(const vc_segmenter *segmenter, const char *word, vc_homonyms *out,
                           vc_error *err) {
    search job = {.key = vc_lemma_key(word, false), .out = out};
    if (!out->wants_rare_roots)
        VC_TRY(vc_segmenter_entries(segmenter, word, note_common_verb, &job, err));
    VC_TRY(vc_segmenter_entries(segmenter, word, note_kind, &job, err));
    return vc_segmenter_entries(segmenter, word, keep_best, &job, err);
}

void vc_homonyms_release(vc_homonyms *list) {
    VC_VEC_FREE(list->entries);
    vc_arena_release(&list->strings);
}
