/* tag_features.c - the features by which the linear models score a joint, and an analysis. */
#include "segmenter/scorers/features.h"

#include "segmenter/layer/keys.h"
#include "segmenter/layer/pairs.h"

/* The word so far from a slot. Past the ends of the path it is an empty word. */
static const vc_candidate *word_at(const vc_tagging *tagging, size_t slot, int offset) {
    static const vc_candidate pause = {.space_after = true};
    return slot + offset < tagging->slots.n ? tagging->slots.at[slot + offset].word : &pause;
}

/* ---- Joints ---- */

void vc_joint_features(const vc_tagging *tagging, const vc_tape_facts *facts, size_t slot,
                       vc_features *out) {
    const vc_candidate *word = word_at(tagging, slot, 0), *next = word_at(tagging, slot, 1);
    const vc_lattice *lattice = tagging->scores->candidates->lattice;
    uint16_t rule = vc_piece_of(lattice, word->last)->rule;
    uint64_t sutra = rule == VC_NO_RULE ? 0 : lattice->machine->joints.keys[rule].sutra;
    uint64_t space = tagging->slots.at[slot].is_spaced;
    uint64_t share = word->profile.member_share;
    uint64_t key = (uint64_t)word->profile.key << 1 | space, next_class = vc_class_of(next->shape);
    uint64_t before = slot > 0 && tagging->slots.at[slot - 1].compound;
    vc_feature(out, VC_F_JOIN_SHARE,
               vc_pack(word->origin, word->profile.count_level / 6, share, space));
    vc_feature(out, VC_F_JOIN_TAGS,
               (uint64_t)vc_class_of(word->shape) << 24 | next_class << 8 | space);
    vc_feature(out, VC_F_JOIN_GAP, vc_pack(0, 0, tagging->slots.at[slot].has_hyphen, space));
    vc_feature(out, VC_F_JOIN_GAP, vc_pack(1, tagging->slots.at[slot].has_hyphen, share, space));
    vc_feature(out, VC_F_JOIN_RULE, sutra << 8 | space);
    vc_feature(out, VC_F_JOIN_BEFORE, vc_pack(before, word->space_before, share, space));
    vc_feature(out, VC_F_JOIN_SPACING, vc_pack(facts->spacing, next->space_after, share, space));
    vc_feature(out, VC_F_JOIN_FORM, key);
    vc_feature(out, VC_F_JOIN_FORM_TAG, vc_combine(key, next->shape));
    vc_feature(out, VC_F_JOIN_NEXT_FORM, (uint64_t)next->profile.key << 1 | space);
    vc_feature(out, VC_F_JOIN_NEXT_LEMMA, (uint64_t)next->profile.lemma_key << 1 | space);
    vc_feature(out, VC_F_JOIN_LEMMAS, vc_combine(key, next->profile.lemma_key));
}

/* ---- Analyses ---- */

/* The lemmas round a word, which tell its homonyms apart. */
static void add_lemma_context(const vc_tagging *tagging, size_t slot, const vc_evidence *analysis,
                              vc_features *out) {
    const vc_layer *layer = tagging->scores->candidates->lattice->machine->layers[0];
    uint32_t lemma = analysis->lemma_key, before = word_at(tagging, slot, -1)->profile.lemma_key;
    uint32_t after = word_at(tagging, slot, 1)->profile.lemma_key;
    uint64_t left = vc_pair_level(layer->pairs.at, layer->pairs.n, vc_lemma_pair(before, lemma));
    uint64_t right = vc_pair_level(layer->pairs.at, layer->pairs.n, vc_lemma_pair(lemma, after));
    /* Only a lexicon with a corpus knows of the rarest pairs. */
    vc_feature(out, VC_F_PARSE_PAIRS,
               vc_pack(0, vc_level(analysis->lemma_count) / 6, left > 2 ? left : 0,
                       right > 2 ? right : 0));
    if (left > 2)
        vc_feature(out, VC_F_PARSE_LEMMA_BEFORE, vc_combine(lemma, before));
    if (right > 2)
        vc_feature(out, VC_F_PARSE_LEMMA_AFTER, vc_combine(lemma, after));
}

/* The network sees the sentence, so these are mostly of the word's own counts. */
void vc_analysis_features(const vc_tagging *tagging, size_t slot, const vc_evidence *analysis,
                          vc_features *out) {
    enum {
        NAMED_LEVEL = VC_LEVEL_OF_ONE + 8
    }; /* 16 tokens; anything rarer has no weight of its own */
    const vc_slot *place = &tagging->slots.at[slot];
    const vc_candidate *word = place->word, *verb = word_at(tagging, place->verb, 0);
    uint64_t tag = vc_tag_corpus(analysis->tag), shape = vc_shape_of(analysis->tag);
    uint64_t in_compound = slot > 0 && place[-1].compound, count = vc_level(analysis->count);
    uint64_t is_foreign = vc_is_in_other_gender(tagging->scores->candidates->lattice, analysis);
    vc_feature(out, VC_F_PARSE_COUNT,
               vc_pack(is_foreign, in_compound, count / 2, word->profile.count_level / 3));
    vc_feature(out, VC_F_PARSE_EXPECTED,
               vc_pack(word->origin, count > 0, vc_level(analysis->expected) / 2,
                       vc_level(analysis->lemma_count) / 4));
    vc_feature(out, VC_F_PARSE_TAG, tag << 8 | (count > 0) << 4 | is_foreign << 1 | in_compound);
    vc_feature(out, VC_F_PARSE_TAIL, vc_combine(word->tail, tag));
    if (word->profile.count_level >= NAMED_LEVEL)
        vc_feature(out, VC_F_PARSE_FORM,
                   vc_combine((uint64_t)word->profile.key << 32 | analysis->lemma_key, tag));
    if (vc_level(analysis->lemma_count) >= NAMED_LEVEL)
        vc_feature(out, VC_F_PARSE_LEMMA,
                   vc_combine(analysis->lemma_key,
                              (shape & (VC_SHAPE_POS | VC_SHAPE_GENDER)) << 1 | in_compound));
    if (verb->profile.count_level >= NAMED_LEVEL)
        vc_feature(out, VC_F_PARSE_VERB,
                   vc_combine(verb->profile.key, shape & (VC_SHAPE_CASE | VC_SHAPE_NUMBER)));
    if (place->has_homonyms)
        add_lemma_context(tagging, slot, analysis, out);
}
