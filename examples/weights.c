/* weights.c - one weighted expression, read in two semirings.
 *
 * The automaton holds only the text of each <weight>, so the semiring is chosen when a word is
 * weighed: over the reals the weights of a path multiply and paths add; over the tropical
 * semiring they add, and the cheapest path counts. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "example.h"

static void plus_times(const void *context, void *sum, const void *left, const void *right) {
    (void)context;
    *(double *)sum += *(const double *)left * *(const double *)right;
}

static void min_plus(const void *context, void *sum, const void *left, const void *right) {
    (void)context;
    *(double *)sum = fmin(*(double *)sum, *(const double *)left + *(const double *)right);
}

static const double zero = 0, one = 1, infinity = INFINITY;
static const vce_semiring reals = {
    .size = sizeof(double), .zero = &zero, .one = &one, .add_product = plus_times};
static const vce_semiring tropical = {
    .size = sizeof(double), .zero = &infinity, .one = &zero, .add_product = min_plus};

static double *read_weights(const vce_regex *regex) {
    uint32_t n_weights;
    const char *const *texts = vce_regex_weights(regex, &n_weights);
    double *weights = allocate(n_weights, sizeof *weights);
    for (uint32_t i = 0; i < n_weights; i++) {
        char *end;
        weights[i] = strtod(texts[i], &end);
        if (*end || !isfinite(weights[i]))
            fail("the weight <%s> is not a number", texts[i]);
    }
    return weights;
}

/* A letter that the expression lacks becomes a symbol that no arc has. */
static uint32_t *read_word(const vce_regex *regex, const char *text) {
    uint32_t n_symbols, *word = allocate(strlen(text), sizeof *word);
    const char *const *symbols = vce_regex_symbols(regex, &n_symbols);
    for (size_t i = 0; text[i]; i++)
        while (word[i] < n_symbols && strcmp(symbols[word[i]], (char[]){text[i], '\0'}) != 0)
            word[i]++;
    return word;
}

int main(int argc, char **argv) {
    if (argc != 3)
        usage("weights EXPRESSION WORD, such as: weights '(a+b)*b(<2>a+<2>b)*' bbab");
    vce_regex *regex;
    vce_automaton *automaton;
    vce_error error;
    check(vce_regex_parse(argv[1], strlen(argv[1]), VCE_SYNTAX_LETTERS, NULL, 0, &regex, &error),
          &error);
    check(vce_regex_compile(regex, VCE_THOMPSON, &automaton, &error), &error);
    double *weights = read_weights(regex), paths, sum, cheapest;
    uint32_t *word = read_word(regex, argv[2]), length = (uint32_t)strlen(argv[2]);
    check(vce_automaton_weigh(automaton, &reals, NULL, word, length, &paths, &error), &error);
    check(vce_automaton_weigh(automaton, &reals, weights, word, length, &sum, &error), &error);
    check(vce_automaton_weigh(automaton, &tropical, weights, word, length, &cheapest, &error),
          &error);
    printf("paths %.15g\nsum %.15g\ncheapest %.15g\n", paths, sum, cheapest);
    free(word);
    free(weights);
    vce_automaton_free(automaton);
    vce_regex_free(regex);
    return 0;
}
