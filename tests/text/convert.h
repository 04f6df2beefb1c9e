/* convert.h - expectations on transliteration, with the schemes given by name. */
#ifndef VC_TESTS_TEXT_CONVERT_H
#define VC_TESTS_TEXT_CONVERT_H

#include "text/transliterate.h"
#include <criterion/criterion.h>

static inline vc_scheme named(const char *name) {
    vc_scheme scheme;
    cr_assert_eq(vc_scheme_source(name, &scheme, NULL), VC_OK);
    return scheme;
}

static inline void expect_converted(const char *from, const char *to, const char *text,
                                    const char *expected) {
    vc_buffer out = {0};
    cr_assert_eq(vc_transliterate_text(named(from), named(to), text, strlen(text), &out, NULL),
                 VC_OK);
    cr_expect_str_eq(vc_buffer_data(&out), expected, "%s gave %s in %s, not %s", text,
                     vc_buffer_data(&out), to, expected);
    vc_buffer_release(&out);
}

static inline void expect_both_ways(const char *first, const char *second, const char *in_first,
                                    const char *in_second) {
    expect_converted(first, second, in_first, in_second);
    expect_converted(second, first, in_second, in_first);
}

#endif
