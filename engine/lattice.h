/* lattice.h - the storage behind a vce_lattice.
 *
 * Invariant: `buckets` is all VCE_NONE between tabulations, so a new one costs what it uses
 * and not what the largest before it used. For the same reason hints are not cleared: each
 * tabulation raises hint_base past those of the last. */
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

    uint32_t *hints; /* hint_base plus the first cell to fall here; anything less is unused. */
    size_t n_hints;  /* 0, or a power of two. */
    uint32_t hint_base;

    vce_steps steps;
    vce_stream_pool streams;
    vce_run *inner; /* For characteristic relations; made when first needed. */
} vce_table;

bool vce_table_reserve_cells(vce_table *table, size_t n_cells);
bool vce_table_reserve_edges(vce_table *table, size_t n_edges);
bool vce_table_reserve_buckets(vce_table *table, size_t n_buckets);
bool vce_table_prepare_ranks(vce_table *table, uint32_t n_ranks); /* Buckets and hints. */

/* Bounds a lattice, and with it hint_base, so that their sum fits 32 bits. */
#define VCE_MAX_CELLS (UINT32_C(1) << 30)
enum { VCE_HINT_BITS = 5 }; /* A rank has 32 hints. */

static inline uint32_t *vce_table_hint(const vce_table *table, uint64_t rank, uint32_t state,
                                       vce_data data) {
    uint64_t column = (data * 0x9E3779B97F4A7C15u >> (64 - VCE_HINT_BITS)) + state;
    return &table->hints[((rank << VCE_HINT_BITS) + column) & (table->n_hints - 1)];
}

/* Fills `order`, or reports a cell that lies on a cycle. Uses the cells' links. */
vce_status vce_table_sort(vce_table *table, vce_error *error);

#endif
