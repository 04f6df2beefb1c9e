#include "segmenter/layer/model.h"

#include "base/hash.h"
#include "base/table.h"
#include "segmenter/layer/pairs.h"

enum { VERSION = 1, ALIGNMENT = 64 };
enum {
    CALIBRATION,
    NETWORK,
    RANKING,
    JOINTS,
    ANALYSES,
    PAIRS,
    LEMMAS,
    ROWS,
    ROW_TAGS,
    TAGS,
    N_SECTIONS
};

typedef struct {
    char magic[4];
    uint32_t version;
    uint64_t counts_hash;
    uint32_t sizes[N_SECTIONS];
} header;

static const char magic[4] = {'V', 'C', 'M', 'D'};

static size_t padded(size_t n_bytes) {
    return (n_bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static bool has_layout(const header *head, size_t n_bytes) {
    const uint32_t *sizes = head->sizes;
    size_t end = padded(sizeof *head);
    for (size_t i = 0; i < N_SECTIONS; i++)
        end += padded(sizes[i]);
    return memcmp(head->magic, magic, sizeof magic) == 0 && head->version == VERSION &&
           end == n_bytes && sizes[CALIBRATION] == sizeof(vc_calibration) &&
           sizes[NETWORK] == sizeof(vc_network) && sizes[RANKING] && sizes[JOINTS] &&
           sizes[ANALYSES] && sizes[PAIRS] >= VC_PAIR_BUCKET * sizeof(uint16_t) &&
           sizes[ROWS] / sizeof(uint32_t) == sizes[ROW_TAGS] / sizeof(uint16_t);
}

vc_status vc_model_view(const void *bytes, size_t n_bytes, vc_model *out, vc_error *err) {
    header head = {0};
    memcpy(&head, bytes, n_bytes < sizeof head ? n_bytes : sizeof head);
    if (!has_layout(&head, n_bytes))
        return vc_fail(
            err, VC_ERR_FORMAT,
            "the model does not have the layout that this program reads; train it again");
    const void *at[N_SECTIONS];
    for (size_t i = 0, offset = padded(sizeof head); i < N_SECTIONS;
         offset += padded(head.sizes[i++]))
        at[i] = (const char *)bytes + offset;
    const uint32_t *sizes = head.sizes;
    *out = (vc_model){.calibration = at[CALIBRATION],
                      .network = at[NETWORK],
                      .ranking = {at[RANKING], sizes[RANKING]},
                      .joints = {at[JOINTS], sizes[JOINTS]},
                      .analyses = {at[ANALYSES], sizes[ANALYSES]},
                      .pairs = at[PAIRS],
                      .n_pair_slots = sizes[PAIRS] / sizeof(uint16_t),
                      .counts = {at[LEMMAS], at[ROWS], at[ROW_TAGS], at[TAGS],
                                 sizes[LEMMAS] / sizeof(vc_counted_lemma),
                                 sizes[ROWS] / sizeof(uint32_t), sizes[TAGS] / sizeof(vc_tag)}};
    return VC_OK;
}

static const vc_file *shipped_file(void) {
    return vc_data_file("model/model.bin");
}

vc_status vc_shipped_model(vc_model *out, vc_error *err) {
    return vc_model_view(shipped_file()->bytes, shipped_file()->n_bytes, out, err);
}

uint64_t vc_shipped_counts_hash(void) {
    const vc_file *file = shipped_file();
    header head = {0};
    memcpy(&head, file->bytes, file->n_bytes < sizeof head ? file->n_bytes : sizeof head);
    return head.counts_hash;
}

static void append_padded(const void *bytes, size_t n_bytes, vc_buffer *out) {
    static const char zeros[ALIGNMENT];
    if (n_bytes > 0)
        vc_buffer_append(out, bytes, n_bytes);
    vc_buffer_append(out, zeros, padded(n_bytes) - n_bytes);
}

void vc_model_write(const vc_model *model, vc_buffer *out) {
    const vc_counts *counts = &model->counts;
    const struct {
        const void *bytes;
        size_t n_bytes;
    } sections[N_SECTIONS] = {{model->calibration, sizeof *model->calibration},
                              {model->network, sizeof *model->network},
                              {model->ranking.weights, model->ranking.n_weights},
                              {model->joints.weights, model->joints.n_weights},
                              {model->analyses.weights, model->analyses.n_weights},
                              {model->pairs, model->n_pair_slots * sizeof *model->pairs},
                              {counts->lemmas, counts->n_lemmas * sizeof *counts->lemmas},
                              {counts->rows, counts->n_rows * sizeof *counts->rows},
                              {counts->row_tags, counts->n_rows * sizeof *counts->row_tags},
                              {counts->tags, counts->n_tags * sizeof *counts->tags}};
    header head = {.version = VERSION};
    memcpy(head.magic, magic, sizeof magic);
    for (size_t i = 0; i < N_SECTIONS; i++) {
        head.sizes[i] = (uint32_t)sections[i].n_bytes;
        if (i >= LEMMAS)
            head.counts_hash =
                vc_mix(head.counts_hash + vc_hash(sections[i].bytes, sections[i].n_bytes));
    }
    append_padded(&head, sizeof head, out);
    for (size_t i = 0; i < N_SECTIONS; i++)
        append_padded(sections[i].bytes, sections[i].n_bytes, out);
}
