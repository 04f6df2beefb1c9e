/* counts.h - how often the corpus has each form, under hashed keys.
 *
 * It holds no word. A lemma's key leads to its rows, and a row has 24 bits of a form's hash, a tag
 * and a count. So only a lexicon that can make the form itself can find its count. */
#ifndef VC_SEGMENTER_LAYER_COUNTS_H
#define VC_SEGMENTER_LAYER_COUNTS_H

#include "base/vec.h"
#include "morph/tag.h"

typedef struct {
    uint32_t key, first_row; /* its rows end where the next lemma's begin */
} vc_counted_lemma;

typedef struct {
    const vc_counted_lemma *lemmas; /* by key, and one more that ends the rows */
    const uint32_t *rows;           /* a form's hash above a count; rising within a lemma */
    const uint16_t *row_tags;       /* by row: a place in `tags` */
    const vc_tag *tags;
    size_t n_lemmas, n_rows, n_tags;
} vc_counts;

typedef struct {
    uint32_t first, end;
} vc_row_range;

/* The rows of a lemma; and, of those, the rows of one form. */
vc_row_range vc_counts_of_lemma(const vc_counts *counts, uint32_t lemma_key);
vc_row_range vc_counts_of_form(const vc_counts *counts, vc_row_range of_lemma, uint32_t form_key);

vc_tag vc_counts_tag(const vc_counts *counts, uint32_t row);
/* Counts up to 64 are exact, and larger ones are within 3%. */
uint32_t vc_counts_tokens(const vc_counts *counts, uint32_t row);

/* ---- Making them ---- */

typedef struct {
    uint32_t lemma_key, form_key;
    vc_tag tag;
    uint32_t n_tokens;
} vc_counted_form;

/* `vc_counts_memory memory = {0}` is empty. */
typedef struct {
    VC_VEC(vc_counted_lemma) lemmas;
    VC_VEC(uint32_t) rows;
    VC_VEC(uint16_t) row_tags;
    VC_VEC(vc_tag) tags;
} vc_counts_memory;

/* Sorts the forms. `out` borrows the memory. False if memory ran out. */
bool vc_counts_build(vc_counted_form *forms, size_t n_forms, vc_counts_memory *memory,
                     vc_counts *out);
void vc_counts_release(vc_counts_memory *memory);

#endif
