/* run.c - the reactive engine: react, choose, relate.
 *
 * After Huet and Razet. The whole state of a search is its agenda of tasks, so it can stop after
 * any move and go on later. An arc labelled by a characteristic relation is not read as a
 * stream: the engine enters the inner machine, and each of its solutions returns as a step of
 * that arc. So nesting of any depth uses no C stack, and one strategy governs all levels.
 *
 * Invariant: a node is owned by its tasks, its children and, while it is the last solution, the
 * run; it goes back to the spares with its last owner. Memory follows the frontier of the
 * search, not its history. */
#include "run.h"

#include "agenda.h"
#include "machine.h"
#include "support.h"

/* A cell, with the path that reached it. */
typedef struct vce_node {
    struct vce_node *parent; /* Where the step came from; for an entry, the calling cell. */
    struct vce_node *entry;  /* The ancestor at which this inner machine was entered, or NULL. */
    const vce_machine *machine;
    vce_step step;
    uint32_t state;
    uint32_t arc;  /* Of the parent. */
    size_t height; /* Tasks that are older than this cell: a sequential step cuts back to here. */
    size_t n_owners;
} node;

enum { NODES_PER_BLOCK = 256 };

typedef struct block {
    struct block *next;
    node nodes[NODES_PER_BLOCK];
} block;

struct vce_run {
    vce_agenda agenda;
    void *environment;
    node *solution;
    vce_error failure; /* Once a search has failed, it gives this until it is started again. */

    vce_stream_pool streams;
    block *blocks;
    node *spares; /* Chained by `parent`. */
    vce_move *trace;
    size_t trace_capacity;
};

vce_status vce_arc_failure(vce_error *error, vce_status status, uint32_t state, uint32_t arc) {
    if (!vce_is_failure(status))
        return vce_fail(error, VCE_ERR_ARGUMENT,
                        "arc %u of state %u: only a stream's `next` may answer \"%s\"", arc, state,
                        vce_status_text(status));
    return vce_fail(error, status, "arc %u of state %u: %s", arc, state, vce_status_text(status));
}

static bool add_block(vce_run *run) {
    block *fresh = malloc(sizeof *fresh);
    if (!fresh)
        return false;
    fresh->next = run->blocks;
    run->blocks = fresh;
    for (size_t i = 0; i < NODES_PER_BLOCK; i++)
        fresh->nodes[i].parent = i + 1 < NODES_PER_BLOCK ? &fresh->nodes[i + 1] : NULL;
    run->spares = fresh->nodes;
    return true;
}

static inline void disown(vce_run *run, node *cell) {
    while (cell && --cell->n_owners == 0) {
        node *parent = cell->parent;
        cell->parent = run->spares;
        run->spares = cell;
        cell = parent;
    }
}

static inline void schedule(vce_run *run, vce_task_kind kind, node *cell, uint32_t arc,
                            vce_stream *stream) {
    cell->n_owners++;
    vce_agenda_add(&run->agenda, (vce_task){cell, stream, arc, kind});
}

/* Schedules the arrival at a new cell. NULL if memory ran out. */
static inline node *reach(vce_run *run, node *parent, uint32_t arc, const vce_machine *machine,
                          uint32_t state, vce_step step) {
    if (!run->spares && !add_block(run))
        return NULL;
    node *cell = run->spares;
    run->spares = cell->parent;
    *cell = (node){.parent = parent, .machine = machine, .step = step, .state = state, .arc = arc};
    if (parent) {
        parent->n_owners++;
        cell->entry = parent->entry;
    }
    schedule(run, VCE_REACT, cell, 0, NULL);
    return cell;
}

static void cut_to(vce_run *run, size_t height) {
    while (run->agenda.n_tasks > height) {
        vce_task task = vce_agenda_take_back(&run->agenda);
        if (task.stream)
            vce_stream_close(&run->streams, task.stream);
        disown(run, task.node);
    }
}

/* The functions that make a move return VCE_PENDING, VCE_OK at a solution, or a failure. */

static inline vce_status take_step(vce_run *run, node *from, uint32_t arc, vce_step step) {
    uint32_t to = vce_arc_target(&from->machine->states[from->state].arcs[arc], step.symbol);
    if (to == VCE_NO_STATE)
        return VCE_PENDING;
    if (run->agenda.strategy == VCE_SEQUENTIAL)
        cut_to(run, from->height);
    if (!reach(run, from, arc, from->machine, to, step))
        return vce_out_of_memory(&run->failure);
    return VCE_PENDING;
}

