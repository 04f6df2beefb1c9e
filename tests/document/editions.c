/* editions.c - the outputs that keep an edition's markup, and the one that drops it. */
#include "tests/document/reading.h"

TestSuite(editions, .init = segmenting_start, .fini = segmenting_end, .timeout = 120);

Test(editions, text_keeps_the_markup_around_the_words) {
#define ENTITY "<!DOCTYPE TEI [<!ENTITY e 'tacca &amp; ca'>]>"
    expect_text("format=text", ENTITY TEI("&e;"), ENTITY TEI("tat ca &amp; ca") "\n");
    expect_text("format=text", TEI("\n<l><seg>r&#257;mo</seg> <seg>gacchatīti</seg> &amp;</l>\n"),
                TEI("\n<l><seg>rāmaḥ</seg> <seg>gacchati iti</seg> &amp;</l>\n") "\n");
    expect_text("format=text", TEI("<l><hi>tac</hi>chrutvā<note>tacca</note></l>"),
                TEI("<l><hi>tat</hi> śrutvā<note>tacca</note></l>") "\n");
    expect_text("format=text", TEI("<p>gac<lb break='no'/>\n<pb/>\nchatīti</p>"),
                TEI("<p>gacchati<lb break='no'/>\n<pb/>\niti</p>") "\n");
    expect_text("format=text keep-sandhi=true", TEI("<l>rā<hi>mo</hi>  gacchat&#299;ti</l>"),
                TEI("<l>rā<hi>mo</hi>  gacchat &#299;ti</l>") "\n");
}

Test(editions, a_word_has_its_span_in_the_line_as_typed) {
    json_t *lines = segment_json("format=jsonl", TEI("\n<l> r&#257;<hi>maḥ</hi> &lt;</l>\n"));
    cr_expect_eq(json_array_size(lines), 3);
    cr_expect_str_eq(string_at(lines, "1.text"), "<l> r&#257;<hi>maḥ</hi> &lt;</l>");
    cr_expect_str_eq(string_at(lines, "1.reads"), "rāmaḥ <");
    cr_expect(json_is_true(at(lines, "1.solutions.0.segments.0.markup")));
    cr_expect_str_eq(string_at(lines, "1.solutions.0.segments.2.form"), "<hi>");
    cr_expect_str_eq(string_at(lines, "1.solutions.0.segments.4.form"), "&lt;");
    const vc_segment *word = vc_solution_segment(vc_line_solution(vc_worker_line(worker, 1), 0), 1);
    cr_expect_str_eq(word->form, "rāmaḥ");
    cr_expect(word->start == 4 && word->end == 18);
}

static vc_status check_with(const char *path, const char *key, json_t *value) {
    json_t *line = at(segment_json("format=jsonl", TEI("<l>rā<hi>maḥ</hi></l>")), "0");
    json_object_set_new(at(line, path), key, value);
    char *text = json_dumps(line, 0);
    vc_status status = vc_check(text, strlen(text), NULL, &failure);
    free(text);
    return status;
}

Test(editions, check_holds_the_words_to_the_source) {
    cr_expect_eq(check_with("", "unused", json_true()), VC_OK, "%s", failure.message);
    cr_expect_eq(check_with("", "text", json_string(TEI("<l>kā<hi>maḥ</hi></l>"))), VC_ERR_INPUT);
    cr_expect_eq(check_with("solutions.0.segments.1", "form", json_string("kāmaḥ")), VC_ERR_INPUT);
    cr_expect_eq(check_with("solutions.0.segments.1", "end", json_integer(16)), VC_ERR_INPUT);
    cr_expect_eq(check_with("solutions.0.segments.2", "form", json_string("<b>")), VC_ERR_INPUT);
}

Test(editions, transliteration_changes_only_what_is_read) {
    expect_written(vc_transliterate, "to=deva",
                   "<?xml version='1.0' encoding='UTF-16'?>\r\n" TEI(
                       "<l n='ca'>rām<hi>o</hi>  v&#257; &amp;<note>ca</note> ga<lb break='no'/>\n"
                       "<pb/>\njaḥ ||</l>"),
                   "<?xml version='1.0' encoding='UTF-8'?>\r\n" TEI(
                       "<l n='ca'>रामो<hi></hi>  वा &amp;<note>ca</note> ग<lb break='no'/>\n"
                       "<pb/>\nजः ॥</l>"));
    expect_written(vc_transliterate, "to=deva", "<b>rāmaḥ</b> <note>ca</note>",
                   "<b>रामः</b> <note>च</note>");
}

Test(editions, extract_gives_the_clean_lines) {
    const char *text =
        "<TEI><teiHeader><title> Ka<hi>thā</hi>\n</title><title>B</title></teiHeader>\n"
        "<lg n='1'><l>atra</l><l>rāmaḥ</l></lg><p>ca</p>\n<p>iti</p></TEI>";
    expect_written(vc_extract, "format=text", text, "atra\nrāmaḥ\n\nca\n\niti\n");
    read_with(vc_extract, "format=jsonl", text);
    json_t *lines = output_lines();
    cr_expect_str_eq(string_at(lines, "0.title"), "Kathā");
    cr_expect_str_eq(string_at(lines, "0.markup"), "tei");
    cr_expect_null(at(lines, "1.title"));
    cr_expect_str_eq(string_at(lines, "1.ref"), "1");
    cr_expect_str_eq(string_at(lines, "2.ref"), "");
    cr_expect_eq(number_at(lines, "2.line"), 3);
}

static vc_status expect_short(const vc_options *options, const vc_passage *passage, vc_buffer *out,
                              vc_error *err) {
    (void)options;
    cr_assert_lt(passage->n_bytes, 40000);
    vc_buffer_append(out, passage->text, passage->n_bytes);
    vc_buffer_putc(out, ' ');
    return vc_buffer_status(out, err);
}

Test(editions, a_long_paragraph_on_one_line_comes_in_parts) {
    vc_buffer words = {0}, text = {0};
    for (size_t i = 0; i < 40000; i++)
        vc_buffer_puts(&words, i < 20000 ? "atra rāmaḥ " : "ca | ");
    vc_buffer_printf(&text, TEI("<p>%s</p>"), words.bytes);
    cr_expect(strcmp(read_with(expect_short, "format=tsv", text.bytes), words.bytes) == 0);
    vc_buffer_release(&words);
    vc_buffer_release(&text);
}
