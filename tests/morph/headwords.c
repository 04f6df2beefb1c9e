/* An entry leads to the headword that dictionaries have, and to its root. */
#include "morph/headword/headword.h"
#include <criterion/criterion.h>

static vc_grammar *grammar;
static vc_headwords *headwords;

static void set_up(void) {
    vc_error err;
    cr_assert_eq(vc_grammar_new(&grammar, &err), VC_OK, "%s", err.message);
    cr_assert_eq(vc_headwords_new(grammar, &headwords, &err), VC_OK, "%s", err.message);
}

static void tear_down(void) {
    vc_headwords_free(headwords);
    vc_grammar_free(grammar);
}

TestSuite(headwords, .init = set_up, .fini = tear_down);

/* All words are SLP1. */
static void expect(const char *lemma, const char *classes, const char *parts, const char *headword,
                   const char *prefix, const char *root, unsigned conjugation) {
    vc_headword found;
    vc_entry_headword(headwords, &(vc_entry){lemma, classes, parts, "", 0}, &found);
    cr_expect_str_eq(found.headword.at, headword, "%s: headword %s", lemma, found.headword.at);
    cr_expect_str_eq(found.prefix.at, prefix, "%s: prefix %s", lemma, found.prefix.at);
    cr_expect_str_eq(found.root.at, root, "%s: root %s", lemma, found.root.at);
    cr_expect_eq(found.conjugation, conjugation, "%s: conjugation %u", lemma, found.conjugation);
}

Test(headwords, pronouns_and_strong_stems_are_cited_as_dictionaries_do) {
    expect("mad", "pron", "", "asmad", "", "", 0);
    expect("ka", "pron", "", "kim", "", "", 0);
    expect("ka", "m", "", "ka", "", "", 0);
    expect("jagant", "n", "", "jagat", "", "", 0);
    expect("aSva", "m", "", "aSva", "", "", 0);
}

Test(headwords, a_root_is_cited_as_grammars_do) {
    expect("gA", "1P", "", "gE", "", "gE", 0);
    expect("gA", "3P", "", "gA", "", "gA", 0);
    expect("tf", "v", "", "tF", "", "tF", 0);
    expect("paS", "v", "", "dfS", "", "dfS", 0);
}

Test(headwords, the_tenth_class_is_no_causative) {
    expect("coray", "v", "", "cur", "", "cur", 0);
    expect("kaTay", "v", "", "kaT", "", "kaT", 0);
    expect("kAray", "v", "", "kf", "", "kf", VC_CAUSATIVE);
    expect("cikIrz", "v", "", "kf", "", "kf", VC_DESIDERATIVE);
    expect("namasy", "denP", "", "namasya", "", "", VC_DENOMINATIVE);
}

Test(headwords, preverbs_are_joined_to_the_root) {
    expect("pracoday", "v", "split=pra-coday", "pracud", "pra", "cud", VC_CAUSATIVE);
    expect("e", "v", "split=A-i", "e", "A", "i", 0);
    expect("visarjay", "v", "", "visfj", "vi", "sfj", VC_CAUSATIVE);
    expect("pratizWApay", "v", "", "pratizWA", "prati", "sTA", VC_CAUSATIVE);
    expect("samanupaS", "4P", "", "samanudfS", "sam-anu", "dfS", 0);
    expect("saMskf", "v", "split=sam-skf", "saMskf", "sam", "kf", 0);
}

Test(headwords, a_noun_that_plainly_derives_from_a_root_has_it) {
    expect("gamana", "n", "", "gamana", "", "gam", 0);
    expect("kartf", "m", "", "kartf", "", "kf", 0);
    expect("pariRetf", "m", "", "pariRetf", "pari", "nI", 0);
    expect("pramARa", "n", "", "pramARa", "pra", "mA", 0);
    expect("budDi", "f", "", "budDi", "", "buD", 0);
    expect("saMyoga", "m", "", "saMyoga", "sam", "yuj", 0);
    expect("mAtf", "f", "", "mAtf", "", "", 0);
}

Test(headwords, an_entry_may_name_its_root) {
    const vc_entry entry = {"JA", "1P", "root=JE", "", 0}, empty = {"JA", "1P", "root=", "", 0};
    cr_expect_eq(vc_grammar_check(grammar, &entry, NULL), VC_OK);
    cr_expect_eq(vc_grammar_check(grammar, &empty, NULL), VC_ERR_INPUT);
    expect("JA", "1P", "root=JE", "JE", "", "JE", 0);
}

Test(headwords, a_learned_verb_explains_its_derivatives) {
    expect("blogana", "n", "", "blogana", "", "", 0);
    cr_assert_eq(vc_headwords_learn(headwords, &(vc_entry){"blug", "1P", "", "", 0}, NULL), VC_OK);
    expect("blogana", "n", "", "blogana", "", "blug", 0);
    expect("prablogay", "v", "", "prablug", "pra", "blug", VC_CAUSATIVE);
}
