/* safe.c - two SAFE stack machines in lock step, as one Eilenberg machine.
 *
 * A step is an arc for each processor. Both read the other's links as they were before the step,
 * so an output is seen one step later. A datum is the number of a frame.
 *
 * The report's figure 1 says that PUT and OUT pop the stack. Its definition (figure 2) and all
 * its runs leave the value there, and so do we. */
#include <stdlib.h>

#include "example.h"
#include "runs.h"

enum { BETWEEN_STEPS, A_TO_RUN, B_TO_RUN, N_STATES };

typedef struct bench {
    const oc_code *code;
    size_t max_steps;
    oc_execution execution;
} bench;

static void push(oc_execution *execution, oc_processor *processor, oc_value value) {
    execution->cells = oc_make_room(execution->cells, execution->n_cells, sizeof(oc_stack_cell));
    execution->cells[execution->n_cells] = (oc_stack_cell){value, processor->stack};
    processor->stack = execution->n_cells++;
}

static bool pop(const oc_execution *execution, oc_processor *processor, oc_value *value) {
    if (processor->stack == 0)
        return false;
    *value = execution->cells[processor->stack].value;
    processor->stack = execution->cells[processor->stack].below;
    return true;
}

/* Figure 2. False if the stack is too short. */
static bool perform(oc_execution *execution, oc_processor *processor, oc_instruction instruction,
                    const oc_value *inputs) {
    oc_opcode opcode = instruction.opcode;
    uint32_t argument = instruction.argument, stack_before = processor->stack;
    oc_value top = 0, second = 0;
    bool needs_top = opcode != SKP && opcode != STP && opcode != JMP && opcode != OP0 &&
                     opcode != GET && opcode != INP;
    if ((needs_top && !pop(execution, processor, &top)) ||
        (opcode == OP2 && !pop(execution, processor, &second)))
        return false;
    processor->pc++;
    if (opcode == STP || opcode == JMP || (opcode == JMZ && !top) || (opcode == JMN && top))
        processor->pc = argument;
    else if (opcode == OP0)
        push(execution, processor, argument);
    else if (opcode == OP1 || opcode == OP2)
        push(execution, processor, oc_operate(argument, top, second));
    else if (opcode == GET || opcode == INP)
        push(execution, processor, (opcode == GET ? processor->memory : inputs)[argument]);
    if (opcode == PUT || opcode == OUT) {
        (opcode == PUT ? processor->memory : processor->links)[argument] = top;
        processor->stack = stack_before;
    }
    return true;
}

static vce_status run_processor(const void *context, void *environment, vce_step *step) {
    int side = *(const int *)context;
    bench *machines = environment;
    oc_frame *now = &machines->execution.frames[step->data];
    uint32_t pc = now->sides[side].pc;
    oc_instruction instruction = pc == 0 || pc > machines->code->lengths[side]
                                     ? (oc_instruction){STP, 0}
                                     : machines->code->instructions[side][pc - 1];
    return perform(&machines->execution, &now->sides[side], instruction, now[-1].sides[!side].links)
               ? VCE_OK
               : VCE_END;
}

static bool has_stopped(const oc_frame *frame) {
    return frame->sides[A].pc == 0 && frame->sides[B].pc == 0;
}

static vce_status tick(const void *context, void *environment, vce_step *step) {
    (void)context;
    bench *machines = environment;
    oc_execution *execution = &machines->execution;
    if (has_stopped(&execution->frames[step->data]) || step->data == machines->max_steps)
        return VCE_END;
    execution->frames = oc_make_room(execution->frames, ++step->data, sizeof(oc_frame));
    execution->frames[step->data] = execution->frames[step->data - 1];
    return VCE_OK;
}

oc_execution oc_execute(const oc_code *code, size_t max_steps) {
    static const vce_relation_ops ticking = {.apply = tick}, running = {.apply = run_processor};
    static const int sides[] = {A, B};
    vce_machine *machine;
    check(vce_machine_new(N_STATES, &machine), NULL);
    vce_machine_mark(machine, BETWEEN_STEPS, VCE_INITIAL | VCE_TERMINAL);
    vce_machine_add_arc(machine, BETWEEN_STEPS, (vce_relation){&ticking, NULL}, A_TO_RUN);
    vce_machine_add_arc(machine, A_TO_RUN, (vce_relation){&running, &sides[A]}, B_TO_RUN);
    vce_machine_add_arc(machine, B_TO_RUN, (vce_relation){&running, &sides[B]}, BETWEEN_STEPS);

    bench machines = {.code = code, .max_steps = max_steps};
    oc_execution *execution = &machines.execution;
    execution->frames = oc_make_room(NULL, 0, sizeof(oc_frame));
    execution->frames[0] = (oc_frame){{{.pc = 1}, {.pc = 1}}};
    push(execution, &(oc_processor){0}, 0); /* Cell 0 stands for the empty stack. */
    vce_run *run = start(machine, VCE_SEQUENTIAL, &machines, 0);
    for (vce_step step; next_solution(run, &step);)
        execution->n_steps = step.data;
    execution->ending = execution->n_steps == max_steps ? STILL_RUNNING : STUCK;
    if (has_stopped(&execution->frames[execution->n_steps]))
        execution->ending = FINISHED;
    vce_run_free(run);
    vce_machine_free(machine);
    return *execution;
}

void oc_execution_free(oc_execution *execution) {
    free(execution->frames);
    free(execution->cells);
}
