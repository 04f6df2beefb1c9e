/* printable.c - replacing white space and control characters. See printable.h. */
#include "library/report/printable.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

/* Whether a character could drive a terminal, or reverse the direction of the text after it. */
static bool is_control(UChar32 character) {
    return u_charType(character) == U_CONTROL_CHAR ||
           u_hasBinaryProperty(character, UCHAR_BIDI_CONTROL);
}

void vc_write_printable(const char *text, size_t n_bytes, bool spaces, vc_buffer *out) {
    const uint8_t *bytes = (const uint8_t *)text;
    for (size_t at = 0; at < n_bytes;) {
        size_t first = at;
        UChar32 character;
        U8_NEXT_UNSAFE(bytes, at, character);
        if (u_isUWhiteSpace(character))
            vc_buffer_append(out, " ", spaces);
        else if (character < ' ') /* the Control Pictures block begins at U+2400 */
            vc_buffer_append(out, (uint8_t[]){0xE2, 0x90, (uint8_t)(0x80 + character)}, 3);
        else if (is_control(character))
            vc_buffer_puts(out, "\xEF\xBF\xBD");
        else
            vc_buffer_append(out, text + first, (at < n_bytes ? at : n_bytes) - first);
    }
}
