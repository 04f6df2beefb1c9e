/* lambda.c - every parse of an ambiguous λ-term, after Huet and Razet's slides (ICON 2008).
 *
 *   T ::= x | λx.T | T@T | (T)
 *
 * The machine is a pushdown automaton that shifts and reduces. Its stack holds the '(', 'λ' and
 * '@' that are still open. After a term it may close the top 'λ' or '@', or read on; each way of
 * choosing is one parse, and on a well-formed term every choice leads to one.
 *
 * A datum is a position and the top of the stack. A token is pushed at most once on a path, so
 * the link below it can be kept with the token. That is right only while the engine explores
 * one path at a time, as the depth-first and sequential strategies do. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "example.h"

enum { BEFORE_TERM, BEFORE_VARIABLE, BEFORE_DOT, AFTER_TERM, N_STATES };
enum { END = 0, VARIABLE = 'x', LAMBDA = '\\', UNKNOWN = '?' };

typedef struct token {
    char kind, letter;
    uint32_t column;
    uint32_t below;             /* While it is on the stack. */
    uint32_t term_start;        /* For printing: where the term that it opened begins. */
    uint32_t n_opens, n_closes; /* For printing: parentheses before and after it. */
} token;

/* tokens[0] is the bottom of the stack, and the last is END. */
typedef struct parser {
    token *tokens;
    uint32_t n_tokens;
    uint32_t furthest;
} parser;

typedef struct rule {
    uint32_t from, to;
    char reads, pops; /* Kinds of token, or 0. */
    bool pushes;
} rule;

/* Reductions come first, so that the sequential strategy never takes a wrong turn. */
static const rule rules[] = {
    {BEFORE_TERM, AFTER_TERM, .reads = VARIABLE},
    {BEFORE_TERM, BEFORE_TERM, .reads = '(', .pushes = true},
    {BEFORE_TERM, BEFORE_VARIABLE, .reads = LAMBDA, .pushes = true},
    {BEFORE_VARIABLE, BEFORE_DOT, .reads = VARIABLE},
    {BEFORE_DOT, BEFORE_TERM, .reads = '.'},
    {AFTER_TERM, AFTER_TERM, .pops = '@'},
    {AFTER_TERM, AFTER_TERM, .pops = LAMBDA},
    {AFTER_TERM, AFTER_TERM, .reads = ')', .pops = '('},
    {AFTER_TERM, BEFORE_TERM, .reads = '@', .pushes = true},
};

static vce_data pack(uint32_t position, uint32_t top) {
    return (vce_data)position << 32 | top;
}

static vce_status apply_rule(const void *context, void *environment, vce_step *step) {
    const rule *move = context;
    parser *input = environment;
    uint32_t position = (uint32_t)(step->data >> 32), top = (uint32_t)step->data;
    if ((move->reads && input->tokens[position].kind != move->reads) ||
        (move->pops && input->tokens[top].kind != move->pops))
        return VCE_END;
    if (move->pops)
        top = input->tokens[top].below;
    if (move->pushes) {
        input->tokens[position].below = top;
        top = position;
    }
    input->furthest = position + (move->reads != 0);
    *step = (vce_step){pack(input->furthest, top), (uint32_t)(move - rules), 0};
    return VCE_OK;
}

static bool is_finished(const void *context, void *environment, vce_data data) {
    (void)context;
    return data == pack(((const parser *)environment)->n_tokens - 1, 0);
}

static vce_machine *build(void) {
    static const vce_relation_ops ops = {.apply = apply_rule};
    vce_machine *machine;
    check(vce_machine_new(N_STATES, &machine), NULL);
    vce_machine_mark(machine, BEFORE_TERM, VCE_INITIAL);
    vce_machine_mark(machine, AFTER_TERM, VCE_TERMINAL);
    vce_machine_set_accept(machine, is_finished, NULL);
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        vce_machine_add_arc(machine, rules[i].from, (vce_relation){&ops, &rules[i]}, rules[i].to);
    return machine;
}

