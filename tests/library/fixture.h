/* fixture.h - a library in a scratch folder, and short ways to change it and to see what is live.
 */
#ifndef VC_TESTS_LIBRARY_FIXTURE_H
#define VC_TESTS_LIBRARY_FIXTURE_H

#include "library/lexicons/lexicon.h"
#include "tests/scratch.h"

static vc_library *library;
static vc_buffer out;
static _Thread_local vc_error err;

#define OK(call) cr_assert_eq(call, VC_OK, "%s", err.message)
#define FAILS(call, status) cr_assert_eq(call, status, "%s", err.message)
#define HOLDS(text, part) cr_assert_not_null(strstr(text, part), "%s", text)

/* Made-up words, which no built-in entry will ever match. */
#define WORD_A "wippaka"
#define WORD_B "qullaka"
#define LIST_A "lemma\tgrammar\tgloss\nṭippaka\tm\tfirst\n"
#define LIST_B "lemma\tgrammar\tgloss\nḍullaka\tn\tsecond\n"

static inline void fixture_set_up(void) {
    scratch_make();
    OK(vc_library_open(scratch, &library, &err));
}

static inline void fixture_tear_down(void) {
    vc_library_close(library);
    vc_buffer_release(&out);
    scratch_remove();
}

static inline void reopen(void) {
    vc_library_close(library);
    OK(vc_library_open(scratch, &library, &err));
}

/* `base` may be NULL. */
static inline vc_status put(const char *name, const char *list, const char *base) {
    vc_options *options = vc_options_new();
    if (base)
        vc_options_set(options, "extends", base, NULL);
    vc_status status = vc_library_put(library, name, list, strlen(list), options, NULL, &err);
    vc_options_free(options);
    return status;
}

static inline vc_status add(const char *name, const char *list) {
    return vc_library_add(library, name, list, strlen(list), NULL, NULL, &err);
}

static inline vc_status count_entry(void *count, const vc_listing *entry, vc_error *error) {
    (void)entry;
    (void)error;
    ++*(size_t *)count;
    return VC_OK;
}

static inline bool lexicon_knows(const vc_lexicon *lexicon, const char *lemma) {
    size_t count = 0;
    vc_segmenter_entries(vc_lexicon_segmenter(lexicon), lemma, count_entry, &count, NULL);
    return count > 0;
}

static inline bool knows(const char *name, const char *lemma) {
    vc_lexicon *lexicon = NULL;
    OK(vc_lexicon_open(library, name, &lexicon, &err));
    bool found = lexicon_knows(lexicon, lemma);
    vc_lexicon_close(lexicon);
    return found;
}

/* With one option set. The text lives until `out` is next used. */
static inline const char *entries(const char *name, const char *option, const char *value) {
    vc_options *options = vc_options_new();
    OK(vc_options_set(options, option, value, &err));
    vc_buffer_clear(&out);
    OK(vc_library_entries(library, name, options, &out, &err));
    vc_options_free(options);
    return vc_buffer_data(&out);
}

/* All of a lexicon's corrections. The text lives until `out` is next used. */
static inline const char *corrections(const char *name, const char *format) {
    vc_options *options = vc_options_new();
    OK(vc_options_set(options, "format", format, &err));
    vc_buffer_clear(&out);
    OK(vc_library_corrections(library, name, options, &out, &err));
    vc_options_free(options);
    return vc_buffer_data(&out);
}

#endif
