#include "segmenter/layer/layer.h"

#include "base/pages.h"
#include "base/table.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/model.h"
#include "segmenter/layer/pairs.h"

/* Raise it when the code would compile the same store and data/ to other bytes. */
enum { COMPILER_VERSION = 8 };

uint64_t vc_layer_stamp(uint64_t revision) {
    uint64_t data =
        vc_hash(vc_data_files_digest, strlen(vc_data_files_digest)) + vc_shipped_counts_hash();
    uint64_t code = vc_hash(VC_VERSION, sizeof VC_VERSION) + COMPILER_VERSION;
    uint64_t maker = vc_mix(data + code);
    return (maker & VC_STAMP_MAKER) | (vc_mix(maker + revision) & ~VC_STAMP_MAKER);
}

uint8_t vc_cost_of(float probability) {
    float cost = -logf(probability) * VC_COST_UNIT;
    return cost < 0 ? 0 : cost < UINT8_MAX ? (uint8_t)lrintf(cost) : UINT8_MAX;
}

float vc_probability_of(unsigned cost) {
    return expf((float)cost * (-1.0f / VC_COST_UNIT));
}

static bool view_tables(vc_layer *layer) {
    const vc_section *section = layer->image.sections;
    bool whole = true;
#define VIEW(type, name)                                                                           \
    layer->name.at = section->bytes;                                                               \
    layer->name.n = section->n_bytes / sizeof(type);                                               \
    whole = whole && layer->name.n > 0;                                                            \
    section++;
    VC_TABLES(VIEW)
#undef VIEW
    if (!whole)
        return false;
    const vc_aum_shape *shapes = layer->summary.at->aums;
    layer->n_attested = (uint32_t)layer->forms.n - 1;
    layer->estimator = vc_estimator_of(layer->summary.at);
    vc_model model;
    if (!vc_has_large_corpus(layer->summary.at) && vc_shipped_model(&model, NULL) == VC_OK) {
        layer->pairs.at = model.pairs;
        layer->pairs.n = model.n_pair_slots;
    }
    for (unsigned cost = 0; cost <= UINT8_MAX; cost++)
        layer->probabilities[cost] = vc_probability_of(cost);
    return vc_aum_view(layer->word_cells.at, layer->word_cells.n,
                       (uint32_t)shapes[VC_AUM_WORDS].root, &layer->aums[VC_AUM_WORDS]) &&
           vc_aum_view(layer->ending_cells.at, layer->ending_cells.n,
                       (uint32_t)shapes[VC_AUM_ENDINGS].root, &layer->aums[VC_AUM_ENDINGS]) &&
           layer->strings.at[layer->strings.n - 1] == '\0' && layer->pairs.n >= VC_PAIR_BUCKET;
}

static vc_status from_image(vc_image *image, vc_layer **out, vc_error *err) {
    vc_layer *layer = calloc(1, sizeof *layer);
    if (!layer) {
        vc_image_release(image);
        return vc_fail_memory(err);
    }
    layer->image = *image;
    if (!view_tables(layer)) {
        vc_layer_close(layer);
        return vc_fail(err, VC_ERR_FORMAT, "the image is damaged: a table has a wrong size");
    }
    if (layer->image.is_mapped) /* the checksum has read the entries, and segmenting never does */
        vc_release_pages(layer->entries.at, layer->entries.n * sizeof *layer->entries.at);
    *out = layer;
    return VC_OK;
}

vc_status vc_layer_open(const char *path, uint64_t revision, vc_image_access access, vc_layer **out,
                        vc_error *err) {
    vc_image image;
    *out = NULL;
    VC_TRY(vc_image_open(path, vc_layer_stamp(revision), access, &image, err));
    return from_image(&image, out, err);
}

vc_status vc_layer_adopt(vc_buffer *image, uint64_t revision, vc_layer **out, vc_error *err) {
    vc_image adopted;
    *out = NULL;
    VC_TRY(vc_image_adopt(image, vc_layer_stamp(revision), &adopted, err));
    return from_image(&adopted, out, err);
}

void vc_layer_close(vc_layer *layer) {
    if (layer)
        vc_image_release(&layer->image);
    free(layer);
}

bool vc_layer_is_intact(const vc_layer *layer) {
    return vc_image_is_intact(&layer->image);
}

