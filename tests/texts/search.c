/* What a query finds, and how its hits are written. */
#include "tests/texts/fixture.h"

static const char verses[] = "rāmo girau vasati sītāṃ paśyati |\n"
                             "mahāgiriṃ dṛṣṭvā sañjayo nagaram āgacchat // T_1.1 //\n"
                             "\n"
                             "giriṇā saha gamanaṃ ca darśanaṃ ca // T_1.2 //\n";

static void set_up(void) {
    fixture_set_up();
    OK(save("t", verses));
}

TestSuite(search, .init = set_up, .fini = fixture_tear_down, .timeout = 120);

Test(search, a_hit_is_the_line_as_printed_with_its_reference) {
    SAME(FOUND("giri Case=Loc", "format", "jsonl"),
         "{\"text\":\"t\",\"ref\":\"T_1.1\",\"line\":1,\"left\":\"rāmo \",\"match\":\"girau\","
         "\"right\":\" vasati sītāṃ paśyati |\",\"document\":1,\"position\":0}\n");
    HOLDS(FOUND("saha", "format", "text"), "T_1.2  giriṇā [saha] gamanaṃ");
}

Test(search, a_root_is_found_through_its_preverbs_and_derived_stems) {
    cr_assert_eq(count_hits("root:gam"), 2);
    cr_assert_eq(count_hits("root:dṛś"), 3);
    cr_assert_eq(count_hits("√dṛś VerbForm=Conv"), 1);
}

Test(search, a_query_may_be_in_any_script_and_spell_its_nasals_either_way) {
    static const char *const queries[] = {
        "saṃjaya", "sañjaya", "संजय", "সঞ্জয়", "saMjaya", "form:sañjayas", "root:दृश् VerbForm=Conv"};
    for (size_t i = 0; i < VC_COUNT(queries); i++)
        cr_assert_eq(count_hits(queries[i]), 1, "%s", queries[i]);
    cr_assert_eq(count_hits("বস্"), 1, "Bengali has one letter for b and v");
    cr_assert_eq(count_hits("sita"), 0);
    HOLDS(FOUND("sita", "from", "plain"), "\"match\":\"sītāṃ\"");
}

Test(search, words_in_a_row_do_not_reach_over_the_end_of_a_line) {
    HOLDS(FOUND("giri * sītā", "format", "jsonl"), "\"match\":\"girau vasati sītāṃ\"");
    cr_assert_eq(count_hits("form:paśyati *"), 0);
}

Test(search, a_match_in_an_indic_script_is_whole_syllables) {
    OK(save("t", "तच्छ्रुत्वा रामेणोक्तम्"));
    HOLDS(FOUND("śru", "format", "jsonl"), "\"left\":\"त\",\"match\":\"च्छ्रुत्वा\"");
    HOLDS(FOUND("vac", "format", "jsonl"), "\"left\":\"तच्छ्रुत्वा रामे\",\"match\":\"णोक्तम्\"");
}

Test(search, pages_and_counts_run_through_the_texts) {
    OK(save("a", "girau\ngirau\n"));
    HOLDS(FOUND("form:girau", "format", "json", "offset", "1", "limit", "2"),
          "\"total\":3,\"offset\":1,\"limit\":2,\"stale\":[],\"counts\":[{\"text\":\"a\",\"count\":"
          "2},{\"text\":\"t\",\"count\":1}]");
    HOLDS(out.bytes, "{\"hits\":[{\"text\":\"a\",\"ref\":\"\",\"line\":2,");
    HOLDS(out.bytes, "},{\"text\":\"t\",\"ref\"");
    SAME(FOUND("form:girau", "format", "tsv", "count", "true", "in", "t,t"), "text\tcount\nt\t1\n");
    FAILS(search_with("ca", (const char *const[]){"in", "t,other", NULL}), VC_ERR_NOT_FOUND);
}

Test(search, a_text_stays_text_in_a_spreadsheet_and_on_a_terminal) {
    OK(save("t", "=1+1\t\x1b[2J girau\n"));
    HOLDS(FOUND("giri", "format", "tsv"), "\t'=1+1 ␛[2J \tgirau\t");
    cr_assert_null(strchr(FOUND("giri", "format", "text"), '\x1b'));
}

Test(search, a_bad_query_is_refused_with_its_cause) {
    static const char *const queries[][2] = {{" ", "expected a word"},
                                             {"root:", "query: "},
                                             {"ca Case=Erg", "not \"Case=Erg\""},
                                             {"Case=Nom Case=Acc", "put * before it"},
                                             {"ca'; DROP TABLE word; --", "not a Sanskrit word"},
                                             {"gir*", "not a Sanskrit word"},
                                             {"a a a a a a a a a", "over 8 words"},
                                             {"ca\xff", "byte 3"}};
    for (size_t i = 0; i < VC_COUNT(queries); i++) {
        FAILS(search_with(queries[i][0], (const char *const[]){NULL}), VC_ERR_ARGUMENT);
        HOLDS(err.message, queries[i][1]);
        SAME(err.field, "query");
    }
}
