#include "segmenter/scorers/network.h"

static uint16_t output_row(unsigned kind, uint64_t values) {
    return vc_row_of(vc_feature_of(kind, values), VC_FIRST_ANALYSIS_ROW, VC_N_OUTPUT_ROWS);
}

void vc_analysis_rows(const vc_slot *slot, const vc_evidence *analysis,
                      uint16_t out[VC_ROWS_PER_ANALYSIS]) {
    enum { TAG, ROLE, NUMBER, GENDER, LEMMA };
    const float least_named_tokens = 200; /* a rarer lemma has no row, or they would all collide */
    vc_tag tag = vc_tag_corpus(analysis->tag);
    vc_tag role =
        tag & (VC_FIELD_MASK(VC_CASE) | VC_FIELD_MASK(VC_PERSON) | VC_FIELD_MASK(VC_MOOD));
    bool is_named = slot->has_homonyms && analysis->lemma_count >= least_named_tokens;
    out[TAG] = output_row(TAG, tag);
    out[ROLE] = output_row(ROLE, role ? role : tag);
    out[NUMBER] = output_row(NUMBER, tag & (VC_FIELD_MASK(VC_NUMBER) | VC_FIELD_MASK(VC_POS)));
    out[GENDER] = output_row(GENDER, tag & (VC_FIELD_MASK(VC_GENDER) | VC_FIELD_MASK(VC_NUMBER)));
    out[LEMMA] = is_named ? output_row(LEMMA, analysis->lemma_key) : 0;
}

static void score(const vc_scorer *scorer, const void *state, const vc_batch *batch) {
    (void)state;
    const vc_path_reader *reader = scorer->model;
    const vc_tagging *tagging = batch->tagging;
    for (size_t i = 0; tagging->sequence && i < batch->n; i++) {
        const vc_factor *factor = &batch->at[i];
        if (factor->kind != VC_FACTOR_ANALYSIS)
            continue;
        uint16_t rows[VC_ROWS_PER_ANALYSIS];
        vc_analysis_rows(&tagging->slots.at[factor->first],
                         &tagging->analyses.list.at[factor->second], rows);
        *factor->value +=
            vc_network_score(reader->network, reader->kernels,
                             &tagging->sequence->at[factor->first], rows, VC_ROWS_PER_ANALYSIS);
    }
}

vc_scorer vc_network_scorer(vc_path_reader *reader) {
    return (vc_scorer){.kinds = VC_FACTOR_ANALYSIS, .score = score, .model = reader};
}
