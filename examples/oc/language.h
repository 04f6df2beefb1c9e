/* language.h - OC and SAFE, from Camilleri, "Symbolic compilation and execution of programs by
 * proof" (Cambridge technical report 240).
 *
 * OC has two processes that meet on channels. It compiles to SAFE, where they can only read each
 * other's links, and SAFE compiles to the code of two stack machines. One tree type serves both
 * languages. Names are gone after parsing: a variable or a link is its address, from 1. */
#ifndef OC_LANGUAGE_H
#define OC_LANGUAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { A, B, N_SIDES };
enum { FF, TT };
enum { N_ADDRESSES = 16, MAX_CHANNELS = 7, MAX_NODES = 2048, MAX_DEPTH = 500, MAX_DELAY = 100 };
enum { SAFE_DELAY = 4 }; /* The steps that an input waits after its acknowledgement. */

typedef uint32_t oc_value; /* Sums and products wrap; differences stop at 0. */

typedef enum oc_operator {
    PRE,
    SUC,
    ADD, /* The first binary one. */
    MULTIPLY,
    SUBTRACT,
    SUBTRACT_FROM,
    EQUAL,
    LESS,
    GREATER,
    N_OPERATORS
} oc_operator;

extern const char *const oc_operator_names[N_OPERATORS];
oc_value oc_operate(oc_operator operation, oc_value left, oc_value right);

typedef enum oc_kind {
    VAR,
    CONST,
    UNOP,
    BINOP,
    INPUT, /* SAFE only. The last expression. */
    SKIP,
    STOP,
    DELAY, /* That many of SAFE's TSKIP. */
    ASSIGN,
    IF,
    SEQ,
    WHILE,
    BLK,
    INPT,   /* OC only. */
    OUTPT,  /* OC only. */
    OUTPUT, /* SAFE only. */
    N_KINDS
} oc_kind;

typedef struct oc_node {
    oc_kind kind;
    uint32_t number; /* An address, a constant, an operator or a count. */
    uint32_t channel;
    const struct oc_node *parts[3];
} oc_node;

typedef struct oc_program {
    const oc_node *processes[N_SIDES];
    int senders[MAX_CHANNELS];
    uint32_t n_channels;
    oc_node *nodes;
    size_t n_nodes;
} oc_program;

typedef enum oc_opcode {
    SKP,
    STP,
    POP,
    JMP, /* The first with an argument. */
    JMZ,
    JMN,
    OP0,
    OP1,
    OP2,
    GET,
    PUT,
    OUT,
    INP,
    N_OPCODES
} oc_opcode;

extern const char *const oc_opcode_names[N_OPCODES];

typedef struct oc_instruction {
    oc_opcode opcode;
    uint32_t argument;
} oc_instruction;

/* Instruction n, counting from 1, is instructions[side][n - 1]. */
typedef struct oc_code {
    oc_instruction *instructions[N_SIDES];
    uint32_t lengths[N_SIDES];
} oc_code;

/* Both read the report's notation, and stop the program at a mistake, naming its place. */
oc_program oc_parse_program(const char *text, size_t n_bytes);
oc_code oc_parse_code(const char *text, size_t n_bytes);

oc_program oc_compile_to_safe(const oc_program *program, uint32_t delay);
oc_code oc_compile_to_code(const oc_program *safe);

void oc_print_safe(FILE *file, const oc_program *safe);
void oc_print_code(FILE *file, const oc_code *code);

void oc_program_free(oc_program *program);
void oc_code_free(oc_code *code);

/* For the two things that make code. Returns the address of the instruction. */
uint32_t oc_emit(oc_code *code, int side, oc_opcode opcode, uint32_t argument);

/* Returns the array with room for item n_items, given that it grew by this function alone. */
void *oc_make_room(void *items, size_t n_items, size_t item_size);

#endif
