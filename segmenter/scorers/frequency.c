#include "segmenter/scorers/frequency.h"

#include "segmenter/paths/tagging.h"
#include <math.h>

static float analysis_score(const vc_estimator *estimator, const vc_evidence *analysis) {
    float expected =
        analysis->is_users ? analysis->expected : estimator->unseen_free(analysis->expected);
    return VC_FREQUENCY_WEIGHT * logf(analysis->count + expected + VC_LEAST_ANALYSIS_TOKENS);
}

static void score_frequency(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)scorer, (void)state;
    const vc_candidates *candidates = batch->candidates;
    for (const vc_factor *factor = batch->at; factor < batch->at + batch->n; factor++) {
        if (factor->kind == VC_FACTOR_WORD)
            *factor->value -= VC_FREQUENCY_WEIGHT * candidates->words.at[factor->first].cost;
        else if (factor->kind == VC_FACTOR_ANALYSIS)
            *factor->value += analysis_score(candidates->lattice->machine->layers[0]->estimator,
                                             &batch->tagging->analyses.list.at[factor->second]);
    }
}

const vc_scorer vc_frequency_scorer = {.kinds = VC_FACTOR_WORD | VC_FACTOR_ANALYSIS,
                                       .score = score_frequency};