static parser tokenise(const char *text) {
    parser input = {allocate(strlen(text) + 2, sizeof(token)), .n_tokens = 1, .furthest = 1};
    uint32_t column = 1;
    for (; *text; text++, column++) {
        token next = {.kind = UNKNOWN, .letter = *text, .column = column};
        if (strncmp(text, "λ", strlen("λ")) == 0) {
            next.kind = LAMBDA;
            text += strlen("λ") - 1;
        } else if (*text >= 'a' && *text <= 'z') {
            next.kind = VARIABLE;
        } else if (strchr("\\.@()", *text)) {
            next.kind = *text;
        }
        if (*text != ' ')
            input.tokens[input.n_tokens++] = next;
    }
    input.tokens[input.n_tokens++] = (token){.kind = END, .column = column};
    return input;
}

/* One deterministic pass. A search would try every parse of the part before the mistake. */
static void require_well_formed(const vce_machine *machine, parser *input) {
    vce_run *run = start(machine, VCE_SEQUENTIAL, input, pack(1, 0));
    if (!next_solution(run, NULL)) {
        const token *stuck = &input->tokens[input->furthest];
        char before = stuck[-1].kind;
        bool is_binder = before == VARIABLE && stuck[-2].kind == LAMBDA;
        const char *expected = "a variable, 'λ' or '('";
        if (before == LAMBDA || is_binder)
            expected = is_binder ? "'.'" : "a variable";
        else if (before == VARIABLE || before == ')')
            expected = stuck->kind == END ? "')'" : "'@', or the end of the term";
        fail("column %u: expected %s", stuck->column, expected);
    }
    vce_run_free(run);
}

/* Replays the trace: each reduction but the outermost gets a pair of parentheses. */
static void place_parentheses(token *tokens, const vce_move *moves, size_t n_moves) {
    uint32_t position = 1, top = 0, term_start = 0, term_end = 0;
    size_t outermost = n_moves;
    for (size_t i = 0; i < n_moves; i++)
        if (!rules[moves[i].step.label].reads)
            outermost = i;
    for (size_t i = 0; i < n_moves; i++) {
        const rule *move = &rules[moves[i].step.label];
        if (move->reads == VARIABLE)
            term_start = term_end = position;
        if (move->pushes)
            tokens[position].term_start = move->reads == '@' ? term_start : position;
        if (!move->reads) {
            term_start = tokens[top].term_start;
            tokens[term_start].n_opens += i != outermost;
            tokens[term_end].n_closes += i != outermost;
        }
        position = (uint32_t)(moves[i].step.data >> 32);
        top = (uint32_t)moves[i].step.data;
    }
}

static void print_parse(vce_run *run, parser *input) {
    const vce_move *moves;
    size_t n_moves;
    check(vce_run_trace(run, &moves, &n_moves), NULL);
    place_parentheses(input->tokens, moves, n_moves);
    for (token *at = &input->tokens[1]; at->kind != END; at++) {
        for (; at->n_opens > 0; at->n_opens--)
            putchar('(');
        if (at->kind == LAMBDA)
            fputs("λ", stdout);
        else if (at->kind != '(' && at->kind != ')')
            putchar(at->letter);
        for (; at->n_closes > 0; at->n_closes--)
            putchar(')');
    }
    if (putchar('\n') == EOF || ferror(stdout))
        fail("cannot write the parses");
}

int main(int argc, char **argv) {
    bool counts = argc > 1 && strcmp(argv[1], "--count") == 0;
    if (argc != 2 + counts)
        usage("lambda [--count] TERM, such as: lambda 'λx.x@λx.x' (\\ may stand for λ)");
    parser input = tokenise(argv[argc - 1]);
    vce_machine *machine = build();
    require_well_formed(machine, &input);

    uint64_t n_parses = 0;
    vce_run *run = start(machine, VCE_DEPTH_FIRST, &input, pack(1, 0));
    for (; next_solution(run, NULL); n_parses++)
        if (!counts)
            print_parse(run, &input);
    if (counts)
        printf("%" PRIu64 "\n", n_parses);
    vce_run_free(run);
    vce_machine_free(machine);
    free(input.tokens);
    return 0;
}
