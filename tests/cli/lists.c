/* lists.c - word lists as pandas, spreadsheets and people write them. */
#include "base/vec.h"
#include "tests/cli/program.h"

TestSuite(lists, .init = program_start, .fini = program_end, .timeout = 120);

/* Imports the list as a.csv. If it is taken, a.out has its entries, with no header. */
static int import(const char *list, const char *flags) {
    char script[2048];
    snprintf(script, sizeof script,
             "cat >a.csv <<'END'\n%sEND\n"
             "viccheda lexicon import mine --as list --no-compile %s a.csv &&\n"
             "viccheda lexicon export mine --format csv | tail -n +2 >a.out",
             list, flags);
    return run(script);
}

static void expect_entries(const char *list, const char *rows) {
    cr_expect_eq(import(list, ""), 0, "%s", vc_buffer_data(&complained));
    expect_output("cat a.out", rows);
}

/* Imports the words, which are parted by spaces, as masculine nouns. */
static int import_words(const char *words, const char *flags) {
    char list[512] = "lemma,grammar\n";
    for (size_t length; (length = strcspn(words, " ")) > 0; words += length + !!words[length])
        snprintf(list + strlen(list), sizeof list - strlen(list), "%.*s,m\n", (int)length, words);
    return import(list, flags);
}

Test(lists, what_pandas_and_r_write_imports) {
    const char *rows = "deva,m,god,3,\nnara,m,,,\n";
    expect_entries(",lemma,grammar,gloss,band\n0,deva,m,god,3.0\n1,nara,m,,\n2,,,,\n", rows);
    expect_entries(",lemma,grammar,gloss,band,parts\n0,deva,m,god,3.0,NaN\n7,nara,m,nan,NaN,<NA>\n",
                   rows);
    expect_entries(
        "\"\";\"lemma\";\"grammar\";\"gloss\";\"band\"\n\"1\";\"deva\";\"m\";\"god\";3,0\n"
        "\"2\";\"nara\";\"m\";NA;NA\n\"3\";NA;NA;NA;NA\n",
        rows);
    expect_entries("lemma,grammar,gloss,band\ndeva,m,god,3.00E+00\nnara,m,,n/a\n", rows);
    expect_entries("[{\"lemma\":\"deva\",\"grammar\":\"m\",\"gloss\":\"god\",\"band\":3.0},"
                   "{\"lemma\":\"nara\",\"grammar\":\"m\",\"gloss\":NaN,\"band\":NaN}]\n",
                   rows);
    const char *bad[] = {"lemma,grammar,band\ndeva,m,3.5\n", "lemma,grammar,band\ndeva,m,30\n",
                         ",lemma,grammar\ngod,deva,m\n", "lemma,grammar\nNaN,m\n"};
    for (size_t i = 0; i < VC_COUNT(bad); i++)
        cr_expect_eq(import(bad[i], ""), 1, "%s", bad[i]);
}

Test(lists, a_gloss_that_looks_like_a_missing_value_comes_back_from_an_export) {
    expect_entries("{\"lemma\":\"deva\",\"grammar\":\"m\",\"gloss\":\"NaN\"}\n", "deva,m,'NaN,,\n");
    expect_entries("lemma,grammar,gloss\ndeva,m,'NaN\n", "deva,m,'NaN,,\n");
    expect_mention("viccheda analyze -l mine --format json devaḥ", "\"gloss\":\"NaN\"");
}

Test(lists, every_bad_row_is_named_by_its_number_in_a_spreadsheet) {
    cr_expect_eq(import("\"My\nwords\",,\n\nlemma,grammar,gloss\ndeva,m,\"a\nb\"\n,m\n\n"
                        "aja,m,\"goat\nnara\n",
                        ""),
                 1);
    expect_holds(&complained, "a.csv: row 5 (line 7), column 1 (lemma): expected a lemma");
    expect_holds(&complained, "a.csv: row 7 (line 9), column 3: expected a quote");
    expect_holds(&complained, "a.csv: row 8 (line 10), column 2 (grammar): ");
    expect_holds(&complained, "viccheda: 3 bad rows in all; nothing was changed\n");
    cr_expect_eq(import("sep=;\nlemma;grammar\n;m\n", ""), 1);
    expect_holds(&complained, "row 2 (line 3)");
}

