#include "segmenter/layer/estimator.h"

#include "lexicon/entry.h"
#include "segmenter/layer/tuning.h"

float vc_band_count(unsigned band) {
    static const float counts[VC_BAND_RAREST] = {VC_BAND_TOKENS};
    return counts[(band >= VC_BAND_COMMONEST && band <= VC_BAND_RAREST ? band : VC_USER_BAND) - 1];
}

static float as_expected(float expected) {
    return expected;
}

const vc_estimator vc_by_bands = {.unseen_free = as_expected, .unseen_bound = as_expected};

static float discount_free(float expected) {
    return VC_MOST_UNSEEN_TOKENS * expected / (expected + 1);
}

static float discount_bound(float expected) {
    return VC_BOUND_SHARE * expected / (expected / VC_BOUND_LEVELLING_TOKENS + 1);
}

const vc_estimator vc_by_corpus = {.unseen_free = discount_free,
                                   .unseen_bound = discount_bound,
                                   .users_tokens = VC_TRUSTED_TOKENS / 2};
