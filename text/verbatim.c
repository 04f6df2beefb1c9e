/* verbatim.c - finds the end of verbatim text and of a command.
 *
 * Verbatim text never goes past its line. Lines are read independently, and files differ on whether
 * their first mark switches reading off or on. */
#include "text/verbatim.h"

/* The length of the glyph at `at` if it is of that kind, or else 0. */
static size_t length_of(const vc_alphabet *alphabet, const vc_character *at, vc_glyph_kind kind) {
    size_t length;
    const vc_glyph *glyph = vc_alphabet_match(alphabet, at, &length);
    return glyph && glyph->kind == kind ? length : 0;
}

bool vc_find_verbatim(const vc_alphabet *alphabet, const vc_character *at, vc_verbatim *out) {
    size_t length = length_of(alphabet, at, VC_GLYPH_VERBATIM);
    if (length == 0 || at[length].code == at->code)
        return false;
    const vc_character *first = at + length, *end = first;
    while (end->kind < VC_CHAR_NEWLINE && !length_of(alphabet, end, VC_GLYPH_VERBATIM))
        end++;
    bool closed = end->kind < VC_CHAR_NEWLINE;
    *out = (vc_verbatim){first, end, closed ? end + length : end};
    /* Markdown begins a heading with a row of the same signs. */
    bool heading = (at->start == 0 || at[-1].code == at->code) && vc_is_blank(first);
    return closed || !heading;
}

const vc_character *vc_verbatim_end(const vc_alphabet *alphabet, const vc_character *at) {
    vc_verbatim verbatim;
    if (vc_find_verbatim(alphabet, at, &verbatim))
        return verbatim.after;
    if (!length_of(alphabet, at, VC_GLYPH_COMMAND))
        return NULL;
    while (!vc_is_blank(at))
        at++;
    return at;
}
