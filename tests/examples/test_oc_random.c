/* Compiled OC programs against their semantics: a test of the theorem that the report leaves as
 * future work. A program that finishes must leave the same memories. One that deadlocks must
 * leave them too, and its machines must not stop.
 *
 * The generator knows nothing of the handshake. It writes both processes at once, so that most
 * communications match, and every loop counts down, so that the semantics always ends. */
#include <criterion/criterion.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "../engine/seeded.h"
#include "oc/runs.h"

enum { N_SEEDS = 500, MAX_TEXT = 8000, N_VARIABLES = 3, N_CHANNELS = 3 };

typedef struct writer {
    uint64_t seed;
    char texts[N_SIDES][MAX_TEXT];
} writer;

__attribute__((format(printf, 3, 4))) static void put(writer *out, int side, const char *format,
                                                      ...) {
    size_t n_bytes = strlen(out->texts[side]);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->texts[side] + n_bytes, MAX_TEXT - n_bytes, format, arguments);
    va_end(arguments);
}

static void put_expression(writer *out, int side, int depth) {
    uint32_t choice = below(&out->seed, depth > 0 ? 4 : 2);
    if (choice == 0) {
        put(out, side, " Const %u", below(&out->seed, 10));
    } else if (choice == 1) {
        put(out, side, " Var 'v%u'", below(&out->seed, N_VARIABLES));
    } else {
        oc_operator operation = below(&out->seed, N_OPERATORS);
        put(out, side, " %s %s", operation < ADD ? "Unop" : "Binop", oc_operator_names[operation]);
        for (int i = 0; i < (operation < ADD ? 1 : 2); i++)
            put_expression(out, side, depth - 1);
    }
}

static void put_local_command(writer *out, int side, int depth) {
    uint32_t choice = below(&out->seed, depth > 0 ? 5 : 4);
    if (choice == 0) {
        put(out, side, " Skip");
    } else if (choice == 1) {
        put(out, side, " delay %u", below(&out->seed, 8));
    } else if (choice < 4) {
        put(out, side, " Assign 'v%u'", below(&out->seed, N_VARIABLES));
        put_expression(out, side, 2);
    } else {
        put(out, side, " If Binop %s", oc_operator_names[EQUAL + below(&out->seed, 3)]);
        put_expression(out, side, 1);
        put_expression(out, side, 1);
        put_local_command(out, side, depth - 1);
        put_local_command(out, side, depth - 1);
    }
}

/* Channel c goes from side c % 2. Now and then the sender forgets to send. */
static void put_communication(writer *out) {
    uint32_t channel = below(&out->seed, N_CHANNELS);
    int sender = (int)channel % 2;
    put(out, !sender, " Inpt 'c%u' 'v%u'", channel, below(&out->seed, N_VARIABLES));
    if (below(&out->seed, 20) == 0) {
        put(out, sender, " Skip");
        return;
    }
    put(out, sender, " Outpt 'c%u'", channel);
    put_expression(out, sender, 1);
}

static void put_commands(writer *out, int depth) {
    uint32_t choice = depth > 0 ? 2 + below(&out->seed, 5) : below(&out->seed, 3);
    if (choice == 0) {
        put_local_command(out, A, 2);
        put_local_command(out, B, 2);
    } else if (choice <= 2) {
        put_communication(out);
    } else if (choice == 3) {
        uint32_t n_turns = below(&out->seed, 3);
        for (int side = A; side <= B; side++)
            put(out, side,
                " Blk Dec 'n' Seq (Assign 'n' Const %u) While (Binop < Const 0 Var 'n')"
                " Seq (Assign 'n' Unop PRE Var 'n')",
                n_turns);
        put_commands(out, depth - 1);
    } else {
        put(out, A, " Seq");
        put(out, B, " Seq");
        put_commands(out, depth - 1);
        put_commands(out, depth - 1);
    }
}

static oc_program random_program(unsigned seed) {
    writer out = {.seed = seed};
    put(&out, A, "Chan AB 'c0' Chan BA 'c1' Chan AB 'c2' Par");
    for (int side = A; side <= B; side++)
        put(&out, side, " Blk Dec 'v0' Blk Dec 'v1' Blk Dec 'v2'");
    put_commands(&out, 4);
    put(&out, A, "%s", out.texts[B]);
    return oc_parse_program(out.texts[A], strlen(out.texts[A]));
}

typedef struct tally {
    unsigned n_finished, n_deadlocked, n_disagreements, first_disagreement;
} tally;

static tally compare_with_semantics(uint32_t delay) {
    enum { MACHINE_STEPS_PER_STEP = 80 }; /* More than any one step above compiles to. */
    tally result = {0};
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        oc_program program = random_program(seed), safe = oc_compile_to_safe(&program, delay);
        oc_code code = oc_compile_to_code(&safe);
        oc_derivation derivation = oc_derive(&program, false, 1000);
        oc_execution execution =
            oc_execute(&code, (derivation.n_steps + 1) * MACHINE_STEPS_PER_STEP);
        cr_assert(derivation.ending != STILL_RUNNING &&
                      oc_check_derivation(&program, false, &derivation) == CHECKED &&
                      oc_check_execution(&code, &execution) == CHECKED,
                  "seed %u", seed);

        bool agrees =
            execution.ending == (derivation.ending == FINISHED ? FINISHED : STILL_RUNNING);
        for (int side = A; side <= B; side++)
            agrees &= memcmp(derivation.steps[derivation.n_steps].stores[side],
                             execution.frames[execution.n_steps].sides[side].memory,
                             sizeof(oc_value) * N_ADDRESSES) == 0;
        result.n_finished += derivation.ending == FINISHED;
        result.n_deadlocked += derivation.ending == STUCK;
        if (!agrees && result.n_disagreements++ == 0)
            result.first_disagreement = seed;
        oc_execution_free(&execution);
        free(derivation.steps);
        oc_code_free(&code);
        oc_program_free(&safe);
        oc_program_free(&program);
    }
    return result;
}

Test(oc, compiled_programs_agree_with_their_semantics) {
    tally result = compare_with_semantics(SAFE_DELAY);
    cr_assert_eq(result.n_disagreements, 0, "seed %u", result.first_disagreement);
    cr_assert(result.n_finished > N_SEEDS / 2 && result.n_deadlocked > N_SEEDS / 20);
}

Test(oc, the_same_test_finds_the_fault_when_the_delay_is_one_step_short) {
    tally result = compare_with_semantics(SAFE_DELAY - 1);
    cr_log_info("%u of %d programs disagree", result.n_disagreements, N_SEEDS);
    cr_assert_gt(result.n_disagreements, 0);
}
