/* The segmenter with the built-in lexicon, as join, check, eval and the importer see it. */
#include "base/vec.h"
#include "tests/scratch.h"

static vc_library *library;
static vc_lexicon *lexicon;
static vc_options *options;
static vc_worker *worker;
static vc_buffer out;
static vc_error err;

static void set_up(void) {
    scratch_make();
    cr_assert_eq(vc_library_open(scratch, &library, &err), VC_OK, "%s", err.message);
    cr_assert_eq(vc_lexicon_open(library, "builtin", &lexicon, &err), VC_OK, "%s", err.message);
    cr_assert((options = vc_options_new()) && (worker = vc_worker_new()));
}

static void tear_down(void) {
    vc_buffer_release(&out);
    vc_worker_free(worker);
    vc_options_free(options);
    vc_lexicon_close(lexicon);
    vc_library_close(library);
    scratch_remove();
}

TestSuite(replay, .init = set_up, .fini = tear_down);

static void set(const char *name, const char *value) {
    cr_assert_eq(vc_options_set(options, name, value, &err), VC_OK, "%s", err.message);
}

static void segment(const char *text) {
    vc_buffer_clear(&out);
    cr_assert_eq(vc_segment_text(worker, lexicon, options, text, strlen(text), &out, &err), VC_OK,
                 "%s", err.message);
}

static void expect_in_output(const char *part) {
    cr_expect_not_null(strstr(out.bytes, part), "no %s in\n%s", part, out.bytes);
}

Test(replay, the_lexicon_tells_join_of_final_r_and_of_words_that_do_not_fuse) {
    static const char *const cases[][2] = {{"punaḥ api", "punarapi\n"},
                                           {"rāmaḥ api", "rāmo'pi\n"},
                                           {"labhete atra", "labhete atra\n"},
                                           {"labhate atra", "labhate'tra\n"},
                                           {"aho īśāḥ", "aho īśāḥ\n"}};
    set("format", "text");
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        vc_buffer_clear(&out);
        cr_assert_eq(vc_join(lexicon, options, cases[i][0], &out, &err), VC_OK, "%s", err.message);
        cr_expect_str_eq(out.bytes, cases[i][1], "%s", out.bytes);
    }
    cr_expect_eq(vc_join(lexicon, options, "tat ṃa", &out, &err), VC_ERR_INPUT);
}

Test(replay, check_accepts_every_solution) {
    static const char *const texts[][2] = {
        {"iast", "tacchrutvā punar ihehi // Rām_1.1 // so 'pi gacchati punar"},
        {"iast", "'pi dharmma-kṣetre tāṃl lokān saṃjayaṃ"},
        {"iast", "rām-\no lavaṇas tac-\nchrutvā glāni-\nrbhavati"},
        {"iast", "jhlupkhaḥ api"},
        {"plain", "karmany evadhikaras te ma phalesu krishna"},
        {"deva", "मामका: पांडवाश्चैव किमकुर्वत ॥१॥"},
        {"bengali", "অযম্বালঃ কিং বদতি"},
    };
    set("best", "20");
    for (size_t i = 0; i < VC_COUNT(texts); i++) {
        set("from", texts[i][0]);
        segment(texts[i][1]);
        for (const char *line = out.bytes; *line; line += strcspn(line, "\n") + 1) {
            size_t n_solutions = 0;
            cr_expect_eq(vc_check(line, strcspn(line, "\n"), &n_solutions, &err), VC_OK, "%s: %s",
                         texts[i][1], err.message);
            cr_expect_gt(n_solutions, 0);
        }
    }
}

Test(replay, the_importer_reads_back_what_segment_writes) {
    static const char *const schemes[] = {"iast", "deva", "slp1"};
    char path[SCRATCH_PATH];
    set("format", "conllu");
    for (size_t i = 0; i < VC_COUNT(schemes); i++) {
        set("to", schemes[i]);
        segment("tacchrutvā sa punar api | rāmo vanaṃ gacchati // Rām_1.1 //");
        scratch_write(scratch_path(path, "own.conllu"), out.bytes, out.n_bytes);
        vc_buffer_clear(&out);
        cr_assert_eq(
            vc_library_import(library, "own", "dcs", (const char *[]){path}, 1, NULL, &out, &err),
            VC_OK, "%s", err.message);
        expect_in_output("\"sentences\": 2, \"joined\": 2");
        expect_in_output("\"tokens\": 8");
    }
}

Test(replay, eval_sorts_errors_by_cause) {
    static const char gold[] = "tacchrutvā\ttad śrutvā\n"
                               "jhlupkhaḥ api\tjhlupkhaḥ api ca\n"
                               "rāmo gacchati\trāmaḥ tiṣṭhati\n"
                               "tathāpi\ttathā api\n"
                               "tathāpi\ttathāpi\n";
    char path[SCRATCH_PATH];
    scratch_write(scratch_path(path, "gold.tsv"), gold, strlen(gold));
    set("errors", "1");
    cr_assert_eq(vc_evaluate(lexicon, options, path, &out, &err), VC_OK, "%s", err.message);
    expect_in_output(
        "\"cause\": \"form missing\", \"word\": \"jhlupkhaḥ\"}], \"causes\": {\"form missing\": 1, "
        "\"rule missing\": 1, \"compound granularity\": 1, \"ranking\": 0}");
    expect_in_output("\"sentences\": 5, \"exact\": 40.00");

    scratch_write(path, "ca\tca\nna\n", strlen("ca\tca\nna\n"));
    cr_expect_eq(vc_evaluate(lexicon, options, path, &out, &err), VC_ERR_INPUT);
    cr_expect_not_null(strstr(err.message, "gold.tsv:2: "), "%s", err.message);
}
