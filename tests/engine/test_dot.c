/* Graphviz output. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "viccheda-engine.h"

Test(dot, an_automaton_is_drawn_with_its_roles_and_parallel_arcs_as_one) {
    const uint8_t roles[] = {VCE_INITIAL, VCE_TERMINAL};
    const vce_transition arcs[] = {
        {0, 1, 0, VCE_NONE}, {1, 1, VCE_EPSILON, 0}, {0, 0, 0, VCE_NONE}, {0, 1, 1, VCE_NONE}};
    vce_automaton *automaton;
    cr_assert_eq(vce_automaton_new(roles, 2, arcs, 4, &automaton, NULL), VCE_OK);
    char *text;
    size_t n_bytes;
    FILE *file = open_memstream(&text, &n_bytes);
    cr_assert(vce_dot_automaton(file, automaton, (const char *[]){"a", "\"\\&"},
                                (const char *[]){"0.5"}));
    fclose(file);
    cr_assert_str_eq(strstr(text, "  0 ["), "  0 [shape=circle, label=\"0\"];\n"
                                            "  start0 [shape=point];\n"
                                            "  start0 -> 0;\n"
                                            "  1 [shape=doublecircle, label=\"1\"];\n"
                                            "  0 -> 1 [label=\"a\\n\\\"\\\\&amp;\"];\n"
                                            "  0 -> 0 [label=\"a\"];\n"
                                            "  1 -> 1 [label=\"<0.5>ε\"];\n"
                                            "}\n");
    free(text);
    vce_automaton_free(automaton);
}

Test(dot, a_failed_write_is_reported) {
    char small[16];
    FILE *file = fmemopen(small, sizeof small, "w");
    vce_dot_begin(file);
    vce_dot_arc(file, 0, 1, "label", true);
    cr_assert_not(vce_dot_end(file));
    fclose(file);
}
