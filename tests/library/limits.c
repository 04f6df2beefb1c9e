/* The limits on what a lexicon takes from word lists. */
#include "library/lexicons/change.h"
#include "tests/library/fixture.h"

TestSuite(limits, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 600);

/* Writes a store directly, as a release with no limit could. Indeclinables compile quickly. */
static void store_words(size_t n_entries, const char *gloss) {
    char path[SCRATCH_PATH];
    vc_store *store;
    OK(vc_store_open(scratch_path(path, "mine.db"), VC_STORE_CREATE, &store, &err));
    OK(vc_store_set_extends(store, "builtin", &err));
    vc_status status = VC_OK;
    for (size_t i = 0; i < n_entries && status == VC_OK; i++) {
        char lemma[] = "kakakakakaka";
        for (size_t at = 0, rest = i; rest > 0; at += 2, rest /= 10)
            lemma[at] = "kgcjtdnpbm"[rest % 10];
        status = vc_store_add_entry(store, VC_SOURCE_LIST, &(vc_entry){lemma, "ind", "", gloss, 0},
                                    NULL, &err);
    }
    OK(status);
    OK(vc_store_commit(store, &err));
    vc_store_close(store);
}

Test(limits, a_lexicon_over_the_limit_of_entries_opens_and_shrinks_but_does_not_grow) {
    store_words(VC_MAX_LISTED_ENTRIES + 1, "");
    cr_assert(knows("mine", "gakakakakaka"));
    OK(vc_library_remove(library, "mine", 1, &err));
    FAILS(add("mine", LIST_A), VC_ERR_LIMIT);
    HOLDS(err.message, "mine is too large");
    HOLDS(err.message, "over the limit of 300000");
    cr_assert_not(knows("mine", WORD_A));
    OK(vc_library_remove(library, "mine", 2, &err));
    OK(add("mine", LIST_A));
}

Test(limits, a_list_over_the_limit_is_refused_as_it_is_read) {
    vc_buffer list = {0};
    vc_buffer_puts(&list, "lemma\tgrammar\tgloss\n");
    for (int i = 0; i <= VC_MAX_LISTED_ENTRIES; i++)
        vc_buffer_printf(&list, "ca\tind\t%d\n", i);
    FAILS(put("mine", list.bytes, NULL), VC_ERR_LIMIT);
    HOLDS(err.message, "the list is over the limit of 300000 entries");
    scratch_assert_files("");
    vc_buffer_release(&list);
}

Test(limits, long_glosses_count_too) {
    char gloss[2000] = {0};
    memset(gloss, 'x', sizeof gloss - 1);
    store_words(VC_MAX_LISTED_BYTES / (sizeof gloss - 1) + 1, gloss);
    FAILS(add("mine", LIST_A), VC_ERR_LIMIT);
    HOLDS(err.message, "glosses are over the limit");
    cr_assert(knows("mine", "gakakakakaka") && !knows("mine", WORD_A));
}
