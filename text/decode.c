/* decode.c - checks UTF-8 itself, and has ICU convert anything else, stopping at the first fault.
 *
 * Why not ICU's detection: it takes ISCII for UTF-16, and UTF-16 with no mark for Latin-2. Sanskrit
 * in UTF-16 is easily told, since nearly every high byte is one of a few control codes. */
#include "text/decode.h"

#include "base/vec.h"
#include "text/filetype.h"
#include <stdint.h>
#include <stdio.h>
#include <strings.h>
#include <unicode/ucnv.h>
#include <unicode/utf16.h>
#include <unicode/utf8.h>

enum { MIN_SNIFFED = 4, MAX_SNIFFED = 512, BLOCK = 2048 };

struct vc_decoder {
    const char *name;
    const char *encoding;  /* for messages; NULL until it is known */
    bool guessed;          /* the user named none */
    bool either_order;     /* the user named UTF-16 */
    UConverter *converter; /* NULL for UTF-8 */
    char named[UCNV_MAX_CONVERTER_NAME_LENGTH];
    uint8_t held[MIN_SNIFFED + U8_MAX_LENGTH]; /* the first bytes, or part of a character */
    size_t n_held;
    UChar lead;     /* half of a surrogate pair, or 0 */
    size_t n_read;  /* bytes, not counting those held */
    size_t n_lines; /* that have ended */
    bool begun, after_return;
    uint8_t head[VC_MAX_SIGNATURE]; /* the first bytes, while they may be a file type's signature */
    size_t n_head;
    bool is_text;
};

static vc_status open_converter(vc_decoder *decoder, const char *encoding, vc_error *err) {
    UErrorCode code = U_ZERO_ERROR;
    decoder->encoding = encoding;
    if (ucnv_compareNames(encoding, "UTF-8") == 0)
        return VC_OK;
    decoder->converter = ucnv_open(encoding, &code);
    ucnv_setToUCallBack(decoder->converter, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &code);
    if (code == U_MEMORY_ALLOCATION_ERROR)
        return vc_fail_memory(err);
    return U_SUCCESS(code) ? VC_OK : VC_ERR_ARGUMENT;
}

static vc_status use_named(vc_decoder *decoder, const char *encoding, vc_error *err) {
    size_t length = strlen(encoding);
    vc_status status = VC_ERR_ARGUMENT;
    if (ucnv_compareNames(encoding, "UTF-16") == 0) {
        decoder->either_order = true;
        return VC_OK;
    }
    if (ucnv_compareNames(encoding, "UTF-8-sig") == 0)
        return open_converter(decoder, "UTF-8", err);
    if (length > 0 && length < sizeof decoder->named) {
        memcpy(decoder->named, encoding, length + 1);
        bool iscii = strcasecmp(encoding, "iscii") == 0;
        status = open_converter(decoder, iscii ? "ISCII,version=0" : decoder->named, err);
        decoder->encoding = decoder->named;
    }
    if (status == VC_ERR_ARGUMENT) {
        vc_error_set(err, status,
                     "there is no encoding \"%.60s\"; try utf-8, utf-16, iscii or windows-1252",
                     encoding);
        vc_error_place(err, 0, 0, 0, "encoding");
    }
    return status;
}

vc_status vc_decoder_new(const char *encoding, const char *name, vc_decoder **out, vc_error *err) {
    vc_decoder *decoder = *out = calloc(1, sizeof *decoder);
    if (!decoder)
        return vc_fail_memory(err);
    decoder->name = name;
    decoder->guessed = !encoding || strcasecmp(encoding, "auto") == 0;
    vc_status status = decoder->guessed ? VC_OK : use_named(decoder, encoding, err);
    if (status != VC_OK) {
        vc_decoder_free(decoder);
        *out = NULL;
    }
    return status;
}

void vc_decoder_free(vc_decoder *decoder) {
    if (decoder && decoder->converter)
        ucnv_close(decoder->converter);
    free(decoder);
}

/* ---- Telling the encoding ---- */

static bool is_blank_control(unsigned code) {
    return code == '\t' || code == '\n' || code == '\r';
}

