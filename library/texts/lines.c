#include "library/texts/lines.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

vc_status vc_saved_line_read(vc_sealed *text, sqlite3_stmt *row, vc_saved_line *out,
                             vc_error *err) {
    *out = (vc_saved_line){.position = (size_t)sqlite3_column_int64(row, VC_LINE_POSITION),
                           .first_token = (size_t)sqlite3_column_int64(row, VC_LINE_FIRST_TOKEN),
                           .document = (size_t)sqlite3_column_int64(row, VC_LINE_DOCUMENT),
                           .number = (size_t)sqlite3_column_int64(row, VC_LINE_NUMBER),
                           .spans = sqlite3_column_blob(row, VC_LINE_SPANS)};
    out->n_words = (size_t)sqlite3_column_bytes(row, VC_LINE_SPANS) / (2 * sizeof(uint32_t));
    out->text.bytes = vc_utf8_column(row, VC_LINE_TEXT, &out->text.n_bytes);
    out->refs.bytes = vc_utf8_column(row, VC_LINE_REFS, &out->refs.n_bytes);
    return out->text.bytes && out->refs.bytes ? VC_OK
                                              : vc_sealed_damaged(text, "a line is not UTF-8", err);
}

vc_slice vc_saved_ref(const vc_saved_line *line, size_t nth) {
    vc_slice rest = line->refs, ref = vc_slice_take(&rest, '\n');
    while (rest.n_bytes > 0 && strtoull(rest.bytes, NULL, 10) <= nth) {
        ref = vc_slice_take(&rest, '\n');
        vc_slice_take(&ref, ' ');
    }
    return ref;
}

/* Whether the character at a byte is written as part of the one before it. */
static bool is_attached(vc_slice text, size_t at) {
    enum { VIRAMA_CLASS = 9 };
    const uint8_t *bytes = (const uint8_t *)text.bytes;
    if (at == 0 || at == text.n_bytes)
        return false;
    if (U8_IS_TRAIL(bytes[at]))
        return true;
    UChar32 own, before;
    U8_GET_UNSAFE(bytes, at, own);
    U8_GET_UNSAFE(bytes, at - 1, before);
    return U_GET_GC_MASK(own) & (U_GC_M_MASK | U_GC_CF_MASK) ||
           (u_getCombiningClass(before) == VIRAMA_CLASS && u_isalpha(own));
}

bool vc_saved_line_part(const vc_saved_line *line, size_t first, size_t n_words,
                        vc_concordance_line *out, bool is_cut[2]) {
    enum { LONGEST_SIDE = 4000 }; /* bytes */
    if (first >= line->n_words || n_words > line->n_words - first)
        return false;
    size_t start = vc_number_in(line->spans, 2 * first),
           end = vc_number_in(line->spans, 2 * (first + n_words) - 1);
    if (start > end || end > line->text.n_bytes)
        return false;
    is_cut[0] = start > LONGEST_SIDE;
    is_cut[1] = line->text.n_bytes - end > LONGEST_SIDE;
    size_t edges[] = {is_cut[0] ? start - LONGEST_SIDE : 0, start, end,
                      is_cut[1] ? end + LONGEST_SIDE : line->text.n_bytes};
    for (size_t i = 0; i < 4; i++)
        while (is_attached(line->text, edges[i]))
            edges[i] = i < 2 ? edges[i] - 1 : edges[i] + 1;
    const char *text = line->text.bytes;
    *out = (vc_concordance_line){{text + edges[0], edges[1] - edges[0]},
                                 {text + edges[1], edges[2] - edges[1]},
                                 {text + edges[2], edges[3] - edges[2]}};
    return true;
}
