#include "segmenter/corrections/sources.h"

#include "segmenter/layer/tuning.h"

float vc_sum_taught(const vc_corrections *corrections, uint64_t key) {
    int32_t sum = 0;
    for (size_t i = 0; i < corrections->n; i++)
        sum += vc_taught_count(corrections->at[i].index, key);
    return (float)sum;
}

vc_form_counts vc_count_taught_form(const vc_corrections *corrections, uint32_t form_key) {
    int32_t counts[VC_JOINT_STATED_COMPOUND + 1] = {0};
    for (size_t i = 0; i < corrections->n; i++) {
        const vc_correction_index *index = corrections->at[i].index;
        for (uint32_t k = vc_first_taught(index, form_key); k != VC_NO_ID;
             k = index->words.at[k].next)
            counts[vc_joint_of(&index->words.at[k].word)] += index->words.at[k].count;
    }
    float n_members = (float)counts[VC_JOINT_STATED_COMPOUND];
    float n_free = (float)counts[VC_JOINT_STATED_WORD];
    return (vc_form_counts){n_members + n_free + (float)counts[VC_JOINT_UNSTATED], n_members,
                            n_free};
}

float vc_taught_weight(const vc_corrections *corrections) {
    int64_t n_tokens = 0;
    for (size_t i = 0; i < corrections->n; i++)
        n_tokens += corrections->at[i].index->n_tokens;
    return VC_NOMINAL_TOKENS * VC_TAUGHT_SHARE / ((float)n_tokens + VC_UNTAUGHT_TOKENS);
}

static int compare_words(const void *left, const void *right) {
    const vc_corrected_word *a = &((const vc_taught_word *)left)->word;
    const vc_corrected_word *b = &((const vc_taught_word *)right)->word;
    int order = strcmp(a->lemma, b->lemma);
    order = order ? order : (a->tag > b->tag) - (a->tag < b->tag);
    order = order ? order : a->joint - b->joint;
    return order ? order : strcmp(a->form, b->form);
}

bool vc_list_taught(const vc_corrections *corrections, uint32_t form_key, vc_taught_words *out) {
    out->n = 0;
    for (size_t i = 0; i < corrections->n; i++) {
        const vc_correction_index *index = corrections->at[i].index;
        for (uint32_t k = vc_first_taught(index, form_key); k != VC_NO_ID;
             k = index->words.at[k].next)
            if (!VC_PUSH(*out, index->words.at[k]))
                return false;
    }
    if (out->n > 1)
        qsort(out->at, out->n, sizeof *out->at, compare_words);
    size_t n_kept = 0;
    for (size_t i = 0; i < out->n; i++) {
        if (i + 1 < out->n && compare_words(&out->at[i], &out->at[i + 1]) == 0)
            out->at[i + 1].count += out->at[i].count;
        else if (out->at[i].count > 0)
            out->at[n_kept++] = out->at[i];
    }
    out->n = n_kept;
    return true;
}
