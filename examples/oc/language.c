/* language.c - the operators, the names of things, and printing. See language.h. */
#include "language.h"

#include <stdlib.h>

#include "example.h"

const char *const oc_operator_names[N_OPERATORS] = {"PRE",  "SUC", "+", "*", "-",
                                                    "FROM", "==",  "<", ">"};
const char *const oc_opcode_names[N_OPCODES] = {"SKP", "STP", "POP", "JMP", "JMZ", "JMN", "OP0",
                                                "OP1", "OP2", "GET", "PUT", "OUT", "INP"};

oc_value oc_operate(oc_operator operation, oc_value left, oc_value right) {
    switch (operation) {
    case PRE:
        return left - (left > 0);
    case SUC:
        return left + 1;
    case ADD:
        return left + right;
    case MULTIPLY:
        return left * right;
    case SUBTRACT:
        return left > right ? left - right : 0;
    case SUBTRACT_FROM:
        return right > left ? right - left : 0;
    case EQUAL:
        return left == right;
    case LESS:
        return left < right;
    default:
        return left > right;
    }
}

void *oc_make_room(void *items, size_t n_items, size_t item_size) {
    if (n_items & (n_items - 1))
        return items;
    void *moved = realloc(items, (n_items ? 2 * n_items : 1) * item_size);
    if (!moved)
        fail("out of memory");
    return moved;
}

uint32_t oc_emit(oc_code *code, int side, oc_opcode opcode, uint32_t argument) {
    code->instructions[side] =
        oc_make_room(code->instructions[side], code->lengths[side], sizeof(oc_instruction));
    code->instructions[side][code->lengths[side]] = (oc_instruction){opcode, argument};
    return ++code->lengths[side];
}

static void print_node(FILE *file, const oc_node *node) {
    static const char *const names[N_KINDS] = {
        [VAR] = "VAR",       [CONST] = "CONST",  [UNOP] = "UNOP", [BINOP] = "BINOP",
        [INPUT] = "INPUT",   [SKIP] = "SKIP",    [STOP] = "STOP", [DELAY] = "delay",
        [ASSIGN] = "ASSIGN", [IF] = "IF",        [SEQ] = "SEQ",   [WHILE] = "WHILE",
        [BLK] = "BLK",       [OUTPUT] = "OUTPUT"};
    oc_kind kind = node->kind;
    fprintf(file, " (%s", names[kind]);
    if (kind == UNOP || kind == BINOP)
        fprintf(file, " %s", oc_operator_names[node->number]);
    else if (kind <= INPUT || kind == DELAY || kind == ASSIGN || kind == BLK || kind == OUTPUT)
        fprintf(file, " %u", node->number);
    for (int i = 0; i < 3 && node->parts[i]; i++)
        print_node(file, node->parts[i]);
    fputc(')', file);
}

void oc_print_safe(FILE *file, const oc_program *safe) {
    fputs("PAR\n", file);
    for (int side = A; side <= B; side++) {
        print_node(file, safe->processes[side]);
        fputc('\n', file);
    }
}

void oc_print_code(FILE *file, const oc_code *code) {
    for (int side = A; side <= B; side++) {
        fputc('[', file);
        for (uint32_t i = 0; i < code->lengths[side]; i++) {
            oc_instruction instruction = code->instructions[side][i];
            fprintf(file, "%s%s", i ? ";" : "", oc_opcode_names[instruction.opcode]);
            if (instruction.opcode == OP1 || instruction.opcode == OP2)
                fprintf(file, " %s", oc_operator_names[instruction.argument]);
            else if (instruction.opcode >= JMP)
                fprintf(file, " %u", instruction.argument);
        }
        fputs(side == A ? "],\n" : "]\n", file);
    }
}

void oc_program_free(oc_program *program) {
    free(program->nodes);
}

void oc_code_free(oc_code *code) {
    free(code->instructions[A]);
    free(code->instructions[B]);
}
