/* parse.c - reading OC programs and machine code in the report's notation.
 *
 * A program is a term: a constructor and its arguments, with parentheses wherever they help.
 * '#' starts a comment. Recursion is bounded by MAX_DEPTH.
 *
 * Invariant: what is returned uses only declared names, each channel in its direction, and
 * addresses below N_ADDRESSES. Nothing later checks these again. */
#include <ctype.h>
#include <string.h>

#include "example.h"
#include "language.h"

typedef struct token {
    const char *text;
    int n_bytes; /* 0 at the end. */
    unsigned line, column;
} token;

typedef struct parser {
    const char *end;
    token next;
    unsigned depth;
    oc_program program;
    int side;
    token channels[MAX_CHANNELS], variables[N_ADDRESSES]; /* variables[0] is not used. */
    uint32_t n_variables;
} parser;

/* Arguments: e expression, c command, n constant, t delay, v variable, d declaration,
 * i and o a channel to read or write, 1 and 2 an operator of that arity. */
static const struct constructor {
    const char *name, *arguments;
} constructors[N_KINDS] = {
    [VAR] = {"Var", "v"},       [CONST] = {"Const", "n"},    [UNOP] = {"Unop", "1e"},
    [BINOP] = {"Binop", "2ee"}, [SKIP] = {"Skip", ""},       [STOP] = {"Stop", ""},
    [DELAY] = {"delay", "t"},   [ASSIGN] = {"Assign", "ve"}, [IF] = {"If", "ecc"},
    [SEQ] = {"Seq", "cc"},      [WHILE] = {"While", "ec"},   [BLK] = {"Blk", "dc"},
    [INPT] = {"Inpt", "iv"},    [OUTPT] = {"Outpt", "oe"}};

static _Noreturn void refuse(token at, const char *reason) {
    if (at.n_bytes == 0)
        fail("line %u, column %u: %s, at the end of the text", at.line, at.column, reason);
    fail("line %u, column %u: %s, at %.*s", at.line, at.column, reason,
         at.n_bytes < 40 ? at.n_bytes : 40, at.text);
}

static bool is_punctuation(char character) {
    return character && strchr("()[];,", character);
}

static void move_over(token *place, int n_bytes) {
    for (; n_bytes > 0; n_bytes--, place->text++) {
        place->line += *place->text == '\n';
        place->column = *place->text == '\n' ? 1 : place->column + ((*place->text & 0xC0) != 0x80);
    }
}

static token take(parser *state) {
    token taken = state->next, *next = &state->next;
    move_over(next, next->n_bytes);
    for (bool in_comment = false; next->text < state->end; move_over(next, 1)) {
        in_comment = *next->text == '#' || (in_comment && *next->text != '\n');
        if (!in_comment && !isspace((unsigned char)*next->text))
            break;
    }
    const char *end = next->text;
    while (end < state->end && !isspace((unsigned char)*end) && !is_punctuation(*end))
        end++;
    next->n_bytes = (int)(end - next->text) + (end == next->text && end < state->end);
    return taken;
}

static bool are_equal(token left, token right) {
    return left.n_bytes == right.n_bytes && !memcmp(left.text, right.text, (size_t)left.n_bytes);
}

static bool accept(parser *state, const char *word) {
    if (!word || !are_equal(state->next, (token){.text = word, .n_bytes = (int)strlen(word)}))
        return false;
    take(state);
    return true;
}

static void expect(parser *state, const char *word) {
    char reason[32];
    snprintf(reason, sizeof reason, "expected %s", *word ? word : "nothing more");
    if (!accept(state, word))
        refuse(state->next, reason);
}

static uint32_t parse_bounded(parser *state, uint32_t highest) {
    char reason[48];
    snprintf(reason, sizeof reason, "expected a number from 0 to %u", highest);
    uint64_t number = 0;
    token digits = take(state);
    for (int i = 0; i < digits.n_bytes; i++) {
        number = number * 10 + (uint64_t)(digits.text[i] - '0');
        if (!isdigit((unsigned char)digits.text[i]) || number > highest)
            refuse(digits, reason);
    }
    if (digits.n_bytes == 0)
        refuse(digits, reason);
    return (uint32_t)number;
}

static oc_value parse_value(parser *state) {
    if (accept(state, "tt"))
        return TT;
    return accept(state, "ff") ? FF : parse_bounded(state, UINT32_MAX);
}

static oc_operator parse_operator(parser *state, bool is_binary) {
    if (state->next.n_bytes > 1 && *state->next.text == '$') { /* HOL's mark on an infix. */
        move_over(&state->next, 1);
        state->next.n_bytes--;
    }
    for (oc_operator operation = 0; operation < N_OPERATORS; operation++)
        if ((operation >= ADD) == is_binary && accept(state, oc_operator_names[operation]))
            return operation;
    refuse(state->next, is_binary ? "expected + * - FROM == < or >" : "expected PRE or SUC");
}

static token parse_name(parser *state) {
    token name = take(state);
    if (name.n_bytes < 3 || name.text[0] != '\'' || name.text[name.n_bytes - 1] != '\'')
        refuse(name, "expected a name in single quotes");
    return name;
}

