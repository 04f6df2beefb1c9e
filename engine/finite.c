/* finite.c - showing that a machine is finite before it runs.
 *
 * A machine is finite if its streams end and no computation is endless (Razet, "Finite
 * Eilenberg Machines", definition 1.1). That cannot be decided in general. But if no relation
 * raises some well-founded measure, an endless computation must come to go round a cycle on
 * which none lowers it, and such cycles can be looked for. For a trimmed transducer the
 * converse holds too (proposition 2.1), so there the check is exact.
 *
 * An inner machine shrinks if each of its accepting paths has an arc that does. Each machine is
 * judged once, however many arcs it labels; recursion is bounded by VCE_MAX_NESTING. */
#include <stdlib.h>
#include <string.h>

#include "interner.h"
#include "machine.h"
#include "support.h"

typedef enum verdict { BEING_JUDGED, SHRINKS, MAY_STAY } verdict;

typedef struct checker {
    vce_judge_fn *judge;
    void *context;
    vce_cycle **cycle;
    vce_error *error;
    vce_interner machines;
    verdict *verdicts;
    size_t verdict_capacity;
} checker;

typedef enum colour { UNSEEN, ON_PATH, DONE } colour;

/* The search through one machine's control. */
typedef struct survey {
    const vce_machine *machine;
    vce_automaton *control;
    bool *stays;         /* By transition: it is accessible, and may not shrink. */
    uint8_t *colours;    /* By state. */
    uint32_t *path;      /* Transitions being followed; also serves as a queue of states. */
    bool meets_terminal; /* The search has come to a terminal state. */
} survey;

static vce_status judge_machine(checker *check, const vce_machine *machine, unsigned depth,
                                bool *shrinks);

static vce_status judge_arc(checker *check, const survey *walk, const vce_transition *arc,
                            unsigned depth, bool *shrinks) {
    vce_relation relation = walk->machine->states[arc->from].arcs[arc->symbol].relation;
    if (vce_inner_machine(relation))
        return judge_machine(check, vce_inner_machine(relation), depth + 1, shrinks);
    unsigned facts =
        relation.ops == vce_identity().ops ? 0 : check->judge(check->context, relation);
    *shrinks = facts & VCE_SHRINKS;
    if (relation.ops->batch || relation.ops->apply || facts & VCE_LOCALLY_FINITE)
        return VCE_OK;
    return vce_fail(check->error, VCE_ERR_ARGUMENT,
                    "arc %u of state %u: the stream is not known to end", arc->symbol, arc->from);
}

static vce_status judge_accessible_arcs(checker *check, survey *walk, unsigned depth) {
    const vce_automaton *control = walk->control;
    uint32_t *queue = walk->path, n_found = 0;
    for (; n_found < walk->machine->n_initial; n_found++) {
        queue[n_found] = walk->machine->initial[n_found];
        walk->colours[queue[n_found]] = DONE;
    }
    for (uint32_t n_done = 0; n_done < n_found; n_done++) {
        const uint32_t *first_arc = &control->first_arc[queue[n_done]];
        for (uint32_t i = first_arc[0]; i < first_arc[1]; i++) {
            bool shrinks = false;
            vce_status status = judge_arc(check, walk, &control->arcs[i], depth, &shrinks);
            if (status != VCE_OK)
                return status;
            walk->stays[i] = !shrinks;
            if (walk->colours[control->arcs[i].to] == UNSEEN)
                queue[n_found++] = control->arcs[i].to;
            walk->colours[control->arcs[i].to] = DONE;
        }
    }
    memset(walk->colours, UNSEEN, control->n_states);
    return VCE_OK;
}

/* The last transition of the path leads back to a state on it. */
static vce_status report_cycle(const checker *check, const survey *walk, size_t length) {
    const vce_transition *arcs = walk->control->arcs;
    const uint32_t *path = walk->path;
    uint32_t start = arcs[path[length - 1]].to;
    for (; arcs[*path].from != start; path++)
        length--;
    vce_cycle *cycle = calloc(1, sizeof *cycle + length * sizeof(vce_move));
    if (!cycle)
        return vce_out_of_memory(check->error);
    vce_move *moves = (vce_move *)(cycle + 1);
    *cycle = (vce_cycle){walk->machine, moves, length};

    char states[160] = "";
    size_t n_bytes = 0;
    for (size_t i = 0; i < length; i++) {
        const vce_transition *arc = &arcs[path[i]];
        moves[i] = (vce_move){arc->from, arc->to, arc->symbol, {0, VCE_NONE, arc->weight}};
        if (n_bytes < sizeof states)
            n_bytes +=
                (size_t)snprintf(states + n_bytes, sizeof states - n_bytes, " -> %u", arc->to);
    }
    if (check->cycle)
        *check->cycle = cycle;
    else
        free(cycle);
    return vce_fail(check->error, VCE_ERR_CYCLE, "nothing is consumed on the cycle %u%s%s", start,
                    states, n_bytes < sizeof states ? "" : "...");
}

