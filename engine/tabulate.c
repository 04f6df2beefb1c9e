/* tabulate.c - running a machine so that each cell (state, data) is visited once.
 *
 * The reactive engine walks every path; here paths that meet share their future, so millions
 * of solutions take a few hundred edges. Cells are found in chains that hang from buckets. With
 * ranks, the bucket is the rank, and sweeping the buckets in order both
 * schedules the cells and sorts them, since a step only ever adds to a later bucket. Without,
 * the bucket is a hash, cells are expanded as they were found, and sorted afterwards.
 *
 * Invariant: a cell is expanded whole before the next, so its edges are contiguous. */
#include <inttypes.h>
#include <string.h>

#include "lattice.h"
#include "machine.h"
#include "run.h"
#include "support.h"

/* For the path from a cell to its edges, where calls would cost a tenth of the time. */
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

enum { FIRST_HASH_BUCKETS = 64 };

typedef struct tabulator {
    vce_table *table;
    const vce_machine *machine;
    void *environment;
    vce_error *error;
    uint32_t rank_shift;
    size_t n_buckets; /* In use: the ranks, or a power of two. */
    uint32_t max_edges;
    uint64_t n_moves_left;
    uint64_t rank;  /* Of the cell being expanded. */
    uint32_t state; /* Likewise. */
} tabulator;

static inline size_t hash_bucket(const tabulator *job, uint32_t state, vce_data data) {
    return vce_mix(vce_mix(data) + state) & (job->n_buckets - 1);
}

static bool rehash(tabulator *job, size_t n_cells) {
    vce_table *table = job->table;
    size_t n_buckets = job->n_buckets ? job->n_buckets : FIRST_HASH_BUCKETS;
    while (n_buckets < n_cells)
        n_buckets *= 2;
    if (!vce_table_reserve_buckets(table, n_buckets))
        return false;
    memset(table->buckets, 0xFF, job->n_buckets * sizeof *table->buckets);
    job->n_buckets = n_buckets;
    for (uint32_t i = 0; i < table->view.n_cells; i++) {
        vce_cell *cell = &table->cells[i];
        uint32_t *head = &table->buckets[hash_bucket(job, cell->state, cell->data)];
        cell->link = *head;
        *head = i;
    }
    return true;
}

/* Room for every one of n_steps to make an edge and a cell, so that linking need not check. */
static inline bool make_room(tabulator *job, size_t n_steps) {
    vce_table *table = job->table;
    size_t n_cells = table->view.n_cells + n_steps, n_edges = table->view.n_edges + n_steps;
    return (n_cells <= table->cell_capacity || vce_table_reserve_cells(table, n_cells)) &&
           (n_edges <= table->edge_capacity || vce_table_reserve_edges(table, n_edges)) &&
           (table->is_ranked || n_cells <= job->n_buckets || rehash(job, n_cells));
}

static inline uint32_t find_or_add(vce_cell *cells, uint32_t *n_cells, uint32_t *head,
                                   uint32_t state, vce_data data) {
    for (uint32_t i = *head; i != VCE_NONE; i = cells[i].link)
        if (cells[i].data == data && cells[i].state == state)
            return i;
    cells[*n_cells] = (vce_cell){.data = data, .state = state, .link = *head};
    return *head = (*n_cells)++;
}

static vce_status broken_promise(const tabulator *job, uint64_t rank) {
    return vce_fail(job->error, VCE_ERR_ARGUMENT,
                    "state %u: a step goes from rank %" PRIu64 " to %" PRIu64
                    ", but ranks must grow and stay below %zu",
                    job->state, job->rank, rank, job->n_buckets);
}

static vce_status out_of_edges(const tabulator *job) {
    return vce_fail(job->error, VCE_ERR_BUDGET, "the lattice needs more than %u edges",
                    job->max_edges);
}

static vce_status link_by_hash(tabulator *job, const vce_arc *arc, const vce_step *steps,
                               size_t n_steps) {
    vce_table *table = job->table;
    for (size_t i = 0; i < n_steps; i++) {
        uint32_t state = vce_arc_target(arc, steps[i].symbol);
        if (state == VCE_NO_STATE)
            continue;
        if (table->view.n_edges == job->max_edges)
            return out_of_edges(job);
        uint32_t *head = &table->buckets[hash_bucket(job, state, steps[i].data)];
        uint32_t to = find_or_add(table->cells, &table->view.n_cells, head, state, steps[i].data);
        table->edges[table->view.n_edges++] = (vce_edge){to, steps[i].label, steps[i].symbol};
    }
    return VCE_OK;
}

/* Arithmetic, so that the compiler does not make a branch of it. */
static inline uint32_t pick(bool condition, uint32_t if_true, uint32_t if_false) {
    return if_false ^ ((if_true ^ if_false) & -(uint32_t)condition);
}

