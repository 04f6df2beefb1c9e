/* The formats for people and for other tools: text, table and CoNLL-U; and analyze. */
#include "tests/segmenting.h"
#include "text/scheme.h"

TestSuite(text, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);
TestSuite(table, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);
TestSuite(conllu, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);
TestSuite(analyze, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);

Test(text, words_are_in_pause_form_and_the_rest_stays_where_it_was) {
    expect_text("format=text", "tapaḥsvādhyāyanirataṃ tapasvī vāgvidāṃ varam // Ram_1.1 //",
                "tapaḥ-svādhyāya-niratam tapasvī vāk-vidām varam // Ram_1.1 //\n");
    expect_text("format=text", "  1.\t(tacchrutvā)  ||2||\n\nrāmo'pi",
                "  1.\t(tat śrutvā)  ||2||\n\nrāmaḥ api\n");
}

Test(text, the_output_is_in_the_scheme_of_the_input_unless_another_is_named) {
    expect_text("format=text", "तच्छ्रुत्वा ॥१॥", "तत् श्रुत्वा ॥१॥\n");
    expect_text("format=text to=iast", "तच्छ्रुत्वा ॥१॥", "tat śrutvā ॥१॥\n");
}

Test(text, an_unknown_word_has_a_question_mark) {
    expect_text("format=text", "rāmaḥ ṭhuṅghiphaṭhaḥ ca", "rāmaḥ ?ṭhuṅghiphaṭhaḥ ca\n");
}

Test(text, only_readings_are_parted_by_tabs) {
    const char *line = segment("format=text best=2", "1\tnāsti");
    cr_assert_eq(strncmp(line, "1 na asti\t1 ", 12), 0, "%s", line);
    cr_assert_eq(strchr(line, '\t'), strrchr(line, '\t'));
}

Test(text, a_broken_word_is_whole_on_its_first_line) {
    expect_text("format=text", "rāmo vanaṃ gaccha-\nti sadā", "rāmaḥ vanam gacchati\nsadā\n");
    expect_text("format=text keep-sandhi=true", "rāmo vanaṃ gaccha-\ntīti",
                "rāmo vanaṃ gaccha-\nt īti\n");
}

Test(text, keep_sandhi_marks_the_cuts_in_what_was_typed) {
    expect_text("format=text keep-sandhi=true", "Tacchrutvā vāgvidāṃ  varam nāsti |",
                "Tac chrutvā vāg-vidāṃ  varam n āsti |\n");
    expect_text("format=text keep-sandhi=true", "तच्छ्रुत्वा किमकुर्वत", "तच् छ्रुत्वा किम् अकुर्वत\n");
    expect_text("format=text keep-sandhi=true to=iast", "तच्छ्रुत्वा", "tac chrutvā\n");
    expect_text("format=text keep-sandhi=true from=plain", "Krishnashcha", "Krishnash cha\n");
}

Test(text, explain_lists_each_joint_with_its_sutra) {
    expect_text("format=text explain=true", "tacchrutvā",
                "tat śrutvā\n  t + ś → cch  8.4.63  (tat śrutvā)\n");
}

static size_t column_of(const char *text, const char *cell) {
    const char *found = strstr(text, cell), *line = found;
    cr_assert_not_null(found, "no %s in %s", cell, text);
    while (line > text && line[-1] != '\n')
        line--;
    return vc_display_width(line, (size_t)(found - line));
}

Test(table, columns_are_aligned_by_display_width) {
    const char *table = segment("format=table", "तच्छ्रुत्वा गच्छति");
    cr_expect_eq(column_of(table, "  तद् "), column_of(table, "  headword"));
    cr_expect_eq(column_of(table, "  श्रु "), column_of(table, "  headword"));
    cr_expect_eq(column_of(table, "  गम् "), column_of(table, "  headword"));
    expect_part(table, "hear");
    cr_expect_null(strstr(table, " \n"));
}

Test(table, escapes_come_only_from_the_color_option) {
    const char *table = segment("format=table", "rāmaḥ \033[31m \xC2\x9B\t1");
    cr_expect_null(strpbrk(table, "\033\t"), "%s", table);
    cr_expect_null(strstr(table, "\xC2\x9B"));
    expect_part(table, "␛");
    expect_part(segment("format=table color=true", "rāmaḥ"), "\033[1mrāmaḥ\033[0m");
}

Test(conllu, a_fused_string_is_a_range_and_its_words_follow) {
    const char *sentence = segment("format=conllu", "\nvāgvidāṃ varaṃ, 12");
    expect_part(sentence, "# sent_id = 2\n# text = vāgvidāṃ varaṃ, 12\n"
                          "1-2\tvāgvidāṃ\t_\t_\t_\t_\t_\t_\t_\t_\n"
                          "1\tvāk\tvāc\tNOUN\t_\tCase=Cpd\t_\t_\t_\tUnsandhied=vāk\n");
    expect_part(sentence, "\n3\tvaraṃ\t");
    expect_part(sentence, "\tSpaceAfter=No|Unsandhied=varam\n"
                          "4\t,\t,\tPUNCT\t_\t_\t_\t_\t_\t_\n"
                          "5\t12\t_\tX\t_\t_\t_\t_\t_\t_\n\n");
    cr_expect_eq(sentence[0], '#');
}

Test(conllu, features_are_in_alphabetical_order) {
    expect_part(segment("format=conllu", "rāmo gacchati"),
                "\tMood=Ind|Number=Sing|Person=3|Tense=Pres\t");
}

