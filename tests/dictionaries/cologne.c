/* Cologne files: their markup, their encodings and their faults. */
#include "tests/dictionaries/fixture.h"

TestSuite(cologne, .init = set_up, .fini = tear_down, .timeout = 60);

#define RECORD(body) "<L>1<pc>1<k1>deva<k2>deva\n" body "\n<LEND>\n"

Test(cologne, senses_get_lines_and_broken_words_are_joined) {
    OK(import("d", MADE_UP));
    expect_entries("agniḥ", NULL, "text",
                   "agniḥ [aṅg-ni]\n1 Fire for cooking, Made. 1. 2.\n2 A lamp & its wick; "
                   "agniśikhā.\nComp.\n-kaṇaḥ a spark.");
    expect_entries("vana", "iast", "text", "vanaṃ n. A stand of trees. Also a thicket.");
    expect_entries("gam", "iast", "text", "√1gam (gácchati).\n1a. move along;\n2. reach, 7¹².");
}

Test(cologne, sanskrit_is_in_the_scheme_asked_for_and_only_roman_letters_have_accents) {
    OK(import("d", MADE_UP));
    expect_entries("gam", "deva", "text", "√1गम् (गच्छति).\n1a. move along;\n2. reach, 7¹².");
    expect_entries("भगवान्", NULL, "text", "भगवन्त्, a. having a good share.");
    expect_entries("dharmaḥ", NULL, "text", "dharmmaḥ puṃ, dharati lokān iti dharmmaḥ");
    expect_entries("vanarājaputra", "hk", "text", "vana-rAja-putra m. N. of a lion cub");
}

Test(cologne, a_printers_marks_do_not_break_a_word) {
    OK(import_text("d", RECORD("<s>de-°va</s>, <s>deva-M-gama</s>, <s>°vI</s>, <s>dev°</s>")));
    expect_entries("देव", NULL, "text", "देव, देवं-गम, °वी, देव्°");
}

Test(cologne, english_with_no_markup_is_not_taken_for_slp1) {
    OK(import_text("d", RECORD("deva¦ Fire of the Sky, RV. and MBh.")));
    expect_entries("deva", "deva", "text", "deva Fire of the Sky, RV. and MBh.");
}

Test(cologne, a_record_with_no_head_is_another_sense_of_the_last) {
    OK(import("d", MADE_UP));
    expect_entries("gatena", "iast", "headword", "gata | gam");
    cr_expect_not_null(strstr(out.bytes, "gatá mfn. (fr. gam) no longer here, Made.\\npast"));
}

Test(cologne, entities_become_text_and_control_characters_go) {
    OK(import("d", MADE_UP));
    expect_entries("ḍiṭhuka", NULL, "text",
                   "ḍiṭhu-ka m. a small gadget; <img src=x onerror=alert(1)> [31m if 1 < 2");
    OK(import_text("d", RECORD("a\033b\x0E\302\233c&#x202E;d &eacute; &c. &nosuch;")));
    expect_entries("deva", NULL, "text", "abcd é &c. &nosuch;");
}

Test(cologne, the_gloss_is_the_first_meaning) {
    OK(import("d", MADE_UP));
    expect_entries("agniḥ", NULL, "gloss", "Fire for cooking");
    expect_entries("gatena", NULL, "gloss", "no longer here | move along");
    expect_entries("vanarājaputra", NULL, "gloss", "N. of a lion cub");
    OK(import_text("d", RECORD("{#deva#}¦ <lex>m.</lex> {%Gott%}; {%König%}")));
    expect_entries("deva", NULL, "gloss", "Gott");
    OK(import_text("d", RECORD("<s>deva</s> ¦ see under <s>div</s>")));
    expect_entries("deva", NULL, "gloss", "");
}

Test(cologne, any_line_ending_and_a_byte_order_mark_are_read) {
    const char *texts[] = {"\xEF\xBB\xBF<L>1<k1>deva\r\nshin-\r\ning one\r\n<LEND>\r\n",
                           "<L>1<k1>deva\rshin-\ring\rone\r<LEND>"};
    for (size_t i = 0; i < 2; i++) {
        OK(import_text("d", texts[i]));
        expect_entries("devena", NULL, "text", "shining one");
    }
}

Test(cologne, a_fault_names_its_line_and_leaves_the_old_dictionary) {
    static const char *const cases[][2] = {
        {RECORD("a") "<L>2<k1>x\ncut", "in.txt: line 4: this record has no <LEND>"},
        {RECORD("a") "<L", "in.txt: line 4: the file is cut short"},
        {"<L>1<k1>x\n" RECORD("a"), "in.txt: line 1: this record has no <LEND> before"},
        {RECORD("a") "<LEND>\n", "in.txt: line 4: this <LEND> follows no <L>"},
        {"<L>1<k2>x\n<LEND>\n", "in.txt: line 1: this record has no headword"},
        {RECORD("a\xFF"), "line 2"},
        {"word\tmeaning\n", "in.txt: no line begins with <L>"},
        {"", "in.txt: no line begins with <L>"},
    };
    OK(import_text("d", RECORD("old")));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_error(import_text("d", cases[i][0]), VC_ERR_INPUT, cases[i][1]);
    expect_error(import("d", "absent.txt"), VC_ERR_IO, "cannot open absent.txt");
    expect_entries("deva", NULL, "text", "old");
    cr_expect_neq(access("data/dictionaries/.d.db.viccheda-tmp", F_OK), 0);
}

Test(cologne, a_record_has_a_limit) {
    vc_buffer_puts(&out, "\n<L>1<k1>deva\n");
    while (out.n_bytes < 5 << 20)
        vc_buffer_puts(&out, "one more line of a record that never ends\n");
    expect_error(import_text("d", out.bytes), VC_ERR_LIMIT,
                 "line 2: the record is over the limit of 4 MiB");
}