/* The hot loop. Whether a step is dropped, and whether its cell is new, cannot be predicted, and
 * a wrong guess costs more than the rest of the work. So the loop always writes a cell and an
 * edge, and counts them only if they are wanted. An unused hint proves that the cell is new; a
 * used one nearly always is the cell; only otherwise is the rank's chain walked. */
ALWAYS_INLINE vce_status link_by_rank(tabulator *job, const vce_arc *source, const vce_step *steps,
                                      size_t n_steps) {
    vce_table *table = job->table;
    const vce_arc arc = *source;
    vce_cell *cells = table->cells;
    uint32_t n_cells = table->view.n_cells, n_edges = table->view.n_edges;
    vce_status status = VCE_OK;
    for (const vce_step *step = steps; n_steps > 0; step++, n_steps--) {
        const vce_data data = step->data;
        const uint32_t state = vce_arc_target(&arc, step->symbol);
        const uint64_t rank = data >> job->rank_shift;
        const bool is_kept = state != VCE_NO_STATE;
        if (rank <= job->rank || rank >= job->n_buckets || n_edges == job->max_edges) {
            if (!is_kept)
                continue;
            status = n_edges == job->max_edges ? out_of_edges(job) : broken_promise(job, rank);
            break;
        }
        uint32_t *head = &table->buckets[rank], *hint = vce_table_hint(table, rank, state, data);
        uint32_t to = *hint - table->hint_base;
        const bool is_new = to >= n_cells, is_added = is_new & is_kept;
        cells[n_cells] = (vce_cell){.data = data, .state = state, .link = *head};
        to = pick(is_new, n_cells, to);
        *hint = pick(is_added, table->hint_base + n_cells, *hint);
        *head = pick(is_added, n_cells, *head);
        n_cells += is_added;
        if (((cells[to].data ^ data) | (cells[to].state ^ state)) & -(uint64_t)is_kept)
            to = find_or_add(cells, &n_cells, head, state, data);
        table->edges[n_edges] = (vce_edge){to, step->label, step->symbol};
        n_edges += is_kept;
    }
    table->view.n_cells = n_cells;
    table->view.n_edges = n_edges;
    return status;
}

ALWAYS_INLINE vce_status link_steps(tabulator *job, const vce_arc *arc, const vce_step *steps,
                                    size_t n_steps) {
    if (!make_room(job, n_steps))
        return vce_out_of_memory(job->error);
    return job->table->is_ranked ? link_by_rank(job, arc, steps, n_steps)
                                 : link_by_hash(job, arc, steps, n_steps);
}

static vce_status out_of_moves(const tabulator *job) {
    return vce_fail(job->error, VCE_ERR_BUDGET, "state %u: the budget of moves ran out",
                    job->state);
}

static vce_status follow_machine(tabulator *job, const vce_arc *arc, vce_data data) {
    vce_table *table = job->table;
    if (!table->inner && vce_run_new(&table->inner) != VCE_OK)
        return vce_out_of_memory(job->error);
    vce_status status = vce_run_start(table->inner, vce_inner_machine(arc->relation),
                                      VCE_DEPTH_FIRST, job->environment, data, job->error);
    while (status == VCE_OK) {
        vce_step step;
        status = vce_run_advance(table->inner, &job->n_moves_left, &step, job->error);
        if (status == VCE_OK)
            status = link_steps(job, arc, &step, 1);
    }
    vce_run_stop(table->inner);
    if (status == VCE_PENDING)
        return out_of_moves(job);
    return status == VCE_END ? VCE_OK : status;
}

static vce_status drain(tabulator *job, const vce_arc *arc, uint32_t number, vce_stream *stream) {
    while (job->n_moves_left > 0) {
        job->n_moves_left--;
        vce_step step;
        vce_status status = vce_stream_next(stream, job->environment, &step);
        if (status == VCE_END)
            return VCE_OK;
        if (vce_is_failure(status))
            return vce_arc_failure(job->error, status, job->state, number);
        if (status == VCE_OK)
            status = link_steps(job, arc, &step, 1);
        if (vce_is_failure(status))
            return status;
    }
    return out_of_moves(job);
}

ALWAYS_INLINE vce_status follow_arc(tabulator *job, const vce_arc *arc, uint32_t number,
                                    vce_data data) {
    vce_table *table = job->table;
    const vce_relation_ops *ops = arc->relation.ops;
    vce_status status;
    if (ops->batch) {
        table->steps.n = 0;
        status = ops->batch(arc->relation.context, job->environment, data, &table->steps);
        if (status == VCE_OK)
            return link_steps(job, arc, table->steps.items, table->steps.n);
    } else if (ops->apply) {
        vce_step step = {data, VCE_NONE, VCE_NONE};
        status = ops->apply(arc->relation.context, job->environment, &step);
        if (status == VCE_OK)
            return link_steps(job, arc, &step, 1);
    } else if (vce_inner_machine(arc->relation)) {
        return follow_machine(job, arc, data);
    } else {
        vce_stream *stream;
        status = vce_stream_open(&table->streams, arc->relation, job->environment, data, &stream);
        if (status == VCE_OK) {
            status = drain(job, arc, number, stream);
            vce_stream_close(&table->streams, stream);
            return status;
        }
    }
    return status == VCE_END ? VCE_OK : vce_arc_failure(job->error, status, job->state, number);
}

