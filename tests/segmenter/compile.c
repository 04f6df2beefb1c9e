/* A compiled layer and a trained model depend on their input alone. */
#include "segmenter/compile/compile.h"
#include "corpus/import/whole_file.h"
#include "corpus/train/train.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/model.h"
#include "segmenter/layer/templates.h"
#include "segmenter/layer/tuning.h"
#include "tests/scratch.h"
#include "tests/segmenter/layers.h"

/* A made-up corpus, most of whose texts have a wrong reading too. One word's count makes it large
 * enough to be trained on. */
static vc_store *tiny_corpus(void) {
    enum { NA, ASTI, ATRA, TATRA, TAT, RAMA, RAMAH, API, AGATAH, GATAH, RAMAA };
    static const char nominative[] = "Case=Nom|Gender=Masc|Number=Sing";
    static const vc_attested rows[] = {
        [NA] = {"na", "na", "PART", "", VC_ENOUGH_TOKENS},
        [ASTI] = {"asti", "as", "VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Pres", 4},
        [ATRA] = {"atra", "atra", "ADV", "", 8},
        [TATRA] = {"tatra", "tatra", "ADV", "", 4},
        [TAT] = {"tat", "tad", "PRON", "Case=Nom|Gender=Neut|Number=Sing", 4},
        [RAMA] = {"rAma", "rAma", "NOUN", "Case=Voc|Gender=Masc|Number=Sing", 4},
        [RAMAH] = {"rAmaH", "rAma", "NOUN", nominative, 8},
        [API] = {"api", "api", "PART", "", 4},
        [AGATAH] = {"AgataH", "Agata", "ADJ", nominative, 12},
        [GATAH] = {"gataH", "gata", "ADJ", nominative, 4},
        [RAMAA] = {"rAmA", "rAmA", "NOUN", "Case=Nom|Gender=Fem|Number=Sing", 4},
        {"rAmA", "rAma", "NOUN", "Case=Nom|Gender=Masc|Number=Dual", 3}};
    static const struct {
        const char *text;
        uint32_t words[3];
    } sentences[] = {{"rAma Agatastatra", {RAMAH, AGATAH, TATRA}},
                     {"rAmAtrAgataH", {RAMA, ATRA, AGATAH}},
                     {"rAmAtrAsti", {RAMAA, ATRA, ASTI}},
                     {"nAgato rAmaH", {NA, AGATAH, RAMAH}},
                     {"tadapi gataH", {TAT, API, GATAH}}};
    vc_store *store = small_store();
    for (size_t i = 0; i < VC_COUNT(rows); i++)
        OK(vc_store_add_attested(store, &rows[i], &err));
    for (uint32_t i = 0; i < 4 * VC_COUNT(sentences); i++) {
        size_t which = i % VC_COUNT(sentences);
        vc_corpus_sentence row = {i / 10, i / 10, sentences[which].text, sentences[which].words, 3};
        OK(vc_store_add_sentence(store, &row, &err));
    }
    OK(vc_store_add_entry(store, VC_SOURCE_LIST, &(vc_entry){"deva", "m", "", "god", 2}, NULL,
                          &err));
    OK(vc_store_add_entry(store, VC_SOURCE_LIST, &(vc_entry){"pat", "1P", "", "fly", 3}, NULL,
                          &err));
    return store;
}

static bool are_equal(const vc_buffer *a, const vc_buffer *b) {
    return a->n_bytes == b->n_bytes && memcmp(a->bytes, b->bytes, a->n_bytes) == 0;
}

Test(compile, one_store_gives_the_same_bytes_and_they_open_only_at_its_revision) {
    vc_store *store = tiny_corpus();
    vc_buffer first = {0}, second = {0};
    OK(vc_layer_compile(store, NULL, &first, &err));
    OK(vc_layer_compile(store, NULL, &second, &err));
    cr_assert(are_equal(&first, &second));
    vc_layer *layer;
    cr_assert_eq(vc_layer_adopt(&first, vc_store_revision(store) + 1, &layer, NULL), VC_ERR_FORMAT);
    cr_assert_null(layer);
    OK(vc_layer_adopt(&second, vc_store_revision(store), &layer, &err));
    vc_layer_close(layer);
    vc_store_close(store);
}

