#include "segmenter/sentence/parse.h"

#include "morph/headword/headword.h"
#include "segmenter/candidates/analyses.h"
#include "segmenter/layer/gloss.h"

static const vc_layer *layer_of(const vc_lattice *lattice, vc_lexeme_ref ref) {
    return lattice->machine->layers[ref.layer];
}

static void take_sense(const vc_layer *layer, const vc_sense *sense, vc_etymology *out) {
    out->root = vc_layer_string(layer, sense->root);
    out->prefix = vc_layer_string(layer, sense->prefix);
    out->noun = vc_layer_string(layer, sense->noun);
    out->conjugation = (uint8_t)sense->conjugation;
}

/* The members of the preverb or the cvi stem that an edge reads, parted by hyphens. */
static const char *prefix_of(const vc_lattice *lattice, uint32_t edge, vc_arena *arena) {
    const vc_piece *piece = vc_piece_of(lattice, edge);
    const vc_layer *layer = vc_layer_of(lattice, piece);
    size_t n_items;
    const uint32_t *items = vc_layer_items(layer, piece->annotation, &n_items);
    for (size_t i = 0; i < n_items; i++) {
        const vc_inflection *item = VC_ROW(layer->items, items[i]);
        if (item->n_dropped == VC_NO_STEM)
            return vc_layer_string(layer, item->paradigm);
    }
    char text[VC_PIECE_SIZE];
    return vc_arena_string(arena, text, vc_piece_text(lattice, piece, text));
}

/* The form shows whether the preverb has turned the root's n to ṇ: pariṇetuḥ, so pariṇetṛ. */
static void spell_as_form(const vc_lattice *lattice, uint32_t edge, const char *plain,
                          vc_phonemes *headword) {
    char text[VC_PIECE_SIZE];
    size_t n_plain = strlen(plain);
    if (plain[0] == 'n' && n_plain < headword->n &&
        vc_piece_text(lattice, vc_piece_of(lattice, edge), text) > 0 && text[0] == 'R')
        headword->at[headword->n - n_plain] = 'R';
}

/* A prefixed verb has the root of the plain verb that makes its form: vikirati is from kṝ, although
 * vikṛ is mostly from kṛ. */
static bool follow_plain_verb(const vc_lattice *lattice, const vc_evidence *analysis,
                              vc_arena *arena, vc_parse *out) {
    const vc_layer *layer = layer_of(lattice, analysis->plain);
    const vc_sense *sense = vc_layer_sense(layer, analysis->plain, analysis->tag);
    bool is_among_homonyms =
        analysis->plain.homonyms && VC_ROW(layer->lexeme_senses, analysis->plain.lexeme)->n_bits;
    if (!sense || (*out->derivation.prefix &&
                   (!is_among_homonyms ||
                    strcmp(out->derivation.root, vc_layer_string(layer, sense->root)) == 0)))
        return true;
    take_sense(layer, sense, &out->derivation);
    const char *prefix = prefix_of(lattice, analysis->prefix_edge, arena);
    if (!prefix)
        return false;
    vc_phonemes headword, members;
    const vc_lexeme *plain = VC_ROW(layer->lexemes, analysis->plain.lexeme);
    vc_prefixed_headword(out->lemma, prefix, vc_layer_string(layer, plain->lemma),
                         vc_layer_string(layer, sense->headword), &headword);
    spell_as_form(lattice, analysis->plain_edge, vc_layer_string(layer, sense->headword),
                  &headword);
    /* The plain verb may be a listed one that has preverbs of its own. */
    const char *inner = out->derivation.prefix;
    if (*inner && vc_phonemes_set(&members, inner, strlen(inner)) &&
        vc_phonemes_splice(&members, 0, 0, "-", 1) &&
        vc_phonemes_splice(&members, 0, 0, prefix, strlen(prefix)))
        prefix = vc_arena_string(arena, members.at, members.n);
    out->derivation.prefix = prefix;
    out->headword = headword.n ? vc_arena_string(arena, headword.at, headword.n) : out->lemma;
    return prefix && out->headword;
}

