/* sizes.c - the sizes of the five automata of an expression, as Huet and Razet's slides compare
 * them. Letters are symbols, and + is union. */
#include "example.h"

static const char *const names[] = {[VCE_THOMPSON] = "thompson",
                                    [VCE_POSITIONS] = "positions",
                                    [VCE_FOLLOW] = "follow",
                                    [VCE_EQUATIONS] = "equations",
                                    [VCE_DERIVATIVES] = "derivatives"};

int main(int argc, char **argv) {
    if (argc != 2)
        usage("sizes EXPRESSION, such as: sizes 'a(b(a*c+d)*+e)+d(a*c+d)*'");
    for (vce_construction construction = 0; construction <= VCE_DERIVATIVES; construction++) {
        vce_automaton *automaton = compile_letters(argv[1], construction);
        printf("%-11s %3u states %3u arcs\n", names[construction], automaton->n_states,
               automaton->n_arcs);
        vce_automaton_free(automaton);
    }
    return 0;
}