/* Starts a machine on `data`: the outermost one, or the one on an arc of `caller`. */
static vce_status enter(vce_run *run, const vce_machine *machine, vce_data data, node *caller,
                        uint32_t arc) {
    vce_status fault = vce_machine_fault(machine, &run->failure);
    if (fault != VCE_OK)
        return fault;
    vce_strategy strategy = run->agenda.strategy;
    uint32_t n_initial = machine->n_initial;
    if (strategy == VCE_SEQUENTIAL && n_initial > 1)
        n_initial = 1;
    if (!vce_agenda_reserve(&run->agenda, n_initial))
        return vce_out_of_memory(&run->failure);
    for (uint32_t i = 0; i < n_initial; i++) {
        uint32_t state = machine->initial[strategy == VCE_DEPTH_FIRST ? n_initial - 1 - i : i];
        node *cell = reach(run, caller, arc, machine, state, (vce_step){data, VCE_NONE, VCE_NONE});
        if (!cell)
            return vce_out_of_memory(&run->failure);
        cell->entry = caller ? cell : NULL;
    }
    return VCE_PENDING;
}

static vce_status relate(vce_run *run, node *cell, uint32_t arc, vce_stream *stream) {
    vce_step step;
    vce_status status = vce_stream_next(stream, run->environment, &step);
    if (status == VCE_OK || status == VCE_PENDING) {
        schedule(run, VCE_RELATE, cell, arc, stream);
        return status == VCE_OK ? take_step(run, cell, arc, step) : VCE_PENDING;
    }
    vce_stream_close(&run->streams, stream);
    return status == VCE_END ? VCE_PENDING
                             : vce_arc_failure(&run->failure, status, cell->state, arc);
}

/* Follows the first arc from `arc` on that is not plainly empty, and leaves the rest for later. */
static inline vce_status choose(vce_run *run, node *cell, uint32_t arc) {
    const vce_state *state = &cell->machine->states[cell->state];
    for (; arc < state->n_arcs; arc++) {
        vce_relation relation = state->arcs[arc].relation;
        const vce_machine *inner = vce_inner_machine(relation);
        vce_step step = {cell->step.data, VCE_NONE, VCE_NONE};
        vce_stream *stream = NULL;
        vce_status status = VCE_OK;
        if (relation.ops->apply)
            status = relation.ops->apply(relation.context, run->environment, &step);
        else if (!inner)
            status = vce_stream_open(&run->streams, relation, run->environment, step.data, &stream);
        if (status == VCE_END)
            continue;
        if (status != VCE_OK)
            return vce_arc_failure(&run->failure, status, cell->state, arc);

        if (arc + 1 < state->n_arcs)
            schedule(run, VCE_CHOOSE, cell, arc + 1, NULL);
        if (inner)
            return enter(run, inner, step.data, cell, arc);
        return stream ? relate(run, cell, arc, stream) : take_step(run, cell, arc, step);
    }
    return VCE_PENDING;
}

static inline vce_status react(vce_run *run, node *cell) {
    cell->height = run->agenda.n_tasks;
    if (cell->machine->states[cell->state].n_arcs > 0)
        schedule(run, VCE_CHOOSE, cell, 0, NULL);
    if (!vce_machine_accepts(cell->machine, run->environment, cell->state, cell->step.data))
        return VCE_PENDING;
    if (cell->entry)
        return take_step(run, cell->entry->parent, cell->entry->arc, cell->step);
    cell->n_owners++;
    run->solution = cell;
    return VCE_OK;
}

static inline vce_status make_move(vce_run *run) {
    enum { MOST_TASKS_ADDED = 3 }; /* Other arcs, the rest of a stream, a new cell. */
    if (!vce_agenda_reserve(&run->agenda, MOST_TASKS_ADDED))
        return vce_out_of_memory(&run->failure);
    vce_task task = vce_agenda_take(&run->agenda);
    vce_status status;
    if (task.kind == VCE_REACT)
        status = react(run, task.node);
    else if (task.kind == VCE_CHOOSE)
        status = choose(run, task.node, task.arc);
    else
        status = relate(run, task.node, task.arc, task.stream);
    disown(run, task.node);
    return status;
}

static void forget_solution(vce_run *run) {
    disown(run, run->solution);
    run->solution = NULL;
}

