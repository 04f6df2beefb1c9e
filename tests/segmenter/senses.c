/* The compiler gives a user's words and a corpus's their headwords and roots. All words are SLP1.
 */
#include "segmenter/compile/compile.h"
#include "segmenter/layer/keys.h"
#include "tests/segmenter/layers.h"

static vc_layer *layer;

static void set_up(void) {
    static const vc_entry entries[] = {{"gA", "1P", "", "sing", 3},
                                       {"gA", "3P", "aor1", "go", 4},
                                       {"blug", "1P", "", "keep a diary", 5},
                                       {"prablogana", "n", "", "posting", 5}};
    static const vc_attested rows[] = {
        {"samAgAt", "samAgA", "VERB", "Tense=Past|Mood=Ind|Person=3|Number=Sing", 2},
        {"samAgAyati", "samAgA", "VERB", "Tense=Pres|Mood=Ind|Person=3|Number=Sing", 1}};
    vc_store *store = small_store();
    for (size_t i = 0; i < VC_COUNT(entries); i++)
        OK(vc_store_add_entry(store, VC_SOURCE_LIST, &entries[i], NULL, &err));
    for (size_t i = 0; i < VC_COUNT(rows); i++)
        OK(vc_store_add_attested(store, &rows[i], &err));
    vc_buffer image = {0};
    OK(vc_layer_compile(store, NULL, &image, &err));
    OK(vc_layer_adopt(&image, vc_store_revision(store), &layer, &err));
    vc_store_close(store);
}

static void tear_down(void) {
    vc_layer_close(layer);
}

TestSuite(senses, .init = set_up, .fini = tear_down);

static void expect_sense(const vc_sense *sense, const char *headword, const char *root) {
    cr_assert_not_null(sense, "%s has no sense", headword);
    cr_expect_str_eq(vc_layer_string(layer, sense->headword), headword);
    cr_expect_str_eq(vc_layer_string(layer, sense->root), root);
}

static const vc_sense *sense_of_lemma(const char *lemma) {
    for (uint32_t i = 1; i < layer->lexemes.n; i++)
        if (strcmp(vc_layer_string(layer, layer->lexemes.at[i].lemma), lemma) == 0)
            return vc_layer_sense(layer, (vc_lexeme_ref){.lexeme = i}, 0);
    return NULL;
}

static const vc_sense *sense_of_attested(const char *form) {
    for (uint32_t i = 0; i < layer->n_attested; i++) {
        size_t n_uses;
        const vc_use *use = vc_layer_uses(layer, i, &n_uses);
        if (layer->profiles.at[i].key == vc_form_key(form, strlen(form)))
            return vc_layer_sense(
                layer, (vc_lexeme_ref){.lexeme = use->lexeme, .homonyms = use->homonyms}, use->tag);
    }
    return NULL;
}

Test(senses, a_listed_verb_is_the_root_of_its_derivatives) {
    expect_sense(sense_of_lemma("blogay"), "blug", "blug");
    expect_sense(sense_of_lemma("prablogana"), "prablogana", "blug");
}

Test(senses, an_attested_prefixed_form_has_the_root_of_the_homonym_that_makes_it) {
    expect_sense(sense_of_attested("samAgAt"), "samAgA", "gA");
    expect_sense(sense_of_attested("samAgAyati"), "samAgE", "gE");
}
