/* Cells of irregular words as vc_inflect prints them: each has the forms written here, no more. */
#include "tests/document/inflected.h"

TestSuite(irregular, .init = set_up, .fini = tear_down);

static void expect_cell(const char *lemma, const char *gender, const char *case_,
                        const char *number, const char *forms) {
    char feats[80], given[200] = "";
    snprintf(feats, sizeof feats, "Case=%s|Gender=%s|Number=%s", case_, gender, number);
    json_t *answer = json_loads(inflected(lemma), 0, NULL), *table, *row, *cell, *form;
    json_t *first = json_array_get(json_object_get(answer, "paradigms"), 0);
    size_t t, r, c, f, n_bytes = 0;
    json_array_foreach(json_object_get(first, "tables"), t, table) {
        json_array_foreach(json_object_get(table, "rows"), r, row) {
            json_array_foreach(json_object_get(row, "cells"), c, cell) {
                if (strcmp(json_string_value(json_object_get(cell, "feats")), feats) != 0)
                    continue;
                json_array_foreach(json_object_get(cell, "forms"), f, form) {
                    n_bytes += (size_t)snprintf(given + n_bytes, sizeof given - n_bytes, "%s%s",
                                                f ? " " : "", json_string_value(form));
                }
            }
        }
    }
    cr_expect_str_eq(given, forms, "%s %s: %s", lemma, feats, given);
    json_decref(answer);
}

Test(irregular, jara_may_become_jaras_before_every_vowel) { /* 7.2.101 */
    expect_cell("jarā", "Fem", "Nom", "Dual", "jare jarasau");
    expect_cell("jarā", "Fem", "Loc", "Dual", "jarayoḥ jarasoḥ");
    expect_cell("jarā", "Fem", "Acc", "Plur", "jarāḥ jarasaḥ");
    expect_cell("jarā", "Fem", "Gen", "Plur", "jarāṇām jarasām");
}

Test(irregular, krostu_may_become_krostr_before_a_vowel) { /* 7.1.97 */
    expect_cell("kroṣṭu", "Masc", "Gen", "Dual", "kroṣṭvoḥ kroṣṭroḥ");
    expect_cell("kroṣṭu", "Masc", "Gen", "Plur", "kroṣṭūnām");
}

Test(irregular, a_vocative_plural_has_the_choices_of_the_nominative) { /* 1.1.33-34 */
    expect_cell("pūrva", "Masc", "Voc", "Plur", "pūrve pūrvāḥ");
    expect_cell("prathama", "Masc", "Voc", "Plur", "prathamāḥ prathame");
}

Test(irregular, ordinals_in_tiya_may_be_pronouns_in_four_cases) { /* 7.3.115 */
    expect_cell("dvitīya", "Masc", "Dat", "Sing", "dvitīyāya dvitīyasmai");
    expect_cell("tṛtīya", "Fem", "Loc", "Sing", "tṛtīyāyām tṛtīyasyām");
    expect_cell("dvitīya", "Masc", "Nom", "Plur", "dvitīyāḥ");
}

Test(irregular, usanas_has_three_vocatives) {
    expect_cell("uśanas", "Masc", "Voc", "Sing", "uśanaḥ uśanan uśana");
}

Test(irregular, dyo_declines_like_go) {
    expect_cell("dyo", "Fem", "Acc", "Sing", "dyām");
    expect_cell("dyo", "Fem", "Loc", "Sing", "dyavi");
}

Test(irregular, an_irregular_stem_stays_so_in_the_neuter) {
    set("grammar", "adj");
    expect_cell("maghavan", "Neut", "Ins", "Sing", "maghonā");
    expect_cell("śvan", "Neut", "Gen", "Sing", "śunaḥ");
    expect_cell("svanaḍuh", "Neut", "Nom", "Plur", "svanaḍvāṃhi");
    expect_cell("supuṃs", "Neut", "Nom", "Plur", "supumāṃsi");
}

Test(irregular, neuters_in_an_may_keep_their_a_and_their_n) { /* 6.4.136, 8.2.8 vārttika */
    set("grammar", "adj");
    expect_cell("yuvan", "Neut", "Voc", "Sing", "yuva yuvan");
    expect_cell("bahurājan", "Neut", "Voc", "Dual", "bahurājñī bahurājanī");
    expect_cell("pīvan", "Neut", "Nom", "Dual", "pīvnī pīvanī");
    expect_cell("vṛtrahan", "Neut", "Nom", "Dual", "vṛtraghnī vṛtrahaṇī");
}