/* Whether a code unit is one that Sanskrit in UTF-16 is made of. */
static bool is_likely_unit(unsigned unit) {
    if (is_blank_control(unit >> 8) && is_blank_control(unit & 0xFF)) /* empty lines of UTF-8 */
        return false;
    return is_blank_control(unit) || (unit >= ' ' && unit < 0x370) ||
           (unit >= 0x900 && unit < 0xD80) || (unit >> 8) == 0x1E ||
           (unit >= 0x2000 && unit < 0x2020) || unit == 0xD804 || (unit >= 0xDD80 && unit < 0xDF80);
}

/* Whether the bytes are ASCII text with short lines or cells, such as "a\nb\n". Devanagari in
 * UTF-16 can be all ASCII too, but then every other byte is a tab. */
static bool is_plain_text(const uint8_t *bytes, size_t n_bytes) {
    size_t n_tabs = 0;
    for (size_t i = 0; i < n_bytes; i++) {
        if (bytes[i] >= 0x7F || (bytes[i] < ' ' && !is_blank_control(bytes[i])))
            return false;
        n_tabs += bytes[i] == '\t';
    }
    return n_tabs < 2 || n_tabs < n_bytes / 2 || memchr(bytes, '\n', n_bytes);
}

static const char *sniff(const uint8_t *bytes, size_t n_bytes, bool utf16) {
    UErrorCode code = U_ZERO_ERROR;
    const char *marked =
        ucnv_detectUnicodeSignature((const char *)bytes, (int32_t)n_bytes, NULL, &code);
    if (marked && strncmp(marked, "UTF-", 4) == 0 && strcmp(marked, "UTF-7") != 0)
        return marked;
    size_t n_units = n_bytes / 2, n_little = 0, n_big = 0;
    for (size_t i = 0; i < n_units; i++) {
        n_little += is_likely_unit(bytes[2 * i] | (unsigned)bytes[2 * i + 1] << 8);
        n_big += is_likely_unit((unsigned)bytes[2 * i] << 8 | bytes[2 * i + 1]);
    }
    size_t most = n_little > n_big ? n_little : n_big;
    if (!utf16 && (4 * most <= 3 * n_units || is_plain_text(bytes, n_bytes)))
        return "UTF-8";
    return n_little >= n_big ? "UTF-16LE" : "UTF-16BE";
}

/* ---- Converting ---- */

static size_t count_byte(const char *text, size_t n_bytes, char byte) {
    size_t count = 0;
    for (const char *end = text + n_bytes; (text = memchr(text, byte, (size_t)(end - text)));
         text++)
        count++;
    return count;
}

/* Appends valid UTF-8, and counts its lines. */
static void emit(vc_decoder *decoder, const char *text, size_t n_bytes, vc_buffer *out) {
    if (n_bytes == 0)
        return;
    if (!decoder->begun && n_bytes >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) {
        text += 3;
        n_bytes -= 3;
    }
    decoder->begun = true;
    if (n_bytes == 0)
        return;
    vc_buffer_append(out, text, n_bytes);
    decoder->n_lines += count_byte(text, n_bytes, '\n');
    decoder->n_lines -= decoder->after_return && text[0] == '\n';
    const char *end = text + n_bytes;
    for (const char *at = text; (at = memchr(at, '\r', (size_t)(end - at))); at++)
        decoder->n_lines += at + 1 == end || at[1] != '\n';
    decoder->after_return = end[-1] == '\r';
}

/* `offset` is that of the first bad byte in the input. */
static vc_status refuse(const vc_decoder *decoder, size_t offset, uint8_t byte, bool cut_short,
                        vc_error *err) {
    size_t line = decoder->n_lines + 1;
    if (cut_short)
        vc_error_set(err, VC_ERR_INPUT, "the input ends inside a character of %s",
                     decoder->encoding);
    else
        vc_error_set(err, VC_ERR_INPUT, "0x%02X is not valid %s here", byte, decoder->encoding);
    if (decoder->guessed && err) {
        size_t length = strlen(err->message);
        snprintf(err->message + length, sizeof err->message - length,
                 "; if it has another encoding, name that with --encoding");
    }
    vc_error_prefix(err, "%s%sline %zu, byte %zu: ", decoder->name ? decoder->name : "",
                    decoder->name ? ", " : "", line, offset + 1);
    vc_error_place(err, line, 0, offset + 1, NULL);
    return VC_ERR_INPUT;
}

