/* The examples of Huet and Razet, with the papers' inputs and results where they give any. */
#include <criterion/criterion.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "example.h"
#include "program.h"

#define HUETS_LANGUAGE "(a(bc)*ba)*"

Test(automata, recognise_the_same_words_with_and_without_epsilon) {
    cr_expect_str_eq(RUN("automata", HUETS_LANGUAGE, "abcbaaba"),
                     "without ε: accepted\nwith ε: accepted\n");
    cr_expect_str_eq(RUN("automata", HUETS_LANGUAGE, "abcb"),
                     "without ε: rejected\nwith ε: rejected\n");
}

Test(automata, an_epsilon_cycle_is_reported_and_not_run) {
    cr_expect_str_eq(RUN("automata", "(a*)*", "aa"),
                     "without ε: accepted\n"
                     "with ε: not finite: nothing is consumed on the cycle 3 -> 2 -> 3\n");
}

Test(automata, a_malformed_expression_is_refused_with_its_place) {
    cr_expect_str_eq(RUN("automata", "a+*", "a"),
                     "error: line 1, column 3: expected a symbol or '(', found '*'\nexit 1");
}

Test(transducer, one_transducer_recognises_synthesises_and_analyses) {
    const char *transducer = "(aX+bXY+cY+cZ)*";
    cr_expect_str_eq(RUN("transducer", transducer, "recognise", "ab", "XXY"), "accepted\n");
    cr_expect_str_eq(RUN("transducer", transducer, "recognise", "ab", "XY"), "rejected\n");
    cr_expect_str_eq(RUN("transducer", transducer, "synthesise", "bc"), "XYY\nXYZ\n");
    cr_expect_str_eq(RUN("transducer", transducer, "analyse", "XY"), "ac\nb\n");
}

Test(transducer, a_cycle_that_only_writes_is_reported_in_the_direction_where_it_would_loop) {
    cr_expect_str_eq(RUN("transducer", "a(XY)*", "synthesise", "a"),
                     "error: nothing is consumed on the cycle 2 -> 3 -> 2, which writes YX\n"
                     "exit 1");
    cr_expect_str_eq(RUN("transducer", "a(XY)*", "analyse", "XYXY"), "a\n");
    cr_expect_str_eq(RUN("transducer", "aY+aX*0", "synthesise", "a"), "Y\n");
}

Test(pushdown, accepts_just_the_palindromes) {
    cr_expect_str_eq(RUN("pushdown", "racecar"), "accepted\n");
    cr_expect_str_eq(RUN("pushdown", "abba"), "accepted\n");
    cr_expect_str_eq(RUN("pushdown", "abab"), "rejected\n");
}

Test(turing, the_busy_beavers_halt_with_their_known_scores) {
    cr_expect_str_eq(RUN("turing", "1RB1LB_1LA1RZ"), "halts after 6 steps with 1111\n");
    cr_expect_str_eq(RUN("turing", "1RB1LB_1LA0LC_1RZ1LD_1RD0RA"),
                     "halts after 107 steps with 10111111111111\n");
}

Test(turing, a_machine_that_never_halts_is_stopped_by_the_budget) {
    cr_expect_str_eq(RUN("turing", "1RA1RA"), "still running after 1000000 moves of the engine\n");
}

Test(turing, a_malformed_program_is_refused_with_its_place) {
    cr_expect_str_eq(RUN("turing", "1RB1LC_1LA1RZ"),
                     "error: column 6: expected one of ZAB\nexit 1");
    cr_expect_str_eq(RUN("turing", "1RA1RA_"), "error: column 8: expected one of 01\nexit 1");
}

Test(oracle, decides_its_predicate_and_enumerates_it_through_an_interface) {
    cr_expect_str_eq(RUN("oracle", "97"), "accepted\n");
    cr_expect_str_eq(RUN("oracle", "91"), "rejected\n");
    cr_expect_str_eq(RUN("oracle", "--first", "6"), "2\n3\n5\n7\n11\n13\n");
}

Test(words, english_without_spaces_is_split_in_every_way_that_the_grammar_allows) {
    cr_expect_str_eq(RUN("words", "thenightwatchmaneatsanicecream"),
                     "the night watch man eats a nice cream\n"
                     "the night watch man eats an ice cream\n"
                     "the night watchman eats a nice cream\n"
                     "the night watchman eats an ice cream\n");
    cr_expect_str_eq(RUN("words", "thethecat"),
                     "error: column 4: no sentence of the grammar goes on from here\nexit 1");
}

