/* Doubt about an analysis or a split: how it is weighed, and how the table shows it. */
#include "document/write/doubt.h"
#include "tests/segmenting.h"

#include <regex.h>

TestSuite(doubt, .timeout = 60);
TestSuite(table_doubt, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);

static const vc_labels nominative = {.english = "nom."}, accusative = {.english = "acc."};

static vc_item_analysis made(const char *headword, const vc_labels *labels, double probability) {
    return (vc_item_analysis){{.headword = headword, .probability = probability}, labels};
}

Test(doubt, analyses_that_look_alike_count_together) {
    vc_item_analysis analyses[] = {made("a", &nominative, 0.5), made("a", &nominative, 0.375)};
    vc_doubt doubt;
    cr_expect_not(vc_find_doubt(analyses, 2, &doubt));
    analyses[1] = made("b", &nominative, 0.375);
    cr_expect(vc_find_doubt(analyses, 2, &doubt));
    analyses[1] = made("a", &accusative, 0.375);
    cr_expect(vc_find_doubt(analyses, 2, &doubt));
    cr_expect_not(vc_find_doubt(NULL, 0, &doubt));
}

Test(doubt, the_rival_is_the_likeliest_that_looks_different) {
    vc_item_analysis analyses[] = {made("a", &nominative, 0.25), made("a", &nominative, 0.25),
                                   made("b", &nominative, 0.1875), made("a", &accusative, 0.125),
                                   made("a", &accusative, 0.125)};
    vc_doubt doubt;
    cr_assert(vc_find_doubt(analyses, 5, &doubt));
    cr_expect_eq(doubt.probability, 0.5);
    cr_expect_eq(doubt.rival, &analyses[3]);
    cr_expect_eq(doubt.rival_probability, 0.25);
}

Test(doubt, a_very_unlikely_analysis_is_no_rival) {
    vc_item_analysis analyses[] = {made("a", &nominative, 0.5), made("b", &nominative, 0.005)};
    vc_doubt doubt;
    cr_assert(vc_find_doubt(analyses, 2, &doubt));
    cr_expect_null(doubt.rival);
}

static bool matches(const char *text, const char *pattern) {
    regex_t compiled;
    cr_assert_eq(regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB), 0);
    bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

Test(table_doubt, a_doubtful_analysis_has_its_percentage_and_a_row_for_its_rival) {
    const char *table = segment("format=table from=iast", "vanam");
    cr_expect(matches(table,
                      "\n  vanam +vana +neut\\. (nom|acc)\\. sg\\. \\([0-9]+%\\) +[a-z][^\n]*"
                      "\n    or +vana +neut\\. (nom|acc)\\. sg\\. \\([0-9]+%\\)\n"),
              "%s", table);
    expect_part(table, "nom.");
    expect_part(table, "acc.");
}

Test(table_doubt, what_is_sure_has_no_mark) {
    const char *table = segment("format=table", "gacchāmi");
    expect_part(table, "1st sg.");
    cr_expect_not(matches(table, "%|  or |doubt|guessed"), "%s", table);
}

Test(table_doubt, a_doubtful_split_is_noted_unless_the_readings_have_headings) {
    /* Without diacritics, each of these words can be read in several ways. */
    const char *text = "devah | bala | rama | kala | nara | mala";
    const char *table = segment("format=table from=plain", text);
    cr_expect(matches(table, "\n  The split is in doubt: this reading is <?[0-9]+% likely\\.\n"),
              "%s", table);
    cr_expect_null(strstr(segment("format=table from=plain best=2", text), "in doubt"));
}

Test(table_doubt, guessed_letters_are_noted_once_for_a_line_with_words) {
    const char *note = "vowel lengths and dots were guessed";
    const char *found =
        strstr(segment("format=table from=plain best=2", "ramo gacchati\n12"), note);
    cr_assert_not_null(found);
    cr_expect_null(strstr(found + 1, note));
}
