/* The text reader. Whatever it accepts must be segmented in every format, and must replay.
 *
 * The first bytes choose the options, each counted from '0' so that a seed can be typed:
 * scheme, output scheme, encoding, switches, number of readings, size of the chunks fed. */
#include "base/vec.h"
#include "corpus/import/conllu.h"
#include "tests/fuzz/targets.h"

enum { FROM, TO, ENCODING, SWITCHES, BEST, CHUNK, N_CHOICES };

static const char *const schemes[] = {NULL,       "iast",     "iso",    "slp1",    "hk",
                                      "itrans",   "velthuis", "wx",     "deva",    "bengali",
                                      "gujarati", "oriya",    "telugu", "kannada", "malayalam",
                                      "grantha",  "sharada",  "tamil",  "plain",   "baraha"};

static size_t choice(const uint8_t *bytes, int which, size_t n_choices) {
    return (uint8_t)(bytes[which] - '0') % n_choices;
}

static void set(vc_options *options, const char *name, const char *value) {
    vc_error err;
    REQUIRE(!value || vc_options_set(options, name, value, &err) == VC_OK, err.message);
}

static vc_options *options_of(const uint8_t *bytes) {
    static const char *const encodings[] = {NULL, "utf-8", "utf-16le", "ISCII,version=0", "latin1"};
    static const char *const switches[] = {"deep", "lattice", "keep-sandhi", "explain", "color"};
    static const char *const counts[] = {"1", "2", "5"};
    vc_options *options = vc_options_new();
    REQUIRE(options, "no memory");
    set(options, "from", schemes[choice(bytes, FROM, VC_COUNT(schemes))]);
    set(options, "to", schemes[choice(bytes, TO, VC_COUNT(schemes) - 1)]); /* not plain */
    set(options, "encoding", encodings[choice(bytes, ENCODING, VC_COUNT(encodings))]);
    set(options, "best", counts[choice(bytes, BEST, VC_COUNT(counts))]);
    for (size_t i = 0; i < VC_COUNT(switches); i++)
        set(options, switches[i], choice(bytes, SWITCHES, 256) >> i & 1 ? "true" : "false");
    return options;
}

static void check_lines(const vc_buffer *json) {
    vc_slice rest = {json->bytes, json->n_bytes};
    REQUIRE(rest.n_bytes > 0, "a passage gave no line");
    while (rest.n_bytes > 0) {
        vc_slice line = vc_slice_take(&rest, '\n');
        vc_error err;
        size_t n_solutions = 0;
        vc_status status = vc_check(line.bytes, line.n_bytes, &n_solutions, &err);
        if (status != VC_OK)
            fputs(json->bytes, stderr);
        REQUIRE(status == VC_OK, err.message);
        REQUIRE(n_solutions > 0, json->bytes);
    }
}

static void write_each_format(vc_worker *worker, vc_options *options, const vc_passage *passage) {
    static const char *const formats[] = {"text", "table", "conllu", "tsv", "html", "jsonl"};
    vc_buffer out = {0};
    vc_error err;
    REQUIRE(vc_transliterate(options, passage, &out, &err) == VC_OK, err.message);
    for (size_t i = 0; i < VC_COUNT(formats); i++) {
        set(options, "format", formats[i]);
        vc_buffer_clear(&out);
        REQUIRE(vc_segment_passage(worker, fuzz_builtin(), options, passage, &out, &err) == VC_OK,
                err.message);
        for (vc_slice rest = {out.bytes, out.n_bytes}; rest.n_bytes > 0;) {
            vc_slice part = vc_slice_take(&rest, '\0'); /* a NUL that was typed passes through */
            REQUIRE(vc_slice_valid(part) == part.n_bytes, out.bytes);
        }
    }
    check_lines(&out);
    vc_buffer_release(&out);
}

static vc_status drain(vc_reader *reader, vc_worker *worker, vc_options *options, vc_error *err) {
    for (;;) {
        vc_passage *passage = NULL;
        VC_TRY(vc_reader_next(reader, &passage, err));
        const char *notice = vc_reader_notice(reader);
        REQUIRE(!notice || *notice, "an empty notice");
        if (!passage)
            return VC_OK;
        write_each_format(worker, options, passage);
        vc_passage_free(passage);
    }
}

bool fuzz_text(const uint8_t *bytes, size_t n_bytes) {
    if (n_bytes < N_CHOICES)
        return false;
    vc_options *reading = options_of(bytes), *writing = options_of(bytes);
    vc_worker *worker = vc_worker_new();
    vc_reader *reader = NULL;
    vc_error err = {0};
    REQUIRE(worker, "no memory");
    REQUIRE(vc_reader_new(fuzz_builtin(), reading, "fuzz", &reader, &err) == VC_OK, err.message);

    size_t chunk = choice(bytes, CHUNK, 256) ? choice(bytes, CHUNK, 256) : n_bytes;
    vc_status status = VC_OK;
    for (size_t at = N_CHOICES; status == VC_OK && at <= n_bytes; at += chunk) {
        bool last = n_bytes - at < chunk;
        status = vc_reader_feed(reader, bytes + at, last ? n_bytes - at : chunk, last, &err);
        if (status == VC_OK)
            status = drain(reader, worker, writing, &err);
    }
    REQUIRE(status == VC_OK || (status == VC_ERR_INPUT && err.line > 0), err.message);

    vc_reader_free(reader);
    vc_worker_free(worker);
    vc_options_free(reading);
    vc_options_free(writing);
    return status == VC_OK;
}
