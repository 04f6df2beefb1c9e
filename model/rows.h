/* rows.h - a table of embeddings in floats, of which a batch uses few. Each row takes AdaGrad's
 * steps, with one sum of squares for all of its numbers. Row 0 stays all zeros. */
#ifndef VC_MODEL_ROWS_H
#define VC_MODEL_ROWS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t n_rows, width;
    float *values, *gradients, *squares;
    bool *is_used; /* by row: it has a gradient in this batch */
    uint16_t *used;
    size_t n_used;
} vc_rows;

/* False if memory ran out; release it in either case. */
bool vc_rows_init(vc_rows *table, size_t n_rows, size_t width, uint64_t *random);
void vc_rows_release(vc_rows *table);

/* Adds some rows to `sums`; and `factor` times `gradient` to the gradients of some rows. */
void vc_rows_sum(const vc_rows *table, const uint16_t *rows, size_t n, float *restrict sums);
void vc_rows_accumulate(vc_rows *table, const uint16_t *rows, size_t n,
                        const float *restrict gradient, float factor);

/* Goes up the gradients, and clears them. */
void vc_rows_step(vc_rows *table, float rate);

/* Writes it as network.h has it. A row that was never trained becomes zeros. */
void vc_rows_quantise(const vc_rows *table, int8_t *out);

#endif
