#include "segmenter/candidates/suffixed.h"

#include "segmenter/layer/keys.h"
#include <stdio.h>

/* The commonest analysis of a base, with the expected count of them all; one with no lemma if it
 * has none. */
static bool analyse_base(const vc_lattice *lattice, vc_analyses *all, const vc_piece *piece,
                         vc_evidence *out) {
    size_t first = all->list.n;
    if (!vc_analyse_form(lattice, piece, VC_PHASE_BASE, all))
        return false;
    float expected = 0;
    *out = (vc_evidence){0};
    for (size_t i = first; i < all->list.n; i++) {
        expected += all->list.at[i].expected;
        if (!out->lemma || all->list.at[i].expected > out->expected)
            *out = all->list.at[i];
    }
    out->expected = expected;
    all->list.n = first;
    return true;
}

/* "having: purity", from the suffix's gloss and the first sense of the base's. */
static const char *derived_gloss(vc_arena *arena, const char *of_suffix, const char *of_base) {
    char gloss[256];
    int n_sense = (int)strcspn(of_base, ";");
    int length = snprintf(gloss, sizeof gloss, "%s: %.*s", of_suffix, n_sense, of_base);
    return n_sense > 0 && (size_t)length < sizeof gloss
               ? vc_arena_string(arena, gloss, (size_t)length)
               : "";
}

bool vc_analyse_suffixed(const vc_lattice *lattice, uint32_t base_edge, uint32_t suffix_edge,
                         vc_analyses *all) {
    const vc_piece *piece = vc_piece_of(lattice, suffix_edge);
    const vc_layer *layer = vc_layer_of(lattice, piece);
    vc_evidence base;
    if (!analyse_base(lattice, all, vc_piece_of(lattice, base_edge), &base))
        return false;
    char lemma[2 * VC_PIECE_SIZE], form[VC_PIECE_SIZE];
    size_t n_items, n_phonemes = vc_glued_text(lattice, base_edge, suffix_edge, lemma);
    size_t joint = n_phonemes - vc_piece_text(lattice, piece, form); /* the suffix's first letter */
    size_t n_base = vc_piece_text(lattice, vc_piece_of(lattice, base_edge), form);
    bool ends_in_a = n_base > 0 && (form[n_base - 1] == 'a' || form[n_base - 1] == 'A');
    const uint32_t *items = vc_layer_items(layer, piece->annotation, &n_items);
    for (size_t i = 0; base.lemma && i < n_items; i++) {
        const vc_inflection *item = VC_ROW(layer->items, items[i]);
        if (!(item->phases & VC_PHASE_SUFFIX))
            continue;
        const char *suffix = vc_layer_string(layer, item->paradigm);
        size_t n_suffix = strcspn(suffix, "\t");
        if (n_suffix == 0 || strlen(suffix) < n_suffix + 2 || joint + n_suffix > sizeof lemma)
            continue;
        memcpy(lemma + joint + 1, suffix + 1, n_suffix - 1);
        bool suits = suffix[n_suffix + 1] != (ends_in_a ? '-' : 'a');
        vc_evidence made = {.lemma = vc_arena_string(&all->lemmas, lemma, joint + n_suffix),
                            .gloss = derived_gloss(&all->lemmas, suffix + n_suffix + 2, base.gloss),
                            .tag = item->tag,
                            .expected = base.expected * layer->probabilities[item->cost] *
                                        (suits ? 1 : VC_UNSUITED_SUFFIX_SHARE)};
        if (!made.lemma || !made.gloss)
            return false;
        made.lemma_key = vc_lemma_key(made.lemma, vc_tag_get(item->tag, VC_POS) == VC_VERB);
        if (!VC_PUSH(all->list, made))
            return false;
    }
    return true;
}
