#include "segmenter/candidates/suffixed.h"

#include "segmenter/layer/gloss.h"
#include "segmenter/layer/keys.h"

/* "having: purity", from the suffix's gloss and the base's. */
static const char *derived_gloss(vc_arena *arena, const char *of_suffix, const char *of_base) {
    char gloss[VC_GLOSS_SIZE];
    return vc_arena_string(arena, gloss, vc_derived_gloss(of_suffix, of_base, gloss));
}

/* The first `n_kept` phonemes of the word, which take in the joint and so the suffix's first
 * phoneme, and then the rest of the suffix, up to a tab. */
static const char *with_suffix(vc_arena *arena, const char *word, size_t n_kept,
                               const char *suffix) {
    size_t n_rest = strcspn(suffix + 1, "\t");
    char *stem = vc_arena_alloc(arena, n_kept + n_rest + 1, 1);
    if (stem) {
        memcpy(stem, word, n_kept);
        memcpy(stem + n_kept, suffix + 1, n_rest);
        stem[n_kept + n_rest] = '\0';
    }
    return stem;
}

bool vc_analyse_suffixed(const vc_lattice *lattice, uint32_t base_edge, uint32_t suffix_edge,
                         const vc_evidence *base, vc_analyses *all) {
    const vc_piece *piece = vc_piece_of(lattice, suffix_edge);
    const vc_layer *layer = vc_layer_of(lattice, piece);
    char word[2 * VC_PIECE_SIZE], form[VC_PIECE_SIZE];
    size_t n_items, n_phonemes = vc_glued_text(lattice, base_edge, suffix_edge, word);
    size_t n_kept = n_phonemes - vc_piece_text(lattice, piece, form) + 1;
    size_t n_base = vc_piece_text(lattice, vc_piece_of(lattice, base_edge), form);
    bool ends_in_a = n_base > 0 && (form[n_base - 1] == 'a' || form[n_base - 1] == 'A');
    const uint32_t *items = vc_layer_items(layer, piece->annotation, &n_items);
    for (size_t i = 0; base->lemma && i < n_items; i++) {
        const vc_inflection *item = VC_ROW(layer->items, items[i]);
        if (!(item->phases & VC_PHASE_SUFFIX))
            continue;
        const char *suffix = vc_layer_string(layer, item->paradigm);
        const char *cited = strchr(suffix, '\t'), *after = cited ? strchr(++cited, '\t') : NULL;
        if (!after || !*++after)
            continue;
        bool suits = *after != (ends_in_a ? '-' : 'a');
        vc_evidence made = {.lemma = with_suffix(&all->lemmas, word, n_kept, suffix),
                            .headword = with_suffix(&all->lemmas, word, n_kept, cited),
                            .gloss = derived_gloss(&all->lemmas, after + 1, base->gloss),
                            .tag = item->tag,
                            .expected = base->expected * layer->probabilities[item->cost] *
                                        (suits ? 1 : VC_UNSUITED_SUFFIX_SHARE)};
        if (!made.lemma || !made.headword || !made.gloss)
            return false;
        made.lemma_key = vc_lemma_key(made.lemma, vc_tag_get(item->tag, VC_POS) == VC_VERB);
        if (!VC_PUSH(all->list, made))
            return false;
    }
    return true;
}
