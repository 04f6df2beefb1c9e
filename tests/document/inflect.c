/* vc_inflect on the built-in lexicon, through the public header. */
#include "tests/scratch.h"
#include "viccheda.h"
#include <jansson.h>

static vc_library *library;
static vc_lexicon *lexicon;
static vc_options *options;
static vc_buffer *out;
static vc_error err;

static void set_up(void) {
    scratch_make();
    cr_assert_eq(vc_library_open(scratch, &library, &err), VC_OK, "%s", err.message);
    cr_assert_eq(vc_lexicon_open(library, "builtin", &lexicon, &err), VC_OK, "%s", err.message);
    options = vc_options_new();
    out = vc_buffer_new();
}

static void tear_down(void) {
    vc_buffer_free(out);
    vc_options_free(options);
    vc_lexicon_close(lexicon);
    vc_library_close(library);
    scratch_remove();
}

TestSuite(inflect, .init = set_up, .fini = tear_down);

static void set(const char *name, const char *value) {
    cr_assert_eq(vc_options_set(options, name, value, &err), VC_OK, "%s", err.message);
}

static const char *inflected(const char *lemma) {
    vc_buffer_clear(out);
    cr_assert_eq(vc_inflect(lexicon, options, lemma, out, &err), VC_OK, "%s", err.message);
    return vc_buffer_data(out);
}

static void expect_in(const char *lemma, const char *wanted) {
    cr_expect(strstr(inflected(lemma), wanted), "%s lacks %s", vc_buffer_data(out), wanted);
}

Test(inflect, text_is_a_table_of_cases_by_numbers) {
    set("format", "text");
    set("grammar", "m");
    cr_expect_str_eq(inflected("rājan"), "rājan (m)\n"
                                         "\n"
                                         "masc. (puṃliṅga)\n"
                                         "                    sg.            du.        pl.\n"
                                         "  nom.  prathamā    rājā           rājānau    rājānaḥ\n"
                                         "  acc.  dvitīyā     rājānam        rājānau    rājñaḥ\n"
                                         "  ins.  tṛtīyā      rājñā          rājabhyām  rājabhiḥ\n"
                                         "  dat.  caturthī    rājñe          rājabhyām  rājabhyaḥ\n"
                                         "  abl.  pañcamī     rājñaḥ         rājabhyām  rājabhyaḥ\n"
                                         "  gen.  ṣaṣṭhī      rājñaḥ         rājñoḥ     rājñām\n"
                                         "  loc.  saptamī     rājñi, rājani  rājñoḥ     rājasu\n"
                                         "  voc.  sambodhana  rājan          rājānau    rājānaḥ\n");
}

Test(inflect, each_row_of_the_json_has_a_cell_for_each_column) {
    static const char *const lemmas[] = {"mahat", "mad", "enad", "dvi", "ca", "gam", "praṇam"};
    for (size_t i = 0; i < sizeof lemmas / sizeof *lemmas; i++) {
        json_t *answer = json_loads(inflected(lemmas[i]), 0, NULL);
        cr_assert_not_null(answer, "%s", vc_buffer_data(out));
        json_t *paradigm = json_array_get(json_object_get(answer, "paradigms"), 0);
        json_t *tables = json_object_get(paradigm, "tables");
        cr_expect_gt(json_array_size(tables), 0, "%s", lemmas[i]);
        for (size_t t = 0; t < json_array_size(tables); t++) {
            json_t *table = json_array_get(tables, t), *rows = json_object_get(table, "rows");
            for (size_t r = 0; r < json_array_size(rows); r++)
                cr_expect_eq(json_array_size(json_object_get(json_array_get(rows, r), "cells")),
                             json_array_size(json_object_get(table, "columns")));
        }
        json_decref(answer);
    }
}

Test(inflect, cells_hold_pause_forms_with_their_features) {
    expect_in("pitṛ", "{\"forms\":[\"pitaḥ\"],\"pos\":\"NOUN\","
                      "\"feats\":\"Case=Voc|Gender=Masc|Number=Sing\"}");
    expect_in("gam", "{\"forms\":[\"gacchati\"],\"pos\":\"VERB\","
                     "\"feats\":\"Tense=Pres|Mood=Ind|Person=3|Number=Sing\"}");
    expect_in("praṇam", "\"praṇamati\"");
}

Test(inflect, forms_come_in_the_scheme_of_the_lemma_or_the_one_asked_for) {
    expect_in("राजन्", "\"राज्ञा\"");
    expect_in("saṅgam", "\"saṅgatya\"");
    set("to", "iast");
    expect_in("rAjan", "\"rājñā\"");
    expect_in("BrAtf", "\"bhrātaram\"");
}

Test(inflect, an_entry_may_be_tried_before_it_is_saved) {
    set("grammar", "adj");
    set("parts", "fem=ḍapithī");
    expect_in("ḍapitha", "\"ḍapithyai\"");
    set("parts", "feminine=ḍapithī");
    cr_expect_eq(vc_inflect(lexicon, options, "ḍapitha", out, &err), VC_ERR_INPUT);
    cr_expect_str_eq(err.field, "parts");
}

Test(inflect, an_unknown_lemma_is_not_found_and_nothing_is_written) {
    cr_expect_eq(vc_inflect(lexicon, options, "ḍapitha", out, &err), VC_ERR_NOT_FOUND);
    cr_expect(strstr(err.message, "ḍapitha"));
    cr_expect_eq(vc_inflect(lexicon, options, "two words", out, &err), VC_ERR_INPUT);
    cr_expect_eq(vc_buffer_size(out), 0);
}
