/* The commands that read an edition: extract, vocabulary, and segment as TSV and HTML. */
#include "base/vec.h"
#include "tests/cli/edition.h"

TestSuite(editions, .init = start_with_edition, .fini = program_end, .timeout = 120);

Test(editions, extract_gives_what_the_edition_reads) {
    expect_output("viccheda extract -i a.xml", "rāmo vanaṃ gacchati\n\nsītā vane vasati\n");
    expect_mention("viccheda extract --format jsonl <a.xml",
                   "{\"line\":3,\"ref\":\"V_2\",\"text\":\"sītā vane vasati\"");
    expect_output("viccheda extract --markup none -i a.xml | grep -c '<note>'", "1\n");
}

Test(editions, tsv_has_one_header_and_a_row_for_each_word) {
    expect_output("viccheda segment -i a.xml --format tsv | cut -f 1-4",
                  "ref\tline\tform\theadword\n"
                  "V_1\t2\trāmaḥ\trāma\nV_1\t2\tvanam\tvana\nV_1\t2\tgacchati\tgam\n"
                  "V_2\t3\tsītā\tsītā\nV_2\t3\tvane\tvana\nV_2\t3\tvasati\tvas\n");
    expect_output("viccheda segment -i a.xml -i a.xml --format tsv | grep -c headword", "1\n");
}

Test(editions, vocabulary_lists_headwords_in_either_order) {
    expect_output("viccheda vocabulary -i a.xml --format tsv | cut -f 1,2 | head -n 3",
                  "headword\tcount\nvana\t2\nrāma\t1\n");
    expect_output("viccheda vocabulary --order appearance --format tsv <a.xml | cut -f 1",
                  "headword\nrāma\nvana\ngam\nsītā\nvas\n");
    expect_output("viccheda vocabulary sītā ca --skip-common 20 --format tsv | cut -f 1",
                  "headword\nsītā\n");
    expect_mention("viccheda vocabulary phuṇṭako gacchati --unknown --format tsv >new.tsv && "
                   "viccheda lexicon import mine --as list new.tsv",
                   "entries: 1\n");
}

Test(editions, a_title_with_markup_stays_text) {
    setenv("TITLE", "</title><script>&", 1);
    const char *const scripts[] = {"viccheda segment -i a.xml --format html --title \"$TITLE\"",
                                   "viccheda vocabulary -i a.xml --format html --title \"$TITLE\""};
    for (size_t i = 0; i < VC_COUNT(scripts); i++) {
        expect_mention(scripts[i], "<title>&lt;/title&gt;&lt;script&gt;&amp;");
        cr_expect_null(strstr(printed.bytes, "<script"));
    }
}

Test(editions, bad_input_names_its_cause_and_place) {
    expect_failure("viccheda extract -i bad.xml", 1, "bad.xml, line 2, column ");
    expect_failure("viccheda vocabulary -i bad.xml", 1, "bad.xml, line 2, column ");
    expect_failure("viccheda vocabulary -i absent.xml", 1, "absent.xml");
    expect_failure("viccheda extract --markup pdf", 2, "tei, html");
    expect_failure("viccheda vocabulary --order size", 2, "frequency, appearance");
    expect_failure("viccheda vocabulary --skip-common few", 2, "few");
    expect_failure("viccheda vocabulary ca -i a.xml", 2, "not both");
}
