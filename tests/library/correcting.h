/* correcting.h - short ways to correct a text in the lexicon "mine", and to read one with it. */
#ifndef VC_TESTS_LIBRARY_CORRECTING_H
#define VC_TESTS_LIBRARY_CORRECTING_H

#include "tests/library/fixture.h"

#define SAME(got, wanted) cr_assert_str_eq(got, wanted)

/* The report is left in `out`. */
static inline vc_status correct_in(const char *name, const char *rows) {
    vc_buffer_clear(&out);
    return vc_library_correct(library, name, rows, strlen(rows), NULL, &out, &err);
}

static inline vc_status correct(const char *rows) {
    return correct_in("mine", rows);
}

/* `settings` are names of options and their values in turn, and end in NULL. The output lives until
 * `out` is next used, and has no line ending. */
static inline const char *read_with(const char *name, const char *text,
                                    const char *const *settings) {
    vc_options *options = vc_options_new();
    vc_worker *worker = vc_worker_new();
    vc_lexicon *lexicon = NULL;
    for (; *settings; settings += 2)
        OK(vc_options_set(options, settings[0], settings[1], &err));
    OK(vc_lexicon_open(library, name, &lexicon, &err));
    vc_buffer_clear(&out);
    OK(vc_segment_text(worker, lexicon, options, text, strlen(text), &out, &err));
    vc_buffer_truncate(&out, out.n_bytes - 1);
    vc_lexicon_close(lexicon);
    vc_worker_free(worker);
    vc_options_free(options);
    return out.bytes;
}

#define READ(name, text, ...) read_with(name, text, (const char *const[]){__VA_ARGS__, NULL})
#define WORDS(text) READ("mine", text, "format", "text", "to", "iast")
#define ROWS(text) READ("mine", text, "format", "conllu", "to", "iast")

#endif