/* The length of the valid UTF-8 at the start. *partial says whether the rest might yet be. */
static size_t valid_length(const uint8_t *bytes, size_t n_bytes, bool *partial) {
    for (size_t i = 0; i < n_bytes;) {
        size_t start = i;
        UChar32 code;
        U8_NEXT(bytes, i, n_bytes, code);
        if (code < 0) {
            *partial = i == n_bytes && U8_IS_LEAD(bytes[start]);
            return start;
        }
    }
    *partial = false;
    return n_bytes;
}

/* Holds back a last character that is not whole. */
static vc_status check_utf8(vc_decoder *decoder, const uint8_t *bytes, size_t n_bytes, bool last,
                            vc_buffer *out, vc_error *err) {
    bool partial;
    size_t n_valid = valid_length(bytes, n_bytes, &partial);
    emit(decoder, (const char *)bytes, n_valid, out);
    decoder->n_read += n_valid;
    if (n_valid < n_bytes && (last || !partial))
        return refuse(decoder, decoder->n_read, bytes[n_valid], partial, err);
    decoder->n_held = n_bytes - n_valid;
    memmove(decoder->held, bytes + n_valid, decoder->n_held);
    return VC_OK;
}

static vc_status feed_utf8(vc_decoder *decoder, const uint8_t *bytes, size_t n_bytes, bool last,
                           vc_buffer *out, vc_error *err) {
    while (decoder->n_held > 0 && n_bytes > 0) {
        decoder->held[decoder->n_held++] = *bytes++;
        n_bytes--;
        VC_TRY(check_utf8(decoder, decoder->held, decoder->n_held, false, out, err));
    }
    if (decoder->n_held > 0)
        return check_utf8(decoder, decoder->held, decoder->n_held, last, out, err);
    return check_utf8(decoder, bytes, n_bytes, last, out, err);
}

/* False at a surrogate with no partner, which a few converters let through. */
static bool emit_units(vc_decoder *decoder, const UChar *units, size_t n_units, vc_buffer *out) {
    char text[BLOCK * U8_MAX_LENGTH];
    size_t n_bytes = 0, i = 0;
    for (; i < n_units && U16_IS_TRAIL(units[i]) == (decoder->lead != 0); i++) {
        UChar32 code = decoder->lead ? U16_GET_SUPPLEMENTARY(decoder->lead, units[i]) : units[i];
        decoder->lead = U16_IS_LEAD(units[i]) ? units[i] : 0;
        if (!decoder->lead)
            U8_APPEND_UNSAFE(text, n_bytes, code);
    }
    emit(decoder, text, n_bytes, out);
    return i == n_units;
}

static vc_status feed_converter(vc_decoder *decoder, const uint8_t *bytes, size_t n_bytes,
                                bool last, vc_buffer *out, vc_error *err) {
    const char *next = (const char *)bytes, *end = next + n_bytes;
    UErrorCode code;
    do {
        UChar units[BLOCK] = {0}, *to = units;
        const char *from = next;
        bool all = end - next <= BLOCK;
        code = U_ZERO_ERROR;
        ucnv_toUnicode(decoder->converter, &to, units + BLOCK, &next, all ? end : next + BLOCK,
                       NULL, last && all, &code);
        decoder->n_read += (size_t)(next - from);
        if (!emit_units(decoder, units, (size_t)(to - units), out))
            code = U_ILLEGAL_CHAR_FOUND;
    } while (code == U_BUFFER_OVERFLOW_ERROR || (U_SUCCESS(code) && next < end));
    if (U_SUCCESS(code) && !(last && decoder->lead))
        return VC_OK;
    char bad[32] = {0};
    int8_t n_bad = sizeof bad;
    UErrorCode asked = U_ZERO_ERROR;
    ucnv_getInvalidChars(decoder->converter, bad, &n_bad, &asked);
    size_t back = U_SUCCESS(asked) && (size_t)n_bad <= decoder->n_read ? (size_t)n_bad : 0;
    return refuse(decoder, decoder->n_read - back, (uint8_t)bad[0],
                  code == U_TRUNCATED_CHAR_FOUND || U_SUCCESS(code), err);
}