Test(lists, twenty_bad_rows_are_shown_and_the_rest_are_counted) {
    expect_failure(
        "{ echo lemma,grammar; seq 25; } >a; viccheda lexicon import mine --as list - <a", 1,
        "and 5 more: 25 bad rows in all");
    expect_holds(&complained, "viccheda: standard input: line 21, ");
    cr_expect_null(strstr(complained.bytes, "line 22"));
    expect_failure("viccheda lexicon import mine --as list a --format json", 1, "21 and 5 more)");
    expect_holds(&printed, "\"more_errors\":5}");
    expect_failure("head -2 a >b; head -2 a >c; viccheda lexicon import mine --as list b c", 1,
                   "viccheda: c: line 2");
}

Test(lists, a_capitalised_name_or_a_word_in_another_scheme_is_refused) {
    const char *cases[][3] = {
        {"Rama Deva kRSNa", "", "line 2, column 1 (lemma): \"Rama\" reads as ṛama in hk"},
        {"Rama Deva kRSNa", "", "line 3, column 1 (lemma): \"Deva\" reads as ḍeva in hk"},
        {"kRSNa Rama", "--from hk", "write it without the capital"},
        {"kfzRa Deva", "", "\"Deva\" reads as dheva in slp1"},
        {"kRSNa Indra", "", "\"Indra\" reads as īndra"},
        {"kRRiShNa Shiva", "", "\"Shiva\" reads as ṣiva in itrans"},
        {"kfzRa Bakti gaReSa bhakti", "", "line 5, column 1 (lemma): \"bhakti\""},
        {"kRSNa gaNeza zaGkara raama", "", "but in itrans as rāma"},
        {"rāma kRSNa Atman", "", "but in hk as ātman"},
        {"deva Darma", "", "but in slp1 as dharma"},
    };
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        cr_expect_eq(import_words(cases[i][0], cases[i][1]), 1, "%s", cases[i][0]);
        expect_holds(&complained, cases[i][2]);
    }
}

Test(lists, a_capital_that_is_a_letter_is_taken_with_a_notice_if_in_doubt) {
    cr_expect_eq(import_words("Atman RSi kRSNa", ""), 0);
    cr_expect_null(strstr(printed.bytes, "notice"));
    expect_output("cut -d, -f1 a.out", "ātman\nṛṣi\nkṛṣṇa\n");
    cr_expect_eq(import_words("kRSNa Uttulla", ""), 0);
    expect_holds(&printed, "notice: a.csv: line 3: \"Uttulla\" reads as ūttulla in hk");
    cr_expect_eq(import_words("Deva", "--from hk"), 0);
    expect_holds(&printed, "notice: a.csv: line 2: \"Deva\" reads as ḍeva");
}

Test(lists, an_export_may_have_a_noun_that_no_declension_fits) {
    const char *rows = "ṅe,\"m,ind\",,,\nmātuḥ,m,,,\n";
    cr_expect_eq(import("lemma,grammar,gloss,band,parts\nṅe,\"m,ind\",,,\nmātuḥ,m,,,\n", ""), 0);
    expect_holds(&printed, "line 2: no declension fits \"ṅe\"");
    expect_output("cat a.out", rows);
    expect_entries(
        "{\"lemma\":\"āv\",\"grammar\":\"m\",\"gloss\":\"\",\"band\":0,\"parts\":\"\"}\n",
        "āv,m,,,\n");
    cr_expect_eq(import("lemma,grammar,gloss,band,parts\ndevaḥ,m,,,\n", ""), 1);
    cr_expect_eq(import("lemma,grammar,gloss\ndev,m,god\n", ""), 1);
}

Test(lists, garbled_letters_are_mended_with_a_notice) {
    cr_expect_eq(import("lemma,grammar,gloss\nÄtman,m,self\nrÄma,m,GÃ¶tter\n", ""), 0);
    expect_holds(&printed, "notice: a.csv: line 2: this is UTF-8 that was once read as Latin-1");
    expect_output("cat a.out", "ātman,m,self,,\nrāma,m,Götter,,\n");
}
