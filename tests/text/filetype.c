/* filetype.c - a file that is not plain text is named, however it is fed. */
#include "base/vec.h"
#include "text/decode.h"

#include <criterion/criterion.h>

TestSuite(filetype, .timeout = 60);

#define BYTES(literal) literal, sizeof(literal) - 1

Test(filetype, each_kind_is_named_with_what_to_do_whatever_the_encoding) {
    const struct {
        const char *bytes;
        size_t n_bytes;
        const char *kind, *advice;
    } files[] = {
        {BYTES("PK\3\4\24\0[Content_Types].xml\0PK\3\4word/document.xml"), ".docx", "plain text"},
        {BYTES("PK\3\4\24\0[Content_Types].xml\0PK\3\4xl/workbook.xml"), "Excel", "CSV"},
        {BYTES("PK\3\4\0mimetypeapplication/vnd.oasis.opendocument.text"), ".odt", "save"},
        {BYTES("PK\3\4\0mimetypeapplication/epub+zip"), "EPUB", "pandoc"},
        {BYTES("PK\3\4\24\0gita.txt"), "zip archive", "unzip"},
        {BYTES("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0\0"), ".doc, .xls", "save"},
        {BYTES("{\\rtf1\\ansi rama}"), "RTF", "save"},
        {BYTES("%PDF-1.4\n"), "PDF", "pdftotext"},
        {BYTES("\x1F\x8B\10\0"), "gzip", "zcat"},
        {BYTES("\xFD\x37zXZ\0\0"), "xz", "xzcat"},
        {BYTES("BZh91AY&SY"), "bzip2", "bzcat"},
        {BYTES("\x28\xB5\x2F\xFD"), "Zstandard", "zstdcat"},
        {BYTES("\x89PNG\r\n\x1A\n"), "PNG", "OCR"},
        {BYTES("\xFF\xD8\xFF\xE0"), "JPEG", "OCR"},
        {BYTES("GIF89a"), "GIF", "OCR"},
    };
    const char *encodings[] = {NULL, "utf-8", "windows-1252"};
    for (size_t i = 0; i < VC_COUNT(files); i++) {
        for (size_t k = 0; k < VC_COUNT(encodings); k++) {
            vc_buffer out = {0};
            vc_error err;
            cr_assert_eq(vc_decode(encodings[k], "a", files[i].bytes, files[i].n_bytes, &out, &err),
                         VC_ERR_INPUT, "%s", files[i].kind);
            cr_expect(strstr(err.message, "a: this is ") && strstr(err.message, files[i].kind) &&
                          strstr(err.message, files[i].advice) && !strstr(err.message, "encoding"),
                      "%s", err.message);
            cr_expect_eq(out.n_bytes, 0);
        }
    }
}

static vc_status feed_bytewise(const char *text, vc_buffer *out, vc_error *err) {
    vc_decoder *decoder;
    vc_status status = vc_decoder_new(NULL, NULL, &decoder, err);
    for (; status == VC_OK && *text; text++)
        status = vc_decoder_feed(decoder, text, 1, false, out, err);
    vc_decoder_free(decoder);
    return status;
}

Test(filetype, a_signature_may_come_in_pieces_and_text_that_begins_like_one_is_kept) {
    vc_buffer out = {0};
    vc_error err;
    cr_expect_eq(feed_bytewise("%PDF-1.4\n", &out, &err), VC_ERR_INPUT);
    cr_expect_not_null(strstr(err.message, "PDF"));
    const char *texts[] = {"%PD\n", "BMA rAma\n", "GIF8\n", "PKa\n", "RIFF\n", "BZh\n"};
    for (size_t i = 0; i < VC_COUNT(texts); i++) {
        vc_buffer_clear(&out);
        cr_expect_eq(feed_bytewise(texts[i], &out, &err), VC_OK);
        cr_expect_str_eq(vc_buffer_data(&out), texts[i]);
    }
    vc_buffer_release(&out);
}
