/* lattice.c - a lattice's memory, its topological order, and trimming. See lattice.h. */
#include "lattice.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

vce_status vce_lattice_new(vce_lattice **out) {
    vce_table *table = calloc(1, sizeof *table);
    *out = (vce_lattice *)table;
    return table ? VCE_OK : VCE_ERR_MEMORY;
}

void vce_lattice_free(vce_lattice *lattice) {
    vce_table *table = (vce_table *)lattice;
    if (!table)
        return;
    vce_run_free(table->inner);
    vce_stream_pool_clear(&table->streams);
    free(table->steps.items);
    free(table->hints);
    free(table->buckets);
    free(table->edges);
    free(table->order);
    free(table->cells);
    free(table);
}

bool vce_table_reserve_cells(vce_table *table, size_t n_cells) {
    if (n_cells > VCE_MAX_CELLS)
        return false;
    size_t capacity = table->cell_capacity;
    uint32_t *order = vce_grow(table->order, &capacity, n_cells, sizeof *order);
    if (!order)
        return false;
    table->view.order = table->order = order;
    vce_cell *cells = vce_grow(table->cells, &table->cell_capacity, n_cells, sizeof *cells);
    if (!cells)
        return false;
    table->view.cells = table->cells = cells;
    return true;
}

bool vce_table_reserve_edges(vce_table *table, size_t n_edges) {
    vce_edge *edges = vce_grow(table->edges, &table->edge_capacity, n_edges, sizeof *edges);
    if (!edges)
        return false;
    table->view.edges = table->edges = edges;
    return true;
}

bool vce_table_reserve_buckets(vce_table *table, size_t n_buckets) {
    size_t n_old = table->bucket_capacity;
    uint32_t *buckets =
        vce_grow(table->buckets, &table->bucket_capacity, n_buckets, sizeof *buckets);
    if (!buckets)
        return false;
    memset(buckets + n_old, 0xFF, (table->bucket_capacity - n_old) * sizeof *buckets);
    table->buckets = buckets;
    return true;
}

bool vce_table_prepare_ranks(vce_table *table, uint32_t n_ranks) {
    enum { MOST_HINTS = 1 << 18 }; /* With more ranks they are shared, which costs only time. */
    size_t n_hints = table->n_hints ? table->n_hints : 1;
    while (n_hints >> VCE_HINT_BITS < n_ranks && n_hints < MOST_HINTS)
        n_hints *= 2;
    if (n_hints > table->n_hints) {
        uint32_t *hints = calloc(n_hints, sizeof *hints);
        if (!hints)
            return false;
        free(table->hints);
        table->hints = hints;
        table->n_hints = n_hints;
        table->hint_base = 1;
    }
    if (table->hint_base > VCE_MAX_CELLS) {
        memset(table->hints, 0, table->n_hints * sizeof *table->hints);
        table->hint_base = 1;
    }
    return n_ranks <= table->bucket_capacity || vce_table_reserve_buckets(table, n_ranks);
}

/* Each cell that sorting left over has a predecessor that was left over too, so a walk back
 * through as many cells as there are ends on a cycle. */
static vce_status report_cycle(vce_table *table, vce_error *error) {
    uint32_t *predecessor = table->order, on_cycle = 0;
    for (uint32_t from = 0; from < table->view.n_cells; from++) {
        const vce_cell *cell = &table->cells[from];
        for (uint32_t i = 0; cell->link > 0 && i < cell->n_edges; i++) {
            on_cycle = table->edges[cell->first_edge + i].to;
            predecessor[on_cycle] = from;
        }
    }
    for (uint32_t i = 0; i < table->view.n_cells; i++)
        on_cycle = predecessor[on_cycle];
    return vce_fail(error, VCE_ERR_CYCLE, "state %u with data %#" PRIx64 " leads back to itself",
                    table->cells[on_cycle].state, table->cells[on_cycle].data);
}

/* Kahn's algorithm; a cell's link counts the edges that it still waits for. */
vce_status vce_table_sort(vce_table *table, vce_error *error) {
    vce_cell *cells = table->cells;
    uint32_t n_cells = table->view.n_cells, n_sorted = 0;
    for (uint32_t i = 0; i < n_cells; i++)
        cells[i].link = 0;
    for (uint32_t i = 0; i < table->view.n_edges; i++)
        cells[table->edges[i].to].link++;
    for (uint32_t i = 0; i < n_cells; i++)
        if (cells[i].link == 0)
            table->order[n_sorted++] = i;
    for (uint32_t position = 0; position < n_sorted; position++) {
        const vce_cell *cell = &cells[table->order[position]];
        for (uint32_t i = 0; i < cell->n_edges; i++) {
            uint32_t to = table->edges[cell->first_edge + i].to;
            if (--cells[to].link == 0)
                table->order[n_sorted++] = to;
        }
    }
    table->view.n_order = n_sorted;
    return n_sorted == n_cells ? VCE_OK : report_cycle(table, error);
}

/* A cell's link says whether it is live, and an edge is live if its target is. The loops store
 * always and advance sometimes, because liveness is too irregular for a branch to predict. */
void vce_lattice_trim(vce_lattice *lattice) {
    vce_table *table = (vce_table *)lattice;
    vce_cell *cells = table->cells;
    vce_edge *edges = table->edges;
    uint32_t *order = table->order;
    for (uint32_t position = lattice->n_order; position-- > 0;) {
        vce_cell *cell = &cells[order[position]];
        uint32_t n_live_edges = 0;
        for (uint32_t e = cell->first_edge, end = e + cell->n_edges; e < end; e++)
            n_live_edges += cells[edges[e].to].link;
        cell->n_edges = n_live_edges;
        cell->link = cell->accepting | (n_live_edges > 0);
    }

    uint32_t n_edges = 0;
    for (uint32_t e = 0, end = lattice->n_edges; e < end; e++) {
        vce_edge edge = edges[e];
        edges[n_edges] = edge;
        n_edges += cells[edge.to].link;
    }
    lattice->n_edges = n_edges;

    uint32_t first_edge = 0, n_sources = table->is_ranked ? lattice->n_order : lattice->n_cells;
    for (uint32_t position = 0; position < n_sources; position++) {
        vce_cell *cell = &cells[table->is_ranked ? order[position] : position];
        cell->first_edge = first_edge;
        first_edge += cell->n_edges;
    }

    uint32_t n_live = 0;
    for (uint32_t position = 0; position < lattice->n_order; position++) {
        order[n_live] = order[position];
        n_live += cells[order[position]].link;
    }
    lattice->n_order = n_live;
}
