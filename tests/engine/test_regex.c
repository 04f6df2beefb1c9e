/* The syntax of expressions, its errors, and its limits. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "viccheda-engine.h"

static const char *const phases[] = {"member", "noun", "preverb", "verb"};

static vce_error refusal(const char *text, const char *const *symbols) {
    vce_regex *regex;
    vce_error error = {0};
    vce_status status =
        vce_regex_parse(text, strlen(text), VCE_SYNTAX_NAMES, symbols, 4, &regex, &error);
    cr_assert(status != VCE_OK && status == error.status && !regex, "%s", text);
    return error;
}

static void expect_error(const char *text, const char *const *symbols, const char *expected) {
    vce_error error = refusal(text, symbols);
    char found[300];
    snprintf(found, sizeof found, "%u:%u: %s", error.line, error.column, error.message);
    cr_expect_eq(error.status, VCE_ERR_SYNTAX);
    cr_expect_str_eq(found, expected);
}

Test(regex, a_malformed_expression_is_refused_with_its_line_and_column) {
    expect_error("", NULL, "1:1: expected a symbol or '(', found the end of the text");
    expect_error("a | | b", NULL, "1:5: expected a symbol or '(', found '|'");
    expect_error("# note\n a (b\n c;", NULL,
                 "3:3: expected ')' for the '(' at line 2, column 4, found ';'");
    expect_error("nāma )", NULL, "1:6: expected an operator or ';', found ')'");
    expect_error("a & b", NULL, "1:3: expected an operator or ';', found '&'");
    expect_error("a \x01", NULL, "1:3: expected an operator or ';', found the byte 0x01");
    expect_error("x = a\ny = b;", NULL, "2:1: expected an operator or ';', found 'y'");
    expect_error("a <2 b", NULL, "1:3: a weight is written <text>, on one line");
}

Test(regex, a_name_has_one_meaning) {
    expect_error("x = a; x = b;", NULL, "1:8: 'x' is defined twice");
    expect_error("x = a x;", NULL, "1:1: 'x' is already a symbol; define a name before using it");
    expect_error("member* nuon", phases, "1:9: 'nuon' is neither a symbol nor defined above");
}

Test(regex, deep_nesting_is_refused_at_the_first_parenthesis_too_many) {
    static char text[100000];
    memset(text, '(', sizeof text - 1);
    vce_error error = refusal(text, NULL);
    cr_assert_eq(error.status, VCE_ERR_LIMIT);
    cr_assert_eq(error.column, VCE_MAX_NESTING + 1);
}

Test(regex, definitions_that_double_are_refused_where_they_grow_too_large) {
    char text[2000] = "d0 = a;\n";
    for (int i = 1; i < 60; i++)
        sprintf(text + strlen(text), "d%d = d%d d%d;\n", i, i - 1, i - 1);
    vce_error error = refusal(text, NULL);
    cr_assert_eq(error.status, VCE_ERR_LIMIT);
    cr_assert_eq(error.line, 13);
}

Test(regex, an_exponential_deterministic_automaton_is_refused) {
    const char *text = "x = a|b; y = x x x x x; x* a y y y y y y";
    const uint64_t letters[] = {1, 2};
    vce_regex *regex;
    vce_automaton *automaton;
    vce_dfa *dfa;
    cr_assert_eq(vce_regex_parse(text, strlen(text), VCE_SYNTAX_NAMES, NULL, 0, &regex, NULL),
                 VCE_OK);
    cr_assert_eq(vce_regex_compile(regex, VCE_DERIVATIVES, &automaton, NULL), VCE_ERR_LIMIT);
    cr_assert_eq(vce_regex_compile(regex, VCE_FOLLOW, &automaton, NULL), VCE_OK);
    cr_assert_eq(vce_determinise(automaton, letters, 2, &dfa, NULL), VCE_ERR_LIMIT);
    vce_automaton_free(automaton);
    vce_regex_free(regex);
}

Test(regex, a_letter_in_two_classes_goes_where_either_would) {
    const char *text = "nominal = member* noun; # a compound\nword = nominal | preverb? verb;";
    enum { MEMBER, NOUN, MEMBER_OR_NOUN, VERB, N_LETTERS };
    const uint64_t letters[N_LETTERS] = {1, 2, 1 | 2, 8};
    vce_regex *regex;
    vce_automaton *automaton;
    vce_dfa *dfa;
    cr_assert_eq(vce_regex_parse(text, strlen(text), VCE_SYNTAX_NAMES, phases, 4, &regex, NULL),
                 VCE_OK);
    cr_assert_eq(vce_regex_compile(regex, VCE_THOMPSON, &automaton, NULL), VCE_OK);
    cr_assert_eq(vce_determinise(automaton, letters, N_LETTERS, &dfa, NULL), VCE_OK);
    uint32_t either = dfa->next[MEMBER_OR_NOUN];
    cr_assert_eq(dfa->n_states, 4);
    cr_assert(dfa->terminal[either] && !dfa->terminal[dfa->next[MEMBER]]);
    cr_assert_eq(dfa->next[either * N_LETTERS + NOUN], dfa->next[VERB]);
    cr_assert_eq(dfa->next[either * N_LETTERS + VERB], VCE_NO_STATE);
    vce_dfa_free(dfa);
    vce_automaton_free(automaton);
    vce_regex_free(regex);
}
