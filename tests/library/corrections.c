/* Where a correction applies, and what it decides. */
#include "tests/library/correcting.h"

TestSuite(corrections, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 120);

Test(corrections, one_holds_in_any_script_spacing_and_spelling) {
    static const char *const texts[][2] = {
        {"iast", "dharmaṃ vadati saṃjayaḥ"},  {"iast", "  dharmaṃvadatisañjayaḥ "},
        {"iast", "dharmmaṃ vadati sañjayaḥ"}, {"deva", "धर्मं वदति संजयः"},
        {"bengali", "ধর্মং বদতি সংজয়ঃ"},       {"hk", "dharmaM vadati saMjayaH"},
        {"plain", "dharmam vadati sanjayah"}, {"telugu", "ధర్మం వదతి సంజయః"}};
    OK(correct("dharmaṃ vadati saṃjayaḥ\tdharmam vada ti sam jayaḥ\n"));
    for (size_t i = 0; i < VC_COUNT(texts); i++) {
        const char *words =
            READ("mine", texts[i][1], "from", texts[i][0], "format", "text", "to", "iast");
        HOLDS(words, "dharmam vada");
        cr_assert(strstr(words, "vada ti") || strstr(words, "vada-ti"), "%s: %s", texts[i][0],
                  words);
    }
}

Test(corrections, a_part_may_begin_and_end_in_the_sandhi_of_its_neighbours) {
    OK(correct("rājendur\trāja-induḥ\nchrutvā\tśru-tvā\n'stv\tas-tu\n"));
    HOLDS(WORDS("दिलीप इति राजेन्दुरिन्दुः"), " rāja-induḥ induḥ");
    SAME(WORDS("tac chrutvā"), "tat śru-tvā");
    SAME(WORDS("saṅgo 'stv akarmaṇi"), "saṅgaḥ aḥ-tu akarmaṇi");
}

Test(corrections, one_does_not_cut_into_a_word_or_ignore_a_vowel_length) {
    OK(correct("na\tna\nbala\tba-la\n"));
    cr_assert_null(strstr(ROWS("nagaram bāla vanam"), "Corrected"), "%s", out.bytes);
    HOLDS(ROWS("sa na gacchati"), "Corrected=Yes|Unsandhied=na\n");
}

Test(corrections, context_in_braces_limits_it_and_stays_free) {
    OK(correct("mā {te} saṅgo\tte\ttvad\tCase=Dat\n"));
    const char *rows = ROWS("mā te saṅgo 'stu te");
    HOLDS(rows, "2\tte\ttvad\tPRON\t_\tCase=Dat|Number=Sing\t_\t_\t_\tCorrected=Yes");
    cr_assert_null(strstr(strstr(rows, "Corrected") + 1, "Corrected"), "%s", rows);
    cr_assert_null(strstr(ROWS("te gacchanti"), "Corrected"));
}

Test(corrections, braces_may_be_as_inexact_as_a_syllable_makes_them) {
    OK(correct("रा{जेन्दु}रिति\tइन्दुः\t_\tCase=Voc\n"));
    HOLDS(ROWS("rājendur iti"),
          "Case=Voc|Gender=Masc|Number=Sing\t_\t_\t_\tCorrected=Yes|Unsandhied=induḥ");
}

Test(corrections, a_word_of_one_vowel_may_follow_the_braces) {
    OK(correct("prajābhyaḥ {śam} u\tśam\n"));
    HOLDS(ROWS("prajābhyaḥ śam u"), "Corrected=Yes|Unsandhied=śam\n");
}

Test(corrections, context_with_no_diacritics_is_kept_as_it_was_typed) {
    OK(correct("{sveto}dhavati ca\tśvetaḥ\n"));
    SAME(corrections("mine", "tsv"), "{śveto}dhavati ca\tśvetaḥ\n");
}

Test(corrections, a_stem_with_a_suffix_keeps_its_gloss) {
    OK(correct("{barhāyite} te\tbarhāyite\tbarhāy\n"));
    const char *json = READ("mine", "barhāyite te", "format", "jsonl");
    HOLDS(json, "\"corrected\":true");
    cr_assert_neq(strstr(json, "\"gloss\":\"")[strlen("\"gloss\":\"")], '"', "%s", json);
}

Test(corrections, a_lemma_or_a_feature_alone_leaves_the_rest_to_the_model) {
    OK(correct("bhūḥ\tbhūḥ\t_\tPerson=2\nvanaṃ paśyati\tvanam paśyati\t_ dṛś\tCase=Nom _\n"));
    HOLDS(ROWS("bhūḥ"), "\tbhū\tVERB\t");
    HOLDS(ROWS("vanaṃ paśyati"), "\tvana\tNOUN\t_\tCase=Nom|Gender=Neut|Number=Sing");
    HOLDS(out.bytes, "\tdṛś\tVERB\t_\tMood=Ind|Number=Sing|Person=3");
}

Test(corrections, the_stated_analysis_is_certain_and_the_others_are_still_listed) {
    OK(correct("vanam\tvanam\tvana\tNOUN|Case=Acc|Gender=Neut|Number=Sing\n"));
    const char *json = READ("mine", "vanam", "lattice", "true");
    HOLDS(json, "\"corrected\":true,\"correction\":{\"lexicon\":\"mine\",\"id\":1}");
    const char *chosen = strstr(json, "\"probability\":1.000"), *other = strstr(json, "Case=Nom");
    cr_assert(chosen && other && strstr(json, "Case=Acc") < chosen && chosen < other, "%s", json);
    HOLDS(strstr(json, "\"candidates\""), "\"probability\":0,");
}