/* A prefixed verb that has no gloss of its own gets its plain verb's: "with a prefix: go". */
static bool gloss_prefixed(const vc_lattice *lattice, const vc_evidence *analysis, vc_arena *arena,
                           vc_parse *out) {
    const vc_layer *layer = layer_of(lattice, analysis->plain);
    const vc_sense *sense = vc_layer_sense(layer, analysis->plain, analysis->tag);
    uint32_t plain = sense ? sense->gloss : VC_ROW(layer->lexemes, analysis->plain.lexeme)->gloss;
    char gloss[VC_GLOSS_SIZE];
    size_t n_bytes = vc_derived_gloss(VC_PREFIXED_LABEL, vc_layer_string(layer, plain), gloss);
    return (out->gloss = vc_arena_string(arena, gloss, n_bytes)) != NULL;
}

static bool make_parse(const vc_lattice *lattice, const vc_evidence *analysis, vc_arena *arena,
                       vc_parse *out) {
    *out = (vc_parse){.lemma = analysis->lemma,
                      .gloss = analysis->gloss,
                      .tag = analysis->tag,
                      .probability = analysis->probability,
                      .derivation = {.root = "", .prefix = "", .noun = ""}};
    bool is_made_up = !(analysis->lemma_count > 0); /* so no layer holds it */
    if (is_made_up && !(out->lemma = vc_arena_string(arena, out->lemma, strlen(out->lemma))))
        return false;
    if (is_made_up && !(out->gloss = vc_arena_string(arena, out->gloss, strlen(out->gloss))))
        return false;
    const char *cited = analysis->headword;
    if (!(out->headword = cited ? vc_arena_string(arena, cited, strlen(cited)) : out->lemma))
        return false;
    const vc_layer *layer = layer_of(lattice, analysis->own);
    const vc_sense *sense = vc_layer_sense(layer, analysis->own, analysis->tag);
    if (sense) {
        take_sense(layer, sense, &out->derivation);
        out->headword = vc_layer_string(layer, sense->headword);
        out->gloss = vc_layer_string(layer, sense->gloss);
    }
    out->derivation.is_in_other_gender = vc_is_in_other_gender(lattice, analysis);
    if (analysis->plain.lexeme && !follow_plain_verb(lattice, analysis, arena, out))
        return false;
    if (!*out->gloss && analysis->plain.lexeme && !gloss_prefixed(lattice, analysis, arena, out))
        return false;
    /* The label agrees with the derivation: a stem of the tenth class is no causative. */
    if (*out->derivation.root && vc_tag_get(out->tag, VC_POS) == VC_VERB &&
        out->derivation.conjugation <= VC_INTENSIVE)
        out->tag = vc_tag_with(out->tag, VC_CONJUGATION, out->derivation.conjugation);
    return true;
}

/* An analysis that only the corpus gives takes after those of its lexeme that the grammar makes. */
static void take_after_others(const vc_evidence *analyses, size_t n_analyses, vc_evidence *own) {
    for (const vc_evidence *other = analyses; other < analyses + n_analyses; other++) {
        if (!vc_same_lexeme(other->own, own->own))
            continue;
        own->own.homonyms |= other->own.homonyms;
        if (!own->plain.lexeme) {
            own->plain = other->plain;
            own->prefix_edge = other->prefix_edge;
            own->plain_edge = other->plain_edge;
        }
    }
}

bool vc_make_parses(const vc_lattice *lattice, const vc_evidence *analyses, size_t n_analyses,
                    vc_arena *arena, vc_parse *out) {
    for (size_t i = 0; i < n_analyses; i++) {
        vc_evidence analysis = analyses[i];
        if (analysis.own.lexeme && !analysis.own.homonyms && !(analysis.expected > 0))
            take_after_others(analyses, n_analyses, &analysis);
        if (!make_parse(lattice, &analysis, arena, &out[i]))
            return false;
    }
    return true;
}
