#include "model/rows.h"

#include "base/pages.h"
#include "model/dense.h"
#include "model/network.h"
#include <math.h>

bool vc_rows_init(vc_rows *table, size_t n_rows, size_t width, uint64_t *random) {
    const float spread = 0.05f;
    *table = (vc_rows){.n_rows = n_rows,
                       .width = width,
                       .values = vc_large_calloc(n_rows * width, sizeof(float)),
                       .gradients = vc_large_calloc(n_rows * width, sizeof(float)),
                       .squares = calloc(n_rows, sizeof(float)),
                       .is_used = calloc(n_rows, sizeof(bool)),
                       .used = calloc(n_rows, sizeof(uint16_t))};
    for (size_t i = width; table->values && i < n_rows * width; i++)
        table->values[i] = spread * vc_random_weight(random);
    return table->values && table->gradients && table->squares && table->is_used && table->used;
}

void vc_rows_release(vc_rows *table) {
    free(table->values);
    free(table->gradients);
    free(table->squares);
    free(table->is_used);
    free(table->used);
}

void vc_rows_sum(const vc_rows *table, const uint16_t *rows, size_t n, float *restrict sums) {
    for (size_t k = 0, width = table->width; k < n; k++) {
        const float *row = table->values + rows[k] * width;
        for (size_t i = 0; i < width; i++)
            sums[i] += row[i];
    }
}

void vc_rows_accumulate(vc_rows *table, const uint16_t *rows, size_t n,
                        const float *restrict gradient, float factor) {
    for (size_t k = 0, width = table->width; k < n; k++) {
        if (rows[k] == 0)
            continue;
        if (!table->is_used[rows[k]])
            table->used[table->n_used++] = rows[k];
        table->is_used[rows[k]] = true;
        float *restrict own = table->gradients + rows[k] * width;
        for (size_t i = 0; i < width; i++)
            own[i] += factor * gradient[i];
    }
}

void vc_rows_step(vc_rows *table, float rate) {
    enum { N_LANES = 8 }; /* separate sums, which the compiler can make one vector */
    const float most = (float)INT8_MAX / VC_ROW_UNIT;
    const float damping = 0.05f; /* keeps the first steps of a rare row small */
    for (size_t width = table->width; table->n_used > 0;) {
        size_t row = table->used[--table->n_used];
        float *restrict values = table->values + row * width;
        float *restrict gradients = table->gradients + row * width;
        float lanes[N_LANES] = {0};
        for (size_t i = 0; i < width; i += N_LANES)
            for (size_t k = 0; k < N_LANES; k++)
                lanes[k] += gradients[i + k] * gradients[i + k];
        for (size_t k = 0; k < N_LANES; k++)
            table->squares[row] += lanes[k] / (float)width;
        float factor = rate / sqrtf(damping + table->squares[row]);
        for (size_t i = 0; i < width; i++) {
            float value = values[i] + factor * gradients[i];
            values[i] = value < -most ? -most : value > most ? most : value;
            gradients[i] = 0;
        }
        table->is_used[row] = false;
    }
}

void vc_rows_quantise(const vc_rows *table, int8_t *out) {
    for (size_t i = 0; i < table->n_rows * table->width; i++)
        out[i] =
            (int8_t)(table->squares[i / table->width] > 0 ? lrintf(table->values[i] * VC_ROW_UNIT)
                                                          : 0);
}