Test(corrections, it_may_name_a_word_and_an_analysis_that_the_lexicon_lacks) {
    OK(correct(
        "phuṇṭakaś ca\tphuṇṭakaḥ ca\tphuṇṭaka ca\tNOUN|Case=Nom|Gender=Masc|Number=Sing INTJ\n"));
    const char *rows = ROWS("phuṇṭakaśca");
    HOLDS(rows, "\tphuṇṭaka\tNOUN\t_\tCase=Nom");
    HOLDS(rows, "\tca\tINTJ\t");
    cr_assert_null(strstr(rows, "Unknown"), "%s", rows);
}

Test(corrections, its_readings_pass_the_checker) {
    OK(correct("phuṇṭako 'pi ihehi\tphuṇṭakaḥ api iha ā ihi\n"));
    const char *json = READ("mine", "phuṇṭako 'pi ihehi tac chrutvā", "best", "3");
    size_t n_solutions = 0;
    OK(vc_check(json, strlen(json), &n_solutions, &err));
    cr_assert_eq(n_solutions, 3);
}

Test(corrections, a_later_one_overrides_only_the_words_that_it_covers) {
    OK(correct("rāmo vanaṃ gacchati\trāmaḥ va-nam gaccha-ti\n"));
    OK(correct("{vanaṃ} gacchati\tvanam\n"));
    SAME(WORDS("rāmo vanaṃ gacchati"), "rāmaḥ vanam gaccha-ti");
    OK(correct("rāmovanaṅgacchati\trāmaḥ va-nam gaccha-ti\n"));
    HOLDS(out.bytes, "\"corrections\":2,\"added\":0,\"updated\":0,\"unchanged\":1");
    SAME(WORDS("rāmo vanaṃ gacchati"), "rāmaḥ va-nam gaccha-ti");
}

Test(corrections, those_of_a_call_win_over_a_lexicon_s_and_those_over_its_base_s) {
    OK(correct_in("base", "gacchati\tgaccha-ti\nvanam\tva-nam\n"));
    OK(put("mine", LIST_A, "base"));
    OK(correct("gacchati\tga-chati\n"));
    SAME(WORDS("gacchati vanam"), "ga-chati va-nam");
    const char *unsaved = "[{\"text\": \"vanam\", \"words\": [{\"form\": \"vanam\"}]}]";
    HOLDS(READ("mine", "gacchati vanam", "corrections", unsaved), "\"correction\":{\"index\":0}");
    SAME(READ("mine", "gacchati vanam", "corrections", unsaved, "format", "text"),
         "ga-chati vanam");
}

Test(corrections, an_accepted_candidate_wins_over_them) {
    OK(correct("vanam\tva-nam\n"));
    const char *id = strstr(READ("builtin", "vanam", "lattice", "true"), "\"id\":\"") + 6;
    char copy[64];
    snprintf(copy, sizeof copy, "%.*s", (int)strcspn(id, "\""), id);
    SAME(READ("mine", "vanam", "accept", copy, "format", "text"), "vanam");
}

Test(corrections, they_outlast_a_change_of_the_words_and_need_no_compiling) {
    char path[SCRATCH_PATH];
    struct stat before, after;
    OK(put("mine", LIST_A, NULL));
    cr_assert_eq(stat(scratch_path(path, "mine.img"), &before), 0);
    OK(correct("vanam\tva-nam\ngacchati\tgaccha-ti\n"));
    OK(vc_library_remove_correction(library, "mine", 2, NULL, NULL, &err));
    reopen();
    SAME(WORDS("vanam gacchati"), "va-nam gacchati");
    cr_assert(stat(path, &after) == 0 && after.st_ino == before.st_ino);
    OK(put("mine", LIST_B, NULL));
    SAME(WORDS("vanam"), "va-nam");
    cr_assert(knows("mine", WORD_B) && !knows("mine", WORD_A));
}

Test(corrections, a_store_of_format_1_is_read_as_it_is_and_migrates_at_its_first_correction) {
    char path[SCRATCH_PATH];
    scratch_copy(SOURCE_ROOT "/tests/lexicon/format-1.db", scratch_path(path, "mine.db"));
    SAME(corrections("mine", "tsv"), "");
    cr_assert_eq(scratch_digest(path), scratch_digest(SOURCE_ROOT "/tests/lexicon/format-1.db"));
    OK(correct("vanam\tva-nam\n"));
    SAME(WORDS("vanam"), "va-nam");
    cr_assert(knows("mine", "saNgaRaka"));
    vc_buffer bytes = scratch_read(path);
    cr_assert_eq(bytes.bytes[63], 2, "the low byte of user_version");
    vc_buffer_release(&bytes);
}

/* Never write the fixture again. */
Test(corrections, the_fixture_of_format_2_opens_whole) {
    char path[SCRATCH_PATH];
    scratch_copy(SOURCE_ROOT "/tests/lexicon/format-2.db", scratch_path(path, "mine.db"));
    SAME(corrections("mine", "tsv"), "rājendur\trāja induḥ\t_ _\t_ _\tcompound _\n"
                                     "mā {te} saṅgo\tte\ttvad\tCase=Dat\n"
                                     "punar api\tpunaḥ api\tpunar api\tADV PART\n");
    cr_assert(knows("mine", "saNgaRaka"));
    HOLDS(ROWS("mā te saṅgo 'stu"), "Case=Dat|Number=Sing\t_\t_\t_\tCorrected=Yes");
    OK(correct("rājendur\trājā induḥ\n"));
    HOLDS(out.bytes, "\"corrections\":3,\"added\":0,\"updated\":1");
}
