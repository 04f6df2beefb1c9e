/* reader.c - streams become passages, and a document gets one scheme. */
#include "base/vec.h"
#include "document/read/passage.h"

#include <criterion/criterion.h>

static vc_library *library;
static vc_lexicon *lexicon;
static vc_reader *reader;
static vc_buffer seen;
static vc_error err;

static void open_reader(void) {
    cr_assert_eq(vc_library_open(BUILD_ROOT "/no-lexicons", &library, NULL), VC_OK);
    cr_assert_eq(vc_lexicon_open(library, "builtin", &lexicon, NULL), VC_OK);
    cr_assert_eq(vc_reader_new(lexicon, NULL, "a.txt", &reader, NULL), VC_OK);
}

static void close_reader(void) {
    vc_reader_free(reader);
    vc_lexicon_close(lexicon);
    vc_library_close(library);
    vc_buffer_release(&seen);
}

TestSuite(reader, .init = open_reader, .fini = close_reader, .timeout = 60);

static void start_again(void) {
    vc_reader_free(reader);
    vc_buffer_clear(&seen);
    cr_assert_eq(vc_reader_new(lexicon, NULL, "a.txt", &reader, NULL), VC_OK);
}

typedef void note_fn(const vc_passage *passage);

static void note_lines(const vc_passage *passage) {
    for (size_t i = 0; i < passage->n_lines; i++) {
        const vc_passage_line *line = &passage->lines[i];
        vc_buffer_printf(&seen, "%s%zu@%u:%.*s%s", i ? "" : "[", line->number, line->start,
                         (int)line->n_bytes, line->text, line->ending);
    }
    vc_buffer_putc(&seen, ']');
}

static void note_scheme(const vc_passage *passage) {
    vc_buffer_printf(&seen, "%s%s", seen.n_bytes ? " " : "", vc_scheme_name(passage->scheme));
}

static void note_iast(const vc_passage *passage) {
    vc_options *options = vc_options_new();
    cr_assert_eq(vc_options_set(options, "to", "iast", NULL), VC_OK);
    cr_assert_eq(vc_transliterate(options, passage, &seen, NULL), VC_OK);
    vc_options_free(options);
}

static vc_status feed(const char *bytes, size_t n_bytes, bool last, note_fn *note) {
    VC_TRY(vc_reader_feed(reader, bytes, n_bytes, last, &err));
    for (;;) {
        vc_passage *passage;
        VC_TRY(vc_reader_next(reader, &passage, &err));
        if (!passage)
            return VC_OK;
        note(passage);
        vc_passage_free(passage);
    }
}

static void expect_schemes(const char *text, const char *expected) {
    start_again();
    cr_assert_eq(feed(text, strlen(text), true, note_scheme), VC_OK);
    cr_expect_str_eq(vc_buffer_data(&seen), expected, "%s gave %s", text, vc_buffer_data(&seen));
}

Test(reader, lines_end_in_any_way_and_a_broken_word_joins_two) {
    const char *text = "\ufeffrāmaḥ\r\n\nglāni-\rrbhavati\nśuśrāva-\n\nca";
    for (size_t piece = 1; piece <= strlen(text); piece++) {
        start_again();
        for (size_t i = 0, n_bytes = strlen(text); i < n_bytes; i += piece) {
            bool last = n_bytes - i <= piece;
            cr_assert_eq(feed(text + i, last ? n_bytes - i : piece, last, note_lines), VC_OK);
        }
        cr_assert_str_eq(seen.bytes, "[1@0:rāmaḥ\r\n][2@0:\n][3@0:glāni-\r4@7:rbhavati\n]"
                                     "[5@0:śuśrāva-\n][6@0:\n][7@0:ca]");
    }
}

Test(reader, a_typed_line_is_answered_at_once) {
    cr_assert_eq(feed("ca\n", 3, false, note_scheme), VC_OK);
    cr_expect_str_eq(seen.bytes, "iast");
}

Test(reader, lines_before_bad_bytes_are_handed_out_first) {
    cr_assert_eq(feed("na ca\nr\xE2ma\n", 11, true, note_lines), VC_ERR_INPUT);
    cr_expect_str_eq(seen.bytes, "[1@0:na ca\n]");
    cr_expect_not_null(strstr(err.message, "a.txt, line 2, byte 8"));
}

Test(reader, an_endless_line_is_refused_by_name) {
    static char block[1 << 20];
    memset(block, 'a', sizeof block);
    vc_status status = VC_OK;
    for (size_t i = 0; i < 20 && status == VC_OK; i++)
        status = feed(block, sizeof block, false, note_scheme);
    cr_assert_eq(status, VC_ERR_LIMIT);
    cr_expect_not_null(strstr(err.message, "16 MiB"));
}

Test(reader, transliteration_keeps_endings_and_control_characters) {
    static const char text[] = "ग्लानि-\r\nर्भवति\0\x01 च\rन",
                      iast[] = "glāni-\r\nrbhavati\0\x01 ca\rna";
    cr_assert_eq(feed(text, sizeof text - 1, true, note_iast), VC_OK);
    cr_assert_eq(seen.n_bytes, sizeof iast - 1);
    cr_expect_arr_eq(seen.bytes, iast, sizeof iast);
}

Test(reader, ascii_schemes_are_told_apart) {
    expect_schemes("SrIrapi", "slp1");
    expect_schemes("paSyEtAM", "slp1");
    expect_schemes("devIM namaskRutya sa~jjayo vadet", "baraha");
    expect_schemes("jIvikopaniSadAvaupamye", "hk");
    expect_schemes("astyuttarasyAMdishi", "itrans");
    expect_schemes("XarmakRewre kurukRewre", "wx");
    expect_schemes("raama.h vana.m gacchati", "velthuis");
    expect_schemes("syu.h kathaa.h sataa.m", "velthuis");
    expect_schemes("karmany evadhikaras te ma phalesu kadacana", "plain");
    expect_schemes("na ca tat", "iast");
    expect_schemes("harir iha", "iast");
}

Test(reader, one_decision_holds_until_the_script_changes) {
    expect_schemes("Edited by Anna Smith\nna ca tat\n\nDarmakzetre kurukzetre\nrAmaH",
                   "slp1 slp1 slp1 slp1 slp1");
    expect_schemes("Valmiki Ramayana\nrama iti\nrāmaḥ\nna ca", "iast iast iast iast");
    expect_schemes("\nThe first book\nरामः\n12\nరామః\nrāmaḥ", "deva deva deva deva telugu iast");
    expect_schemes("rāmaḥ\ndēvaḥ", "iso iso");
}

Test(reader, lines_that_read_alike_decide_nothing) {
    for (size_t i = 0; i < 300; i++)
        cr_assert_eq(feed("na ca tat\n", 10, false, note_scheme), VC_OK);
    vc_buffer_clear(&seen);
    cr_assert_eq(feed("Darmakzetre kurukzetre\n", 23, true, note_scheme), VC_OK);
    cr_expect_str_eq(seen.bytes, "slp1");
    cr_expect_null(vc_reader_notice(reader));
}

Test(reader, a_close_choice_between_readings_is_reported_once) {
    vc_reader_free(reader);
    cr_assert_eq(vc_reader_new(NULL, NULL, "a.txt", &reader, NULL), VC_OK);
    cr_assert_eq(feed("viSaM\nviSaM\n", 12, true, note_scheme), VC_OK);
    const char *notice = vc_reader_notice(reader);
    cr_assert_not_null(notice);
    cr_expect(strstr(notice, "a.txt, line 1") && strstr(notice, "--from"), "%s", notice);
    cr_expect_null(vc_reader_notice(reader));
}