Test(words, the_lattice_is_drawn_with_a_word_on_each_edge) {
    const char *picture = RUN("words", "--dot", "anicecream");
    cr_expect_eq(count_of(picture, "[label=\"ice\"]"), 1);
    cr_expect_eq(count_of(picture, "[label=\"nice\"]"), 1);
    cr_expect_eq(count_of(picture, "doublecircle"), 1);
}

Test(lambda, counts_the_parses_that_the_slides_report) {
    cr_expect_str_eq(RUN("lambda", "--count", "λx.x@(λx.λx.x@x)@x@x@λx.x@x"), "522\n");
    cr_expect_str_eq(RUN("lambda", "--count", "x@x@x@x@x@x@x@x@x@x@x@x@x"), "208012\n");
}

Test(lambda, prints_both_readings_of_the_term_in_the_slides) {
    cr_expect_str_eq(RUN("lambda", "λx.x@λx.x"), "(λx.x)@(λx.x)\nλx.(x@(λx.x))\n");
}

Test(lambda, no_parse_is_printed_twice) {
    const char *parses = RUN("lambda", "λx.x@(λx.λx.x@x)@x@x@λx.x@x");
    cr_assert_eq(count_of(parses, "\n"), 522);
    for (const char *line = parses; *line; line = strchr(line, '\n') + 1) {
        char later[200];
        snprintf(later, sizeof later, "\n%.*s\n", (int)strcspn(line, "\n"), line);
        cr_assert_null(strstr(line, later));
    }
}

/* Forty variables have more than 10^20 parses, so these would not end if they listed them. */
Test(lambda, the_first_parses_and_a_late_mistake_come_without_listing_the_rest) {
    char term[100] = "x";
    for (size_t i = 1; i < 40; i++)
        memcpy(term + 2 * i - 1, "@x", sizeof "@x");
    cr_expect_gt(count_of(RUN("lambda", term), "\n"), 100);
    term[strlen(term)] = '@';
    cr_expect_str_eq(RUN("lambda", term),
                     "error: column 81: expected a variable, 'λ' or '('\nexit 1");
    cr_expect_str_eq(RUN("lambda", "λx x"), "error: column 4: expected '.'\nexit 1");
    cr_expect_str_eq(RUN("lambda", "(x@x"), "error: column 5: expected ')'\nexit 1");
}

Test(generator, gives_each_word_of_up_to_twelve_letters_once) {
    enum { LONGEST = 12 };
    char listed[1000];
    snprintf(listed, sizeof listed, "\n%s", RUN("generator", "--length", "12"));
    regex_t language;
    cr_assert_eq(regcomp(&language, "^" HUETS_LANGUAGE "$", REG_EXTENDED | REG_NOSUB), 0);
    size_t n_words = 0;
    for (char *word = listed + 1, *end; (end = strchr(word, '\n')) != NULL; word = end + 1) {
        char alone[32], again[40];
        snprintf(alone, sizeof alone, "%.*s", (int)(end - word), word);
        snprintf(again, sizeof again, "\n%s\n", alone);
        cr_assert(strlen(alone) <= LONGEST && regexec(&language, alone, 0, NULL, 0) == 0);
        cr_assert_null(strstr(end, again));
        n_words++;
    }
    regfree(&language);
    /* A word is a sequence of blocks, and there is one block of each odd length from 3. */
    size_t of_length[LONGEST + 1] = {1}, n_expected = 1;
    for (int length = 1; length <= LONGEST; n_expected += of_length[length++])
        for (int block = 3; block <= length; block += 2)
            of_length[length] += of_length[length - block];
    cr_assert_eq(n_words, n_expected);
}

/* The notes print no output, so the oracle is their strategy, with its two stacks. */
typedef struct choice_point {
    enum { REACT, CHOOSE } kind;
    int state, arc;
    char word[24];
} choice_point;