void vce_run_stop(vce_run *run) {
    forget_solution(run);
    cut_to(run, 0);
}

static vce_status abandon(vce_run *run, vce_error *error) {
    vce_run_stop(run);
    if (error)
        *error = run->failure;
    return run->failure.status;
}

vce_status vce_run_new(vce_run **out) {
    *out = calloc(1, sizeof **out);
    return *out ? VCE_OK : VCE_ERR_MEMORY;
}

void vce_run_free(vce_run *run) {
    if (!run)
        return;
    vce_run_stop(run);
    vce_stream_pool_clear(&run->streams);
    while (run->blocks) {
        block *next = run->blocks->next;
        free(run->blocks);
        run->blocks = next;
    }
    free(run->agenda.ring);
    free(run->trace);
    free(run);
}

vce_status vce_run_start(vce_run *run, const vce_machine *machine, vce_strategy strategy,
                         void *environment, vce_data input, vce_error *error) {
    vce_run_stop(run);
    run->failure.status = VCE_OK;
    if ((unsigned)strategy > VCE_FAIR) {
        vce_fail(&run->failure, VCE_ERR_ARGUMENT, "there is no strategy %d", (int)strategy);
        return abandon(run, error);
    }
    run->environment = environment;
    vce_agenda_begin(&run->agenda, strategy);
    return enter(run, machine, input, NULL, VCE_NONE) == VCE_PENDING ? VCE_OK : abandon(run, error);
}

vce_status vce_run_advance(vce_run *run, uint64_t *budget, vce_step *solution, vce_error *error) {
    forget_solution(run);
    vce_status status = run->failure.status == VCE_OK ? VCE_PENDING : run->failure.status;
    uint64_t n_left = *budget;
    for (; status == VCE_PENDING && run->agenda.n_tasks > 0 && n_left > 0; n_left--)
        status = make_move(run);
    *budget = n_left;
    if (vce_is_failure(status))
        return abandon(run, error);
    if (!run->solution)
        return run->agenda.n_tasks > 0 ? VCE_PENDING : VCE_END;
    if (solution)
        *solution = run->solution->step;
    return VCE_OK;
}

vce_status vce_run_next(vce_run *run, uint64_t budget, vce_step *solution, vce_error *error) {
    return vce_run_advance(run, &budget, solution, error);
}

vce_status vce_run_trace(vce_run *run, const vce_move **moves, size_t *n_moves) {
    *moves = NULL;
    *n_moves = 0;
    if (!run->solution)
        return VCE_ERR_ARGUMENT;
    size_t length = 0;
    for (const node *cell = run->solution; cell->parent; cell = cell->parent)
        length++;
    vce_move *trace = vce_grow(run->trace, &run->trace_capacity, length, sizeof *trace);
    if (!trace)
        return VCE_ERR_MEMORY;
    *moves = run->trace = trace;
    *n_moves = length;
    for (const node *cell = run->solution; cell->parent; cell = cell->parent)
        trace[--length] = (vce_move){cell->parent->state, cell->state, cell->arc, cell->step};
    return VCE_OK;
}

/* ---- A machine as a relation: each use of it is a run ---- */

/* The engines recognise vce_characteristic_ops and do not call them. They serve a relation
 * that wraps a characteristic one, and are fair so that the wrapper can be. */
enum { MOVES_PER_TURN = 64 };

static vce_status start_run(const void *context, void *environment, vce_data data, void *cursor) {
    vce_run *run;
    vce_status status = vce_run_new(&run);
    if (status == VCE_OK)
        status = vce_run_start(run, context, VCE_CANTOR, environment, data, NULL);
    if (status == VCE_OK)
        *(vce_run **)cursor = run;
    else
        vce_run_free(run);
    return status;
}

static vce_status continue_run(const void *context, void *environment, void *cursor,
                               vce_step *step) {
    (void)context, (void)environment;
    return vce_run_next(*(vce_run **)cursor, MOVES_PER_TURN, step, NULL);
}

static void end_run(const void *context, void *cursor) {
    (void)context;
    vce_run_free(*(vce_run **)cursor);
}

const vce_relation_ops vce_characteristic_ops = {
    .cursor_size = sizeof(vce_run *), .start = start_run, .next = continue_run, .release = end_run};

vce_relation vce_characteristic(const vce_machine *machine) {
    return (vce_relation){&vce_characteristic_ops, machine};
}
