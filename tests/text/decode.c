/* decode.c - encodings are told apart, cut anywhere, and never mended in silence. */
#include "text/decode.h"

#include "base/vec.h"
#include <criterion/criterion.h>
#include <stdio.h>
#include <unicode/ucnv.h>

TestSuite(decode, .timeout = 60);

enum { MAX_BYTES = 256 };

static void expect_decoded(const char *told, const char *encoding, const char *mark,
                           const char *text, size_t piece) {
    char marked[MAX_BYTES], bytes[MAX_BYTES];
    snprintf(marked, sizeof marked, "%s%s", mark, text);
    UErrorCode code = U_ZERO_ERROR;
    size_t n_bytes = (size_t)ucnv_convert(encoding, "UTF-8", bytes, MAX_BYTES, marked, -1, &code);
    cr_assert(U_SUCCESS(code));
    vc_decoder *decoder;
    vc_buffer out = {0};
    cr_assert_eq(vc_decoder_new(told, NULL, &decoder, NULL), VC_OK);
    for (size_t i = 0; i < n_bytes; i += piece) {
        size_t n_fed = n_bytes - i < piece ? n_bytes - i : piece;
        cr_assert_eq(vc_decoder_feed(decoder, bytes + i, n_fed, false, &out, NULL), VC_OK);
    }
    cr_assert_eq(vc_decoder_feed(decoder, NULL, 0, true, &out, NULL), VC_OK);
    cr_expect_str_eq(vc_buffer_data(&out), text, "%s in %s by %zu", text, encoding, piece);
    vc_decoder_free(decoder);
    vc_buffer_release(&out);
}

Test(decode, unicode_is_told_with_or_without_a_mark_however_it_is_cut) {
    static const char *const texts[] = {"rāmaḥ\r\nca",  "राम।",  "ধর্ম ক্ষেত্রে\n",
                                        "𑌰𑌾𑌮", "na ca", "ṛṣiḥ"};
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    static const size_t pieces[] = {1, 2, 3, 7, MAX_BYTES};
    for (size_t i = 0; i < VC_COUNT(texts); i++) {
        for (size_t k = 0; k < VC_COUNT(encodings) * VC_COUNT(pieces); k++) {
            const char *encoding = encodings[k % VC_COUNT(encodings)];
            expect_decoded(NULL, encoding, "", texts[i], pieces[k / VC_COUNT(encodings)]);
            expect_decoded(NULL, encoding, "\ufeff", texts[i], pieces[k / VC_COUNT(encodings)]);
        }
        expect_decoded(NULL, "UTF-32LE", "\ufeff", texts[i], 1);
        expect_decoded("utf-16", "UTF-16LE", "", texts[i], MAX_BYTES);
    }
}

Test(decode, short_lines_of_utf8_are_not_utf16) {
    static const char *const texts[] = {"",          "a",         "a\n",
                                        "a\nb\nc\n", "a\tb\tc\n", "ā\n\n\n\n\n\n\n\n\n\n"};
    for (size_t i = 0; i < VC_COUNT(texts); i++)
        expect_decoded(NULL, "UTF-8", "", texts[i], MAX_BYTES);
}

Test(decode, a_legacy_encoding_is_read_when_named) {
    expect_decoded("iscii", "ISCII,version=0", "", "धर्मक्षेत्रे कुरुक्षेत्रे", 1);
    expect_decoded("windows-1252", "windows-1252", "", "râma ’pi", 3);
    vc_decoder *decoder;
    vc_error err;
    cr_expect_eq(vc_decoder_new("runes", NULL, &decoder, &err), VC_ERR_ARGUMENT);
    cr_expect_not_null(strstr(err.message, "runes"));
}

static void expect_refused(const char *bytes, size_t n_bytes, const char *kept, size_t line,
                           size_t byte) {
    vc_buffer out = {0};
    vc_error err;
    char place[64];
    cr_assert_eq(vc_decode(NULL, "a.txt", bytes, n_bytes, &out, &err), VC_ERR_INPUT);
    snprintf(place, sizeof place, "a.txt, line %zu, byte %zu: ", line, byte);
    cr_expect(strstr(err.message, place) && strstr(err.message, "--encoding"), "%s", err.message);
    cr_expect(err.line == line && err.byte == byte);
    cr_expect_str_eq(vc_buffer_data(&out), kept);
    vc_buffer_release(&out);
}

Test(decode, bad_bytes_are_refused_with_their_place) {
    expect_refused("na\r\nca\rr\xE2ma", 11, "na\r\nca\rr", 3, 9);
    expect_refused("nara\xE0\xA4", 6, "nara", 1, 5);
    expect_refused("nara\xED\xA0\x80", 7, "nara", 1, 5);
    expect_refused("\xFF\xFEn\0\n\0\x00\xDCn\0", 10, "n\n", 2, 7);
    expect_refused("\xFF\xFEn\0a", 5, "n", 1, 5);
}
