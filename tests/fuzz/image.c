/* The image loader. The stamp and the checksum are made right, so that a mutation reaches the
 * tables; an image that loads is then used in every way. Its answers may be nonsense, but it must
 * give them. */
#include "lexicon/image.h"
#include "document/result/solve.h"
#include "document/write/write.h"
#include "tests/fuzz/targets.h"

/* Words of small_image.c, joined in several ways, and one that it lacks. */
static const char text[] = "rAmo'pi rAjaputrAyApigacCati punarApi rAmuH\n";

static vc_layer *load(const uint8_t *bytes, size_t n_bytes) {
    enum { STAMP_OFFSET = 16 };
    /* No byte to spare, so that ASan sees any read past the end. */
    vc_buffer image = {.bytes = malloc(n_bytes), .n_bytes = n_bytes, .capacity = n_bytes};
    REQUIRE(image.bytes, "no memory");
    memcpy(image.bytes, bytes, n_bytes);
    uint64_t stamp = vc_layer_stamp(0);
    if (n_bytes >= STAMP_OFFSET + sizeof stamp)
        memcpy(image.bytes + STAMP_OFFSET, &stamp, sizeof stamp);
    vc_image_seal(image.bytes, n_bytes);
    vc_layer *layer;
    vc_error err;
    vc_status status = vc_layer_adopt(&image, 0, &layer, &err);
    REQUIRE(status == VC_OK || (status == VC_ERR_FORMAT && !layer), err.message);
    return layer;
}

static const vc_passage *the_passage(void) {
    static vc_passage *passage;
    if (passage)
        return passage;
    vc_options *options = vc_options_new();
    vc_reader *reader;
    vc_error err = {0};
    REQUIRE(options && vc_options_set(options, "from", "slp1", &err) == VC_OK &&
                vc_reader_new(NULL, options, "text", &reader, &err) == VC_OK &&
                vc_reader_feed(reader, text, strlen(text), true, &err) == VC_OK &&
                vc_reader_next(reader, &passage, &err) == VC_OK,
            err.message);
    vc_reader_free(reader);
    vc_options_free(options);
    return passage;
}

/* As vc_segment_passage does, but with a segmenter that belongs to no lexicon. */
static void segment(const vc_segmenter *segmenter, vc_worker *worker, vc_buffer *out) {
    vc_options options = {.to = "deva", .best = 3, .deep = true, .lattice = true, .explain = true};
    vc_job job = vc_job_start(worker, fuzz_builtin(), &options, out);
    vc_error err;
    job.segmenter = segmenter;
    REQUIRE(vc_job_scan(&job, the_passage(), &err) == VC_OK, err.message);
    REQUIRE(vc_job_solve(&job, &err) == VC_OK, err.message);
    vc_write_json(&job);
    vc_write_text(&job);
    vc_write_table(&job);
    vc_write_conllu(&job);
}

static void look_up(const vc_segmenter *segmenter, vc_worker *worker, vc_buffer *out) {
    static const char form[] = "rAmaH";
    vc_letter letters[sizeof form];
    vc_tape tape = vc_tape_from_slp1(form, strlen(form), letters);
    const vc_word *words;
    size_t n_words;
    vc_error err;
    REQUIRE(vc_segmenter_lookup(segmenter, worker->workspace, tape, &worker->arena, &words,
                                &n_words, &err) == VC_OK,
            err.message);
    for (size_t i = 0; i < n_words; i++)
        for (size_t k = 0; k < words[i].n_parses; k++)
            vc_buffer_printf(out, "%s %s", words[i].parses[k].lemma, words[i].parses[k].gloss);
}

static vc_status write_entry(void *out, const vc_listing *listing, vc_error *err) {
    const vc_entry *entry = &listing->entry;
    vc_buffer_printf(out, "%s %s %s %s %s", entry->lemma, entry->grammar, entry->parts,
                     entry->gloss, listing->headword);
    return vc_buffer_status(out, err);
}

bool fuzz_image(const uint8_t *bytes, size_t n_bytes) {
    vc_layer *layer = n_bytes ? load(bytes, n_bytes) : NULL;
    if (!layer)
        return false;
    vc_segmenter *segmenter;
    vc_worker *worker = vc_worker_new();
    vc_buffer out = {0};
    vc_error err;
    REQUIRE(worker, "no memory");
    /* Twice, as a base and as a user's layer over it. */
    REQUIRE(vc_segmenter_new((const vc_layer *[]){layer, layer}, 2, &segmenter, &err) == VC_OK,
            err.message);
    vc_layer_describe(layer, &out);
    segment(segmenter, worker, &out);
    look_up(segmenter, worker, &out);
    REQUIRE(vc_segmenter_entries(segmenter, "putra", write_entry, &out, &err) == VC_OK,
            err.message);
    vc_buffer_release(&out);
    vc_worker_free(worker);
    vc_segmenter_free(segmenter);
    vc_layer_close(layer);
    return true;
}
