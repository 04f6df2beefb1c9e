/* inflected.h - a library in a scratch folder, and short ways to see what vc_inflect prints. */
#ifndef VC_TESTS_DOCUMENT_INFLECTED_H
#define VC_TESTS_DOCUMENT_INFLECTED_H

#include "tests/scratch.h"
#include "viccheda.h"
#include <jansson.h>

static vc_library *library;
static vc_lexicon *lexicon;
static vc_options *options;
static vc_buffer *out;
static vc_error err;

static inline void set_up(void) {
    scratch_make();
    cr_assert_eq(vc_library_open(scratch, &library, &err), VC_OK, "%s", err.message);
    cr_assert_eq(vc_lexicon_open(library, "builtin", &lexicon, &err), VC_OK, "%s", err.message);
    options = vc_options_new();
    out = vc_buffer_new();
}

static inline void tear_down(void) {
    vc_buffer_free(out);
    vc_options_free(options);
    vc_lexicon_close(lexicon);
    vc_library_close(library);
    scratch_remove();
}

static inline void set(const char *name, const char *value) {
    cr_assert_eq(vc_options_set(options, name, value, &err), VC_OK, "%s", err.message);
}

static inline const char *inflected(const char *lemma) {
    vc_buffer_clear(out);
    cr_assert_eq(vc_inflect(lexicon, options, lemma, out, &err), VC_OK, "%s", err.message);
    return vc_buffer_data(out);
}

static inline void expect_in(const char *lemma, const char *wanted) {
    cr_expect(strstr(inflected(lemma), wanted), "%s lacks %s", vc_buffer_data(out), wanted);
}

static inline void expect_not_in(const char *lemma, const char *unwanted) {
    cr_expect_null(strstr(inflected(lemma), unwanted), "%s has %s", lemma, unwanted);
}

#endif
