/* fixture.h - short ways to save a text in a scratch library, and to search it. */
#ifndef VC_TESTS_TEXTS_FIXTURE_H
#define VC_TESTS_TEXTS_FIXTURE_H

#include "tests/library/correcting.h"

/* `settings` are names of options and their values in turn, and end in NULL. */
static inline vc_options *options_of(const char *const *settings) {
    vc_options *options = vc_options_new();
    for (; *settings; settings += 2)
        OK(vc_options_set(options, settings[0], settings[1], &err));
    return options;
}

/* These leave their report or answer in `out`. */
static inline vc_status save_with(const char *lexicon_name, const char *name, const char *document,
                                  const char *const *settings) {
    vc_options *options = options_of(settings);
    vc_lexicon *lexicon = NULL;
    OK(vc_lexicon_open(library, lexicon_name, &lexicon, &err));
    vc_buffer_clear(&out);
    vc_status status = vc_text_put(lexicon, name, document, strlen(document), options, &out, &err);
    vc_lexicon_close(lexicon);
    vc_options_free(options);
    return status;
}

static inline vc_status save(const char *name, const char *document) {
    return save_with("builtin", name, document, (const char *const[]){NULL});
}

static inline vc_status search_with(const char *query, const char *const *settings) {
    vc_options *options = options_of(settings);
    vc_buffer_clear(&out);
    vc_status status = vc_search(library, options, query, &out, &err);
    vc_options_free(options);
    return status;
}

static inline const char *found_with(const char *query, const char *const *settings) {
    OK(search_with(query, settings));
    return vc_buffer_data(&out);
}

#define FOUND(query, ...) found_with(query, (const char *const[]){__VA_ARGS__, NULL})

static inline size_t count_hits(const char *query) {
    return strtoul(strstr(FOUND(query, "format", "json"), "\"total\":") + strlen("\"total\":"),
                   NULL, 10);
}

#endif
