/* Compiling from layouts gives the grammar's forms, and compiling with a cache of them gives the
 * bytes of compiling afresh. */
#include "segmenter/compile/compiler.h"
#include "segmenter/compile/inflector.h"
#include "segmenter/layer/keys.h"
#include "tests/random.h"
#include "tests/scratch.h"

static vc_store *store;
static char image_path[SCRATCH_PATH];
static vc_error error;

#define OK(call) cr_assert_eq(call, VC_OK, "%s", error.message)

static void set_up(void) {
    char path[SCRATCH_PATH];
    scratch_make();
    scratch_path(image_path, "a.img");
    OK(vc_store_open(scratch_path(path, "a.db"), VC_STORE_CREATE, &store, &error));
    OK(vc_store_set_extends(store, "builtin", &error));
}

static void tear_down(void) {
    vc_store_close(store);
    scratch_remove();
}

TestSuite(layouts, .init = set_up, .fini = tear_down, .timeout = 600);

/* The few letters make entries share lemmas, derived lemmas and forms. */
static long long add_random_entry(uint64_t *random) {
    static const char *const classes[][3] = {{"a", "m", ""},
                                             {"a", "m", ""},
                                             {"a", "n", ""},
                                             {"a", "adj", ""},
                                             {"ita", "adj", ""},
                                             {"A", "f", ""},
                                             {"i", "m,f", ""},
                                             {"an", "m", ""},
                                             {"am", "ind", ""},
                                             {"", "m", ""},
                                             {"", "1P", ""},
                                             {"", "1P", "pres=gacCa"},
                                             {"a", "adj", "fem=bahvI"},
                                             {"", "10U", ""},
                                             {"a", "nonsense", ""}};
    const char *const *class = classes[below(random, VC_COUNT(classes))];
    char lemma[32], *end = lemma;
    for (size_t n_left = 1 + below(random, 2); n_left > 0; n_left--) {
        *end++ = one_of(random, "krs");
        *end++ = one_of(random, "ai");
    }
    *end++ = one_of(random, "tn");
    snprintf(end, 8, "%s", class[0]);
    vc_entry entry = {lemma, class[1], class[2], one_in(random, 2) ? "one" : "other",
                      one_in(random, 4) ? (unsigned)below(random, VC_BAND_RAREST + 1) : 0};
    long long id;
    OK(vc_store_add_entry(store, VC_SOURCE_LIST, &entry, &id, &error));
    return id;
}

static vc_buffer compile(const char *earlier_image) {
    vc_buffer image = {0};
    OK(vc_layer_compile_with(store, (vc_compilation){.earlier_image = earlier_image}, &image,
                             &error));
    return image;
}

static void fill_and_save(uint64_t random, size_t n_entries) {
    while (n_entries-- > 0)
        add_random_entry(&random);
    vc_buffer image = compile(NULL);
    scratch_write(image_path, image.bytes, image.n_bytes);
    vc_buffer_release(&image);
}

Test(layouts, after_any_edits_the_cache_changes_no_byte) {
    uint64_t random = 1;
    for (int step = 0; step < 25; step++) {
        long long last_id = 0;
        for (size_t n_left = 1 + below(&random, 16); n_left > 0; n_left--)
            last_id = add_random_entry(&random);
        for (size_t n_left = below(&random, 8); n_left > 0; n_left--) /* some are gone already */
            vc_store_remove_entry(store, 1 + (long long)below(&random, (size_t)last_id), NULL);
        vc_buffer fresh = compile(NULL), cached = compile(image_path);
        cr_assert(fresh.n_bytes == cached.n_bytes &&
                      !memcmp(fresh.bytes, cached.bytes, fresh.n_bytes),
                  "step %d", step);
        scratch_write(image_path, cached.bytes, cached.n_bytes);
        vc_buffer_release(&fresh);
        vc_buffer_release(&cached);
    }
}

static vc_status recall_entry(void *inflector, long long id, vc_source source,
                              const vc_entry *entry, vc_error *err) {
    (void)id, (void)source;
    uint32_t layout;
    return vc_inflector_layout(inflector, entry, VC_EVERYTHING, &layout, err);
}

Test(layouts, an_entry_in_the_cache_needs_no_grammar) {
    fill_and_save(2, 40);
    vc_buffer cache = {0};
    vc_layout_book book = {0};
    vc_image_read_section(image_path, VC_CACHE_SECTION, &cache);
    OK(vc_layouts_load(&book, &cache, &error));
    vc_inflector *inflector = vc_inflector_new(NULL, NULL, &book);
    OK(vc_store_entries(store, recall_entry, inflector, &error));
    cr_assert_eq(book.entries.n, 40);
    vc_inflector_free(inflector);
    vc_layouts_release(&book);
}