void vc_layer_describe(const vc_layer *layer, vc_buffer *out) {
    static const char *const names[VC_N_AUMS] = {"words", "endings"};
    const size_t n_cells[VC_N_AUMS] = {layer->word_cells.n, layer->ending_cells.n};
    vc_buffer_printf(out, "\"bytes\":%zu,\"lemmas\":%zu,\"trained\":%s,\"aums\":[",
                     layer->image.n_bytes, layer->lexemes.n - 1,
                     layer->summary.at->is_trained ? "true" : "false");
    for (size_t i = 0; i < VC_N_AUMS; i++) {
        const vc_aum_shape *shape = &layer->summary.at->aums[i];
        vc_buffer_printf(out,
                         "%s{\"name\":\"%s\",\"forms\":%zu,\"trie_nodes\":%zu,"
                         "\"shared_nodes\":%zu,\"bytes\":%zu}",
                         i ? "," : "", names[i], (size_t)shape->n_forms,
                         (size_t)shape->n_trie_nodes, (size_t)shape->n_shared_nodes,
                         n_cells[i] * sizeof(uint32_t));
    }
    vc_buffer_putc(out, ']');
}

vc_status vc_layer_entries(const vc_layer *layer, const char *lemma, vc_listed_fn *visit,
                           void *context, vc_error *err) {
    uint32_t key = vc_lemma_key(lemma, false);
    size_t low = 0;
    for (size_t high = layer->entries.n; low < high;) {
        size_t middle = (low + high) / 2;
        if (layer->entries.at[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < layer->entries.n && layer->entries.at[low].key == key; low++) {
        const vc_listed *listed = &layer->entries.at[low];
        const char *grammar = vc_layer_string(layer, listed->grammar);
        vc_entry entry = {vc_layer_string(layer, listed->lemma), grammar,
                          vc_layer_string(layer, listed->grammar + (uint32_t)strlen(grammar) + 1),
                          vc_layer_string(layer, listed->gloss), listed->band};
        vc_listing listing = {entry, vc_layer_string(layer, listed->headword), listed->is_written,
                              listed->is_derived};
        VC_TRY(visit(context, &listing, err));
    }
    return VC_OK;
}

const vc_use *vc_layer_uses(const vc_layer *layer, uint32_t annotation, size_t *n_uses) {
    *n_uses = 0;
    if (annotation >= layer->n_attested)
        return layer->uses.at;
    const vc_attested_form *form = &layer->forms.at[annotation];
    if (form->first_use > form[1].first_use || form[1].first_use > layer->uses.n)
        return layer->uses.at;
    *n_uses = form[1].first_use - form->first_use;
    return layer->uses.at + form->first_use;
}

const uint32_t *vc_layer_items(const vc_layer *layer, uint32_t annotation, size_t *n_items) {
    *n_items = 0;
    if (annotation < layer->n_attested)
        annotation = layer->forms.at[annotation].annotation;
    size_t index = (size_t)annotation - layer->n_attested;
    if (index >= layer->lists.n || layer->lists.at[index] >= layer->members.n)
        return layer->members.at;
    const uint32_t *list = layer->members.at + layer->lists.at[index];
    if (*list < layer->members.n - layer->lists.at[index])
        *n_items = *list;
    return list + 1;
}

size_t vc_layer_lexemes(const vc_layer *layer, uint64_t key, vc_lexeme_ref out[VC_MAX_HOMONYMS]) {
    size_t n_found = 0, n_slots = layer->stems.n;
    size_t slot = vc_stem_slot(key, n_slots);
    for (size_t n_left = n_slots; n_left && layer->stems.at[slot].of.lexeme; n_left--) {
        const vc_stem_row *stem = &layer->stems.at[slot];
        if (stem->check == (uint32_t)key && n_found < VC_MAX_HOMONYMS)
            out[n_found++] = stem->of;
        slot = slot + 1 < n_slots ? slot + 1 : 0;
    }
    return n_found;
}

const vc_sense *vc_layer_sense(const vc_layer *layer, vc_lexeme_ref ref, vc_tag tag) {
    const vc_lexeme_senses *senses = VC_ROW(layer->lexeme_senses, ref.lexeme);
    size_t place = senses->is_by_gender ? vc_tag_get(tag, VC_GENDER)
                   : senses->n_bits     ? ref.homonyms
                                        : 0;
    return senses->first ? VC_ROW(layer->senses, senses->first + place) : NULL;
}
