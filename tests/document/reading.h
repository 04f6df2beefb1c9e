/* reading.h - feeding a document to a reader, and writing its passages to `output`. */
#ifndef VC_TESTS_DOCUMENT_READING_H
#define VC_TESTS_DOCUMENT_READING_H

#include "base/buffer.h"
#include "document/read/passage.h"
#include "tests/random.h"
#include "tests/segmenting.h"

#define TEI(body) "<TEI><text>" body "</text></TEI>"

typedef vc_status passage_writer(const vc_options *options, const vc_passage *passage,
                                 vc_buffer *out, vc_error *err);

/* Writes "[text]", with "{ref}" where the reference changes. */
static inline vc_status outline(const vc_options *options, const vc_passage *passage,
                                vc_buffer *out, vc_error *err) {
    (void)options;
    const char *ref = "";
    vc_buffer_putc(out, '[');
    for (size_t i = 0; i < passage->n_bytes; i++) {
        const char *here = vc_ref_at(passage, vc_count_code_points(passage->text, i));
        if (strcmp(here, ref) != 0 && (passage->text[i] & 0xC0) != 0x80)
            vc_buffer_printf(out, "{%s}", ref = here);
        vc_buffer_putc(out, passage->text[i]);
    }
    vc_buffer_putc(out, ']');
    return vc_buffer_status(out, err);
}

/* With `random`, the bytes come in pieces of random sizes, and more is always at hand. */
static inline vc_status try_reading(passage_writer *writer, const char *settings, const char *bytes,
                                    size_t n_bytes, uint64_t *random) {
    vc_options *options = options_of(settings);
    vc_reader *reader = NULL;
    vc_buffer_clear(output);
    vc_status status = vc_reader_new(lexicon, options, "a.xml", &reader, &failure);
    for (bool last = false; status == VC_OK && !last;) {
        size_t piece = random ? 1 + below(random, one_in(random, 8) ? 300 : 5) : n_bytes;
        last = piece >= n_bytes;
        status = vc_reader_feed(reader, bytes, last ? n_bytes : piece, last, &failure);
        vc_reader_feed(reader, "", 0, false, NULL);
        bytes += last ? 0 : piece;
        n_bytes -= last ? 0 : piece;
        vc_passage *passage = NULL;
        while (status == VC_OK && (status = vc_reader_next(reader, &passage, &failure)) == VC_OK &&
               passage) {
            status = writer(options, passage, output, &failure);
            vc_passage_free(passage);
        }
    }
    vc_reader_free(reader);
    vc_options_free(options);
    return status;
}

static inline const char *read_with(passage_writer *writer, const char *settings,
                                    const char *text) {
    cr_assert_eq(try_reading(writer, settings, text, strlen(text), NULL), VC_OK, "%s",
                 failure.message);
    return vc_buffer_data(output);
}

static inline void expect_written(passage_writer *writer, const char *settings, const char *text,
                                  const char *expected) {
    cr_expect_str_eq(read_with(writer, settings, text), expected, "%s\ngave %s", text,
                     vc_buffer_data(output));
}

static inline void expect_outline(const char *text, const char *expected) {
    expect_written(outline, "format=tsv", text, expected);
}

#endif
