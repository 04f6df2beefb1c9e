/* tag_features.c - the features by which the tagging model scores a joint, and an analysis. */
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

/* How the analysis goes with a neighbour: 0 if that is not declined, 1 if they cannot agree, 2 if
 * they can, 3 if that is the neighbour's only case and number. */
static uint64_t agreement_with(uint32_t own, const vc_candidate *other) {
    uint32_t theirs = other->profile.agreement, shared = own & theirs;
    if (!theirs)
        return 0;
    if (!(shared & VC_AGREE_CASE_AND_NUMBER) || shared <= VC_AGREE_CASE_AND_NUMBER)
        return 1;
    return (theirs & ~own & VC_AGREE_CASE_AND_NUMBER) ? 2 : 3;
}

static void add_agreement(const vc_tagging *tagging, size_t slot, const vc_evidence *analysis,
                          vc_features *out) {
    uint32_t own = vc_agreement_of(analysis->tag);
    uint64_t class = vc_class_of(vc_shape_of(analysis->tag)), n_agreeing[4] = {0}, nearest[2] = {0};
    if (!own)
        return;
    for (int side = 0; side < 2; side++) {
        for (int distance = 1; distance <= VC_AGREEMENT_REACH; distance++) {
            uint64_t agreement =
                agreement_with(own, word_at(tagging, slot, side ? distance : -distance));
            n_agreeing[agreement] += n_agreeing[agreement] < 2;
            if (agreement && !nearest[side])
                nearest[side] = agreement << 4 | (distance > 1);
        }
    }
    vc_feature(out, VC_F_PARSE_AGREEMENT, class << 16 | n_agreeing[2] << 8 | n_agreeing[3]);
    vc_feature(out, VC_F_PARSE_NEAREST,
               (class & VC_SHAPE_POS) << 16 | nearest[0] << 8 | nearest[1]);
}

/* The lemmas round a word, which tell its homonyms apart. */
static void add_lemma_context(const vc_tagging *tagging, size_t slot, const vc_evidence *analysis,
                              vc_features *out) {
    const vc_layer *layer = tagging->scores->candidates->lattice->machine->layers[0];
    uint32_t lemma = analysis->lemma_key, before = word_at(tagging, slot, -1)->profile.lemma_key;
    uint32_t after = word_at(tagging, slot, 1)->profile.lemma_key;
    uint64_t left = vc_pair_level(layer->pairs.at, layer->pairs.n, vc_lemma_pair(before, lemma));
    uint64_t right = vc_pair_level(layer->pairs.at, layer->pairs.n, vc_lemma_pair(lemma, after));
    vc_feature(out, VC_F_PARSE_PAIRS, vc_pack(0, vc_level(analysis->lemma_count) / 6, left, right));
    vc_feature(out, VC_F_PARSE_LEMMA_BEFORE, vc_combine(lemma, before));
    vc_feature(out, VC_F_PARSE_LEMMA_AFTER, vc_combine(lemma, after));
    for (int offset = -VC_TOPIC_REACH; offset <= VC_TOPIC_REACH; offset++)
        if (offset && word_at(tagging, slot, offset)->profile.lemma_key)
            vc_feature(out, VC_F_PARSE_TOPIC,
                       vc_combine(lemma, word_at(tagging, slot, offset)->profile.lemma_key));
}

void vc_analysis_features(const vc_tagging *tagging, size_t slot, const vc_evidence *analysis,
                          vc_features *out) {
    const vc_slot *place = &tagging->slots.at[slot];
    const vc_candidate *word = place->word;
    uint64_t tag = vc_tag_corpus(analysis->tag), shape = vc_shape_of(analysis->tag);
    uint64_t role = shape & (VC_SHAPE_CASE | VC_SHAPE_NUMBER | VC_SHAPE_VERB);
    uint64_t in_compound = slot > 0 && place[-1].compound, count = vc_level(analysis->count);
    size_t n_after = tagging->slots.n - 1 - slot;
    vc_feature(out, VC_F_PARSE_COUNT,
               vc_pack(0, in_compound, count / 2, word->profile.count_level / 4));
    vc_feature(out, VC_F_PARSE_EXPECTED,
               vc_pack(word->origin, count > 0, vc_level(analysis->expected) / 2,
                       vc_level(analysis->lemma_count) / 4));
    vc_feature(out, VC_F_PARSE_TAG, tag << 8 | (count > 0) << 4 | in_compound);
    vc_feature(out, VC_F_PARSE_PLACE, shape << 8 | (slot == 0) << 4 | (n_after < 2 ? n_after : 2));
    vc_feature(out, VC_F_PARSE_TAIL, vc_combine(word->tail, tag));
    vc_feature(out, VC_F_PARSE_FORM,
               vc_combine((uint64_t)word->profile.key << 32 | analysis->lemma_key, tag));
    vc_feature(out, VC_F_PARSE_LEMMA,
               vc_combine(analysis->lemma_key,
                          (shape & (VC_SHAPE_POS | VC_SHAPE_GENDER)) << 1 | in_compound));
    vc_feature(out, VC_F_PARSE_FORM_BEFORE,
               vc_combine(word_at(tagging, slot, -1)->profile.key, shape));
    vc_feature(out, VC_F_PARSE_FORM_AFTER,
               vc_combine(word_at(tagging, slot, 1)->profile.key, shape));
    vc_feature(out, VC_F_PARSE_FAR_BEFORE,
               vc_combine(word_at(tagging, slot, -2)->profile.key, role));
    vc_feature(out, VC_F_PARSE_FAR_AFTER, vc_combine(word_at(tagging, slot, 2)->profile.key, role));
    const vc_candidate *verb = word_at(tagging, place->verb, 0);
    uint64_t side = (place->verb > slot) + 2 * (place->verb + 1 == slot || place->verb == slot + 1);
    vc_feature(out, VC_F_PARSE_VERB, vc_combine(verb->profile.key, role));
    vc_feature(out, VC_F_PARSE_VERB_TAG,
               (uint64_t)(verb->shape & (VC_SHAPE_NUMBER | VC_SHAPE_VERB)) << 32 |
                   (uint64_t)vc_tag_get(verb->profile.tag, VC_VOICE) << 24 | role << 8 | side);
    add_agreement(tagging, slot, analysis, out);
    if (place->has_homonyms)
        add_lemma_context(tagging, slot, analysis, out);
}