static vc_status feed_known(vc_decoder *decoder, const uint8_t *bytes, size_t n_bytes, bool last,
                            vc_buffer *out, vc_error *err) {
    return decoder->converter ? feed_converter(decoder, bytes, n_bytes, last, out, err)
                              : feed_utf8(decoder, bytes, n_bytes, last, out, err);
}

/* Waits for enough bytes to tell by, but never keeps a typed line waiting. */
static vc_status feed_first(vc_decoder *decoder, const uint8_t *bytes, size_t n_bytes, bool last,
                            vc_buffer *out, vc_error *err) {
    uint8_t first[MAX_SNIFFED];
    size_t n_held = decoder->n_held;
    size_t n_first = n_bytes < MAX_SNIFFED - n_held ? n_held + n_bytes : MAX_SNIFFED;
    memcpy(first, decoder->held, n_held);
    memcpy(first + n_held, bytes, n_first - n_held);
    bool typed =
        n_first > 0 && first[n_first - 1] == '\n' && !memchr(first, 0, n_first) && first[0] < 0xFE;
    if (n_first < MIN_SNIFFED && !last && !(typed && n_first > 1)) {
        memcpy(decoder->held, first, n_first);
        decoder->n_held = n_first;
        return VC_OK;
    }
    decoder->n_held = 0;
    const char *encoding = sniff(first, n_first, decoder->either_order);
    if (open_converter(decoder, encoding, err) != VC_OK)
        return vc_fail_memory(err);
    VC_TRY(feed_known(decoder, first, n_held, false, out, err));
    return feed_known(decoder, bytes, n_bytes, last, out, err);
}

static vc_status feed_text(vc_decoder *decoder, const uint8_t *bytes, size_t n_bytes, bool last,
                           vc_buffer *out, vc_error *err) {
    return decoder->encoding ? feed_known(decoder, bytes, n_bytes, last, out, err)
                             : feed_first(decoder, bytes, n_bytes, last, out, err);
}

/* Refuses a file that is not text, whatever encoding was named. No signature holds a line feed, so
 * a typed line is never kept waiting. */
static vc_status feed_head(vc_decoder *decoder, const uint8_t *bytes, size_t n_bytes, bool last,
                           vc_buffer *out, vc_error *err) {
    size_t n_before = decoder->n_head, n_free = sizeof decoder->head - n_before;
    size_t n_taken = n_bytes < n_free ? n_bytes : n_free;
    memcpy(decoder->head + n_before, bytes, n_taken);
    decoder->n_head += n_taken;
    if (!last && vc_is_partial_signature(decoder->head, decoder->n_head))
        return VC_OK;
    VC_TRY(n_before ? vc_expect_plain_text(decoder->name, decoder->head, decoder->n_head, err)
                    : vc_expect_plain_text(decoder->name, bytes, n_bytes, err));
    decoder->is_text = true;
    if (n_before)
        VC_TRY(feed_text(decoder, decoder->head, n_before, false, out, err));
    return feed_text(decoder, bytes, n_bytes, last, out, err);
}

vc_status vc_decoder_feed(vc_decoder *decoder, const void *bytes, size_t n_bytes, bool last,
                          vc_buffer *out, vc_error *err) {
    if (n_bytes == 0)
        bytes = "";
    VC_TRY(decoder->is_text ? feed_text(decoder, bytes, n_bytes, last, out, err)
                            : feed_head(decoder, bytes, n_bytes, last, out, err));
    return vc_buffer_status(out, err);
}

vc_status vc_decode(const char *encoding, const char *name, const void *bytes, size_t n_bytes,
                    vc_buffer *out, vc_error *err) {
    vc_decoder *decoder;
    VC_TRY(vc_decoder_new(encoding, name, &decoder, err));
    vc_status status = vc_decoder_feed(decoder, bytes, n_bytes, true, out, err);
    vc_decoder_free(decoder);
    return status;
}
