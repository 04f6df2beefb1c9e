/* fixture.h - a library in a scratch folder, and short ways to import into it and to look up. */
#ifndef VC_TESTS_DICTIONARIES_FIXTURE_H
#define VC_TESTS_DICTIONARIES_FIXTURE_H

#include "tests/scratch.h"

#include <jansson.h>

#define MADE_UP SOURCE_ROOT "/tests/dictionaries/made-up.txt"

static vc_library *library;
static vc_lexicon *lexicon;
static vc_buffer out;
static vc_error err;

#define OK(call) cr_assert_eq(call, VC_OK, "%s", err.message)

static inline void set_up(void) {
    scratch_make();
    cr_assert_eq(chdir(scratch), 0);
    OK(vc_library_open("data", &library, &err));
    OK(vc_lexicon_open(library, NULL, &lexicon, &err));
}

static inline void tear_down(void) {
    vc_lexicon_close(lexicon);
    vc_library_close(library);
    vc_buffer_release(&out);
    scratch_remove();
}

static inline vc_status import(const char *name, const char *path) {
    return vc_dictionary_import(library, name, path, NULL, NULL, &err);
}

static inline vc_status import_text(const char *name, const char *text) {
    scratch_write("in.txt", text, strlen(text));
    return import(name, "in.txt");
}

static inline void expect_error(vc_status found, vc_status status, const char *part) {
    cr_expect_eq(found, status, "%s: %s", part, err.message);
    cr_expect_not_null(strstr(err.message, part), "no \"%s\" in: %s", part, err.message);
}

/* `expected` has one member of each entry, parted by " | ". `to` may be NULL. */
static inline void expect_entries(const char *word, const char *to, const char *member,
                                  const char *expected) {
    vc_options *options = vc_options_new();
    if (to)
        OK(vc_options_set(options, "to", to, &err));
    vc_buffer_clear(&out);
    OK(vc_define(lexicon, options, word, &out, &err));
    json_t *answer = json_loads(out.bytes, 0, NULL), *entries = json_object_get(answer, "entries");
    cr_assert(json_is_array(entries), "%s", out.bytes);
    vc_buffer found = {0};
    for (size_t i = 0; i < json_array_size(entries); i++)
        vc_buffer_printf(&found, "%s%s", i ? " | " : "",
                         json_string_value(json_object_get(json_array_get(entries, i), member)));
    cr_expect_str_eq(vc_buffer_data(&found), expected, "%s gives: %s", word,
                     vc_buffer_data(&found));
    vc_buffer_release(&found);
    json_decref(answer);
    vc_options_free(options);
}

#endif
