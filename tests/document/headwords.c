/* Each analysis has its headword, root and derivation, and the gloss of the entry that makes it. */
#include "tests/segmenting.h"

TestSuite(headword, .init = segmenting_start, .fini = segmenting_end, .timeout = 60);

/* A member of the first analysis of the text's last word that has this lemma; "-" if it is absent.
 * It lasts until the next call. */
static const char *member_of(const char *options, const char *text, const char *lemma,
                             const char *name) {
    json_t *segments = at(segment_json(options, text), "0.solutions.0.segments");
    json_t *analyses = at(json_array_get(segments, json_array_size(segments) - 1), "analyses");
    for (size_t i = 0; i < json_array_size(analyses); i++) {
        json_t *analysis = json_array_get(analyses, i);
        if (strcmp(string_at(analysis, "lemma"), lemma) == 0)
            return json_object_get(analysis, name) ? string_at(analysis, name) : "-";
    }
    cr_assert_fail("%s has no analysis with the lemma %s", text, lemma);
    return "";
}

static void expect(const char *text, const char *lemma, const char *name, const char *wanted) {
    const char *found = member_of("from=iast", text, lemma, name);
    cr_expect_str_eq(found, wanted, "the %s of %s is %s", name, text, found);
}

static bool gloss_has(const char *text, const char *lemma, const char *word) {
    return strstr(member_of("from=iast", text, lemma, "gloss"), word);
}

Test(headword, the_lemma_stays_and_the_headword_is_the_dictionary_s) {
    expect("vayam", "mad", "headword", "asmad");
    expect("vayam", "mad", "root", "-");
    expect("vayam", "mad", "derivation", "-");
    expect("aśvaḥ", "aśva", "headword", "aśva");
}

Test(headword, a_derivation_names_preverbs_root_stem_and_form) {
    expect("pracoditaḥ", "pracoday", "derivation", "pra + √cud, causative, past participle");
    expect("ehi", "e", "derivation", "ā + √i");
    expect("corayitvā", "coray", "derivation", "√cur, absolutive");
    expect("gamanam", "gamana", "derivation", "√gam, noun in -ana");
}

Test(headword, they_are_in_the_scheme_of_the_output) {
    cr_expect_str_eq(member_of("", "प्रचोदितः", "प्रचोदय्", "derivation"),
                     "प्र + √चुद्, causative, past participle");
    cr_expect_str_eq(member_of("to=slp1", "paśyati", "paS", "root"), "dfS");
}

Test(headword, a_word_that_the_automaton_composes_has_them_too) {
    expect("pariṇantuḥ", "parinantṛ", "headword", "pariṇantṛ");
    expect("samabhipaśyati", "samabhipaś", "headword", "samabhidṛś");
    expect("samabhipaśyati", "samabhipaś", "derivation", "sam + abhi + √dṛś");
}

Test(headword, homonyms_keep_their_own_roots) {
    expect("gāyati", "gā", "root", "gai");
    expect("agāt", "gā", "root", "gā");
    expect("vikirati", "vikṛ", "root", "kṝ");
    expect("vikaroti", "vikṛ", "root", "kṛ");
}

Test(headword, homonyms_keep_their_own_glosses) {
    cr_expect(gloss_has("asti", "as", "be"));
    cr_expect_not(gloss_has("asti", "as", "throw"));
    cr_expect(gloss_has("asyati", "as", "throw"));
    cr_expect_not(gloss_has("asyati", "as", "exist"));
    cr_expect_not(gloss_has("karoti", "kṛ", "scatter"));
}

Test(headword, a_noun_in_another_gender_ends_a_bahuvrihi) {
    expect("hatasenaḥ", "senā", "derivation", "at the end of a bahuvrīhi");
    expect("senayā", "senā", "derivation", "-");
}