/* The latest declaration hides the others. */
static uint32_t parse_use(parser *state, const token *declared, uint32_t n_declared) {
    token name = parse_name(state);
    while (n_declared-- > 0)
        if (are_equal(declared[n_declared], name))
            return n_declared;
    refuse(name, "this name is not declared");
}

static uint32_t parse_channel(parser *state, bool is_output) {
    token name = state->next;
    uint32_t channel = parse_use(state, state->channels, state->program.n_channels);
    if ((state->program.senders[channel] == state->side) != is_output)
        refuse(name, "this channel goes the other way");
    return channel;
}

static unsigned open_parentheses(parser *state) {
    unsigned n_open = 0;
    while (accept(state, "("))
        n_open++;
    return n_open;
}

static void close_parentheses(parser *state, unsigned n_open) {
    while (n_open-- > 0)
        expect(state, ")");
}

static void require_below(const parser *state, size_t count, int limit, const char *what) {
    char reason[64];
    snprintf(reason, sizeof reason, "more than %d %s", limit, what);
    if (count >= (size_t)limit)
        refuse(state->next, reason);
}

static uint32_t parse_declaration(parser *state) {
    unsigned n_open = open_parentheses(state);
    expect(state, "Dec");
    require_below(state, state->n_variables, N_ADDRESSES - 1, "variables at once");
    state->variables[++state->n_variables] = parse_name(state);
    close_parentheses(state, n_open);
    return state->n_variables;
}

static oc_kind parse_constructor(parser *state, bool is_expression) {
    for (oc_kind kind = 0; kind < N_KINDS; kind++)
        if ((kind <= INPUT) == is_expression && accept(state, constructors[kind].name))
            return kind;
    refuse(state->next, is_expression ? "expected an expression" : "expected a command");
}

static const oc_node *parse_node(parser *state, bool is_expression) {
    require_below(state, state->depth++, MAX_DEPTH, "levels of nesting");
    require_below(state, state->program.n_nodes, MAX_NODES, "commands and expressions");
    unsigned n_open = open_parentheses(state), n_parts = 0;
    oc_node *node = &state->program.nodes[state->program.n_nodes++];
    node->kind = parse_constructor(state, is_expression);
    for (const char *argument = constructors[node->kind].arguments; *argument; argument++) {
        if (*argument == 'e' || *argument == 'c')
            node->parts[n_parts++] = parse_node(state, *argument == 'e');
        else if (*argument == 'i' || *argument == 'o')
            node->channel = parse_channel(state, *argument == 'o');
        else if (*argument == 'v')
            node->number = parse_use(state, state->variables, state->n_variables + 1);
        else if (*argument == 'd')
            node->number = parse_declaration(state);
        else if (*argument == 'n')
            node->number = parse_value(state);
        else if (*argument == 't')
            node->number = parse_bounded(state, MAX_DELAY);
        else
            node->number = parse_operator(state, *argument == '2');
    }
    state->n_variables -= node->kind == BLK;
    close_parentheses(state, n_open);
    state->depth--;
    return node;
}

static void parse_channel_declaration(parser *state) {
    oc_program *program = &state->program;
    require_below(state, program->n_channels, MAX_CHANNELS, "channels");
    unsigned n_open = open_parentheses(state);
    bool is_from_a = accept(state, "AB");
    if (!is_from_a && !accept(state, "BA"))
        refuse(state->next, "expected AB or BA");
    program->senders[program->n_channels] = is_from_a ? A : B;
    state->channels[program->n_channels++] = parse_name(state);
    close_parentheses(state, n_open);
}

static parser begin(const char *text, size_t n_bytes) {
    parser state = {.end = text + n_bytes, .next = {text, 0, 1, 1}};
    take(&state);
    return state;
}

oc_program oc_parse_program(const char *text, size_t n_bytes) {
    parser state = begin(text, n_bytes);
    state.program.nodes = allocate(MAX_NODES, sizeof(oc_node));
    unsigned n_open = open_parentheses(&state);
    for (; accept(&state, "Chan"); n_open += open_parentheses(&state))
        parse_channel_declaration(&state);
    expect(&state, "Par");
    for (int side = A; side <= B; side++) {
        state.side = side;
        state.program.processes[side] = parse_node(&state, false);
    }
    close_parentheses(&state, n_open);
    expect(&state, "");
    return state.program;
}

static void parse_instruction(parser *state, oc_code *code, int side) {
    oc_opcode opcode = 0;
    while (!accept(state, oc_opcode_names[opcode]))
        if (++opcode == N_OPCODES)
            refuse(state->next, "expected an instruction");
    uint32_t argument = 0;
    if (opcode == OP0)
        argument = parse_value(state);
    else if (opcode == OP1 || opcode == OP2)
        argument = parse_operator(state, opcode == OP2);
    else if (opcode >= JMP)
        argument = parse_bounded(state, opcode >= GET ? N_ADDRESSES - 1 : UINT32_MAX);
    oc_emit(code, side, opcode, argument);
}

oc_code oc_parse_code(const char *text, size_t n_bytes) {
    parser state = begin(text, n_bytes);
    oc_code code = {0};
    for (int side = A; side <= B; side++) {
        expect(&state, "[");
        while (!accept(&state, "]")) {
            if (code.lengths[side] > 0)
                expect(&state, ";");
            parse_instruction(&state, &code, side);
        }
        expect(&state, side == A ? "," : "");
    }
    return code;
}
