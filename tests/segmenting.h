/* segmenting.h - the built-in lexicon, a worker and a buffer for one test. */
#ifndef VC_TESTS_SEGMENTING_H
#define VC_TESTS_SEGMENTING_H

#include "tests/scratch.h"

#include <jansson.h>

static vc_library *library;
static vc_lexicon *lexicon;
static vc_worker *worker;
static vc_buffer *output;
static json_t *parsed;
static vc_error failure;

static inline void segmenting_start(void) {
    scratch_make();
    cr_assert_eq(vc_library_open(scratch, &library, &failure), VC_OK, "%s", failure.message);
    cr_assert_eq(vc_lexicon_open(library, NULL, &lexicon, &failure), VC_OK, "%s", failure.message);
    worker = vc_worker_new();
    output = vc_buffer_new();
    cr_assert(worker && output);
}

static inline void segmenting_end(void) {
    json_decref(parsed);
    vc_buffer_free(output);
    vc_worker_free(worker);
    vc_lexicon_close(lexicon);
    vc_library_close(library);
    scratch_remove();
}

/* `settings` is like "format=text best=3". */
static inline vc_options *options_of(const char *settings) {
    vc_options *options = vc_options_new();
    char *copy = strdup(settings), *rest = NULL;
    cr_assert(options && copy);
    for (char *name = strtok_r(copy, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(name, '=');
        *value++ = '\0';
        cr_assert_eq(vc_options_set(options, name, value, &failure), VC_OK, "%s", failure.message);
    }
    free(copy);
    return options;
}

static inline vc_status try_segment(const char *settings, const char *text, size_t n_bytes) {
    vc_options *options = options_of(settings);
    vc_buffer_clear(output);
    vc_status status = vc_segment_text(worker, lexicon, options, text, n_bytes, output, &failure);
    vc_options_free(options);
    return status;
}

static inline const char *segment(const char *settings, const char *text) {
    cr_assert_eq(try_segment(settings, text, strlen(text)), VC_OK, "%s", failure.message);
    return vc_buffer_data(output);
}

/* The output's lines as an array, which lives until the next call. */
static inline json_t *output_lines(void) {
    json_decref(parsed);
    parsed = json_array();
    for (const char *line = vc_buffer_data(output); *line; line = strchr(line, '\n') + 1) {
        json_error_t fault;
        json_t *object =
            json_loadb(line, strcspn(line, "\n"), JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, &fault);
        cr_assert_not_null(object, "%s in %s", fault.text, line);
        json_array_append_new(parsed, object);
    }
    return parsed;
}

static inline json_t *segment_json(const char *settings, const char *text) {
    segment(settings, text);
    return output_lines();
}

/* `path` is like "0.solutions.0.probability". NULL if there is nothing there. */
static inline json_t *at(json_t *value, const char *path) {
    for (size_t length; *path; path += length + (path[length] == '.')) {
        length = strcspn(path, ".");
        value = json_is_array(value) ? json_array_get(value, strtoul(path, NULL, 10))
                                     : json_object_getn(value, path, length);
    }
    return value;
}

static inline const char *string_at(json_t *value, const char *path) {
    cr_assert(json_is_string(at(value, path)), "no %s in %s", path, vc_buffer_data(output));
    return json_string_value(at(value, path));
}

static inline double number_at(json_t *value, const char *path) {
    cr_assert(json_is_number(at(value, path)), "no %s in %s", path, vc_buffer_data(output));
    return json_number_value(at(value, path));
}

static inline void expect_text(const char *settings, const char *text, const char *expected) {
    cr_expect_str_eq(segment(settings, text), expected, "%s gave %s", text, vc_buffer_data(output));
}

static inline void expect_part(const char *whole, const char *part) {
    cr_expect_not_null(strstr(whole, part), "no \"%s\" in:\n%s", part, whole);
}

#endif