static void descend(survey *walk, uint32_t state, uint32_t *next) {
    walk->colours[state] = ON_PATH;
    walk->meets_terminal |= (walk->control->roles[state] & VCE_TERMINAL) != 0;
    *next = walk->control->first_arc[state];
}

/* Depth first, along the transitions that may not shrink. */
static vce_status search_from(const checker *check, survey *walk, uint32_t state) {
    if (walk->colours[state] != UNSEEN)
        return VCE_OK;
    const vce_automaton *control = walk->control;
    size_t length = 0;
    uint32_t next;
    descend(walk, state, &next);
    for (;;) {
        if (next == control->first_arc[state + 1]) {
            walk->colours[state] = DONE;
            if (length == 0)
                return VCE_OK;
            next = walk->path[--length];
            state = control->arcs[next++].from;
        } else if (!walk->stays[next] || walk->colours[control->arcs[next].to] == DONE) {
            next++;
        } else {
            walk->path[length++] = next;
            state = control->arcs[next].to;
            if (walk->colours[state] == ON_PATH)
                return report_cycle(check, walk, length);
            descend(walk, state, &next);
        }
    }
}

static vce_status search(checker *check, survey *walk, unsigned depth, bool *shrinks) {
    vce_status status = judge_accessible_arcs(check, walk, depth);
    for (uint32_t i = 0; i < walk->machine->n_initial && status == VCE_OK; i++)
        status = search_from(check, walk, walk->machine->initial[i]);
    *shrinks = !walk->meets_terminal;
    for (uint32_t q = 0; q < walk->machine->n_states && status == VCE_OK; q++)
        status = search_from(check, walk, q);
    return status;
}

static vce_status survey_machine(checker *check, const vce_machine *machine, unsigned depth,
                                 bool *shrinks) {
    survey walk = {.machine = machine};
    vce_status status = vce_machine_control(machine, &walk.control, check->error);
    if (status != VCE_OK)
        return status;
    walk.stays = vce_allocate(walk.control->n_arcs, sizeof *walk.stays);
    walk.colours = vce_allocate(machine->n_states, sizeof *walk.colours);
    walk.path = vce_allocate(machine->n_states, sizeof *walk.path);
    status = walk.stays && walk.colours && walk.path ? search(check, &walk, depth, shrinks)
                                                     : vce_out_of_memory(check->error);
    vce_automaton_free(walk.control);
    free(walk.stays);
    free(walk.colours);
    free(walk.path);
    return status;
}

static vce_status judge_machine(checker *check, const vce_machine *machine, unsigned depth,
                                bool *shrinks) {
    if (depth > VCE_MAX_NESTING)
        return vce_fail(check->error, VCE_ERR_LIMIT, "machines are nested more than %u deep",
                        VCE_MAX_NESTING);
    uint64_t key = (uintptr_t)machine;
    uint32_t n_met = check->machines.n_keys, number = vce_intern(&check->machines, &key);
    verdict *verdicts =
        vce_grow(check->verdicts, &check->verdict_capacity, n_met + 1, sizeof *verdicts);
    if (verdicts)
        check->verdicts = verdicts;
    if (number == VCE_NONE || !verdicts)
        return vce_out_of_memory(check->error);
    if (number < n_met && verdicts[number] == BEING_JUDGED)
        return vce_fail(check->error, VCE_ERR_LIMIT,
                        "a machine is nested in itself, and this check cannot follow that");
    vce_status status = VCE_OK;
    if (number == n_met) {
        verdicts[number] = BEING_JUDGED;
        status = survey_machine(check, machine, depth, shrinks);
        check->verdicts[number] = *shrinks ? SHRINKS : MAY_STAY;
    }
    *shrinks = check->verdicts[number] == SHRINKS;
    return status;
}

vce_status vce_machine_check_finite(const vce_machine *machine, vce_judge_fn *judge, void *context,
                                    vce_cycle **cycle, vce_error *error) {
    if (cycle)
        *cycle = NULL;
    checker check = {.judge = judge,
                     .context = context,
                     .cycle = cycle,
                     .error = error,
                     .machines = {.n_words = 1}};
    bool shrinks = false;
    vce_status status = judge_machine(&check, machine, 0, &shrinks);
    vce_interner_clear(&check.machines);
    free(check.verdicts);
    return status;
}

void vce_cycle_free(vce_cycle *cycle) {
    free(cycle);
}
