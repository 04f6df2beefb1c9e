#include "segmenter/layer/counts.h"

#include "base/intern.h"
#include <math.h>

enum { COUNT_BITS = 8, MOST_EXACT = 64, STEPS_PER_OCTAVE = 12 };

static uint32_t print_of(uint32_t form_key) {
    return form_key >> COUNT_BITS;
}

vc_row_range vc_counts_of_lemma(const vc_counts *counts, uint32_t lemma_key) {
    size_t low = 0, n_keys = counts->n_lemmas - (counts->n_lemmas > 0);
    for (size_t high = n_keys; low < high;) {
        size_t middle = (low + high) / 2;
        if (counts->lemmas[middle].key < lemma_key)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == n_keys || counts->lemmas[low].key != lemma_key)
        return (vc_row_range){0};
    return (vc_row_range){counts->lemmas[low].first_row, counts->lemmas[low + 1].first_row};
}

vc_row_range vc_counts_of_form(const vc_counts *counts, vc_row_range of_lemma, uint32_t form_key) {
    vc_row_range found = {of_lemma.first, of_lemma.end};
    while (found.first < found.end) {
        uint32_t middle = found.first + (found.end - found.first) / 2;
        if (print_of(counts->rows[middle]) < print_of(form_key))
            found.first = middle + 1;
        else
            found.end = middle;
    }
    while (found.end < of_lemma.end && print_of(counts->rows[found.end]) == print_of(form_key))
        found.end++;
    return found;
}

vc_tag vc_counts_tag(const vc_counts *counts, uint32_t row) {
    return counts->tags[counts->row_tags[row]];
}

uint32_t vc_counts_tokens(const vc_counts *counts, uint32_t row) {
    uint32_t byte = counts->rows[row] & UINT8_MAX;
    return byte <= MOST_EXACT
               ? byte
               : (uint32_t)lrint(MOST_EXACT * exp2((double)(byte - MOST_EXACT) / STEPS_PER_OCTAVE));
}

/* ---- Making them ---- */

static uint32_t byte_of(uint32_t n_tokens) {
    if (n_tokens <= MOST_EXACT)
        return n_tokens;
    long byte = MOST_EXACT + lrint(STEPS_PER_OCTAVE * log2((double)n_tokens / MOST_EXACT));
    return byte < UINT8_MAX ? (uint32_t)byte : UINT8_MAX;
}

static int by_keys(const void *left, const void *right) {
    const vc_counted_form *a = left, *b = right;
    const uint32_t first[] = {a->lemma_key, a->form_key, a->tag, a->n_tokens},
                   second[] = {b->lemma_key, b->form_key, b->tag, b->n_tokens};
    for (size_t i = 0; i < VC_COUNT(first); i++)
        if (first[i] != second[i])
            return first[i] < second[i] ? -1 : 1;
    return 0;
}

static bool add_row(const vc_counted_form *form, vc_intern *tag_ids, vc_counts_memory *memory) {
    uint32_t tag = vc_intern_add(tag_ids, &form->tag, sizeof form->tag);
    if (tag > UINT16_MAX || (tag == memory->tags.n && !VC_PUSH(memory->tags, form->tag)))
        return false;
    bool is_new =
        memory->lemmas.n == 0 || memory->lemmas.at[memory->lemmas.n - 1].key != form->lemma_key;
    vc_counted_lemma lemma = {form->lemma_key, (uint32_t)memory->rows.n};
    return (!is_new || VC_PUSH(memory->lemmas, lemma)) &&
           VC_PUSH(memory->row_tags, (uint16_t)tag) &&
           VC_PUSH(memory->rows, print_of(form->form_key) << COUNT_BITS | byte_of(form->n_tokens));
}

bool vc_counts_build(vc_counted_form *forms, size_t n_forms, vc_counts_memory *memory,
                     vc_counts *out) {
    if (n_forms > 0)
        qsort(forms, n_forms, sizeof *forms, by_keys);
    memory->lemmas.n = memory->rows.n = memory->row_tags.n = memory->tags.n = 0;
    vc_intern tag_ids = {0};
    bool is_whole = true;
    for (size_t i = 0; is_whole && i < n_forms; i++)
        is_whole = add_row(&forms[i], &tag_ids, memory);
    vc_intern_release(&tag_ids);
    if (!is_whole || !VC_PUSH(memory->lemmas, (vc_counted_lemma){0, (uint32_t)memory->rows.n}))
        return false;
    *out = (vc_counts){memory->lemmas.at, memory->rows.at, memory->row_tags.at, memory->tags.at,
                       memory->lemmas.n,  memory->rows.n,  memory->tags.n};
    return true;
}

void vc_counts_release(vc_counts_memory *memory) {
    VC_VEC_FREE(memory->lemmas);
    VC_VEC_FREE(memory->rows);
    VC_VEC_FREE(memory->row_tags);
    VC_VEC_FREE(memory->tags);
}
