/* texts.c - texts that are garbled, change their scheme, or are no text at all. */
#include "base/vec.h"
#include "tests/cli/program.h"

TestSuite(texts, .init = program_start, .fini = program_end, .timeout = 120);

#define FIRST                                                                                      \
    "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ\n"                                         \
    "māmakāḥ pāṇḍavāś caiva kim akurvata saṃjaya\n"                                   \
    "dṛṣṭvā tu pāṇḍavānīkaṃ vyūḍhaṃ duryodhanas tadā\n"
#define SECOND                                                                                     \
    "paśyaitāṃ pāṇḍuputrāṇām ācārya mahatīṃ camūm\n"                            \
    "vyūḍhāṃ drupadaputreṇa tava śiṣyeṇa dhīmatā\n"                                 \
    "atra śūrā maheṣvāsā bhīmārjunasamā yudhi\n"

static void expect_complaint(const char *expected) {
    cr_expect_str_eq(vc_buffer_data(&complained), expected, "%s", vc_buffer_data(&complained));
}

Test(texts, a_change_of_scheme_is_followed_with_a_notice_at_its_line) {
    const char *schemes[] = {"hk", "slp1", "itrans", "velthuis", "wx", "iast"};
    for (size_t from = 0; from < VC_COUNT(schemes); from++) {
        for (size_t to = 0; to < VC_COUNT(schemes); to++) {
            char script[1024], notice[256] = "";
            snprintf(script, sizeof script,
                     "printf '%s' | viccheda transliterate --to %s >a.txt\n"
                     "printf '%s' | viccheda transliterate --to %s >>a.txt\n"
                     "viccheda transliterate --to iast -i a.txt",
                     FIRST, schemes[from], SECOND, schemes[to]);
            if (from != to && strcmp(schemes[to], "iast") != 0)
                snprintf(notice, sizeof notice,
                         "viccheda: a.txt, line 4: the scheme changes here from %s to %s; --from "
                         "reads every line in one scheme\n",
                         schemes[from], schemes[to]);
            expect_output(script, FIRST SECOND);
            expect_complaint(notice);
        }
    }
}

Test(texts, a_change_is_found_long_after_the_scheme_was_settled) {
    expect_output("for i in $(seq 300); do printf '" FIRST "'; done >a.iast\n"
                  "viccheda transliterate --to hk -i a.iast >a.txt\n"
                  "viccheda transliterate --to slp1 -i a.iast >>a.txt\n"
                  "viccheda transliterate --to iast -i a.txt | sort -u | wc -l",
                  "3\n");
    expect_holds(&complained, "line 901: the scheme changes here from hk to slp1");
}

Test(texts, a_text_that_drops_its_diacritics_is_read_as_plain_from_there) {
    expect_mention("printf '" FIRST "pasyaitam panduputranam acarya mahatim camum\n"
                   "vyudham drupadaputrena tava sisyena dhimata\n"
                   "atra sura mahesvasa bhimarjunasama yudhi\n' | viccheda segment",
                   "śiṣyeṇa");
    expect_holds(&complained, "line 4: the scheme changes here from iast to plain");
}

Test(texts, a_short_line_in_another_scheme_is_named_and_a_heading_is_not) {
    expect_status("printf '" FIRST "' | viccheda transliterate --to hk >hk\n"
                  "{ echo Valmiki Ramayana; cat hk; echo kfzRaH SfRoti; cat hk; } |"
                  "viccheda segment",
                  0);
    expect_complaint("viccheda: standard input, line 5: read as hk like the lines round it, but "
                     "this line looks like slp1\n");
}

Test(texts, notices_about_the_scheme_stop_after_twenty) {
    expect_output("printf '" FIRST "' >a; for i in $(seq 20); do\n"
                  "viccheda transliterate --to hk -i a; viccheda transliterate --to wx -i a\n"
                  "done >b; viccheda segment -i b 2>&1 >out | wc -l",
                  "21\n");
}

Test(texts, a_romanised_note_leaves_a_devanagari_line_in_devanagari) {
    expect_output("viccheda segment 'रामो गच्छति (rāmaḥ is the nominative of rāma)'",
                  "रामः गच्छति (rāmaḥ is the nominative of rāma)\n");
    expect_mention("viccheda segment 'रामो गच्छति = rāmo gacchati, he goes'", "रामः गच्छति");
    expect_mention("viccheda segment 'Note on the Rāmāyaṇa: रामो गच्छति'", "रामः गच्छति");
    expect_mention("printf 'सीता वदति\ncf. Bālakāṇḍa 1.1 रामो गच्छति' | viccheda segment", "रामः");
    expect_mention("viccheda segment 'rāmo gacchati (रामो वनं गच्छति इति)'", "rāmaḥ gacchati (");
    expect_output("viccheda segment 'ॐ namaḥ śivāya'", "om namaḥ śivāya\n");
}

Test(texts, garbled_letters_are_mended_with_one_notice) {
    expect_output("printf 'ca\nrÄmo vanaá¹ƒ gaccha-\nti\nÄha\n' | viccheda transliterate --to iast",
                  "ca\nrāmo vanaṃ gaccha-\nti\nāha\n");
    expect_complaint("viccheda: standard input, line 2: this is UTF-8 that was once read as "
                     "Latin-1 or Windows-1252; its letters are mended, here and below\n");
    expect_mention("viccheda segment --format jsonl --from iast rÄmo",
                   "\"notice\":\"this is UTF-8");
    expect_output("viccheda segment --format jsonl rÄmo | viccheda check",
                  "ok: 1 solution in 1 line\n");
    expect_mention("viccheda analyze rÄmaá¸¥", "Latin-1");
    expect_failure("viccheda segment à¤•à¥à¤°", 0, "some letters were lost");
    expect_failure("printf 'rÄmo\trÄmaá¸¥\n' >gold.tsv; viccheda eval gold.tsv", 1, "Latin-1");
}

Test(texts, every_command_names_a_file_that_is_not_text) {
    const char *commands[] = {"viccheda segment -i a.gz",
                              "viccheda transliterate --to deva -i a.gz", "viccheda eval a.gz",
                              "viccheda lexicon import mine --as list a.gz"};
    expect_status("echo ca | gzip >a.gz", 0);
    for (size_t i = 0; i < VC_COUNT(commands); i++)
        expect_failure(commands[i], 1, "a.gz: this is a gzip file (.gz), not plain text; unpack");
}

Test(texts, conllu_is_nfc_in_comments_forms_and_other_words) {
    expect_mention("viccheda segment --format conllu 'ra\u0304mo (Go\u0308tter of the'",
                   "# text = rāmo (Götter of the\n1\trāmo\t");
    expect_holds(&printed, "\t(Götter\t");
    expect_mention("viccheda segment --format conllu --to deva 'ra\u0304mo'", "text_orig = rāmo\n");
    expect_mention("viccheda segment --format conllu '\u095Bर'", "\tज\u093Cर\t");
}
