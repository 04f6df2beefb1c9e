/* compile.c - from OC to SAFE, and from SAFE to machine code (the report, 3.1 and 3.2).
 *
 * A channel becomes three links: the sender's "ready" and "data", and the receiver's
 * "acknowledge". The handshake depends on timing: an input must wait until the output has seen
 * the acknowledgement and lowered "ready", or the next input takes the same value again.
 * Recursion follows the tree, whose depth the parser bounds. */
#include "example.h"
#include "language.h"

enum { MOST_NODES_PER_COMMAND = 20, ACKNOWLEDGEMENT_DELAY = 3 };

typedef struct links {
    uint32_t ready, data, acknowledge;
} links;

typedef struct translator {
    oc_program safe;
    links channels[MAX_CHANNELS];
    uint32_t delay;
} translator;

static const oc_node *add(translator *job, oc_node node) {
    job->safe.nodes[job->safe.n_nodes] = node;
    return &job->safe.nodes[job->safe.n_nodes++];
}

static const oc_node *leaf(translator *job, oc_kind kind, uint32_t number) {
    return add(job, (oc_node){.kind = kind, .number = number});
}

static const oc_node *store(translator *job, oc_kind kind, uint32_t address, const oc_node *value) {
    return add(job, (oc_node){.kind = kind, .number = address, .parts = {value}});
}

static const oc_node *set_link(translator *job, uint32_t link, oc_value value) {
    return store(job, OUTPUT, link, leaf(job, CONST, value));
}

static const oc_node *await(translator *job, uint32_t link) {
    const oc_node *level = leaf(job, INPUT, link), *low = leaf(job, CONST, FF);
    const oc_node *is_low = add(job, (oc_node){BINOP, EQUAL, .parts = {level, low}});
    return add(job, (oc_node){WHILE, .parts = {is_low, leaf(job, SKIP, 0)}});
}

static const oc_node *sequence(translator *job, const oc_node *const *commands, size_t n_commands) {
    const oc_node *rest = commands[--n_commands];
    while (n_commands-- > 0)
        rest = add(job, (oc_node){SEQ, .parts = {commands[n_commands], rest}});
    return rest;
}

static const oc_node *translate(translator *job, const oc_node *node) {
    oc_node copy = *node;
    for (int i = 0; i < 3 && node->parts[i]; i++)
        copy.parts[i] = translate(job, node->parts[i]);
    links channel = job->channels[node->channel];
    if (node->kind == OUTPT) {
        const oc_node *output[] = {
            store(job, OUTPUT, channel.data, copy.parts[0]), set_link(job, channel.ready, TT),
            await(job, channel.acknowledge), set_link(job, channel.ready, FF)};
        return sequence(job, output, sizeof output / sizeof *output);
    }
    if (node->kind == INPT) {
        const oc_node *input[] = {await(job, channel.ready),
                                  store(job, ASSIGN, node->number, leaf(job, INPUT, channel.data)),
                                  set_link(job, channel.acknowledge, TT),
                                  leaf(job, DELAY, ACKNOWLEDGEMENT_DELAY),
                                  set_link(job, channel.acknowledge, FF),
                                  leaf(job, DELAY, job->delay)};
        return sequence(job, input, sizeof input / sizeof *input);
    }
    return add(job, copy);
}

oc_program oc_compile_to_safe(const oc_program *program, uint32_t delay) {
    translator job = {.delay = delay};
    job.safe.nodes = allocate(program->n_nodes * MOST_NODES_PER_COMMAND, sizeof(oc_node));
    uint32_t n_links[N_SIDES] = {0};
    for (uint32_t i = 0; i < program->n_channels; i++) {
        int sender = program->senders[i];
        job.channels[i].ready = ++n_links[sender];
        job.channels[i].data = ++n_links[sender];
        job.channels[i].acknowledge = ++n_links[!sender];
    }
    for (int side = A; side <= B; side++)
        job.safe.processes[side] = translate(&job, program->processes[side]);
    return job.safe;
}

/* OP2 takes the top of the stack as its left operand, but the left one is pushed first. */
static oc_operator converse(oc_operator operation) {
    static const oc_operator converses[N_OPERATORS] = {[ADD] = ADD,
                                                       [MULTIPLY] = MULTIPLY,
                                                       [SUBTRACT] = SUBTRACT_FROM,
                                                       [SUBTRACT_FROM] = SUBTRACT,
                                                       [EQUAL] = EQUAL,
                                                       [LESS] = GREATER,
                                                       [GREATER] = LESS};
    return converses[operation];
}

static void land_here(oc_code *code, int side, uint32_t jump) {
    code->instructions[side][jump - 1].argument = code->lengths[side] + 1;
}

static void generate(oc_code *code, int side, const oc_node *node);

static void generate_if(oc_code *code, int side, const oc_node *node) {
    generate(code, side, node->parts[0]);
    uint32_t to_else = oc_emit(code, side, JMZ, 0);
    generate(code, side, node->parts[1]);
    uint32_t to_end = oc_emit(code, side, JMP, 0);
    land_here(code, side, to_else);
    generate(code, side, node->parts[2]);
    land_here(code, side, to_end);
}

/* A loop with an empty body is one jump shorter; the handshake's timing counts on it. */
static void generate_while(oc_code *code, int side, const oc_node *node) {
    uint32_t top = code->lengths[side] + 1;
    generate(code, side, node->parts[0]);
    if (node->parts[1]->kind == SKIP) {
        oc_emit(code, side, JMN, top);
        return;
    }
    uint32_t to_end = oc_emit(code, side, JMZ, 0);
    generate(code, side, node->parts[1]);
    oc_emit(code, side, JMP, top);
    land_here(code, side, to_end);
}

static void generate(oc_code *code, int side, const oc_node *node) {
    static const oc_opcode last_opcodes[N_KINDS] = {
        [VAR] = GET,   [CONST] = OP0,  [UNOP] = OP1,  [BINOP] = OP2,
        [INPUT] = INP, [ASSIGN] = PUT, [OUTPUT] = OUT};
    if (node->kind == IF) {
        generate_if(code, side, node);
    } else if (node->kind == WHILE) {
        generate_while(code, side, node);
    } else if (node->kind == STOP) { /* OC's Stop never ends, so it must not look like STP. */
        oc_emit(code, side, JMP, code->lengths[side] + 1);
    } else if (node->kind == DELAY) {
        for (uint32_t i = 0; i < node->number; i++)
            oc_emit(code, side, SKP, 0);
    } else {
        for (int i = 0; i < 3 && node->parts[i]; i++)
            generate(code, side, node->parts[i]);
        if (node->kind != SKIP && node->kind != SEQ && node->kind != BLK)
            oc_emit(code, side, last_opcodes[node->kind],
                    node->kind == BINOP ? converse(node->number) : node->number);
    }
}

oc_code oc_compile_to_code(const oc_program *safe) {
    oc_code code = {0};
    for (int side = A; side <= B; side++)
        generate(&code, side, safe->processes[side]);
    return code;
}
