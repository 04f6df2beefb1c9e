/* estimator.h - how a lexicon's counts become the expected counts of forms.
 *
 * There are two ways. A lexicon that extends no other has a corpus's counts, its own or the
 * model's, and takes a form that they lack to be rare. Any other goes by the frequency bands of its
 * entries. */
#ifndef VC_SEGMENTER_LAYER_ESTIMATOR_H
#define VC_SEGMENTER_LAYER_ESTIMATOR_H

/* All counts are tokens of a corpus of VC_NOMINAL_TOKENS words (tuning.h). */
typedef struct {
    /* The count of a form that no corpus attests, given the count that its lemma and tag suggest:
     * for a word of its own, and for a verb after a preverb. */
    float (*unseen_free)(float expected);
    float (*unseen_bound)(float expected);
    /* If not 0, a user's word is taken as attested so many times more than its band says. */
    float users_tokens;
} vc_estimator;

extern const vc_estimator vc_by_corpus, vc_by_bands;

/* The count for which a frequency band stands. An unknown band is taken as a user's. */
float vc_band_count(unsigned band);

#endif
