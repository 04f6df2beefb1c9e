/* What a class or a data frame is given: TSV, the handout, the table's header, and vocabularies. */
#include "tests/segmenting.h"

TestSuite(tsv, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);
TestSuite(handout, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);
TestSuite(vocabulary, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

Test(tsv, one_header_and_a_row_for_each_word) {
    const char *rows = segment("format=tsv", "tacchrutvā |\nvanaṃ gacchati // Ram_1.10 //");
    cr_expect_eq(strstr(rows, "ref\tline\tform\theadword\tlemma\troot\tgrammar\tgloss\t"), rows);
    cr_expect_eq(count_of(rows, "\n"), 5, "%s", rows);
    cr_expect_eq(count_of(rows, "\t"), 5 * 19);
    expect_part(rows, "\nRam_1.10\t1\tśrutvā\tśru\tśru\tśru\tabs.\thear");
    expect_part(rows, "\t§Ram_1.10\n");
}

Test(tsv, quotes_and_formulas_stay_text) {
    expect_part(segment("format=tsv to=velthuis", "śrutvā"), "\t\"\"\"srutvaa\"\t");
    expect_part(segment("format=tsv", "<TEI><text><body><p n=\"=A1\">ca</p></body></text></TEI>"),
                "\n'=A1\t");
}

Test(handout, a_verse_stands_above_its_words_in_the_scheme_asked_for) {
    const char *page = segment("format=html to=deva", "tacchrutvā |\nṭhuṅghiphaṭhaḥ // Ram_1.1 //");
    cr_expect_eq(count_of(page, "<!DOCTYPE"), 1);
    cr_expect_eq(count_of(page, "<section"), 1);
    cr_expect_eq(count_of(page, "<tr"), 3);
    expect_part(page, "Ram_1.1</span></h2>\n<p class=\"text\" lang=\"sa\">तच्छ्रुत्वा ।\n");
    expect_part(page, "unknown, so its grammar is a guess");
}

Test(handout, text_and_title_stay_text) {
    const char *page = segment("format=html markup=none title=<script>", "rāmaḥ <script> & ca");
    cr_expect_null(strstr(page, "<script"));
    cr_expect_eq(count_of(page, "&lt;script&gt;"), 3, "%s", page);
}

Test(handout, a_long_paragraph_is_cut_at_its_pauses) {
    char text[2000], *end = text;
    for (int i = 0; i < 30; i++)
        end = stpcpy(end, "rāmo vanaṃ gacchati | ");
    const char *page = segment("format=html", text);
    cr_expect_eq(count_of(page, "<section"), 5);
    cr_expect_eq(count_of(page, "<tr"), 90);
    cr_expect_eq(count_of(page, "rāmo vanaṃ gacchati |"), 30);
}

Test(handout, the_table_has_one_header) {
    cr_expect_eq(count_of(segment("format=table best=2", "nāsti\n\nrāmo 'pi"), "headword"), 1);
}

static vc_status try_vocabulary(const char *settings, const char *text) {
    vc_options *options = options_of(settings);
    vc_buffer_clear(output);
    vc_status status = vc_vocabulary(lexicon, options, text, strlen(text), output, &failure);
    vc_options_free(options);
    return status;
}

static json_t *words_of(const char *settings, const char *text) {
    cr_assert_eq(try_vocabulary(settings, text), VC_OK, "%s", failure.message);
    return at(output_lines(), "0.words");
}

Test(vocabulary, forms_are_counted_under_their_headword_in_either_order) {
    const char *text = "gajena\ngacchāmi // A_1.1 //\njagāma gamayati // A_1.2 //";
    json_t *words = words_of("", text);
    cr_expect_eq(json_array_size(words), 3);
    cr_expect_str_eq(string_at(words, "0.headword"), "gam");
    cr_expect_eq(number_at(words, "0.count"), 2);
    cr_expect_str_eq(string_at(words, "0.ref"), "A_1.1");
    cr_expect_str_eq(string_at(words, "2.grammar"), "caus.");
    cr_expect_str_eq(string_at(words_of("order=appearance", text), "0.grammar"), "m.");
}

Test(vocabulary, common_words_are_those_of_the_language) {
    json_t *words = words_of("skip-common=30", "gajena gajena gajena ca tat bhavati mama");
    cr_expect_eq(json_array_size(words), 1, "%s", vc_buffer_data(output));
    cr_expect_str_eq(string_at(words, "0.headword"), "gaja");
}

Test(vocabulary, max_bytes_is_exact_and_a_refusal_leaves_nothing) {
    char settings[40];
    cr_assert_eq(try_vocabulary("", "rāmo gacchati"), VC_OK);
    size_t n_bytes = vc_buffer_size(output);
    snprintf(settings, sizeof settings, "max-bytes=%zu", n_bytes);
    cr_expect_eq(try_vocabulary(settings, "rāmo gacchati"), VC_OK);
    snprintf(settings, sizeof settings, "max-bytes=%zu", n_bytes - 1);
    cr_expect_eq(try_vocabulary(settings, "rāmo gacchati"), VC_ERR_LIMIT);
    cr_expect_eq(vc_buffer_size(output), 0);
}

Test(vocabulary, the_unknown_words_import_as_they_are_and_are_then_known) {
    const char *text = "rāmaḥ ṭhuṅghiphaṭhaḥ ca ṭhuṅghiphaṭhāyām";
    char path[SCRATCH_PATH];
    cr_assert_eq(json_array_size(words_of("unknown=true", text)), 2);
    cr_assert_eq(try_vocabulary("unknown=true format=tsv to=hk", text), VC_OK);
    scratch_write(scratch_path(path, "new.tsv"), vc_buffer_data(output), vc_buffer_size(output));
    vc_options *options = options_of("extends=builtin");
    cr_assert_eq(vc_library_import(library, "mine", "list", (const char *[]){path}, 1, options,
                                   output, &failure),
                 VC_OK, "%s", failure.message);
    vc_options_free(options);
    vc_lexicon_close(lexicon);
    cr_assert_eq(vc_lexicon_open(library, "mine", &lexicon, &failure), VC_OK);
    cr_expect_eq(json_array_size(words_of("unknown=true", text)), 0);
}
