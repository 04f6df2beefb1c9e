/* small_image.c - the program that makes the seeds of the image target, which depend on the build.
 *
 * The first is a small layer as the compiler writes it. Only the built-in entries bring preverbs
 * and the endings of unknown words, and they are too many to fuzz; so in the second seed every form
 * is in every phase, and the aum of words is the aum of endings too. */
#include "lexicon/store.h"
#include "segmenter/compile/compile.h"
#include "segmenter/layer/tables.h"

#include <stdio.h>
#include <unistd.h>

static vc_status fill(vc_store *store, vc_error *err) {
    static const vc_attested rows[] = {
        {"rAmaH", "rAma", "NOUN", "Case=Nom|Gender=Masc|Number=Sing", 3},
        {"api", "api", "PART", "", 5},
        {"punar", "punar", "ADV", "", 2},
        {"A", "A", "ADP", "", 1},
        {"rAja", "rAjan", "NOUN", "Case=Cpd", 4},
        {"rAjaputrAya", "rAjaputra", "NOUN", "Case=Dat|Gender=Masc|Number=Sing", 9},
        {"gacCati", "gam", "NOUN", "Case=Loc|Gender=Masc|Number=Sing", 2}};
    static const vc_entry entry = {"putra", "m", "", "son", 2};
    VC_TRY(vc_store_set_extends(store, "builtin", err));
    for (size_t i = 0; i < VC_COUNT(rows); i++)
        VC_TRY(vc_store_add_attested(store, &rows[i], err));
    VC_TRY(vc_store_add_sentence(
        store, &(vc_corpus_sentence){0, 0, "rAmo 'pi", (uint32_t[]){0, 1}, 2}, err));
    return vc_store_add_entry(store, VC_SOURCE_LIST, &entry, NULL, err);
}

static vc_status save(const vc_buffer *image, const char *path, vc_error *err) {
    FILE *file = fopen(path, "wbe");
    bool written = file && fwrite(image->bytes, 1, image->n_bytes, file) == image->n_bytes;
    return (file && fclose(file) != 0) || !written ? vc_fail_system(err, "write", path) : VC_OK;
}

/* The layer was adopted, so its bytes may be written. */
static vc_status widen(vc_layer *layer, vc_buffer *out, vc_error *err) {
    for (size_t i = 0; i < layer->costs.n; i++)
        ((vc_costs *)layer->costs.at)[i] = (vc_costs){UINT16_MAX, {60, 40, 20}};
    for (size_t i = 0; i < layer->items.n; i++)
        ((vc_inflection *)layer->items.at)[i].phases = UINT16_MAX;
    for (size_t i = 0; i < layer->uses.n; i += 2)
        ((vc_use *)layer->uses.at)[i].tag = vc_tag_with(layer->uses.at[i].tag, VC_POS, VC_VERB);
    vc_summary *summary = (vc_summary *)layer->summary.at;
    summary->n_tokens = VC_ENOUGH_TOKENS;
    summary->aums[VC_AUM_ENDINGS] = summary->aums[VC_AUM_WORDS];
    for (vc_section *section = layer->image.sections;
         section < layer->image.sections + VC_MAX_SECTIONS; section++)
        if (section->bytes == layer->ending_cells.at)
            *section = (vc_section){layer->word_cells.at, layer->word_cells.n * sizeof(uint32_t)};
    return vc_image_write(layer->image.sections, 0, out, err);
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: small-image SCRATCH-STORE PLAIN-IMAGE WIDENED-IMAGE\n", stderr);
        return 2;
    }
    vc_store *store = NULL;
    vc_layer *layer = NULL;
    vc_buffer image = {0};
    vc_error err;
    unlink(argv[1]);
    bool made = vc_store_open(argv[1], VC_STORE_CREATE, &store, &err) == VC_OK &&
                fill(store, &err) == VC_OK &&
                vc_layer_compile(store, NULL, &image, &err) == VC_OK &&
                save(&image, argv[2], &err) == VC_OK &&
                vc_layer_adopt(&image, vc_store_revision(store), &layer, &err) == VC_OK &&
                widen(layer, &image, &err) == VC_OK && save(&image, argv[3], &err) == VC_OK;
    if (!made)
        fprintf(stderr, "small-image: %s\n", err.message);
    vc_buffer_release(&image);
    vc_layer_close(layer);
    vc_store_close(store);
    unlink(argv[1]);
    return !made;
}