Test(conllu, each_row_has_ten_cells_whatever_the_text_holds) {
    const char text[] = "rāmo\tgaccha-\nti \1\0\v# x\u2028y \033 ca - eva";
    cr_assert_eq(try_segment("format=conllu best=2", text, sizeof text - 1), VC_OK);
    const char *row = vc_buffer_data(output);
    cr_assert_eq(strlen(row), vc_buffer_size(output));
    cr_assert_null(strstr(row, "\u2028"));
    expect_part(row, "Unsandhied=gacchati");
    for (; *row; row++) {
        size_t n_tabs = 0;
        bool is_word = *row != '#' && *row != '\n';
        for (; *row != '\n'; row++) {
            cr_assert((unsigned char)*row >= ' ' || (*row == '\t' && (unsigned char)row[1] > ' '));
            n_tabs += *row == '\t';
        }
        cr_assert_eq(n_tabs, is_word ? 9 : 0);
    }
}

static void expect_imported(const char *settings, const char *text) {
    char path[SCRATCH_PATH];
    const char *sentences = segment(settings, text);
    scratch_write(scratch_path(path, "own.conllu"), sentences, strlen(sentences));
    vc_options *options = options_of("compile=false");
    vc_buffer_clear(output);
    cr_assert_eq(vc_library_import(library, "own", "dcs", (const char *[]){path}, 1, options,
                                   output, &failure),
                 VC_OK, "%s", failure.message);
    json_t *report = at(output_lines(), "0");
    cr_expect_eq(number_at(report, "sentences"), 2, "%s", vc_buffer_data(output));
    cr_expect_eq(number_at(report, "dropped"), 0, "%s", vc_buffer_data(output));
    cr_expect_eq(number_at(report, "joined"), 2, "%s", vc_buffer_data(output));
    vc_options_free(options);
}

Test(conllu, the_importer_reads_it_back) {
    expect_imported("format=conllu", "tacchrutvā vāgvidāṃ varam ||1||\nrāmo 'pi vanaṃ gaccha-\nti");
    expect_imported("format=conllu", "तच्छ्रुत्वा किमकुर्वत ॥१॥\nरामोऽपि वनं गच्छति।");
    expect_imported("format=conllu", "(Vāg-vidāṃ varam!)\nsaṅgo+asi // Ram_1.1 //");
    expect_imported("format=conllu to=iast", "तच्छ्रुत्वा किमकुर्वत ॥१॥\nरामोऽपि वनं गच्छति।");
}

static vc_status analyze(const char *settings, const char *word) {
    vc_options *options = options_of(settings);
    vc_buffer_clear(output);
    vc_status status = vc_analyze(lexicon, options, word, output, &failure);
    vc_options_free(options);
    return status;
}

Test(analyze, a_word_gets_western_and_traditional_labels) {
    cr_assert_eq(analyze("to=iast", "गजेन"), VC_OK);
    json_t *answer = at(output_lines(), "0");
    cr_expect_str_eq(string_at(answer, "scheme"), "deva");
    cr_expect_str_eq(string_at(answer, "analyses.0.form"), "gajena");
    cr_expect_str_eq(string_at(answer, "analyses.0.lemma"), "gaja");
    cr_expect_null(at(answer, "segments"));
    cr_assert_eq(analyze("format=text", "gajena"), VC_OK);
    expect_part(vc_buffer_data(output), "Case=Ins");
    expect_part(vc_buffer_data(output), "tṛtīyā");
    expect_part(vc_buffer_data(output), "elephant");
}

Test(analyze, every_reading_is_listed) {
    cr_assert_eq(analyze("", "gacchati"), VC_OK);
    expect_part(vc_buffer_data(output), "Person=3");
    expect_part(vc_buffer_data(output), "Case=Loc");
}

Test(analyze, two_lemmas_of_one_headword_share_a_row) {
    cr_assert_eq(analyze("format=text", "paśyanti"), VC_OK);
    const char *row = strstr(vc_buffer_data(output), "Person=3");
    cr_assert_not_null(row);
    cr_expect_null(strstr(row + 1, "Person=3"), "%s", vc_buffer_data(output));
}

Test(analyze, what_is_no_single_word_gets_its_best_split) {
    cr_assert_eq(analyze("", "vāgvidām"), VC_OK);
    json_t *answer = at(output_lines(), "0");
    cr_expect_eq(json_array_size(at(answer, "analyses")), 0);
    cr_expect_str_eq(string_at(answer, "segments.0.form"), "vāk");
    cr_expect_str_eq(string_at(answer, "segments.0.joint"), "compound");
    cr_assert_eq(analyze("", "ṭhuṅghiphaṭhaḥ"), VC_OK);
    cr_expect_str_eq(string_at(output_lines(), "0.segments.0.kind"), "unknown");
}

Test(analyze, what_is_no_word_at_all_is_refused) {
    cr_expect_eq(analyze("", ""), VC_ERR_ARGUMENT);
    cr_expect_eq(analyze("", "  "), VC_ERR_ARGUMENT);
    cr_expect_eq(analyze("", "ca\nca"), VC_ERR_ARGUMENT);
    cr_expect_str_eq(failure.field, "word");
    cr_expect_eq(analyze("", "r\xFFma"), VC_ERR_INPUT);
    cr_expect_eq(vc_buffer_size(output), 0);
}
