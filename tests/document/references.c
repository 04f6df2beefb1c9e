/* references.c - how verses are cited, and how their lines are grouped. */
#include "tests/document/reading.h"

TestSuite(references, .init = segmenting_start, .fini = segmenting_end, .timeout = 120);

Test(references, an_id_comes_before_the_numbers_above) {
    expect_outline(TEI("<div n='2'><head>a</head><lg xml:id='K_1' n='1'><l xml:id='x'>b</l></lg>"
                       "<lg n='2'><l n='a'>c</l></lg><l n='3'>d</l><p n='2.4'>e<lg xml:id='K_5'>"
                       "<l>f</l></lg>g</p></div><p>h</p>"),
                   "[{2}a][{K_1}b][{2.2}c][{2.3}d][{2.4}e][{K_5}f][{2.4}g][h]");
}

Test(references, a_label_closes_the_lines_before_it) {
    expect_outline("kathā\n\natra |\nca // Ram_1.1 //\niti",
                   "[kathā][][{Ram_1.1}atra |][{Ram_1.1}ca // Ram_1.1 //][iti]");
    expect_outline("अत्र ।\nच ॥ १२ ॥", "[{12}अत्र ।][{12}च ॥ १२ ॥]");
    expect_outline("च।। १.२ ।।\nca||3|4||\nca || BhG 5.6\nca |\n|| 7 ||\nca .. 8\\-9..",
                   "[{1.2}च।। १.२ ।।][{3.4}ca||3|4||][{BhG 5.6}ca || BhG 5.6][{7}ca |][{7}|| 7 ||]"
                   "[{8-9}ca .. 8\\-9..]");
    expect_outline("a || 1 || b || 2 || c\nd || 3 ||",
                   "[{1}a || 1 || {2}b || 2 || {3}c][{3}d || 3 ||]");
    expect_outline("<html><p>atra |<p>ca // K_1 //<p>iti", "[{K_1}atra |][{K_1}ca // K_1 //][iti]");
}

Test(references, a_label_opens_the_lines_after_it) {
    expect_outline("12. atra\n(१३) च", "[{12}12. atra][{13}(१३) च]");
    expect_outline("Ram_1.1ab atra\nca\n01001001a iti\n\nca",
                   "[{Ram_1.1ab}Ram_1.1ab atra][{Ram_1.1ab}ca][{01001001a}01001001a iti][][ca]");
}

Test(references, other_numbers_are_no_labels) {
    expect_outline("Input 1/2/2020\n3 devāḥ\natra | 4 vedāḥ |\n(version 1.1)",
                   "[Input 1/2/2020][3 devāḥ][atra | 4 vedāḥ |][(version 1.1)]");
}

Test(references, a_handout_gets_whole_verses) {
    expect_written(outline, "format=html",
                   TEI("<head>a</head><lg><l>b ||</l>\n<l>c</l></lg><p>d</p>"), "[a][b ||\nc][d]");
    expect_written(
        outline, "format=html", "a |\nb || 1 ||\nc |\nd ||\ne\nf\n\nK_2a g\nK_2c h\nK_3a i",
        "[{1}a |\nb || 1 ||][c |\nd ||][e\nf][][{K_2a}K_2a g\n{K_2c}K_2c h][{K_3a}K_3a i]");
    expect_written(outline, "format=html", "", "[]");
    expect_written(outline, "format=html", TEI("\n<note>a</note>"), "[]");
}

Test(references, a_line_is_answered_at_once_unless_more_is_at_hand) {
    for (int is_at_hand = 0; is_at_hand < 2; is_at_hand++) {
        vc_reader *reader = NULL;
        vc_passage *passage = NULL;
        cr_assert_eq(vc_reader_new(lexicon, NULL, NULL, &reader, NULL), VC_OK);
        cr_assert_eq(vc_reader_feed(reader, "atra |\n", 7, false, NULL), VC_OK);
        if (is_at_hand)
            cr_assert_eq(vc_reader_feed(reader, "", 0, false, NULL), VC_OK);
        cr_assert_eq(vc_reader_next(reader, &passage, NULL), VC_OK);
        cr_expect_eq(passage == NULL, is_at_hand);
        vc_passage_free(passage);
        vc_reader_free(reader);
    }
}

Test(references, json_conllu_and_the_c_result_carry_them) {
    const char *text = "atra |\nca || 1 || iti || 2 ||\n";
    json_t *lines = segment_json("format=jsonl", text);
    cr_expect_str_eq(string_at(lines, "0.ref"), "1");
    cr_expect_null(at(lines, "0.solutions.0.segments.0.ref"));
    cr_expect_str_eq(string_at(lines, "1.solutions.0.segments.4.ref"), "2");
    cr_expect_str_eq(vc_worker_line(worker, 0)->ref, "1");
    expect_part(segment("format=conllu", text), "# sent_id = 2\n# ref = 1\n");
    expect_part(vc_buffer_data(output), "Unsandhied=iti|Ref=2\n");
    expect_part(segment("format=conllu", TEI("<p>ca</p><p n='7'>iti</p>")),
                "# sent_id = 1.2\n# ref = 7\n");
}
