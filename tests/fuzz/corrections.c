/* The reader of corrections. What it accepts must come back unchanged from both kinds of export. */
#include "corpus/import/corrections/corrections.h"
#include "tests/fuzz/targets.h"

/* The good rows of a file in each format. JSON shows every member, so it is what is compared. */
typedef struct {
    vc_buffer tsv, conllu, json;
    size_t n_taken, n_refused;
} exports;

static vc_status take(void *context, size_t row, const vc_correction *correction, vc_error *err) {
    exports *self = context;
    (void)row;
    self->n_taken++;
    vc_correction_write_tsv(correction, &self->tsv);
    vc_correction_write_conllu(correction, &self->conllu);
    vc_correction_write_members(correction, VC_SCHEME_SLP1, &self->json);
    return vc_buffer_status(&self->json, err);
}

static vc_status refuse(void *context, vc_list_place place, const vc_error *fault, vc_error *err) {
    exports *self = context;
    (void)place, (void)err;
    REQUIRE(*fault->message, "a bad row has no message");
    self->n_refused++;
    return VC_OK;
}

static vc_status read_file(const char *bytes, size_t n_bytes, exports *out, vc_error *err) {
    vc_list file = {.bytes = bytes, .n_bytes = n_bytes};
    return vc_corrections_read(&file, &(vc_correction_visitor){take, refuse, out}, err);
}

static void release(exports *self) {
    vc_buffer_release(&self->tsv);
    vc_buffer_release(&self->conllu);
    vc_buffer_release(&self->json);
}

static void read_back(const exports *first, const vc_buffer *file) {
    exports second = {0};
    vc_error err = {0};
    REQUIRE(read_file(file->bytes, file->n_bytes, &second, &err) == VC_OK, err.message);
    REQUIRE(second.n_refused == 0, file->bytes);
    REQUIRE(strcmp(vc_buffer_data(&first->json), vc_buffer_data(&second.json)) == 0, file->bytes);
    release(&second);
}

bool fuzz_corrections(const uint8_t *bytes, size_t n_bytes) {
    exports first = {0};
    vc_error err = {0};
    vc_status status = read_file((const char *)bytes, n_bytes, &first, &err);
    REQUIRE(status == VC_OK || (status == VC_ERR_INPUT && *err.message), err.message);
    if (status == VC_OK && first.n_taken > 0) {
        read_back(&first, &first.tsv);
        read_back(&first, &first.conllu);
    }
    release(&first);
    return status == VC_OK && first.n_taken > 0 && first.n_refused == 0;
}