/* Damage that the checksum does not show may give wrong words, but must not crash. */
Test(layouts, a_damaged_cache_is_ignored_or_at_least_is_safe) {
    uint64_t random = 3;
    fill_and_save(random, 12);
    vc_buffer sound = scratch_read(image_path);
    for (int round = 0; round < 60; round++) {
        vc_buffer copy = {0}, spoilt = {0};
        vc_image image;
        vc_buffer_append(&copy, sound.bytes, sound.n_bytes);
        OK(vc_image_adopt(&copy, vc_layer_stamp(vc_store_revision(store)), &image, &error));
        vc_section cache = image.sections[VC_CACHE_SECTION];
        size_t from_end = 1 + below(&random, round % 3 ? cache.n_bytes : 400);
        ((uint8_t *)cache.bytes)[cache.n_bytes - from_end] ^= (uint8_t)(1 + below(&random, 255));
        bool is_hidden = round >= 10;
        if (is_hidden)
            vc_image_seal((void *)cache.bytes, cache.n_bytes);
        scratch_write(image_path, image.bytes, image.n_bytes);
        spoilt = compile(image_path);
        cr_assert(is_hidden || (spoilt.n_bytes == sound.n_bytes &&
                                !memcmp(spoilt.bytes, sound.bytes, sound.n_bytes)),
                  "round %d", round);
        vc_buffer_release(&spoilt);
        vc_image_release(&image);
    }
    vc_buffer_release(&sound);
}

typedef struct {
    vc_grammar *grammar;
    vc_sandhi *sandhi;
    vc_layer *layer;
    vc_intern forms;
} checking;

static bool has_analysis(const vc_layer *layer, uint32_t annotation, const vc_form *form) {
    size_t n_items;
    const uint32_t *items = vc_layer_items(layer, annotation, &n_items);
    for (size_t i = 0; i < n_items; i++) {
        const vc_inflection *item = &layer->items.at[items[i]];
        vc_lexeme_ref lexemes[VC_MAX_HOMONYMS];
        uint64_t stem = vc_stem_key(form->text, form->n_phonemes - item->n_dropped, item->paradigm);
        if (item->tag != form->tag || item->phases != form->phases)
            continue;
        size_t n_lexemes = vc_layer_lexemes(layer, stem, lexemes);
        if (n_lexemes == VC_MAX_HOMONYMS) /* a layer gives no more, so ours may be left out */
            return true;
        for (size_t k = 0; k < n_lexemes; k++)
            if (layer->lexemes.at[lexemes[k].lexeme].key ==
                vc_lemma_key(form->lemma, vc_kind_of(form->tag) == VC_KIND_VERB))
                return true;
    }
    return false;
}

static vc_status find_form(void *context, const vc_form *form, vc_error *err) {
    checking *job = context;
    size_t n_body;
    uint32_t annotation;
    unsigned ending = vc_ending_of(job->sandhi, form->text, form->n_phonemes, true, &n_body);
    if (ending == VC_NO_ENDING)
        return VC_OK;
    vc_intern_add(&job->forms, form->text, form->n_phonemes);
    if (vc_aum_find(&job->layer->aums[VC_AUM_WORDS], form->text, n_body, ending, &annotation) &&
        has_analysis(job->layer, annotation, form))
        return VC_OK;
    return vc_fail(err, VC_ERR_CONFLICT, "%.*s, of %s, is missing", (int)form->n_phonemes,
                   form->text, form->lemma);
}

static vc_status find_forms(void *context, long long id, vc_source source, const vc_entry *entry,
                            vc_error *err) {
    (void)id, (void)source;
    checking *job = context;
    vc_status status = vc_grammar_inflect(job->grammar, entry, VC_EVERYTHING, find_form, job, err);
    return status == VC_ERR_INPUT || status == VC_ERR_NOT_FOUND ? VC_OK : status;
}

Test(layouts, a_layer_has_just_the_forms_that_the_grammar_makes) {
    checking job = {0};
    fill_and_save(4, 400);
    OK(vc_layer_open(image_path, vc_store_revision(store), VC_IMAGE_READ, &job.layer, &error));
    OK(vc_grammar_new(&job.grammar, &error));
    OK(vc_sandhi_new(&job.sandhi, &error));
    OK(vc_store_entries(store, find_forms, &job, &error));
    cr_assert_eq(job.layer->summary.at->aums[VC_AUM_WORDS].n_forms, job.forms.keys.n);
    vc_intern_release(&job.forms);
    vc_sandhi_free(job.sandhi);
    vc_grammar_free(job.grammar);
    vc_layer_close(job.layer);
}

static vc_status compile_within(size_t n_stems, size_t n_text_bytes) {
    vc_buffer image = {0};
    vc_compilation settings = {.limits = &(vc_compile_limits){n_stems, n_text_bytes}};
    vc_status status = vc_layer_compile_with(store, settings, &image, &error);
    vc_buffer_release(&image);
    return status;
}

Test(layouts, limits_count_the_stems_and_text_of_word_lists_alone) {
    const vc_entry noun = {"deva", "m", "", "god", 0}, verb = {"pat", "1P", "", "", 0};
    OK(vc_store_add_entry(store, VC_SOURCE_MW, &verb, NULL, &error));
    OK(compile_within(0, 0));
    OK(vc_store_add_entry(store, VC_SOURCE_LIST, &noun, NULL, &error));
    OK(compile_within(10, 20));
    cr_assert_eq(compile_within(10, 5), VC_ERR_LIMIT);
    cr_assert_not_null(strstr(error.message, "5 bytes"), "%s", error.message);
    OK(vc_store_add_entry(store, VC_SOURCE_LIST, &verb, NULL, &error));
    cr_assert_eq(compile_within(10, 100), VC_ERR_LIMIT);
    cr_assert_not_null(strstr(error.message, "10 stems"), "%s", error.message);
}