static void weave(char *words, int n_words) {
    static const char *const letters[] = {"a", "b", "ac"};
    static const int targets[][2] = {{1}, {2}, {0, 1}};
    static choice_point left[400], right[400];
    size_t n_left = 0, n_right = 1;
    while (n_words > 0) {
        if (n_left == 0) {
            memcpy(left, right, sizeof left);
            n_left = n_right;
            n_right = 0;
        }
        choice_point point = left[--n_left];
        if (point.kind == REACT && point.state == 0 && n_words-- > 0)
            words += sprintf(words, "%s\n", point.word);
        if (point.kind == REACT) {
            point.kind = CHOOSE;
            right[n_right++] = point;
        } else if (letters[point.state][point.arc]) {
            right[n_right] = point;
            right[n_right++].arc++;
            right[n_right] =
                (choice_point){.kind = REACT, .state = targets[point.state][point.arc]};
            memcpy(right[n_right].word, point.word, sizeof point.word);
            right[n_right++].word[strlen(point.word)] = letters[point.state][point.arc];
        }
    }
}

Test(generator, its_first_fifty_fair_words_are_those_of_the_strategy_in_the_notes) {
    char expected[2000];
    weave(expected, 50);
    cr_expect_str_eq(RUN("generator", "--first", "50"), expected);
}

Test(generator, depth_first_and_sequential_never_leave_the_first_loop) {
    cr_expect_str_eq(RUN("generator", "--first", "4", "depth-first"), "\naba\nabaaba\nabaabaaba\n");
    cr_expect_str_eq(RUN("generator", "--first", "4", "sequential"), "\naba\nabaaba\nabaabaaba\n");
}

/* Ten positions and a start. The slides merge 2=4=5 and 7=9=10 for follow, which leaves 7, and
 * those two classes for equations. Positions 3 and 8, after each a*, then merge too. */
Test(sizes, of_the_expression_in_the_slides) {
    cr_expect_str_eq(RUN("sizes", "a(b(a*c+d)*+e)+d(a*c+d)*"), "thompson     36 states  47 arcs\n"
                                                               "positions    11 states  26 arcs\n"
                                                               "follow        7 states  14 arcs\n"
                                                               "equations     5 states   9 arcs\n"
                                                               "derivatives   5 states   9 arcs\n");
}

Test(sizes, the_follow_automaton_can_be_smaller_than_the_equation_automaton) {
    const char *sizes = RUN("sizes", "(a+b)(a*+ba*+b*)*");
    cr_expect(strstr(sizes, "follow        3 states") && strstr(sizes, "equations     4 states"));
}

Test(weights, one_expression_gives_the_value_of_a_binary_numeral_or_the_cheapest_path) {
    cr_expect_str_eq(RUN("weights", "(a+b)*b(<2>a+<2>b)*", "bbab"),
                     "paths 3\nsum 13\ncheapest 0\n");
    cr_expect_str_eq(RUN("weights", "(<3>a+<5>aa)*", "aaa"), "paths 3\nsum 57\ncheapest 8\n");
    cr_expect_str_eq(RUN("weights", "<x>a", "a"), "error: the weight <x> is not a number\nexit 1");
}

Test(draw, gives_the_minimal_automaton_of_a_file) {
    const char *picture = RUN_ON("word = member* noun | verb; word+", "draw");
    cr_expect_eq(count_of(picture, "circle"), 3);
    cr_expect_eq(count_of(picture, "[label=\"noun\\nverb\"]"), 2);
    cr_expect_not_null(strstr(RUN("draw", SOURCE_ROOT "/data/words.regex"), "doublecircle"));
}

Test(tutorial, the_manual_shows_the_program_that_is_built_and_what_it_prints) {
    size_t n_bytes;
    char *manual = read_file(SOURCE_ROOT "/docs/engine.md", &n_bytes);
    char *program = read_file(SOURCE_ROOT "/examples/tutorial.c", &n_bytes);
    const char *output = RUN("tutorial");
    cr_expect_str_eq(output, "[a][nice][cream]\n[an][ice][cream]\n");
    cr_expect(strstr(manual, strchr(program, '\n')) && strstr(manual, output));
    free(manual);
    free(program);
}

Test(aum, two_stems_that_inflect_alike_share_their_endings) {
    const char *graph = RUN("aum", "devaH", "devam", "rAmaH", "rAmam");
    cr_expect_eq(count_of(graph, "shape=circle"), 7, "a trie would have 9 nodes");
    cr_expect_eq(count_of(graph, "style=dashed"), 2, "a trie would have 4 choice points");
    cr_expect_str_eq(RUN("aum", "devaH", "devas"),
                     "aum: word 2: expected SLP1 in pause form\nexit 1");
}
