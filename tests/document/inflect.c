/* vc_inflect on the built-in lexicon, through the public header. */
#include "tests/document/inflected.h"

TestSuite(inflect, .init = set_up, .fini = tear_down);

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

Test(inflect, a_lemma_in_bengali_script_may_have_b_or_v) {
    set("format", "text");
    set("to", "iast");
    expect_in("বুদ্ধি", "buddhyā");
    expect_in("বান্ধব", "bāndhavena");
    expect_in("বন", "vanena");
    expect_in("বল", "valena");
    expect_in("বল", "balena");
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

Test(inflect, the_commonest_homonym_comes_first) {
    set("format", "text");
    cr_expect_eq(strncmp(inflected("kṛ"), "kṛ (8U)", strlen("kṛ (8U)")), 0);
    cr_expect_eq(strncmp(inflected("as"), "as (2P)", strlen("as (2P)")), 0);
}

Test(inflect, a_headword_or_a_root_finds_its_entry) {
    static const char *const pairs[][2] = {{"asmad", "\"mayā\""},
                                           {"yuṣmad", "\"tvayā\""},
                                           {"kim", "\"keṣu\""},
                                           {"jagat", "\"gloss\":\"world"},
                                           {"bhagavat", "\"gloss\":\"the Lord"},
                                           {"ahan", "\"ahāni\""},
                                           {"gai", "\"gāyati\""},
                                           {"tṝ", "\"teruḥ\""},
                                           {"pṝ", "\"piparti\""},
                                           {"śo", "\"śyati\""},
                                           {"cur", "\"corayati\""},
                                           {"dṛś", "\"paśyati\""},
                                           {"avatṝ", "\"avatarati\""}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        expect_in(pairs[i][0], pairs[i][1]);
    expect_in("mad", "{\"lemma\":\"mad\",\"headword\":\"asmad\",\"grammar\":\"pron\"");
    expect_not_in("gai", "jigāti");
}

Test(inflect, a_stem_may_be_spelled_as_books_cite_it) {
    expect_in("pums", "\"pumān\"");
    expect_in("yuṣmat", "\"tvayā\"");
    expect_in("etat", "\"eṣaḥ\"");
}

Test(inflect, a_root_is_not_printed_again_under_the_lemmas_of_its_stems) {
    expect_not_in("kṛ", "\"lemma\":\"kāray\"");
    expect_not_in("dṛś", "\"lemma\":\"paś\"");
}

Test(inflect, a_prefixed_verb_has_the_forms_of_its_own_root_and_not_of_a_homonym) {
    static const char *const verbs[][3] = {{"nyas", "\"nyasyati\"", "\"nyasti\""},
                                           {"anukṛ", "\"anukaroti\"", "\"anukirati\""},
                                           {"vidhā", "\"vidadhāti\"", "\"vidhayati\""},
                                           {"vihā", "\"vijahāti\"", "\"vijihīte\""},
                                           {"niṣidh", "\"niṣedhati\"", "\"niṣidhyati\""}};
    for (size_t i = 0; i < sizeof verbs / sizeof *verbs; i++) {
        expect_in(verbs[i][0], verbs[i][1]);
        expect_not_in(verbs[i][0], verbs[i][2]);
    }
    expect_in("vikṛ", "[\"vikaroti\"]");
    expect_in("vikṛ", "[\"vikirati\"]");
}

Test(inflect, text_has_the_common_tables_and_names_the_rest) {
    set("format", "text");
    static const char *const common[] = {"karoti", "kriyate", "cakāra", "kariṣyati", "kṛtvā"};
    static const char *const rest[] = {"akārṣīt", "akriyata", "kārayati", "cikīrṣati"};
    for (size_t i = 0; i < sizeof common / sizeof *common; i++)
        expect_in("kṛ", common[i]);
    for (size_t i = 0; i < sizeof rest / sizeof *rest; i++)
        expect_not_in("kṛ", rest[i]);
    expect_in("kṛ", "\n  --tense aorist,periphrastic-future,conditional,benedictive,injunctive\n"
                    "  --voice passive\n  --conjugation causative,desiderative");
    expect_in("kāray", "kārayati");
    set("all", "true");
    for (size_t i = 0; i < sizeof rest / sizeof *rest; i++)
        expect_in("kṛ", rest[i]);
    expect_not_in("kṛ", "--all");
}

Test(inflect, json_has_every_table) {
    expect_in("kṛ", "\"akārṣīt\"");
    expect_in("kṛ", "\"cikīrṣati\"");
}

Test(inflect, a_tense_has_english_and_sanskrit_names) {
    static const char *const names[] = {"aorist", "luṅ", "lun", "लुङ्", "perfect, aorist"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        set("tense", names[i]);
        expect_in("kṛ", "\"akārṣīt\"");
        expect_in("kṛ", "\"akāri\"");
        expect_not_in("kṛ", "\"karoti\"");
        expect_not_in("kṛ", "\"kṛtvā\"");
    }
    expect_in("kṛ", "\"cakāra\"");
}

Test(inflect, a_form_must_pass_every_filter) {
    set("format", "text");
    set("tense", "perfect");
    set("voice", "ātmanepada");
    set("conjugation", "causative");
    expect_in("kṛ", "kārayāmāsa");
    expect_not_in("kṛ", "cakāra");
    expect_not_in("kṛ", " cakre");
}

Test(inflect, a_gender_selects_its_table_and_those_of_all_genders) {
    set("gender", "f");
    expect_in("tad", "\"tasyai\"");
    expect_not_in("tad", "\"tasmai\"");
    expect_in("tvad", "\"tvayā\"");
    cr_expect_eq(vc_inflect(lexicon, options, "rājan", out, &err), VC_ERR_NOT_FOUND);
    cr_expect(strstr(err.message, "\"rājan\" has no form"), "%s", err.message);
}

Test(inflect, a_bad_filter_is_refused_with_the_good_values) {
    cr_expect_eq(vc_options_set(options, "voice", "active,loud", &err), VC_ERR_ARGUMENT);
    cr_expect_str_eq(err.message, "voice: expected active/parasmaipada, middle/ātmanepada, "
                                  "passive/karmaṇi, not \"loud\"");
    cr_expect_str_eq(err.field, "voice");
    cr_expect_eq(vc_options_set(options, "tense", "present,", &err), VC_ERR_ARGUMENT);
}

Test(inflect, an_unknown_lemma_is_not_found_and_nothing_is_written) {
    cr_expect_eq(vc_inflect(lexicon, options, "ḍapitha", out, &err), VC_ERR_NOT_FOUND);
    cr_expect(strstr(err.message, "ḍapitha"));
    cr_expect_eq(vc_inflect(lexicon, options, "two words", out, &err), VC_ERR_INPUT);
    cr_expect_eq(vc_buffer_size(out), 0);
}

/* Imports the text into the lexicon "mine", and inflects by that from then on. */
static void import(const char *kind, const char *file, const char *text) {
    char path[SCRATCH_PATH];
    const char *paths[] = {scratch_path(path, file)};
    scratch_write(path, text, strlen(text));
    cr_assert_eq(vc_library_import(library, "mine", kind, paths, 1, NULL, NULL, &err), VC_OK, "%s",
                 err.message);
    vc_lexicon_close(lexicon);
    cr_assert_eq(vc_lexicon_open(library, "mine", &lexicon, &err), VC_OK, "%s", err.message);
}

Test(inflect, a_dictionary_entry_yields_to_a_written_one_and_else_is_marked) {
    import("mw", "stems.csv", "stem,stem_genders\ntad,m\nqullaka,n\n");
    expect_in("tad", "\"inferred\":false");
    expect_not_in("tad", "tadbhyām");
    expect_in("ḍullaka", "\"inferred\":true");
    expect_in("ḍullaka", "\"ḍullakāni\"");
    set("format", "text");
    expect_in("ḍullaka", "ḍullaka (n)\nInferred: ");
    expect_not_in("tad", "Inferred");
}

Test(inflect, an_entry_of_a_word_list_is_written_if_it_has_a_class) {
    import("list", "words.tsv", "lemma\tgrammar\tgloss\nrāma\tn\tmine\nḍull\tv\tno class\n");
    expect_in("rāma", "\"paradigms\":[{\"lemma\":\"rāma\"");
    expect_in("rāma", "\"gloss\":\"mine\",\"inferred\":false");
    expect_in("rāma", "\"rāmaḥ\"");
    expect_in("ḍull", "\"inferred\":true");
}

Test(inflect, stems_that_a_corpus_suggests_are_not_printed_beside_a_written_verb) {
    static const char *const tokens[][3] = {{"gam", "gachati", "Sing"},
                                            {"gam", "gachataḥ", "Dual"},
                                            {"gam", "gachanti", "Plur"},
                                            {"ḍull", "ḍullati", "Sing"},
                                            {"ḍull", "ḍullanti", "Plur"}};
    char corpus[2000] = "";
    for (size_t i = 0, n_bytes = 0; i < sizeof tokens / sizeof *tokens; i++)
        n_bytes +=
            (size_t)snprintf(corpus + n_bytes, sizeof corpus - n_bytes,
                             "# text = %s\n1\t%s\t%s\tVERB\t_\tTense=Pres|Mood=Ind|Person=3|"
                             "Number=%s\t_\t_\t_\tUnsandhied=%s\n\n",
                             tokens[i][1], tokens[i][1], tokens[i][0], tokens[i][2], tokens[i][1]);
    import("dcs", "text.conllu", corpus);
    cr_assert_eq(vc_analyze(lexicon, options, "gachāmi", out, &err), VC_OK);
    cr_expect(strstr(vc_buffer_data(out), "\"lemma\":\"gam\""), "%s", vc_buffer_data(out));
    expect_in("gam", "\"gacchāmi\"");
    expect_not_in("gam", "\"gachāmi\"");
    expect_in("ḍull", "\"ḍullāmi\"");
    expect_not_in("ḍull", "\"inferred\":false");
}

Test(inflect, a_root_of_the_tenth_class_is_not_printed_as_one_of_the_first) {
    static const char *const verbs[][3] = {{"kath", "\"kathayati\"", "\"kathati\""},
                                           {"gaṇ", "\"gaṇayati\"", "\"jagāṇa\""},
                                           {"pūj", "\"pūjayati\"", "\"pūjati\""},
                                           {"rac", "\"racayati\"", "\"racati\""}};
    for (size_t i = 0; i < sizeof verbs / sizeof *verbs; i++) {
        expect_in(verbs[i][0], verbs[i][1]);
        expect_not_in(verbs[i][0], verbs[i][2]);
    }
}

Test(inflect, a_defective_root_names_the_root_that_supplies_its_other_tenses) {
    expect_in("as", "\"note\":\"The tenses that it lacks are supplied by bhū.\"");
    expect_not_in("bhū", "\"note\"");
    set("format", "text");
    expect_in("brū", "supplied by vac.\n");
    const char *heading = strstr(inflected("paś"), "paś (4P): see");
    cr_assert_not_null(heading);
    cr_expect_eq(strstr(heading, "\nThe tenses that it lacks are supplied by dṛś.\n"),
                 strchr(heading, '\n'), "%s", heading);
}

Test(inflect, a_voice_that_needs_a_preverb_has_its_own_paradigm_and_a_note) {
    static const char start[] = "\"grammar\":\"1Ā\",\"gloss\":\"go";
    const char *middle = strstr(inflected("gam"), start);
    cr_assert_not_null(middle);
    const char *gloss_end = strchr(middle + strlen(start), '"');
    cr_expect_eq(strstr(middle, "\",\"note\":\"This voice is used only"), gloss_end);
    expect_in("gam", "\"gaṃsyate\"");
    expect_in("sthā", "\"asthita\"");
    expect_not_in("anugam", "\"anugacchate\"");
    expect_not_in("labh", "\"labhati\"");
}

Test(inflect, text_shows_the_tables_of_a_second_voice_only_when_asked) {
    set("format", "text");
    expect_not_in("gam", "gacchate");
    expect_in("gam", "  --voice middle\n");
    set("voice", "middle");
    expect_in("gam", "gacchate");
}

Test(inflect, a_voice_of_the_older_language_has_only_a_present_and_a_perfect) {
    expect_in("añj", "\"aṅkte\"");
    expect_in("añj", "\"ānañje\"");
    expect_not_in("añj", "\"añjiṣyate\"");
}
