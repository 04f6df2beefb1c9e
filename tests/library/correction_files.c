/* Reading and writing files of corrections, and refusing the rows that are bad. */
#include "tests/library/correcting.h"

#include <sqlite3.h>

TestSuite(correction_files, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 120);

Test(correction_files, the_error_shows_where_the_words_and_the_text_part) {
    static const char *const rows[][2] = {
        {"rāmo vanaṃ gacchati\trāmaḥ gṛham gacchati",
         "\"gṛham\" (word 2), before the mark in \"rāmo vanaṃ ‸gacchati\""},
        {"rāmo vanaṃ gacchati\trāmaḥ vanam",
         "\"vanam\" (word 2), before the mark in \"rāmo vanaṃ gacchati‸\""},
        {"rāmo vanaṃ gacchati\tvanam gacchati",
         "\"vanam\" (word 1), before the mark in \"rāmo ‸vanaṃ"},
        {"rāme\trāma", "do not join"},
        {"rāmaḥ | vanam\trāmaḥ", "they end before column 9"},
        {"{rāmaḥ | vanam}\trāmaḥ vanam", "braces cannot reach over"},
        {"rāmaḥ\trāmaḥ\trāma vana", "1 words but 2 lemmas"},
        {"rāmaḥ\trāmaḥ\t_\tCase=Ergative", "not \"Case=Ergative\""},
        {"rāmaḥ\trāmaḥ\t_\t_\tglued", "expected word or compound"},
        {"rāmaḥ\trā2maḥ", "the word \"rā2maḥ\""},
        {"rāmaḥ", "a tab and its words"},
        {"tu} eva\ttu eva", "one pair of braces"},
        {"mā {&e} /saṅgo\tte", "do not join"},
        {"\t+", "no words"},
        {"12\tca", "no Sanskrit"},
        {"{\"text\": \"ca\", \"word\": \"ca\"}", "unknown member \"word\""},
        {"[{\"text\": \"ca\"", "the JSON is not valid"}};
    for (size_t i = 0; i < VC_COUNT(rows); i++) {
        FAILS(correct(rows[i][0]), VC_ERR_INPUT);
        HOLDS(err.message, rows[i][1]);
    }
    scratch_assert_files("");
}

Test(correction_files, bad_rows_are_named_and_counted_and_the_rest_are_kept) {
    OK(correct("text\twords\n# a comment\nca\tca\n\ntu\thi\nvā\tvā\r\nna\n"));
    HOLDS(out.bytes, "\"added\":2,\"updated\":0,\"unchanged\":0,\"rejected\":2");
    HOLDS(out.bytes, "{\"row\":5,\"line\":5,\"detail\":\"line 5: the words do not join");
    HOLDS(out.bytes, "{\"row\":7,\"line\":7,");
    SAME(corrections("mine", "tsv"), "ca\tca\nvā\tvā\n");
}

Test(correction_files, a_header_may_put_the_columns_in_any_order_among_others) {
    OK(correct("who\ttags\tWords\ttext\nme\tADV\tpunaḥ\tpunar\n"));
    SAME(corrections("mine", "tsv"), "punar\tpunaḥ\t_\tADV\n");
}

Test(correction_files, of_several_readings_in_conllu_the_first_is_kept) {
    char *file = strdup(READ("builtin", "śveto dhāvati", "format", "conllu", "best", "3"));
    OK(correct(file));
    HOLDS(corrections("mine", "tsv"), "\tśvetaḥ dhāvati\t");
    free(file);
}

Test(correction_files, a_text_with_pauses_becomes_a_correction_for_each_run) {
    OK(correct("so 'pi | tacchrutvā || 1 ||\tsa api | tat śrutvā || 1 ||\n"));
    SAME(corrections("mine", "tsv"), "so 'pi\tsaḥ api\ntacchrutvā\ttat śrutvā\n");
}

Test(correction_files, each_export_imports_again_unchanged) {
    static const char *const formats[] = {"tsv", "conllu", "json"};
    OK(correct(
        "shiva uvaca\tśivaḥ uvāca\nবদতি\tvadati\n'pi\tapi\n{te} "
        "saṅgo\tte\ttvad\tPRON|Case=Gen|Number=Sing\n"
        "rājendur iti\trāja-induḥ iti\t_ indu _\tCase=Cpd _ PART\nrāma-bāṇaḥ\trāma bāṇaḥ\n"));
    HOLDS(out.bytes, "\"rejected\":0");
    char *wanted = strdup(corrections("mine", "tsv"));
    HOLDS(wanted, "śiva uvāca\tśivaḥ uvāca\nvadati\t");
    for (size_t i = 0; i < VC_COUNT(formats); i++) {
        char *file = strdup(corrections("mine", formats[i]));
        OK(correct_in(formats[i], file));
        SAME(corrections(formats[i], "tsv"), wanted);
        free(file);
    }
    free(wanted);
}

Test(correction_files, what_segment_writes_as_conllu_imports) {
    char *file = strdup(READ("builtin", "तच्छ्रुत्वा वनं गच्छति ॥ १ ॥\n॥", "format", "conllu"));
    OK(correct(file));
    HOLDS(corrections("mine", "tsv"),
          "tacchrutvā vanaṃ gacchati\ttat śrutvā vanam gacchati\ttad śru vana gam\tPRON|");
    free(file);
}

Test(correction_files, a_damaged_row_is_an_error_that_names_it) {
    static const char *const damages[] = {"words = 'ca'", "words = 'ca,,99'", "words = ',,0'",
                                          "text = ''", "text = '}ca{'"};
    char path[SCRATCH_PATH], sql[64];
    for (size_t i = 0; i < VC_COUNT(damages); i++) {
        sqlite3 *db = NULL;
        vc_lexicon *lexicon = NULL;
        OK(correct("ca\tca\n"));
        snprintf(sql, sizeof sql, "UPDATE correction SET %s", damages[i]);
        cr_assert(sqlite3_open(scratch_path(path, "mine.db"), &db) == SQLITE_OK &&
                  sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK);
        sqlite3_close(db);
        FAILS(vc_lexicon_open(library, "mine", &lexicon, &err), VC_ERR_FORMAT);
        HOLDS(err.message, "of the table correction is not valid");
    }
}
