/* semantics.c - the operational semantics of OC, as a machine of machines.
 *
 * The inner machines are the relation Trans of the report's figure 7, one for each process and
 * kind of label. The rules with a premiss are loops that go down into a command and remember
 * what comes after it; an axiom is an arc to the terminal state. The outer machine is PTrans
 * (figure 8), with one arc for each rule, labelled by the composition of its premisses.
 *
 * Figure 8 lets a process make a silent step only together with the other. So one that has
 * work to do while the other waits on a channel is stuck, as the report's own Check_Handshake
 * is at its first step. A_MOVES and B_MOVES repair that. The order in which the processes move
 * does not change the outcome, so the sequential strategy is enough.
 *
 * A datum is the number of a configuration; configurations are never changed. */
#include <stdlib.h>

#include "example.h"
#include "runs.h"

typedef enum label { SILENT, SENDING, RECEIVING, N_LABELS } label;

typedef struct configuration {
    const oc_node *commands[N_SIDES]; /* NULL once the process has finished. */
    vce_data waiting[N_SIDES];        /* The configuration that holds what comes next, or 0. */
    const oc_node *after;             /* That command, in such a configuration. */
    uint32_t channel;                 /* What the last output offered. */
    oc_value offer;
    oc_inference result;
} configuration;

typedef struct world {
    configuration *items;
    size_t n_items;
} world;

typedef struct premiss {
    int side;
    label wanted;
} premiss;

static vce_status become(world *all, configuration next, vce_step *step) {
    all->items = oc_make_room(all->items, all->n_items, sizeof next);
    all->items[all->n_items] = next;
    step->data = all->n_items++;
    return VCE_OK;
}

static oc_value evaluate(const oc_node *expression, const oc_value *store) {
    if (expression->kind == VAR || expression->kind == CONST)
        return expression->kind == VAR ? store[expression->number] : expression->number;
    return oc_operate(expression->number, evaluate(expression->parts[0], store),
                      expression->kind == BINOP ? evaluate(expression->parts[1], store) : 0);
}

/* T4 to T9, T13 and T14. */
static vce_status descend(const void *context, void *environment, vce_step *step) {
    int side = ((const premiss *)context)->side;
    world *all = environment;
    configuration now = all->items[step->data];
    const oc_node *command = now.commands[side];
    if (!command)
        return VCE_END;
    bool is_guarded = command->kind == IF || command->kind == WHILE;
    oc_value guard = is_guarded ? evaluate(command->parts[0], now.result.stores[side]) : TT;
    if (command->kind == BLK) {
        now.commands[side] = command->parts[0];
    } else if (command->kind == IF && guard <= TT) {
        now.commands[side] = command->parts[guard == TT ? 1 : 2];
    } else if (command->kind == SEQ || (command->kind == WHILE && guard == TT)) {
        now.after = command->kind == SEQ ? command->parts[1] : command;
        become(all, now, step);
        now.waiting[side] = step->data;
        now.commands[side] = command->parts[command->kind == SEQ ? 0 : 1];
    } else {
        return VCE_END;
    }
    return become(all, now, step);
}

/* T1 to T3 and T10 to T12. */
static vce_status axiom(const void *context, void *environment, vce_step *step) {
    const premiss *goal = context;
    world *all = environment;
    configuration now = all->items[step->data];
    const oc_node *command = now.commands[goal->side];
    if (!command)
        return VCE_END;
    oc_value *store = now.result.stores[goal->side];
    oc_kind kind = command->kind;
    if (goal->wanted != (kind == OUTPT ? SENDING : kind == INPT ? RECEIVING : SILENT))
        return VCE_END;
    if (kind == STOP)
        return VCE_OK;
    if (kind == ASSIGN) {
        store[command->number] = evaluate(command->parts[0], store);
    } else if (kind == OUTPT) {
        now.channel = command->channel;
        now.offer = evaluate(command->parts[0], store);
    } else if (kind == INPT && now.channel == command->channel) {
        store[command->number] = now.offer;
    } else if (kind != SKIP && kind != DELAY &&
               (kind != WHILE || evaluate(command->parts[0], store) != FF)) {
        return VCE_END;
    }
    const configuration *next = &all->items[now.waiting[goal->side]];
    now.commands[goal->side] = next->after;
    now.waiting[goal->side] = next->waiting[goal->side];
    return become(all, now, step);
}

typedef struct conclusion {
    oc_rule rule;
    bool is_strict;
} conclusion;

