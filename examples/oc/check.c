/* check.c - replays a run and says whether each step follows from the one before.
 *
 * It does not use the engine and never searches, so that it is short enough to trust by reading.
 * The repetition of the rules here is its purpose. */
#include <string.h>

#include "runs.h"

/* ---- Derivations ---- */

typedef struct process {
    const oc_node *to_do[MAX_DEPTH + 1]; /* A stack. */
    size_t n_to_do;
    oc_value store[N_ADDRESSES];
} process;

static oc_value value_of(const process *self, const oc_node *expression) {
    if (!expression)
        return 0;
    if (expression->kind == CONST)
        return expression->number;
    if (expression->kind == VAR)
        return self->store[expression->number];
    return oc_operate(expression->number, value_of(self, expression->parts[0]),
                      value_of(self, expression->parts[1]));
}

/* Unfolds the process to the command that its next step performs; NULL if it has none. */
static const oc_node *next_action(process *self) {
    while (self->n_to_do > 0) {
        const oc_node **top = &self->to_do[self->n_to_do - 1], *command = *top;
        oc_kind kind = command->kind;
        oc_value guard = kind == IF || kind == WHILE ? value_of(self, command->parts[0]) : FF;
        if (guard > TT)
            return NULL;
        if (kind == SEQ) {
            *top = command->parts[1];
            self->to_do[self->n_to_do++] = command->parts[0];
        } else if (kind == WHILE && guard == TT) {
            self->to_do[self->n_to_do++] = command->parts[1];
        } else if (kind == IF || kind == BLK) {
            *top = command->parts[kind == BLK ? 0 : 2 - guard];
        } else {
            return command;
        }
    }
    return NULL;
}

static bool is_silent(const oc_node *action) {
    return action && action->kind != INPT && action->kind != OUTPT;
}

static bool applies(oc_rule rule, process *pair, bool is_strict) {
    int first = rule == B_SENDS || rule == B_MOVES ? B : A;
    const oc_node *own = next_action(&pair[first]), *other = next_action(&pair[!first]);
    if (rule == A_SENDS || rule == B_SENDS)
        return own && other && own->kind == OUTPT && other->kind == INPT &&
               own->channel == other->channel;
    if (rule == BOTH_MOVE)
        return is_silent(own) && is_silent(other);
    return rule < N_RULES && is_silent(own) && (!is_strict || pair[!first].n_to_do == 0);
}

static void replay(oc_rule rule, process *pair) {
    const oc_node *actions[] = {next_action(&pair[A]), next_action(&pair[B])};
    for (int side = A; side <= B; side++) {
        if (!actions[side] || rule == (side == A ? B_MOVES : A_MOVES))
            continue;
        int source = actions[side]->kind == INPT ? !side : side;
        if (actions[source] && (actions[side]->kind == ASSIGN || actions[side]->kind == INPT))
            pair[side].store[actions[side]->number] =
                value_of(&pair[source], actions[source]->parts[0]);
        pair[side].n_to_do -= actions[side]->kind != STOP;
    }
}

size_t oc_check_derivation(const oc_program *program, bool is_strict,
                           const oc_derivation *derivation) {
    process pair[N_SIDES] = {{.to_do = {program->processes[A]}, .n_to_do = 1},
                             {.to_do = {program->processes[B]}, .n_to_do = 1}};
    for (size_t i = 0; i <= derivation->n_steps; i++) {
        const oc_inference *step = &derivation->steps[i];
        if (i > 0 && !applies(step->rule, pair, is_strict))
            return i;
        if (i > 0)
            replay(step->rule, pair);
        for (int side = A; side <= B; side++)
            if (memcmp(pair[side].store, step->stores[side], sizeof pair[side].store) != 0)
                return i;
    }
    oc_ending ending = pair[A].n_to_do + pair[B].n_to_do == 0 ? FINISHED : STUCK;
    for (oc_rule rule = 0; rule < N_RULES; rule++)
        if (applies(rule, pair, is_strict))
            ending = STILL_RUNNING;
    return ending == derivation->ending ? CHECKED : derivation->n_steps + 1;
}

/* ---- Executions ---- */

static const struct effect {
    int n_read, n_popped;
    bool pushes;
} effects[N_OPCODES] = {
    [POP] = {1, 1, false}, [JMZ] = {1, 1, false}, [JMN] = {1, 1, false}, [OP0] = {0, 0, true},
    [OP1] = {1, 1, true},  [OP2] = {2, 2, true},  [GET] = {0, 0, true},  [PUT] = {1, 0, false},
    [OUT] = {1, 0, false}, [INP] = {0, 0, true}};

static oc_instruction fetch(const oc_code *code, int side, const oc_frame *frame) {
    uint32_t index = frame->sides[side].pc - 1;
    return index < code->lengths[side] ? code->instructions[side][index] : (oc_instruction){STP, 0};
}

static bool can_move(const oc_code *code, const oc_stack_cell *cells, const oc_frame *frame,
                     int side) {
    uint32_t top = frame->sides[side].stack;
    return effects[fetch(code, side, frame).opcode].n_read <= (top != 0) + (cells[top].below != 0);
}

static bool follows(const oc_code *code, const oc_stack_cell *cells, const oc_frame *before,
                    const oc_frame *after, int side) {
    oc_instruction instruction = fetch(code, side, before);
    uint32_t argument = instruction.argument;
    oc_processor expected = before->sides[side];
    oc_value top = cells[expected.stack].value, second = cells[cells[expected.stack].below].value;
    oc_value pushed = argument;
    expected.pc++;
    switch (instruction.opcode) {
    case STP:
        expected.pc = 0;
        break;
    case JMP:
    case JMZ:
    case JMN:
        if (instruction.opcode != (top == 0 ? JMN : JMZ))
            expected.pc = argument;
        break;
    case OP1:
    case OP2:
        pushed = oc_operate(argument, top, second);
        break;
    case GET:
        pushed = expected.memory[argument];
        break;
    case INP:
        pushed = before->sides[!side].links[argument];
        break;
    case PUT:
        expected.memory[argument] = top;
        break;
    case OUT:
        expected.links[argument] = top;
        break;
    default:
        break;
    }
    for (int i = 0; i < effects[instruction.opcode].n_popped; i++)
        expected.stack = cells[expected.stack].below;
    oc_processor found = after->sides[side];
    if (effects[instruction.opcode].pushes) {
        if (found.stack == 0 || cells[found.stack].value != pushed)
            return false;
        found.stack = cells[found.stack].below;
    }
    return can_move(code, cells, before, side) && memcmp(&expected, &found, sizeof found) == 0;
}

size_t oc_check_execution(const oc_code *code, const oc_execution *execution) {
    const oc_frame start = {{{.pc = 1}, {.pc = 1}}}, *frames = execution->frames;
    const oc_stack_cell *cells = execution->cells;
    if (memcmp(&start, frames, sizeof start) != 0)
        return 0;
    for (size_t i = 1; i <= execution->n_steps; i++)
        for (int side = A; side <= B; side++)
            if (!follows(code, cells, &frames[i - 1], &frames[i], side))
                return i;
    const oc_frame *last = &frames[execution->n_steps];
    bool has_stopped = last->sides[A].pc == 0 && last->sides[B].pc == 0;
    bool can_go_on = can_move(code, cells, last, A) && can_move(code, cells, last, B);
    bool is_right = (execution->ending == FINISHED) == has_stopped &&
                    (execution->ending != STUCK || !can_go_on);
    return is_right ? CHECKED : execution->n_steps + 1;
}
