/* spelling.h - what an unknown stem costs: a trigram model of the phonemes of the lexicon's lemmas.
 * The pause stands for "before the word". */
#ifndef VC_SEGMENTER_LAYER_SPELLING_H
#define VC_SEGMENTER_LAYER_SPELLING_H

#include "segmenter/layer/tables.h"

enum { VC_N_TRIGRAMS = VC_N_PHONEMES * VC_N_PHONEMES * VC_N_PHONEMES };

static inline size_t vc_trigram(unsigned first, unsigned second, unsigned third) {
    return ((size_t)first * VC_N_PHONEMES + second) * VC_N_PHONEMES + third;
}

static inline unsigned vc_spelling_cost(const vc_layer *layer, char first, char second,
                                        char third) {
    return *VC_ROW(layer->spelling, vc_trigram(vc_phoneme_code(first), vc_phoneme_code(second),
                                               vc_phoneme_code(third)));
}

void vc_spelling_count(uint32_t counts[VC_N_TRIGRAMS], const char *lemma);
void vc_spelling_costs(const uint32_t counts[VC_N_TRIGRAMS], uint8_t costs[VC_N_TRIGRAMS]);

#endif
