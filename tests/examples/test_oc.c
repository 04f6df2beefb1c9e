/* The runs of Camilleri's report, and the checker's refusals. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "oc/runs.h"
#include "program.h"

static const char countdown[] = SOURCE_ROOT "/examples/oc/countdown.code";
static const char handshake[] = SOURCE_ROOT "/examples/oc/handshake.oc";
static const char two_inputs[] = SOURCE_ROOT "/examples/oc/two-inputs.oc";

Test(oc, figure_3_leaves_6_in_memory_after_11_steps) {
    cr_expect_str_eq(RUN("oc", "execute", countdown), "0: 1 [] {} {} | 1 [] {} {}\n"
                                                      "1: 2 [1] {} {} | 2 [6] {} {}\n"
                                                      "2: 3 [1] {2=1} {} | 3 [6] {} {1=6}\n"
                                                      "3: 4 [] {2=1} {} | 0 [6] {} {1=6}\n"
                                                      "4: 5 [1] {2=1} {} | 0 [6] {} {1=6}\n"
                                                      "5: 6 [0] {2=1} {} | 0 [6] {} {1=6}\n"
                                                      "6: 2 [0] {2=1} {} | 0 [6] {} {1=6}\n"
                                                      "7: 3 [0] {} {} | 0 [6] {} {1=6}\n"
                                                      "8: 7 [] {} {} | 0 [6] {} {1=6}\n"
                                                      "9: 8 [6] {} {} | 0 [6] {} {1=6}\n"
                                                      "10: 9 [6] {1=6} {} | 0 [6] {} {1=6}\n"
                                                      "11: 0 [6] {1=6} {} | 0 [6] {} {1=6}\n"
                                                      "finished after 11 steps, checked\n");
}

Test(oc, the_handshake_compiles_to_the_code_in_the_report) {
    cr_expect_str_eq(last_lines(RUN("oc", "compile", handshake), 2),
                     "[INP 1;OP0 0;OP2 ==;JMN 1;INP 2;PUT 1;OP0 1;OUT 1;SKP;SKP;SKP;OP0 0;OUT 1;"
                     "SKP;SKP;SKP;SKP],\n"
                     "[OP0 5;OUT 2;OP0 1;OUT 1;INP 1;OP0 0;OP2 ==;JMN 5;OP0 0;OUT 1]\n");
}

Test(oc, figure_4_the_handshake_delivers_5_as_the_semantics_says) {
    cr_expect_str_eq(last_lines(RUN("oc", "run", handshake), 2),
                     "22: 0 [0;1;5] {1=5} {} | 0 [0;1;5] {} {2=5}\n"
                     "finished after 22 steps, checked\n");
    cr_expect_str_eq(RUN("oc", "derive", "--strict", handshake),
                     "0: start {} {}\n1: B sends {1=5} {}\nfinished after 1 steps, checked\n");
}

Test(oc, figure_5_with_a_delay_of_4_the_second_input_waits) {
    cr_expect_str_eq(last_lines(RUN("oc", "run", "--steps", "30", two_inputs), 6),
                     "26: 23 [0;1;5] {1=5} {} | 0 [0;1;5] {} {2=5}\n"
                     "27: 24 [0;0;1;5] {1=5} {} | 0 [0;1;5] {} {2=5}\n"
                     "28: 25 [0;0;0;1;5] {1=5} {} | 0 [0;1;5] {} {2=5}\n"
                     "29: 26 [1;0;1;5] {1=5} {} | 0 [0;1;5] {} {2=5}\n"
                     "30: 23 [0;1;5] {1=5} {} | 0 [0;1;5] {} {2=5}\n"
                     "still running after 30 steps, checked\n");
}

Test(oc, figure_6_with_a_delay_of_3_one_output_feeds_both_inputs) {
    cr_expect_str_eq(last_lines(RUN("oc", "run", "--delay", "3", two_inputs), 2),
                     "38: 0 [0;1;5;0;1;5] {1=5} {} | 0 [0;1;5] {} {2=5}\n"
                     "finished after 38 steps, checked\n");
}

Test(oc, the_rules_of_figure_8_alone_cannot_start_the_program_of_figure_5) {
    cr_expect_str_eq(RUN("oc", "derive", "--strict", two_inputs),
                     "0: start {} {}\nstuck after 0 steps, checked\n");
    cr_expect_str_eq(RUN("oc", "derive", two_inputs),
                     "0: start {} {}\n1: A moves {} {}\n2: B sends {1=5} {}\n"
                     "stuck after 2 steps, checked\n");
}

Test(oc, stop_never_ends_in_the_semantics_or_on_the_machine) {
    const char *ending = "still running after 200 steps, checked\n";
    cr_expect_str_eq(last_lines(RUN_ON("Par Stop Skip", "oc", "derive"), 1), ending);
    cr_expect_str_eq(last_lines(RUN_ON("Par Stop Skip", "oc", "run"), 1), ending);
}

Test(oc, a_malformed_program_is_refused_with_its_place) {
    cr_expect_str_eq(RUN_ON("Par Skip\n (Assign 'X' (Const 1))", "oc", "run"),
                     "error: line 2, column 10: this name is not declared, at 'X'\nexit 1");
    cr_expect_str_eq(RUN_ON("Chan (BA 'c') (Par (Outpt 'c' (Const 1)) Skip)", "oc", "run"),
                     "error: line 1, column 27: this channel goes the other way, at 'c'\nexit 1");
    cr_expect_str_eq(RUN_ON("Par (Seq Skip", "oc", "run"),
                     "error: line 1, column 14: expected a command, at the end of the text\n"
                     "exit 1");
    cr_expect_str_eq(RUN_ON("[GET 16], []", "oc", "execute"),
                     "error: line 1, column 6: expected a number from 0 to 15, at 16\nexit 1");
    cr_expect_str_eq(last_lines(RUN_ON("[OP0 1; OP2 +], []", "oc", "execute"), 2),
                     "error: step 2 finds too few values on a stack\nexit 1");
}

Test(oc, nesting_past_the_limit_is_refused) {
    static char text[40000] = "Par ";
    for (size_t i = 4; i + 4 < sizeof text; i += 4)
        memcpy(text + i, "Seq ", sizeof "Seq ");
    cr_expect_str_eq(RUN_ON(text, "oc", "derive"),
                     "error: line 1, column 2005: more than 500 levels of nesting, at Seq\nexit 1");
}

static const char relay[] =
    "Chan (AB 'c') (Par (Blk (Dec 'X') (Seq (Assign 'X' (Const 3)) (Outpt 'c' (Var 'X'))))"
    "                   (Blk (Dec 'Y') (Inpt 'c' 'Y')))";

Test(oc, the_checker_rejects_an_execution_with_any_one_thing_changed) {
    oc_program program = oc_parse_program(relay, strlen(relay));
    oc_program safe = oc_compile_to_safe(&program, SAFE_DELAY);
    oc_code code = oc_compile_to_code(&safe);
    oc_execution execution = oc_execute(&code, 100);
    cr_assert_eq(oc_check_execution(&code, &execution), CHECKED);
    for (size_t step = 0; step <= execution.n_steps; step++) {
        for (int side = A; side <= B; side++) {
            oc_processor *changed = &execution.frames[step].sides[side];
            uint32_t *fields[] = {&changed->pc, &changed->memory[1], &changed->links[2]};
            for (int i = 0; i < 3; i++) {
                *fields[i] ^= 1;
                cr_assert_eq(oc_check_execution(&code, &execution), step);
                *fields[i] ^= 1;
            }
        }
    }
    for (uint32_t cell = 1; cell < execution.n_cells; cell++) {
        execution.cells[cell].value ^= 1;
        cr_assert_neq(oc_check_execution(&code, &execution), CHECKED);
        execution.cells[cell].value ^= 1;
    }
    execution.n_steps--;
    cr_assert_eq(oc_check_execution(&code, &execution), execution.n_steps + 1);
    oc_execution_free(&execution);
    oc_code_free(&code);
    oc_program_free(&safe);
    oc_program_free(&program);
}

Test(oc, the_checker_rejects_a_derivation_with_a_wrong_rule_store_or_ending) {
    oc_program program = oc_parse_program(relay, strlen(relay));
    oc_derivation derivation = oc_derive(&program, false, 100);
    cr_assert(derivation.n_steps == 2 && derivation.steps[2].stores[B][1] == 3);
    cr_assert_eq(oc_check_derivation(&program, false, &derivation), CHECKED);
    cr_assert_eq(oc_check_derivation(&program, true, &derivation), 1);
    derivation.ending = STUCK;
    cr_assert_eq(oc_check_derivation(&program, false, &derivation), 3);
    derivation.steps[2].stores[B][1] = 4;
    cr_assert_eq(oc_check_derivation(&program, false, &derivation), 2);
    derivation.steps[1].rule = BOTH_MOVE;
    cr_assert_eq(oc_check_derivation(&program, false, &derivation), 1);
    free(derivation.steps);
    oc_program_free(&program);
}
