/* nfc.c - has ICU normalise a text, unless Unicode's quick check (UAX #15) shows that it is NFC.
 * ICU's C interface takes only UTF-16, and the check spares nearly all text that conversion. */
#include "text/nfc.h"

#include <stdlib.h>
#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

enum { GROWTH = 3 }; /* the most by which NFC lengthens a text, in any encoding form */

static bool is_surely_nfc(const char *text, size_t n_bytes) {
    uint8_t last_class = 0;
    for (size_t at = 0; at < n_bytes;) {
        if ((uint8_t)text[at] < 0xCC) { /* a byte of a character below U+0300 */
            last_class = 0;
            at++;
            continue;
        }
        UChar32 code;
        U8_NEXT_OR_FFFD(text, at, n_bytes, code);
        uint8_t class = u_getCombiningClass(code);
        if ((class != 0 && class < last_class) ||
            u_getIntPropertyValue(code, UCHAR_NFC_QUICK_CHECK) != UNORM_YES)
            return false;
        last_class = class;
    }
    return true;
}

void vc_normalize_nfc(vc_buffer *text, size_t start) {
    size_t n_bytes = text->n_bytes - start;
    if (n_bytes == 0 || is_surely_nfc(text->bytes + start, n_bytes))
        return;
    UChar *units =
        n_bytes < INT32_MAX / GROWTH ? malloc((1 + GROWTH) * n_bytes * sizeof *units) : NULL;
    if (!units || !vc_buffer_reserve(text, GROWTH * n_bytes)) {
        text->failed = true;
        free(units);
        return;
    }
    UChar *composed = units + n_bytes;
    int32_t length = 0, room = (int32_t)(GROWTH * n_bytes);
    UErrorCode fault = U_ZERO_ERROR;
    const UNormalizer2 *nfc = unorm2_getNFCInstance(&fault);
    u_strFromUTF8(units, (int32_t)n_bytes, &length, text->bytes + start, (int32_t)n_bytes, &fault);
    length = unorm2_normalize(nfc, units, length, composed, room, &fault);
    u_strToUTF8(text->bytes + start, room, &length, composed, length, &fault);
    text->failed |= U_FAILURE(fault);
    text->n_bytes = start + (U_FAILURE(fault) ? 0 : (size_t)length);
    text->bytes[text->n_bytes] = '\0';
    free(units);
}