static vce_status conclude(const void *context, void *environment, vce_step *step) {
    const conclusion *claim = context;
    const configuration *now = &((const world *)environment)->items[step->data];
    step->label = claim->rule;
    bool is_alone = claim->rule == A_MOVES || claim->rule == B_MOVES;
    return is_alone && claim->is_strict && now->commands[claim->rule == A_MOVES ? B : A] ? VCE_END
                                                                                         : VCE_OK;
}

typedef struct semantics {
    premiss premisses[N_SIDES][N_LABELS];
    conclusion conclusions[N_RULES];
    vce_machine *trans[N_SIDES][N_LABELS], *rules[N_RULES], *ptrans;
} semantics;

static vce_machine *build_trans(const premiss *goal) {
    static const vce_relation_ops descending = {.apply = descend}, axioms = {.apply = axiom};
    vce_machine *machine;
    check(vce_machine_new(2, &machine), NULL);
    vce_machine_mark(machine, 0, VCE_INITIAL);
    vce_machine_mark(machine, 1, VCE_TERMINAL);
    vce_machine_add_arc(machine, 0, (vce_relation){&descending, goal}, 0);
    vce_machine_add_arc(machine, 0, (vce_relation){&axioms, goal}, 1);
    return machine;
}

static void build(semantics *machines, bool is_strict) {
    static const vce_relation_ops concluding = {.apply = conclude};
    vce_relation trans[N_SIDES][N_LABELS];
    for (int side = A; side <= B; side++) {
        for (label wanted = 0; wanted < N_LABELS; wanted++) {
            machines->premisses[side][wanted] = (premiss){side, wanted};
            machines->trans[side][wanted] = build_trans(&machines->premisses[side][wanted]);
            trans[side][wanted] = vce_characteristic(machines->trans[side][wanted]);
        }
    }
    vce_relation rules[N_RULES][3] = {[B_SENDS] = {trans[B][SENDING], trans[A][RECEIVING]},
                                      [A_SENDS] = {trans[A][SENDING], trans[B][RECEIVING]},
                                      [BOTH_MOVE] = {trans[A][SILENT], trans[B][SILENT]},
                                      [A_MOVES] = {trans[A][SILENT], vce_identity()},
                                      [B_MOVES] = {trans[B][SILENT], vce_identity()}};
    check(vce_machine_new(1, &machines->ptrans), NULL);
    vce_machine_mark(machines->ptrans, 0, VCE_INITIAL | VCE_TERMINAL);
    for (oc_rule rule = 0; rule < N_RULES; rule++) {
        machines->conclusions[rule] = (conclusion){rule, is_strict};
        rules[rule][2] = (vce_relation){&concluding, &machines->conclusions[rule]};
        check(vce_compose(rules[rule], 3, &machines->rules[rule]), NULL);
        vce_machine_add_arc(machines->ptrans, 0, vce_characteristic(machines->rules[rule]), 0);
    }
}

static void dismantle(semantics *machines) {
    vce_machine_free(machines->ptrans);
    for (oc_rule rule = 0; rule < N_RULES; rule++)
        vce_machine_free(machines->rules[rule]);
    for (int side = A; side <= B; side++)
        for (label wanted = 0; wanted < N_LABELS; wanted++)
            vce_machine_free(machines->trans[side][wanted]);
}

/* The outer state is terminal, so each solution is the next configuration. */
oc_derivation oc_derive(const oc_program *program, bool is_strict, size_t max_steps) {
    semantics machines;
    build(&machines, is_strict);
    world all = {0};
    vce_step step;
    become(&all, (configuration){.commands = {program->processes[A], program->processes[B]}},
           &step);
    vce_run *run = start(machines.ptrans, VCE_SEQUENTIAL, &all, step.data);

    oc_derivation derivation = {.ending = STILL_RUNNING};
    size_t n_found = 0;
    for (; next_solution(run, &step); n_found++) {
        if (n_found > max_steps) {
            derivation.ending = STILL_RUNNING;
            break;
        }
        const configuration *now = &all.items[step.data];
        derivation.steps = oc_make_room(derivation.steps, n_found, sizeof *derivation.steps);
        derivation.steps[n_found] = now->result;
        derivation.steps[n_found].rule = n_found ? step.label : N_RULES;
        derivation.ending = now->commands[A] || now->commands[B] ? STUCK : FINISHED;
    }
    derivation.n_steps = n_found - 1;
    vce_run_free(run);
    dismantle(&machines);
    free(all.items);
    return derivation;
}
