/* show.h - a scan as one string, for tests to compare.
 *
 * A run is its literal SLP1, with _ for a space and - for a hint; `other` is in «». With `sets`,
 * a letter is followed by [what else it may be+what it and the next may be]. */
#ifndef VC_TESTS_TEXT_SHOW_H
#define VC_TESTS_TEXT_SHOW_H

#include "text/scan.h"
#include <criterion/criterion.h>

static inline void show_set(uint64_t set, vc_buffer *out) {
    for (unsigned code = 0; code < VC_N_PHONEMES; code++)
        if (set >> code & 1)
            vc_buffer_putc(out, VC_PHONEMES[code]);
}

static inline void show_letter(const vc_letter *letter, bool sets, vc_buffer *out) {
    if (letter->gap != VC_GAP_NONE)
        vc_buffer_putc(out, letter->gap == VC_GAP_SPACE ? '_' : '-');
    vc_buffer_putc(out, letter->phoneme);
    uint64_t others = letter->phonemes & ~vc_phoneme_bit(letter->phoneme);
    if (!sets || !(others | letter->with_next))
        return;
    vc_buffer_putc(out, '[');
    show_set(others, out);
    vc_buffer_puts(out, letter->with_next ? "+" : "");
    show_set(letter->with_next, out);
    vc_buffer_putc(out, ']');
}

static inline void expect_shown(vc_scheme scheme, bool sets, const char *text,
                                const char *expected) {
    vc_scan scan = {0};
    vc_buffer out = {0};
    cr_assert_eq(vc_scan_text(&scan, scheme, text, strlen(text), NULL), VC_OK);
    for (size_t i = 0; i < scan.pieces.n; i++) {
        const vc_stretch *piece = &scan.pieces.at[i];
        vc_buffer_puts(&out, i ? " " : "");
        if (!vc_stretch_is_run(piece))
            vc_buffer_printf(&out, "«%.*s»", (int)(piece->end_byte - piece->start_byte),
                             text + piece->start_byte);
        for (size_t k = 0; k < piece->tape.n_letters; k++)
            show_letter(&piece->tape.letters[k], sets, &out);
    }
    cr_expect_str_eq(vc_buffer_data(&out), expected, "%s gave %s, not %s", text,
                     vc_buffer_data(&out), expected);
    vc_buffer_release(&out);
    vc_scan_release(&scan);
}

static inline void expect_scan(const char *text, const char *expected) {
    expect_shown(VC_SCHEME_AUTO, false, text, expected);
}

static inline void expect_sets(vc_scheme scheme, const char *text, const char *expected) {
    expect_shown(scheme, true, text, expected);
}

#endif
