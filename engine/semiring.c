/* semiring.c - sums over all the paths of a lattice, in one pass over its edges.
 *
 * vce_sum is the definition. The three built-in semirings repeat its two loops with the
 * arithmetic in place, since a call for each edge would cost more than tabulation did; a property
 * test holds them all to the sums over the enumerated paths.
 *
 * Invariant: cells are taken in topological order, so a sum is whole before it is read. */
#include <math.h>
#include <string.h>

#include "viccheda-engine.h"

static inline float larger(float left, float right) {
    return right > left ? right : left;
}

float vce_sum_best(const vce_lattice *lattice, vce_direction direction, const float *edge_weights,
                   float *sums) {
    const vce_edge *edges = lattice->edges;
    float total = -INFINITY;
    for (uint32_t i = 0; i < lattice->n_cells; i++)
        sums[i] = direction == VCE_FORWARD && i < lattice->n_initial ? 0 : -INFINITY;
    if (direction == VCE_FORWARD) {
        for (uint32_t position = 0; position < lattice->n_order; position++) {
            const vce_cell *cell = &lattice->cells[lattice->order[position]];
            float here = sums[lattice->order[position]];
            for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++)
                sums[edges[e].to] = larger(sums[edges[e].to], here + edge_weights[e]);
            if (cell->accepting)
                total = larger(total, here);
        }
        return total;
    }
    for (uint32_t position = lattice->n_order; position-- > 0;) {
        const vce_cell *cell = &lattice->cells[lattice->order[position]];
        float here = cell->accepting ? 0 : -INFINITY;
        for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++)
            here = larger(here, edge_weights[e] + sums[edges[e].to]);
        sums[lattice->order[position]] = here;
    }
    for (uint32_t i = 0; i < lattice->n_initial; i++)
        total = larger(total, sums[i]);
    return total;
}

bool vce_best_path(const vce_lattice *lattice, const float *edge_weights, const float *backward,
                   uint32_t *path, size_t *n_edges) {
    *n_edges = 0;
    uint32_t at = 0;
    for (uint32_t i = 1; i < lattice->n_initial; i++)
        if (backward[i] > backward[at])
            at = i;
    if (lattice->n_initial == 0 || backward[at] == -INFINITY)
        return false;
    for (;;) {
        const vce_cell *cell = &lattice->cells[at];
        float best = cell->accepting ? 0 : -INFINITY;
        uint32_t best_edge = VCE_NONE;
        for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++) {
            float score = edge_weights[e] + backward[lattice->edges[e].to];
            if (score > best) {
                best = score;
                best_edge = e;
            }
        }
        if (best_edge == VCE_NONE)
            return cell->accepting;
        path[(*n_edges)++] = best_edge;
        at = lattice->edges[best_edge].to;
    }
}

double vce_sum_count(const vce_lattice *lattice, vce_direction direction, double *sums) {
    const vce_edge *edges = lattice->edges;
    double total = 0;
    for (uint32_t i = 0; i < lattice->n_cells; i++)
        sums[i] = direction == VCE_FORWARD && i < lattice->n_initial;
    if (direction == VCE_FORWARD) {
        for (uint32_t position = 0; position < lattice->n_order; position++) {
            const vce_cell *cell = &lattice->cells[lattice->order[position]];
            double here = sums[lattice->order[position]];
            for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++)
                sums[edges[e].to] += here;
            if (cell->accepting)
                total += here;
        }
        return total;
    }
    for (uint32_t position = lattice->n_order; position-- > 0;) {
        const vce_cell *cell = &lattice->cells[lattice->order[position]];
        double here = cell->accepting;
        for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++)
            here += sums[edges[e].to];
        sums[lattice->order[position]] = here;
    }
    for (uint32_t i = 0; i < lattice->n_initial; i++)
        total += sums[i];
    return total;
}

static inline double log_add(double left, double right) {
    double high = left > right ? left : right, low = left > right ? right : left;
    return low == -INFINITY ? high : high + log1p(exp(low - high));
}

double vce_sum_log(const vce_lattice *lattice, vce_direction direction, const float *edge_weights,
                   double *sums) {
    const vce_edge *edges = lattice->edges;
    double total = -INFINITY;
    for (uint32_t i = 0; i < lattice->n_cells; i++)
        sums[i] = direction == VCE_FORWARD && i < lattice->n_initial ? 0 : -INFINITY;
    if (direction == VCE_FORWARD) {
        for (uint32_t position = 0; position < lattice->n_order; position++) {
            const vce_cell *cell = &lattice->cells[lattice->order[position]];
            double here = sums[lattice->order[position]];
            for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++)
                sums[edges[e].to] = log_add(sums[edges[e].to], here + edge_weights[e]);
            if (cell->accepting)
                total = log_add(total, here);
        }
        return total;
    }
    for (uint32_t position = lattice->n_order; position-- > 0;) {
        const vce_cell *cell = &lattice->cells[lattice->order[position]];
        double here = cell->accepting ? 0 : -INFINITY;
        for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++)
            here = log_add(here, edge_weights[e] + sums[edges[e].to]);
        sums[lattice->order[position]] = here;
    }
    for (uint32_t i = 0; i < lattice->n_initial; i++)
        total = log_add(total, sums[i]);
    return total;
}

void vce_sum(const vce_lattice *lattice, vce_direction direction, const vce_semiring *semiring,
             const void *edge_weights, void *sums, void *total) {
    const size_t size = semiring->size;
    const char *weights = edge_weights;
    char *values = sums;
    bool is_forward = direction == VCE_FORWARD;
    memcpy(total, semiring->zero, size);
    for (uint32_t i = 0; i < lattice->n_cells; i++) {
        bool is_source = is_forward ? i < lattice->n_initial : lattice->cells[i].accepting;
        memcpy(values + i * size, is_source ? semiring->one : semiring->zero, size);
    }
    for (uint32_t n_done = 0; n_done < lattice->n_order; n_done++) {
        uint32_t number = lattice->order[is_forward ? n_done : lattice->n_order - 1 - n_done];
        const vce_cell *cell = &lattice->cells[number];
        char *here = values + number * size;
        for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++) {
            char *there = values + lattice->edges[e].to * size;
            if (is_forward)
                semiring->add_product(semiring->context, there, here, weights + e * size);
            else
                semiring->add_product(semiring->context, here, weights + e * size, there);
        }
        if (is_forward ? cell->accepting : number < lattice->n_initial)
            semiring->add_product(semiring->context, total, here, semiring->one);
    }
}
