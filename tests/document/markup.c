/* markup.c - what an edition in TEI or HTML reads, and which are refused. */
#include "tests/document/reading.h"

TestSuite(markup, .init = segmenting_start, .fini = segmenting_end, .timeout = 120);

Test(markup, the_header_and_the_editor_s_words_are_not_read) {
    expect_outline(
        "<?xml version='1.0'?><TEI xml:lang='en'><teiHeader><p>deva</p></teiHeader><text>"
        "<p>rā<note>a <p>b</p></note>mo <fw>12</fw> <!-- c --> <?pi d?>vasati</p>"
        "<note><lg><l>gajaḥ</l></lg></note></text></TEI>",
        "[rāmo vasati]");
}

Test(markup, one_child_of_a_choice_is_read) {
    expect_outline(TEI("<p>a<app> <lem>tra</lem> <rdg>pi</rdg> </app> ca</p>"), "[atra ca]");
    expect_outline(TEI("<p><app><rdg>api</rdg><note>x</note><lem>atra</lem></app></p>"), "[atra]");
    expect_outline(TEI("<p><app><rdgGrp><rdg>api</rdg></rdgGrp><rdg>ca</rdg></app></p>"), "[api]");
    expect_outline(TEI("<p>sa <app><lem/><rdg>api</rdg></app> ca</p>"), "[sa ca]");
    expect_outline(
        TEI("<p><choice><sic>rama</sic><corr>rāma</corr></choice> <choice><orig>dharmma"
            "</orig><reg>dharma</reg></choice> <choice><abbr>u</abbr><expan>uvāca</expan>"
            "</choice> <sic>ca</sic></p>"),
        "[rāma dharma uvāca ca]");
    expect_outline(TEI("<p>va<subst> <del>r</del> <add>n</add> </subst><unclear>a</unclear>"
                       "<supplied>m</supplied></p>"),
                   "[vanam]");
    expect_outline(TEI("<p><app><rdg><choice><sic>a</sic><corr>b</corr></choice></rdg><lem><choice>"
                       "<sic>c</sic><corr>ca</corr></choice></lem></app></p>"),
                   "[ca]");
}

Test(markup, inline_tags_and_unbreaking_breaks_do_not_part_a_word) {
    expect_outline(TEI("<p>ga<hi>cch</hi>a<pb/>ti<lb/>ca</p>"), "[gacchati ca]");
    expect_outline(TEI("<p>gac <lb break='no'/> cha-<lb break='no'/>ti</p>"), "[gacchati]");
    expect_outline(TEI("<p>gac<lb break='no'/>\n<pb/>\n  chati\nca</p>"), "[gac-\nchati][ca]");
    expect_outline(TEI("<p>gac\n<pb break='no'/>cha<note>\n</note>ti</p>"), "[gac-\ncha-\nti]");
    expect_outline(TEI("<p>ca |<lb break='no'/>\natra</p>"), "[ca |][atra]");
}

Test(markup, lines_speakers_gaps_and_other_languages_part_the_text) {
    expect_outline(TEI("<sp><speaker>rājā</speaker><l>atra<gap><desc>lost</desc></gap>ca</l>"
                       "<l>vada<stage>iti</stage></l></sp>"),
                   "[rājā][atra][ca][vada][iti]");
    expect_outline(TEI("<p xml:lang='pra'>ajja <q xml:lang='san'>atra</q> vi</p>"
                       "<p xml:lang='sa-Latn'>ca <q xml:lang='en'>a man</q> iti</p>"),
                   "[atra][ca][iti]");
}

Test(markup, prefixes_p4_cdata_and_entities_are_understood) {
    expect_outline("<t:TEI xmlns:t='urn:x'><t:p>ca<t:note>x</t:note></t:p></t:TEI>", "[ca]");
    expect_outline(
        "<!DOCTYPE TEI.2 SYSTEM 'tei2.dtd' [<!-- it's --><!ENTITY r 'r&#257;<hi>ma</hi>'>"
        "<!ENTITY % p SYSTEM 'p.ent'>%p;]><TEI.2><p id='A' lang='sa'>&r;&#x1E25; &r; "
        "s&#x12B;t&amacr;&nbsp;&amp; <![CDATA[ca <]]></p></TEI.2>",
        "[{A}rāmaḥ rāma sītā & ca <]");
}

Test(markup, tag_soup_is_read_as_a_browser_shows_it) {
    expect_outline("<!doctype html><html lang=en><head><title>A</title><style>p<b>{}</style>"
                   "<script>if (a<b) '<p>'</script><body><P title=it's>r&#257;<B>mo</i> va<wbr>sati"
                   "<sup class='x reference'>1</sup><br>R&D < ca<p lang=en>a man<p>atra</html>iti",
                   "[rāmo vasati][R&D < ca][atraiti]");
    vc_buffer page = {0};
    vc_buffer_puts(&page, "<html>");
    for (size_t i = 0; i < 1000; i++)
        vc_buffer_puts(&page, "<font>");
    vc_buffer_puts(&page, "atra<br>ca");
    expect_outline(page.bytes, "[atra][ca]");
    vc_buffer_release(&page);
}

Test(markup, a_part_of_a_page_is_html) {
    expect_outline("<div><p>rāmo <b>ga</b>cchati</p><script>var deva</script></div>",
                   "[rāmo gacchati]");
    expect_outline("<style>deva {}</style>rāmo gacchati", "[rāmo gacchati]");
}

