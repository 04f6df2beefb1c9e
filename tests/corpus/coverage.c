/* The coverage report, on a store of a few forms whose shares can be told by eye. */
#include "corpus/eval/coverage.h"
#include "base/vec.h"
#include "lexicon/store.h"
#include "tests/scratch.h"
#include <jansson.h>

static vc_grammar *grammar;
static vc_buffer out;
static char path[SCRATCH_PATH];

static void set_up(void) {
    scratch_make();
    scratch_path(path, "corpus.db");
    cr_assert_eq(vc_grammar_new(&grammar, NULL), VC_OK);
}

static void tear_down(void) {
    vc_grammar_free(grammar);
    vc_buffer_release(&out);
    scratch_remove();
}

TestSuite(coverage, .init = set_up, .fini = tear_down);

static const vc_attested corpus[] = {
    {"devena", "deva", "NOUN", "Case=Ins|Gender=Masc|Number=Sing", 5},
    {"devena", "deva", "NOUN", "Case=Dat|Gender=Masc|Number=Sing", 1}, /* the wrong case */
    {"deveRa", "deva", "NOUN", "Case=Ins|Gender=Masc|Number=Sing", 2}, /* the wrong form */
    {"qapiTinA", "qapiTi", "ADJ", "Case=Ins|Gender=Masc|Number=Sing", 2},
    {"tasya", "tad", "PRON", "Case=Gen|Gender=Masc|Number=Sing", 7},
    {"gacCati", "gam", "VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Pres", 3},
    {"gacCAti", "gam", "VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Pres", 1},
    {"qapiTati", "qapiT", "VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Pres", 50}, /* no root */
    {"ca", "ca", "CONJ", "", 100},
};

static void make_store(size_t n_rows) {
    vc_store *store;
    cr_assert_eq(vc_store_open(path, VC_STORE_CREATE, &store, NULL), VC_OK);
    vc_entry entry = {"qapiTi", "m", "", "", 0};
    cr_assert_eq(vc_store_add_entry(store, VC_SOURCE_DCS, &entry, NULL, NULL), VC_OK);
    for (size_t i = 0; i < n_rows; i++)
        cr_assert_eq(vc_store_add_attested(store, &corpus[i], NULL), VC_OK);
    cr_assert_eq(vc_store_commit(store, NULL), VC_OK);
    vc_store_close(store);
}

Test(coverage, tokens_count_only_with_the_right_form_and_features) {
    make_store(VC_COUNT(corpus));
    cr_assert_eq(vc_coverage(path, grammar, &(vc_coverage_options){1, true}, &out, NULL), VC_OK);
    json_t *report = json_loads(out.bytes, 0, NULL);
    cr_assert_not_null(report, "%s", out.bytes);
    json_decref(report);
    static const char *const wanted[] = {
        "\"nouns and adjectives\",\"tokens\":10,\"generated\":7,\"percent\":70.00",
        "\"-a\",\"tokens\":8,\"generated\":5,",
        "\"pronouns and numerals\",\"tokens\":7,\"generated\":7,",
        "\"verbs of built-in roots\",\"tokens\":4,\"generated\":3,",
        ("\"misses\":[{\"tokens\":2,\"form\":\"deveṇa\",\"lemma\":\"deva\","
         "\"feats\":\"Case=Ins|Gender=Masc|Number=Sing\"}]"),
    };
    for (size_t i = 0; i < VC_COUNT(wanted); i++)
        cr_expect(strstr(out.bytes, wanted[i]), "%s lacks %s", out.bytes, wanted[i]);
}

Test(coverage, a_store_without_a_corpus_is_refused) {
    make_store(0);
    cr_expect_eq(vc_coverage(path, grammar, &(vc_coverage_options){0}, &out, NULL),
                 VC_ERR_NOT_FOUND);
    cr_expect_eq(out.n_bytes, 0);
}