static vc_status try_training(vc_store *store, vc_training training, vc_error *err) {
    vc_buffer report = {0};
    bool is_trained = false;
    vc_status status = vc_train(store, &training, &is_trained, &report, err);
    cr_expect(is_trained || status != VC_OK, "%s", vc_buffer_data(&report));
    vc_buffer_release(&report);
    return status;
}

static vc_buffer train(vc_training training) {
    vc_store *store = tiny_corpus();
    vc_buffer models = {0};
    OK(try_training(store, training, &err));
    OK(vc_store_get_model(store, VC_RANKING_MODEL, &models, &err));
    vc_store_close(store);
    cr_assert_gt(models.n_bytes, 0);
    return models;
}

Test(training, one_seed_gives_one_model_and_another_seed_or_fewer_features_another,
     .timeout = 300) {
    static const struct {
        vc_training training;
        bool is_same;
    } runs[] = {
        {{.seed = 7}, true}, {{.seed = 8}, false}, {{.seed = 7, .without = "tags,rules"}, false}};
    vc_buffer first = train(runs[0].training);
    for (size_t i = 0; i < VC_COUNT(runs); i++) {
        vc_buffer other = train(runs[i].training);
        cr_expect_eq(are_equal(&first, &other), runs[i].is_same, "run %zu", i);
        vc_buffer_release(&other);
    }
    vc_buffer_release(&first);
}

static vc_buffer train_shipped(size_t seed) {
    char path[SCRATCH_PATH];
    vc_store *store = tiny_corpus();
    scratch_make();
    scratch_path(path, "model.bin");
    OK(try_training(store, (vc_training){.seed = seed, .n_passes = 1, .weights = path}, &err));
    vc_store_close(store);
    vc_buffer bytes = {0};
    OK(vc_read_whole_file(path, &bytes, &err));
    scratch_remove();
    return bytes;
}

Test(training, the_model_that_ships_is_the_same_for_one_seed_and_has_the_counts, .timeout = 600) {
    vc_buffer first = train_shipped(3), second = train_shipped(3);
    cr_expect(are_equal(&first, &second));
    vc_model model;
    OK(vc_model_view(first.bytes, first.n_bytes, &model, &err));
    vc_row_range rows = vc_counts_of_form(
        &model.counts, vc_counts_of_lemma(&model.counts, vc_lemma_key("as", true)),
        vc_form_key("asti", 4));
    cr_assert_eq(rows.end - rows.first, 1);
    cr_expect_eq(vc_counts_tokens(&model.counts, rows.first), 4);
    vc_buffer_release(&first);
    vc_buffer_release(&second);
}

Test(training, an_unknown_group_of_features_is_refused_by_name) {
    vc_store *store = tiny_corpus();
    vc_error refusal;
    cr_assert_eq(try_training(store, (vc_training){.without = "tags,tag"}, &refusal),
                 VC_ERR_ARGUMENT);
    cr_expect_str_eq(refusal.field, "without");
    cr_expect_not_null(strstr(refusal.message, "\"tag\""), "%s", refusal.message);
    vc_buffer model = {0};
    OK(vc_store_get_model(store, VC_RANKING_MODEL, &model, &err));
    cr_expect_eq(model.n_bytes, 0);
    vc_buffer_release(&model);
    vc_store_close(store);
}

Test(training, a_store_without_sentences_is_refused) {
    vc_store *store = small_store();
    OK(vc_store_add_attested(store, &(vc_attested){"na", "na", "PART", "", VC_ENOUGH_TOKENS},
                             &err));
    cr_assert_eq(try_training(store, (vc_training){0}, NULL), VC_ERR_INPUT);
    vc_store_close(store);
}