Test(markup, text_with_a_few_tags_is_plain_unless_the_option_says_otherwise) {
    expect_outline("<p>ca<note>atra</note></p>", "[<p>ca<note>atra</note></p>]");
    expect_written(outline, "format=tsv markup=tei", "<p>ca<note>atra</note></p>", "[ca]");
    expect_written(outline, "format=tsv markup=html", "ca<br>atra", "[ca][atra]");
    expect_written(outline, "format=tsv markup=none", TEI("ca"), "[" TEI("ca") "]");
}

Test(markup, a_declared_encoding_is_heeded_unless_the_file_is_utf_8) {
#define LATIN "<?xml version='1.0' encoding='ISO-8859-1'?>"
    expect_outline(LATIN TEI("<p>pa\xF1"
                             "ca</p>"),
                   "[pañca]");
    expect_outline(LATIN TEI("<p>pañca</p>"), "[pañca]");
    expect_outline("<html><meta charset=iso-8859-13><p>r\xE2ma", "[rāma]");
    static const uint16_t wide[] = u"\uFEFF<?xml version='1.0' encoding='UTF-16'?><TEI>राम</TEI>";
    cr_assert_eq(try_reading(outline, "format=tsv", (const char *)wide, sizeof wide - 2, NULL),
                 VC_OK);
    cr_expect_str_eq(vc_buffer_data(output), "[राम]");
}

static void expect_refused(const char *text, vc_status status, const char *message) {
    cr_expect_eq(try_reading(outline, "format=tsv", text, strlen(text), NULL), status, "%s", text);
    expect_part(failure.message, message);
}

Test(markup, malformed_xml_is_refused_with_its_place_after_the_lines_before_it) {
    expect_refused("<TEI><p>atra</p>\r\n<p>rāmaḥ</l>", VC_ERR_INPUT, "a.xml, line 2, column 13: ");
    cr_expect(failure.line == 2 && failure.column == 13);
    cr_expect_str_eq(vc_buffer_data(output), "[atra][rāmaḥ]");
    expect_refused("<TEI>\nā & b</TEI>", VC_ERR_INPUT, "line 2, column 3: ");
    expect_refused("<TEI>\nā < b</TEI>", VC_ERR_INPUT, "line 2, column 3: ");
    expect_refused("<TEI>\nā\1</TEI>", VC_ERR_INPUT, "line 2, column 2: ");
    expect_refused("<TEI>&what;</TEI>", VC_ERR_INPUT, "'what' not defined");
    expect_refused("<TEI><p>atra", VC_ERR_INPUT, "ends before <p> is closed");
    expect_refused("<TEI><!-- atra\n", VC_ERR_INPUT, "line 1, column 6: ");
    expect_refused("<TEI/>\natra", VC_ERR_INPUT, "line 2");
}

Test(markup, an_outside_entity_is_not_loaded) {
    vc_buffer text = {0};
    vc_buffer_printf(&text, "%s/outside.txt", scratch);
    FILE *file = fopen(text.bytes, "w");
    cr_assert(file && fputs("gajaḥ", file) >= 0 && fclose(file) == 0);
    vc_buffer_clear(&text);
    vc_buffer_printf(&text, "<!DOCTYPE TEI [<!ENTITY e SYSTEM '%s/outside.txt'>]>%s", scratch,
                     TEI("<p>atra &e; ca</p>"));
    expect_outline(text.bytes, "[atra][ca]");
    expect_part(segment("format=jsonl", text.bytes), "an entity is left out");
    vc_buffer_release(&text);
}

Test(markup, an_edition_that_reads_nothing_gets_a_notice) {
    const char *text = TEI("<p xml:lang='en'>atra</p>");
    vc_reader *reader = NULL;
    vc_passage *passage = NULL;
    cr_assert_eq(vc_reader_new(NULL, NULL, NULL, &reader, NULL), VC_OK);
    cr_assert_eq(vc_reader_feed(reader, text, strlen(text), true, NULL), VC_OK);
    cr_assert_eq(vc_reader_next(reader, &passage, NULL), VC_OK);
    cr_expect(passage->is_first);
    expect_part(vc_reader_notice(reader), "reads no text");
    cr_expect_null(vc_reader_notice(reader));
    vc_passage_free(passage);
    vc_reader_free(reader);
}

Test(markup, depth_and_entity_growth_have_limits) {
    vc_buffer text = {0};
    for (size_t i = 0; i < 257; i++)
        vc_buffer_puts(&text, "<TEI>");
    expect_refused(text.bytes, VC_ERR_LIMIT, "deeper than the limit of 256");
    vc_buffer_clear(&text);
    vc_buffer_puts(&text, "<!DOCTYPE TEI [<!ENTITY e0 'atra '>");
    for (int i = 1; i < 30; i++)
        vc_buffer_printf(&text, "<!ENTITY e%d '&e%d;&e%d;'>", i, i - 1, i - 1);
    vc_buffer_puts(&text, "]><TEI>&e29;</TEI>");
    expect_refused(text.bytes, VC_ERR_LIMIT, "beyond the limit");
    vc_buffer_clear(&text);
    vc_buffer_printf(&text, "<!DOCTYPE TEI [<!ENTITY e '%10000s'>]><TEI>", "");
    for (size_t i = 0; i < 1000; i++)
        vc_buffer_puts(&text, "&e;");
    expect_refused(text.bytes, VC_ERR_LIMIT, "beyond the limit");
    vc_buffer_release(&text);
}
