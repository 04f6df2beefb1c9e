#include "segmenter/layer/spelling.h"

enum { N = VC_N_PHONEMES };

void vc_spelling_count(uint32_t counts[VC_N_TRIGRAMS], const char *lemma) {
    unsigned first = VC_PAUSE, second = VC_PAUSE;
    for (; vc_phoneme_code(*lemma) < VC_PAUSE; lemma++) {
        unsigned third = vc_phoneme_code(*lemma);
        counts[vc_trigram(first, second, third)]++;
        if (*lemma == 'M' && vc_class_nasal(lemma[1]))
            counts[vc_trigram(first, second, vc_phoneme_code(vc_class_nasal(lemma[1])))]++;
        first = second;
        second = third;
    }
}

/* Each order is smoothed towards the next lower one. */
void vc_spelling_costs(const uint32_t counts[VC_N_TRIGRAMS], uint8_t costs[VC_N_TRIGRAMS]) {
    const float smoothing = VC_SPELLING_SMOOTHING, least = VC_LEAST_LETTER_PROBABILITY;
    for (unsigned second = 0; second < N; second++) {
        float bigrams[N] = {0}, n_bigrams = 0, n_trigrams[N] = {0};
        for (unsigned first = 0; first < N; first++) {
            for (unsigned third = 0; third < N; third++) {
                float count = (float)counts[vc_trigram(first, second, third)];
                bigrams[third] += count;
                n_trigrams[first] += count;
                n_bigrams += count;
            }
        }
        for (unsigned first = 0; first < N; first++) {
            for (unsigned third = 0; third < N; third++) {
                size_t at = vc_trigram(first, second, third);
                float lower = (bigrams[third] + smoothing / N) / (n_bigrams + smoothing);
                costs[at] = vc_cost_of(least + ((float)counts[at] + smoothing * lower) /
                                                   (n_trigrams[first] + smoothing));
            }
        }
    }
}
