/* Changes that are made only if a lexicon is, or is not, at some revision. */
#include "tests/library/fixture.h"

#include <jansson.h>

TestSuite(conditions, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 600);

typedef struct {
    char text[64];
} revision;

static revision revision_in(const vc_buffer *report) {
    revision found;
    json_t *parsed = json_loads(vc_buffer_data(report), 0, NULL);
    const char *text = json_string_value(json_object_get(parsed, "revision"));
    cr_assert_not_null(text, "%s", vc_buffer_data(report));
    snprintf(found.text, sizeof found.text, "%s", text);
    json_decref(parsed);
    return found;
}

static revision current(void) {
    vc_buffer_clear(&out);
    OK(vc_library_describe(library, "mine", NULL, &out, &err));
    return revision_in(&out);
}

typedef enum { PUT, ADD, IMPORT, REMOVE, DELETE, N_CHANGES } change;

static vc_status change_if(change what, const char *option, const char *value) {
    char path[SCRATCH_PATH];
    const char *paths[] = {scratch_path(path, "list.tsv")};
    vc_options *options = vc_options_new();
    OK(vc_options_set(options, option, value, &err));
    vc_status status = VC_OK;
    if (what == PUT) {
        status = vc_library_put(library, "mine", LIST_B, strlen(LIST_B), options, NULL, &err);
    } else if (what == ADD) {
        status = vc_library_add(library, "mine", LIST_B, strlen(LIST_B), options, NULL, &err);
    } else if (what == IMPORT) {
        scratch_write(path, LIST_B, strlen(LIST_B));
        status = vc_library_import(library, "mine", "list", paths, 1, options, NULL, &err);
    } else if (what == REMOVE) {
        status = vc_library_remove_if(library, "mine", 1, options, NULL, &err);
    } else {
        status = vc_library_delete_if(library, "mine", options, &err);
    }
    vc_options_free(options);
    return status;
}

static void assert_refused(change what, const char *option, const char *value) {
    FAILS(change_if(what, option, value), VC_ERR_CONFLICT);
    cr_assert_str_eq(err.field, option);
}

Test(conditions, every_change_obeys_both_conditions) {
    for (change what = 0; what < N_CHANGES; what++) {
        OK(put("mine", LIST_A, NULL));
        revision before = current();
        char list[128], longer[128];
        snprintf(list, sizeof list, "0123456789abcdef, %s,other", before.text);
        snprintf(longer, sizeof longer, "%s0,%.15s", before.text, before.text);
        assert_refused(what, "if-revision", "0123456789abcdef");
        assert_refused(what, "if-revision", longer);
        assert_refused(what, "if-revision", "");
        assert_refused(what, "unless-revision", list);
        assert_refused(what, "unless-revision", "*");
        revision after = current();
        cr_assert_str_eq(after.text, before.text);
        OK(change_if(what, "if-revision", list));
        if (what != DELETE) {
            assert_refused(DELETE, "if-revision", before.text);
            OK(change_if(DELETE, "unless-revision", before.text));
        }
    }
}

Test(conditions, a_star_asks_whether_the_lexicon_exists) {
    assert_refused(PUT, "if-revision", "*");
    FAILS(change_if(ADD, "if-revision", "*"), VC_ERR_NOT_FOUND);
    scratch_assert_files("");
    OK(change_if(PUT, "unless-revision", "*"));
    OK(change_if(PUT, "if-revision", "*"));

    char path[SCRATCH_PATH];
    revision before = current();
    scratch_write(scratch_path(path, "mine.db"), "damaged", 7);
    assert_refused(DELETE, "if-revision", before.text);
    OK(change_if(DELETE, "if-revision", "*"));
}

Test(conditions, a_report_gives_the_new_revision) {
    OK(vc_library_put(library, "mine", LIST_A, strlen(LIST_A), NULL, &out, &err));
    revision first = revision_in(&out), described = current();
    cr_assert_str_eq(first.text, described.text);
    vc_buffer_clear(&out);
    OK(vc_library_add(library, "mine", LIST_B, strlen(LIST_B), NULL, &out, &err));
    revision second = revision_in(&out);
    described = current();
    cr_assert_str_eq(second.text, described.text);
    cr_assert_str_neq(second.text, first.text);
}

static void *add_if_unchanged(void *seen) {
    return change_if(ADD, "if-revision", seen) == VC_OK ? seen : NULL;
}

Test(conditions, of_writers_that_saw_one_revision_only_one_succeeds) {
    OK(put("mine", LIST_A, NULL));
    revision seen = current();
    pthread_t writers[4];
    size_t n_succeeded = 0;
    for (size_t i = 0; i < VC_COUNT(writers); i++)
        cr_assert_eq(pthread_create(&writers[i], NULL, add_if_unchanged, seen.text), 0);
    for (size_t i = 0; i < VC_COUNT(writers); i++) {
        void *succeeded = NULL;
        pthread_join(writers[i], &succeeded);
        n_succeeded += succeeded != NULL;
    }
    cr_assert_eq(n_succeeded, 1);
}