/* Once `status` is a failure, cells are only closed, so that what was found is a sound lattice. */
ALWAYS_INLINE vce_status expand(tabulator *job, uint32_t number, vce_status status) {
    vce_table *table = job->table;
    vce_data data = table->cells[number].data;
    job->state = table->cells[number].state;
    const vce_state *state = &job->machine->states[job->state];
    uint32_t first_edge = table->view.n_edges;
    for (uint32_t i = 0; i < state->n_arcs && status == VCE_OK; i++)
        status = follow_arc(job, &state->arcs[i], i, data);
    vce_cell *cell = &table->cells[number]; /* The cells may have moved. */
    cell->first_edge = first_edge;
    cell->n_edges = table->view.n_edges - first_edge;
    cell->accepting = vce_machine_accepts(job->machine, job->environment, job->state, data);
    return status;
}

static vce_status add_initial_cells(tabulator *job, vce_data input) {
    vce_table *table = job->table;
    if (!make_room(job, job->machine->n_initial))
        return vce_out_of_memory(job->error);
    for (uint32_t i = 0; i < job->machine->n_initial; i++) {
        uint32_t state = job->machine->initial[i];
        size_t bucket = table->is_ranked ? job->rank : hash_bucket(job, state, input);
        find_or_add(table->cells, &table->view.n_cells, &table->buckets[bucket], state, input);
    }
    table->view.n_initial = table->view.n_cells;
    return VCE_OK;
}

static vce_status tabulate_by_rank(tabulator *job, vce_data input, uint32_t n_ranks) {
    vce_table *table = job->table;
    if (job->rank_shift > 63)
        return vce_fail(job->error, VCE_ERR_ARGUMENT, "rank_shift is %u, above 63",
                        job->rank_shift);
    job->rank = input >> job->rank_shift;
    if (job->rank >= n_ranks)
        return vce_fail(job->error, VCE_ERR_ARGUMENT,
                        "the input has rank %" PRIu64 ", but ranks must stay below %u", job->rank,
                        n_ranks);
    if (!vce_table_prepare_ranks(table, n_ranks))
        return vce_out_of_memory(job->error);
    job->n_buckets = n_ranks;

    vce_status status = add_initial_cells(job, input);
    uint32_t n_done = 0;
    for (; n_done < table->view.n_cells; job->rank++) {
        for (uint32_t i = table->buckets[job->rank]; i != VCE_NONE; i = table->cells[i].link) {
            table->order[n_done++] = i;
            status = expand(job, i, status);
        }
        table->buckets[job->rank] = VCE_NONE;
    }
    table->view.n_order = n_done;
    table->hint_base += n_done;
    return status;
}

static vce_status tabulate_by_hash(tabulator *job, vce_data input) {
    vce_table *table = job->table;
    if (!rehash(job, 0))
        return vce_out_of_memory(job->error);
    vce_status status = add_initial_cells(job, input);
    for (uint32_t i = 0; i < table->view.n_cells; i++)
        status = expand(job, i, status);
    memset(table->buckets, 0xFF, job->n_buckets * sizeof *table->buckets);
    if (status != VCE_OK && status != VCE_ERR_BUDGET)
        return status;
    vce_status sorted = vce_table_sort(table, job->error);
    return sorted != VCE_OK ? sorted : status;
}

static void empty(vce_lattice *lattice) {
    lattice->n_cells = lattice->n_edges = lattice->n_initial = lattice->n_order = 0;
}

vce_status vce_tabulate(vce_lattice *lattice, const vce_machine *machine, void *environment,
                        vce_data input, const vce_tabulation *options, vce_error *error) {
    static const vce_tabulation defaults = {0};
    if (!options)
        options = &defaults;
    empty(lattice);
    vce_status status = vce_machine_fault(machine, error);
    if (status != VCE_OK)
        return status;
    tabulator job = {.table = (vce_table *)lattice,
                     .machine = machine,
                     .environment = environment,
                     .error = error,
                     .rank_shift = options->rank_shift,
                     .max_edges = options->max_edges ? options->max_edges : VCE_NONE - 1,
                     .n_moves_left = options->max_moves ? options->max_moves : VCE_UNLIMITED};
    job.table->is_ranked = options->n_ranks > 0;
    status = job.table->is_ranked ? tabulate_by_rank(&job, input, options->n_ranks)
                                  : tabulate_by_hash(&job, input);
    if (status != VCE_OK && status != VCE_ERR_BUDGET)
        empty(lattice);
    return status;
}
