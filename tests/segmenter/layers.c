#include "tests/segmenter/layers.h"
#include "morph/verb/verb.h"

#include "segmenter/compile/compile.h"
#include "tests/random.h"
#include "tests/scratch.h"

vc_store *small_store(void) {
    char path[SCRATCH_PATH];
    vc_store *store;
    scratch_make();
    scratch_write(scratch_path(path, "small.db"), "", 0);
    OK(vc_store_draft(NULL, path, &store, &err));
    OK(vc_store_set_extends(store, "builtin", &err));
    scratch_remove();
    return store;
}

vc_layer *layer_of(word_list forms, uint64_t *random) {
    static const char *const feats[] = {"", "Case=Cpd", "Case=Nom|Number=Sing", "Person=3"};
    vc_store *store = small_store();
    for (size_t i = 0; i < forms.n; i++) {
        vc_attested row = {forms.at[i], forms.at[i], "NOUN", feats[below(random, VC_COUNT(feats))],
                           (uint32_t)(1 + below(random, 100))};
        OK(vc_store_add_attested(store, &row, &err));
    }
    vc_buffer image = {0};
    vc_layer *layer;
    OK(vc_layer_compile(store, NULL, &image, &err));
    OK(vc_layer_adopt(&image, vc_store_revision(store), &layer, &err));
    vc_store_close(store);
    return layer;
}

vc_layer *builtin_layer(void) {
    vc_layer *layer;
    OK(vc_layer_open(BUILD_ROOT "/builtin.img", 0, VC_IMAGE_MAP, &layer, &err));
    return layer;
}

typedef struct {
    vc_grammar *grammar;
    size_t one_entry_in;
    unsigned phases;
    vc_intern *set;
    uint64_t random;
} sampling;

/* Only a few forms of each entry, or the verbs would drown all else. */
static vc_status sample_form(void *context, const vc_form *form, vc_error *err) {
    sampling *job = context;
    bool is_verb = vc_tag_get(form->tag, VC_POS) == VC_VERB;
    if (!(form->phases & job->phases) || (is_verb && !one_in(&job->random, 20)))
        return VC_OK;
    return vc_intern_add(job->set, form->text, form->n_phonemes) == VC_NO_ID ? vc_fail_memory(err)
                                                                             : VC_OK;
}

static vc_status sample_entry(void *context, const vc_entry *entry, vc_error *err) {
    sampling *job = context;
    if (vc_is_rare_root(entry)) /* these are many, but hardly ever in a text */
        return VC_OK;
    if (entry->band != VC_BAND_COMMONEST && !one_in(&job->random, job->one_entry_in))
        return VC_OK;
    return vc_grammar_inflect(job->grammar, entry, VC_COMMON, sample_form, job, err);
}

word_list builtin_forms(size_t one_entry_in, unsigned phases, vc_intern *set) {
    sampling job = {NULL, one_entry_in, phases, set, 0};
    OK(vc_grammar_new(&job.grammar, &err));
    OK(vc_builtin_entries(sample_entry, &job, &err));
    vc_grammar_free(job.grammar);
    const char **forms = VC_ARENA_NEW(&set->arena, const char *, set->keys.n);
    cr_assert(forms && set->keys.n > 0);
    for (size_t i = 0; i < set->keys.n; i++)
        forms[i] = set->keys.at[i].bytes;
    return (word_list){forms, set->keys.n};
}
