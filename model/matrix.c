#include "model/matrix.h"

#include <string.h>

enum { N_LANES = 16, N_VECTORS = VC_COLUMN_BLOCK / N_LANES, MOST_ROWS = 6 };

/* The compiler makes one of these into as many of the processor's vectors as it takes. */
typedef float lanes __attribute__((vector_size(N_LANES * sizeof(float)), aligned(4), may_alias));

#define INLINED __attribute__((always_inline)) static inline

/* Keeps a block of the sum in registers. `n_rows` is a constant wherever this is inlined. */
INLINED void add_block(vc_strided left, const float *right, size_t n_rows, size_t n_inner,
                       size_t n_columns, float *sum) {
    lanes totals[MOST_ROWS][N_VECTORS] = {0};
    for (size_t k = 0; k < n_inner; k++, right += n_columns, left.at += left.column_step)
        for (size_t row = 0; row < n_rows; row++)
            for (size_t i = 0; i < N_VECTORS; i++)
                totals[row][i] += left.at[row * left.row_step] * ((const lanes *)right)[i];
    for (size_t row = 0; row < n_rows; row++)
        for (size_t i = 0; i < N_VECTORS; i++)
            ((lanes *)(sum + row * n_columns))[i] += totals[row][i];
}

INLINED void add_product(vc_strided left, const float *right, size_t n_rows, size_t n_inner,
                         size_t n_columns, float *sum, size_t n_at_once) {
    for (size_t column = 0; column < n_columns; column += VC_COLUMN_BLOCK) {
        vc_strided rest = left;
        for (size_t row = 0, n; row < n_rows; row += n, rest.at += n * left.row_step) {
            float *block = sum + row * n_columns + column;
            n = n_rows - row >= n_at_once ? n_at_once : n_rows - row >= 2 ? 2 : 1;
            if (n == n_at_once)
                add_block(rest, right + column, n_at_once, n_inner, n_columns, block);
            else if (n == 2)
                add_block(rest, right + column, 2, n_inner, n_columns, block);
            else
                add_block(rest, right + column, 1, n_inner, n_columns, block);
        }
    }
}

#ifdef __x86_64__
__attribute__((target("avx512f"))) static void with_avx512(vc_strided left, const float *right,
                                                           size_t n_rows, size_t n_inner,
                                                           size_t n_columns, float *sum) {
    add_product(left, right, n_rows, n_inner, n_columns, sum, MOST_ROWS);
}

__attribute__((target("avx2,fma"))) static void with_avx2(vc_strided left, const float *right,
                                                          size_t n_rows, size_t n_inner,
                                                          size_t n_columns, float *sum) {
    add_product(left, right, n_rows, n_inner, n_columns, sum, 3);
}
#endif

void vc_add_product(vc_strided left, const float *right, size_t n_rows, size_t n_inner,
                    size_t n_columns, float *sum) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) {
        with_avx512(left, right, n_rows, n_inner, n_columns, sum);
        return;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        with_avx2(left, right, n_rows, n_inner, n_columns, sum);
        return;
    }
#endif
    add_product(left, right, n_rows, n_inner, n_columns, sum, 2);
}
