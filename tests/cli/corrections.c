/* corrections.c - making, importing, exporting and removing corrections from a shell. */
#include "base/vec.h"
#include "tests/cli/program.h"

TestSuite(corrections, .init = program_start, .fini = program_end, .timeout = 120);

#define NAME_ROW "phuṇṭako gacchati\tphuṇṭakaḥ gacchati\n"
#define CASE_ROW "mā {te} saṅgo\tte\ttvad\tCase=Gen\n"
#define IMPORT "viccheda lexicon import mine --as corrections "
#define EXPORT "viccheda lexicon export mine --corrections"

Test(corrections, a_cut_holds_in_any_script_until_it_is_removed) {
    expect_output("viccheda segment 'śveto dhāvati'", "śvetaḥ dhāvati\n");
    expect_mention("viccheda correct -l mine 'śveto dhāvati' śvā itaḥ dhāvati", "added: 1");
    expect_output("viccheda segment -l mine 'śvetodhāvati'", "śvā itaḥ dhāvati\n");
    expect_output("viccheda segment -l mine 'श्वेतो धावति'", "श्वा इतः धावति\n");
    expect_output("viccheda uncorrect -l mine 1", "");
    expect_output("viccheda segment -l mine 'śveto dhāvati'", "śvetaḥ dhāvati\n");
    expect_failure("viccheda uncorrect -l mine 1", 1, "correction");
}

Test(corrections, a_lemma_and_a_case_are_kept_and_marked) {
    expect_status("viccheda correct -l mine 'mā {te} saṅgo' te --lemmas tvad --tags Case=Dat", 0);
    expect_mention("viccheda segment -l mine --format conllu 'mā te saṅgo' | grep Corrected=Yes",
                   "\tte\ttvad\tPRON\t_\tCase=Dat");
    expect_mention("viccheda segment -l mine --format table 'mā te saṅgo'", "(corrected)");
    expect_mention("viccheda segment -l mine --format jsonl 'mā te saṅgo' | tee out",
                   "\"correction\":{\"lexicon\":\"mine\",\"id\":1}");
    expect_status("viccheda check out", 0);
}

Test(corrections, bad_ones_are_refused_with_their_cause) {
    expect_failure("viccheda correct -l mine 'rāmo vanaṃ gacchati' rāmaḥ gṛham gacchati", 1,
                   "\"rāmo vanaṃ ‸gacchati\"");
    expect_failure("viccheda correct -l mine ca ca --tags Case=Tenth", 1, "Tenth");
    expect_failure("viccheda correct -l mine caiva ca eva --lemmas ca", 1, "lemmas");
    expect_failure("viccheda lexicon list mine", 1, "mine");
    expect_failure("viccheda correct -l builtin ca ca", 1, "built");
    expect_failure("viccheda correct ca ca", 2, "--lexicon");
    expect_failure("viccheda uncorrect 1", 2, "--lexicon");
    expect_failure("viccheda uncorrect -l mine first", 2, "number");
}

Test(corrections, an_import_keeps_the_good_rows_and_names_the_others) {
    expect_mention("printf '" NAME_ROW "rāmo vanam\trāmaḥ gṛham\n" CASE_ROW "' >a.tsv\n" IMPORT
                   "a.tsv 2>&1",
                   "rejected: 1");
    expect_holds(&printed, "a.tsv: line 2");
    expect_output(EXPORT, NAME_ROW CASE_ROW);
    expect_failure("printf 'ca\ttu\n' | " IMPORT "-", 1, "do not join back");
    expect_failure(IMPORT "absent.tsv", 1, "absent.tsv");
    expect_output(EXPORT, NAME_ROW CASE_ROW);
}

Test(corrections, every_export_imports_again_from_standard_input) {
    expect_status("printf '" NAME_ROW CASE_ROW "' | " IMPORT "-", 0);
    expect_output("for format in tsv conllu json; do " EXPORT " --format $format |\n"
                  "viccheda lexicon import $format --as corrections - >/dev/null &&\n"
                  "viccheda lexicon export $format --corrections; done",
                  NAME_ROW CASE_ROW NAME_ROW CASE_ROW NAME_ROW CASE_ROW);
    expect_failure(EXPORT " --format csv", 2, "tsv, conllu or json");
    expect_failure("viccheda lexicon export mine --format conllu", 2, "tsv or csv");
}

Test(corrections, files_import_as_editors_and_spreadsheets_save_them) {
    const char *savers[] = {
        "sed 's/$/\\r/' a",
        "printf '\\357\\273\\277'; cat a",
        "iconv -f utf-8 -t utf-16 a",
        "printf 'text\\twords\\tlemmas\\ttags\\n'; cat a",
        "sed '1s/$/\\t\\t/; G' a; printf '\\t\\t\\t\\n'",
        "sed 's/[^\\t]*/\"&\"/g' a",
        "printf %s \"$(cat a)\"",
        "sed 's/ā/a\\xcc\\x84/g' a",
    };
    expect_status("printf '" NAME_ROW CASE_ROW "' >a", 0);
    for (size_t i = 0; i < VC_COUNT(savers); i++) {
        char script[512];
        snprintf(script, sizeof script,
                 "{ %s; } >b.tsv; " IMPORT "b.tsv >/dev/null && " EXPORT
                 " && viccheda lexicon delete mine >/dev/null",
                 savers[i]);
        expect_output(script, NAME_ROW CASE_ROW);
    }
}

Test(corrections, compare_marks_what_other_lines_have_learned) {
    expect_status("printf '" NAME_ROW "' | " IMPORT "-", 0);
    expect_output("viccheda segment -l mine --compare --format conllu 'phuṇṭakena saha' |\n"
                  "grep Learned=Yes | cut -f2,3",
                  "phuṇṭakena\tphuṇṭaka\n");
    expect_mention("viccheda segment -l mine --compare --format table phuṇṭakena", "(learned)");
    expect_mention("viccheda segment -l mine --format jsonl phuṇṭakena", "\"kind\":\"word\"");
    cr_expect_null(strstr(vc_buffer_data(&printed), "learned"));
}

Test(corrections, an_id_that_fits_nothing_is_reported) {
    expect_status("printf 'ca\nca\n' | viccheda segment --lattice --format jsonl |\n"
                  "sed 's/.*\"id\":\"\\([^\"]*\\)\".*/\\1/' >ids",
                  0);
    expect_failure("viccheda segment --accept $(head -1 ids) vanam", 2, "fits no candidate");
    expect_printed("");
    expect_mention("viccheda segment --accept $(head -1 ids) --format jsonl vanam",
                   "fits no candidate");
    expect_output("viccheda segment --reject $(head -1 ids) vanam", "vanam\n");
    expect_holds(&complained, "fits no candidate");
    expect_output("viccheda segment --accept $(tail -1 ids) vanam", "vanam\n");
    expect_holds(&complained, "has no line 2");
}
