/* families.c - suffix lists for patterns and for whole layouts. See families.h. */
#include "segmenter/compile/families.h"

enum {
    USES_BEFORE_JOINING = 8,
    MAX_JOINED_FORMS = 1 << 18 /* in all joined lists; it bounds their memory */
};

/* Adds the pattern's suffixes to the list under way, each after `lead`. */
static bool add_suffixes(vc_form_set *set, const vc_group_pattern *pattern, const char *lead,
                         size_t n_lead, uint32_t value) {
    char suffix[2 * VC_MAX_WORD];
    memcpy(suffix, lead, n_lead);
    const char *text = (const char *)(pattern->forms + pattern->n_forms);
    for (uint32_t i = 0; i < pattern->n_forms; i++) {
        const vc_pattern_form *form = &pattern->forms[i];
        memcpy(suffix + n_lead, text, form->n_text);
        text += form->n_text;
        if (form->ending != VC_NO_ENDING &&
            !vc_form_set_suffix(set, suffix, n_lead + form->n_text, form->ending, value + i))
            return false;
    }
    return true;
}

static bool list_new_patterns(vc_families *job) {
    while (job->pattern_lists.n < job->book->patterns.keys.n) {
        if (!add_suffixes(job->set, vc_pattern_at(job->book, (uint32_t)job->pattern_lists.n), "", 0,
                          0))
            return false;
        uint32_t list = vc_form_set_end_list(job->set);
        if (list == VC_NO_ID || !VC_PUSH(job->pattern_lists, list))
            return false;
    }
    return true;
}

static bool add_each_group(vc_families *job, const vc_layout *layout, const char *kept,
                           size_t n_kept, const uint32_t *values) {
    if (!list_new_patterns(job))
        return false;
    char stem[2 * VC_MAX_WORD];
    memcpy(stem, kept, n_kept);
    const char *text = (const char *)(layout->groups + layout->n_groups);
    for (size_t i = 0; i < layout->n_groups; i++) {
        const vc_layout_group *group = &layout->groups[i];
        memcpy(stem + n_kept, text, group->n_stem);
        text += group->n_stem + group->n_lemma;
        size_t n_prefix =
            n_kept + group->n_stem - vc_pattern_at(job->book, group->pattern)->n_overlap;
        if (!vc_form_set_family(job->set, stem, n_prefix, job->pattern_lists.at[group->pattern],
                                values[i]))
            return false;
    }
    return true;
}

/* One list for all the groups, or VC_NO_ID if memory ran out. */
static uint32_t join_groups(vc_families *job, const vc_layout *layout, const uint32_t *values) {
    const char *text = (const char *)(layout->groups + layout->n_groups);
    for (size_t i = 0; i < layout->n_groups; i++) {
        const vc_layout_group *group = &layout->groups[i];
        const vc_group_pattern *pattern = vc_pattern_at(job->book, group->pattern);
        if (!add_suffixes(job->set, pattern, text, group->n_stem - pattern->n_overlap, values[i]))
            return VC_NO_ID;
        text += group->n_stem + group->n_lemma;
        job->n_joined_forms += pattern->n_forms;
    }
    return vc_form_set_end_list(job->set);
}

bool vc_families_add(vc_families *families, uint32_t layout, const char *kept, size_t n_kept,
                     const uint32_t *values) {
    const vc_layout *groups = vc_layout_at(families->book, layout);
    while (families->n_uses.n <= layout)
        if (!VC_PUSH(families->n_uses, 0))
            return false;
    if (groups->n_groups < 2 || families->n_uses.at[layout]++ < USES_BEFORE_JOINING)
        return add_each_group(families, groups, kept, n_kept, values);

    if (!VC_RESIZE(families->key, 1 + (size_t)groups->n_groups))
        return false;
    families->key.at[0] = layout;
    memcpy(families->key.at + 1, values, groups->n_groups * sizeof *values);
    size_t n_bytes = families->key.n * sizeof *families->key.at;
    uint32_t id = vc_intern_find(&families->joined, families->key.at, n_bytes);
    if (id == VC_NO_ID && families->n_joined_forms > MAX_JOINED_FORMS)
        return add_each_group(families, groups, kept, n_kept, values);
    if (id == VC_NO_ID) {
        uint32_t list = join_groups(families, groups, values);
        id = vc_intern_add(&families->joined, families->key.at, n_bytes);
        if (list == VC_NO_ID || id == VC_NO_ID || !VC_PUSH(families->joined_lists, list))
            return false;
    }
    return vc_form_set_family(families->set, kept, n_kept, families->joined_lists.at[id], 0);
}

void vc_families_release(vc_families *families) {
    VC_VEC_FREE(families->pattern_lists);
    VC_VEC_FREE(families->n_uses);
    vc_intern_release(&families->joined);
    VC_VEC_FREE(families->joined_lists);
    VC_VEC_FREE(families->key);
}
