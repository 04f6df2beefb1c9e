/* The reader of TEI and HTML. What it accepts must be written in every format and must replay, and
 * its result must not depend on the pieces in which the bytes come. Transliterated XML must still
 * be accepted. */
#include "base/vec.h"
#include "corpus/import/conllu.h"
#include "tests/fuzz/targets.h"

typedef enum { SEGMENT, EXTRACT, TRANSLITERATE } action;

static vc_status write_passage(action what, vc_worker *worker, const vc_options *options,
                               const vc_passage *passage, vc_buffer *out, vc_error *err) {
    if (what == SEGMENT)
        return vc_segment_passage(worker, fuzz_builtin(), options, passage, out, err);
    return (what == EXTRACT ? vc_extract : vc_transliterate)(options, passage, out, err);
}

static bool run(action what, const char *format, vc_slice input, size_t piece, vc_buffer *out) {
    vc_options *options = vc_options_new();
    vc_worker *worker = vc_worker_new();
    vc_reader *reader = NULL;
    vc_error err = {0};
    REQUIRE(options && worker && vc_options_set(options, "format", format, &err) == VC_OK &&
                vc_options_set(options, "to", "deva", &err) == VC_OK &&
                vc_reader_new(NULL, options, "fuzz", &reader, &err) == VC_OK,
            err.message);
    vc_buffer_clear(out);
    vc_status status = VC_OK;
    for (size_t at = 0; status == VC_OK && at <= input.n_bytes; at += piece) {
        bool last = input.n_bytes - at < piece;
        status =
            vc_reader_feed(reader, input.bytes + at, last ? input.n_bytes - at : piece, last, &err);
        vc_reader_feed(reader, "", 0, false, NULL);
        vc_passage *passage = NULL;
        while (status == VC_OK && (status = vc_reader_next(reader, &passage, &err)) == VC_OK &&
               passage) {
            REQUIRE(write_passage(what, worker, options, passage, out, &err) == VC_OK, err.message);
            vc_passage_free(passage);
        }
    }
    REQUIRE(status == VC_OK || status == VC_ERR_INPUT || status == VC_ERR_LIMIT, err.message);
    vc_reader_free(reader);
    vc_worker_free(worker);
    vc_options_free(options);
    for (vc_slice rest = {out->bytes, out->n_bytes}; rest.n_bytes > 0;) {
        vc_slice part = vc_slice_take(&rest, '\0');
        REQUIRE(vc_slice_valid(part) == part.n_bytes, out->bytes);
    }
    return status == VC_OK;
}

bool fuzz_markup(const uint8_t *bytes, size_t n_bytes) {
    static const char *const formats[] = {"text", "table", "conllu", "tsv", "html", "jsonl"};
    /* Other encodings are told by their first piece, and are the text target's concern. */
    if (n_bytes < 4 || bytes[0] != '<' || bytes[1] < ' ' || bytes[3] < ' ')
        return false;
    vc_slice input = {(const char *)bytes, n_bytes};
    vc_buffer out = {0}, other = {0};
    vc_error err;
    bool is_accepted = false;
    for (size_t i = 0; i < VC_COUNT(formats); i++)
        is_accepted = run(SEGMENT, formats[i], input, n_bytes + 1, &out);
    for (vc_slice rest = {out.bytes, out.n_bytes}; rest.n_bytes > 0;) {
        vc_slice line = vc_slice_take(&rest, '\n');
        REQUIRE(vc_check(line.bytes, line.n_bytes, NULL, &err) == VC_OK, err.message);
    }
    if (is_accepted && !memchr(bytes, '\0', n_bytes)) {
        run(EXTRACT, "jsonl", input, n_bytes + 1, &out);
        REQUIRE(run(EXTRACT, "jsonl", input, 4 + n_bytes % 7, &other), "refused in pieces");
        REQUIRE(strcmp(vc_buffer_data(&out), vc_buffer_data(&other)) == 0, vc_buffer_data(&other));
        run(TRANSLITERATE, "text", input, n_bytes + 1, &out);
        REQUIRE(run(EXTRACT, "text", (vc_slice){vc_buffer_data(&out), out.n_bytes}, out.n_bytes + 1,
                    &other),
                out.bytes);
    }
    vc_buffer_release(&out);
    vc_buffer_release(&other);
    return is_accepted;
}
