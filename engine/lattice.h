/* lattice.h - the storage behind a vce_lattice.
 *
 * Invariant: `buckets` is all VCE_NONE between tabulations, so a new one costs what it uses
 * and not what the largest before it used. */
#ifndef VCE_LATTICE_H
#define VCE_LATTICE_H

#include "stream.h"

typedef struct vce_table {
    vce_lattice view; /* First, so that the public pointer is a pointer to this. */
    vce_cell *cells;
    uint32_t *order; /* As long as `cells`. */
    vce_edge *edges;
    size_t cell_capacity, edge_capacity;

    uint32_t *buckets; /* The head of a chain of cells, by rank or by hash. */
    size_t bucket_capacity;
    bool is_ranked; /* Edges are stored by `order` if so, and by cell number if not. */

    vce_steps steps;
    vce_stream_pool streams;
    vce_run *inner; /* For characteristic relations; made when first needed. */
} vce_table;

bool vce_table_reserve_cells(vce_table *table, size_t n_cells);
bool vce_table_reserve_edges(vce_table *table, size_t n_edges);
bool vce_table_reserve_buckets(vce_table *table, size_t n_buckets);

/* Fills `order`, or reports a cell that lies on a cycle. Uses the cells' links. */
vce_status vce_table_sort(vce_table *table, vce_error *error);

#endif
