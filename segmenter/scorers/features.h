/* features.h - the features of each kind of factor, for the linear models (layer/templates.h).
 *
 * Trained models are keyed by these values. A change to any needs the shipped model trained again,
 * and a new VC_RANKING_MODEL. */
#ifndef VC_SEGMENTER_SCORERS_FEATURES_H
#define VC_SEGMENTER_SCORERS_FEATURES_H

#include "segmenter/layer/templates.h"
#include "segmenter/paths/tagging.h"

/* What the features need to know of a tape as a whole. */
typedef struct {
    const uint8_t
        *letters;     /* their codes, with the top bit for a space before; pauses lie round them */
    unsigned spacing; /* how long the stretches between spaces are, from 0 to 3 */
    unsigned n_unjoined; /* joints of the best path at which sandhi was left undone, up to 3 */
    /* What shows whether the writer parts words wherever sandhi allows: a space after a consonant,
     * which Indic scripts seldom have; and joints of the best path, up to 2, that have no space
     * although they could, and are unlikely to be inside a compound. */
    bool has_space_after_consonant;
    unsigned n_run_together;
    /* 1 if the lexicon has a corpus of its own, and so more words and pairs; plus 2 if the text has
     * no diacritics. */
    unsigned setting;
} vc_tape_facts;

/* A scorer's `prepare`, whose state is a vc_tape_facts. */
const void *vc_gather_tape_facts(const vc_candidates *candidates, vc_arena *arena);

/* Each of these appends to `out`. */
void vc_word_features(const vc_candidates *candidates, const vc_tape_facts *facts,
                      const vc_candidate *word, vc_features *out);
void vc_pair_features(const vc_candidates *candidates, const vc_tape_facts *facts,
                      const vc_factor *pair, vc_features *out);
void vc_joint_features(const vc_tagging *tagging, const vc_tape_facts *facts, size_t slot,
                       vc_features *out);
void vc_analysis_features(const vc_tagging *tagging, size_t slot, const vc_evidence *analysis,
                          vc_features *out);

static inline void vc_transition_features(vc_shape left, vc_shape right, vc_features *out) {
    uint64_t a = left, b = right, differing = a ^ b;
    vc_feature(out, VC_F_TRANSITION_TAGS, a << 16 | b);
    vc_feature(out, VC_F_TRANSITION_AGREEMENT,
               vc_pack(a & VC_SHAPE_POS, b & VC_SHAPE_POS,
                       !(differing & VC_SHAPE_CASE) << 4 | !(differing & VC_SHAPE_GENDER),
                       !(differing & VC_SHAPE_NUMBER)));
}

/* Makes `out` the features of any factor of a batch. */
static inline void vc_factor_features(const vc_tape_facts *facts, const vc_batch *batch,
                                      const vc_factor *factor, vc_features *out) {
    const vc_tagging *tagging = batch->tagging;
    out->n = 0;
    if (factor->kind == VC_FACTOR_PAIR)
        vc_pair_features(batch->candidates, facts, factor, out);
    else if (factor->kind == VC_FACTOR_WORD)
        vc_word_features(batch->candidates, facts, &batch->candidates->words.at[factor->first],
                         out);
    else if (factor->kind == VC_FACTOR_TRANSITION)
        vc_transition_features(vc_shape_of(tagging->analyses.list.at[factor->first].tag),
                               vc_shape_of(tagging->analyses.list.at[factor->second].tag), out);
    else if (factor->kind == VC_FACTOR_ANALYSIS)
        vc_analysis_features(tagging, factor->first, &tagging->analyses.list.at[factor->second],
                             out);
    else
        vc_joint_features(tagging, facts, factor->first, out);
}

#endif
