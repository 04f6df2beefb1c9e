/* matrix.h - the one product of float matrices that training needs. It is here, and not from a
 * BLAS, so that the library builds and runs without one. */
#ifndef VC_MODEL_MATRIX_H
#define VC_MODEL_MATRIX_H

#include <stddef.h>

enum { VC_COLUMN_BLOCK = 32 };

/* A matrix whose element (row, column) is at[row * row_step + column * column_step]. Exchanging the
 * steps transposes it. */
typedef struct {
    const float *at;
    size_t row_step, column_step;
} vc_strided;

/* sum += left × right. `right` is n_inner by n_columns and `sum` n_rows by n_columns, both in rows
 * with no gaps. `n_columns` is a multiple of VC_COLUMN_BLOCK. */
void vc_add_product(vc_strided left, const float *right, size_t n_rows, size_t n_inner,
                    size_t n_columns, float *sum);

#endif
