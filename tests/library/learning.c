/* What corrections teach about other lines. */
#include "tests/library/correcting.h"

TestSuite(learning, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 300);

Test(learning, a_name_that_was_split_once_is_whole_in_its_other_cases) {
    HOLDS(READ("builtin", "viśvāvasumatinā saha", "format", "text"), "-");
    OK(correct("tatrāsīd viśvāvasumatiḥ\ttatra āsīt viśvāvasumatiḥ\n"));
    SAME(WORDS("viśvāvasumatir āha"), "viśvāvasumatiḥ āha");
    SAME(WORDS("विश्वावसुमतिना सह"), "viśvāvasumatinā saha");
    HOLDS(ROWS("viśvāvasumateḥ putraḥ"), "\tviśvāvasumati\t");
}

Test(learning, a_noun_with_a_lemma_and_a_gender_is_declined_by_the_grammar) {
    OK(correct(
        "phuṇṭakavarmā\tphuṇṭakavarmā\tphuṇṭakavarman\tNOUN|Case=Nom|Gender=Masc|Number=Sing\n"));
    HOLDS(ROWS("phuṇṭakavarmaṇoktam"),
          "\tphuṇṭakavarman\tNOUN\t_\tCase=Ins|Gender=Masc|Number=Sing");
}

Test(learning, one_odd_analysis_of_a_common_word_holds_only_where_it_was_made) {
    OK(correct("rāmaś ca\trāmaḥ ca\trāma cara\t_ NOUN|Case=Voc|Gender=Masc|Number=Sing\n"));
    cr_assert_null(strstr(READ("mine", "sītā ca gacchati", "format", "jsonl"), "cara"), "%s",
                   out.bytes);
}

Test(learning, compare_marks_what_has_changed_and_nothing_else) {
    OK(correct("viśvāvasumatiḥ\tviśvāvasumatiḥ\n"));
    const char *rows = READ("mine", "viśvāvasumatinā saha", "format", "conllu", "compare", "true");
    HOLDS(rows, "\tLearned=Yes|Unsandhied=viśvāvasumatinā\n");
    HOLDS(rows, "\tUnsandhied=saha\n");
    cr_assert_null(strstr(ROWS("viśvāvasumatinā saha"), "Learned"));
}

/* ---- Any history of changes reads as its outcome does ---- */

static const char *const stems[] = {"phuṇṭak", "viśvāvasumat", "dev", "rām", "ḍullak", "van"};
static const char *const endings[][2] = {
    {"aḥ", "Nom"}, {"ena", "Ins"}, {"asya", "Gen"}, {"āya", "Dat"}};
static const char *const others[] = {"saha",  "punaḥ",  "sadā",  "phalam",
                                     "kutaḥ", "pibati", "khalu", "sukham"};

#define ANY(array, seed) (array)[vc_random(seed) % VC_COUNT(array)]

static void write_random_row(uint64_t *seed, vc_buffer *rows) {
    const char *stem = ANY(stems, seed), *const *ending = ANY(endings, seed),
               *other = ANY(others, seed);
    vc_buffer_printf(rows, "%s%s %s\t%s%s %s", stem, ending[0], other, stem, ending[0], other);
    if (vc_random(seed) % 3)
        vc_buffer_printf(rows, "\t%sa _\tNOUN|Case=%s|Gender=%s|Number=Sing _", stem, ending[1],
                         vc_random(seed) % 2 ? "Masc" : "Neut");
    vc_buffer_putc(rows, '\n');
}

/* Which correction decided a word differs, since an import numbers them afresh. */
static char *read_all_cases(const char *name) {
    vc_buffer text = {0}, kept = {0};
    for (size_t i = 0; i < VC_COUNT(stems) * VC_COUNT(endings); i++)
        vc_buffer_printf(&text, "%s%s %s\n", stems[i % VC_COUNT(stems)],
                         endings[i / VC_COUNT(stems)][0], others[i % VC_COUNT(others)]);
    for (const char *at = READ(name, text.bytes, "best", "2", "from", "iast"); *at; at++) {
        if (strncmp(at, "\"correction\":", strlen("\"correction\":")) == 0)
            at = strchr(at, '}');
        vc_buffer_putc(&kept, *at);
    }
    vc_buffer_release(&text);
    return kept.bytes;
}

/* A library that stays open indexes only the difference, and the oracle all of them afresh. */
Test(learning, adding_replacing_and_removing_leave_no_trace_of_their_order) {
    const uint64_t first_seed = 17;
    uint64_t seed = first_seed;
    vc_buffer rows = {0};
    for (int i = 0; i < 150; i++)
        write_random_row(&seed, &rows);
    OK(correct(rows.bytes));
    for (int round = 0; round < 12; round++) {
        char *live = read_all_cases("mine"), *file = strdup(corrections("mine", "tsv"));
        char name[32];
        snprintf(name, sizeof name, "fresh%d", round);
        OK(correct_in(name, file));
        char *fresh = read_all_cases(name);
        cr_assert_str_eq(live, fresh, "seed %llu, round %d", (unsigned long long)first_seed, round);
        free(live), free(file), free(fresh);
        vc_buffer_clear(&rows);
        write_random_row(&seed, &rows);
        OK(correct(rows.bytes));
        while (vc_library_remove_correction(library, "mine", (long long)(vc_random(&seed) % 160),
                                            NULL, NULL, &err) != VC_OK)
            cr_assert_eq(err.status, VC_ERR_NOT_FOUND);
    }
    vc_buffer_release(&rows);
}

Test(learning, removing_a_correction_removes_its_effect) {
    OK(correct("sadā khalu\tsadā khalu\n"));
    char *before = read_all_cases("mine");
    OK(correct("phuṇṭakaḥ saha\tphuṇṭakaḥ saha\n"));
    long long id = strtoll(strstr(out.bytes, "\"ids\":[") + strlen("\"ids\":["), NULL, 10);
    char *during = read_all_cases("mine");
    OK(vc_library_remove_correction(library, "mine", id, NULL, NULL, &err));
    char *after = read_all_cases("mine");
    cr_assert_str_neq(before, during);
    SAME(after, before);
    free(before), free(during), free(after);
}
