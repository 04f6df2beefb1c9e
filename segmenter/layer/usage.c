#include "segmenter/layer/usage.h"

#include "segmenter/layer/keys.h"

uint32_t vc_agreement_of(vc_tag tag) {
    unsigned case_ = vc_tag_get(tag, VC_CASE), number = vc_tag_get(tag, VC_NUMBER);
    unsigned gender = vc_tag_get(tag, VC_GENDER);
    if (!case_ || case_ >= VC_CPD || !number)
        return 0;
    return 1u << (3 * (case_ - 1) + number - 1) | (gender ? 1u << (gender - 1) : 7u) << 24;
}

static float weight_of(const vc_evidence *analysis) {
    return analysis->count > 0 ? analysis->count : analysis->expected;
}

void vc_profile_of(const vc_evidence *analyses, size_t n_analyses, vc_profile *out) {
    const vc_evidence *best = analyses;
    float count = 0, expected = 0, total = 0, as_member = 0;
    for (const vc_evidence *analysis = analyses; analysis < analyses + n_analyses; analysis++) {
        count += analysis->count;
        expected += analysis->expected;
        total += weight_of(analysis);
        as_member += vc_tag_get(analysis->tag, VC_CASE) == VC_CPD ? weight_of(analysis) : 0;
        if (weight_of(analysis) > weight_of(best))
            best = analysis;
    }
    out->agreement = 0;
    for (size_t i = 0; i < n_analyses; i++)
        if (weight_of(&analyses[i]) * VC_AGREEMENT_RATIO > weight_of(best))
            out->agreement |= vc_agreement_of(analyses[i].tag);
    out->lemma_key = best->lemma_key;
    out->tag = vc_tag_corpus(best->tag);
    out->count_level = vc_level(count);
    out->expected_level = vc_level(expected);
    out->lemma_level = vc_level(best->lemma_count);
    out->member_share = !(as_member > 0)    ? 0
                        : as_member < total ? (uint8_t)(1 + 6 * as_member / total)
                                            : 7;
}

vc_tag vc_attested_tag(const vc_attested *row) {
    vc_tag tag;
    if (vc_tag_parse(row->pos, row->feats, &tag) || vc_tag_parse(row->pos, "", &tag))
        return tag;
    return vc_tag_with(0, VC_POS, VC_ADV);
}

unsigned vc_attested_phases(vc_tag tag) {
    unsigned bound = vc_tag_get(tag, VC_POS) == VC_VERB ? VC_PHASE_BOUND : 0;
    if (vc_tag_get(tag, VC_CASE))
        return bound | (vc_tag_get(tag, VC_CASE) == VC_CPD ? VC_PHASE_MEMBER : VC_PHASE_NOUN);
    /* An absolutive is left to the grammar, which knows that -tvā takes no preverb. */
    return vc_tag_get(tag, VC_PERSON) ? bound | VC_PHASE_VERB : VC_PHASE_INDECLINABLE;
}

void vc_summarise_form(const vc_layer *layer, uint32_t form, vc_costs *costs, vc_profile *profile) {
    enum { MAX_USES = 128 };
    vc_evidence analyses[MAX_USES];
    size_t n_uses, n_analyses = 0;
    const vc_use *uses = vc_layer_uses(layer, form, &n_uses);
    uint32_t generated = layer->forms.at[form].annotation;
    *costs = generated == VC_NO_ID ? (vc_costs){0, {UINT8_MAX, UINT8_MAX, UINT8_MAX}}
                                   : *VC_ROW(layer->costs, generated);
    float count = 0, as_verb = 0;
    for (size_t i = 0; i < n_uses && n_analyses < MAX_USES; i++) {
        const vc_lexeme *lexeme = VC_ROW(layer->lexemes, uses[i].lexeme);
        if (uses[i].count == 0)
            continue;
        analyses[n_analyses++] = (vc_evidence){.lemma_key = lexeme->key,
                                               .tag = uses[i].tag,
                                               .count = (float)uses[i].count,
                                               .lemma_count = (float)lexeme->count};
        count += (float)uses[i].count;
        as_verb += vc_attested_phases(uses[i].tag) & VC_PHASE_BOUND ? (float)uses[i].count : 0;
        costs->phases |= (uint16_t)vc_attested_phases(uses[i].tag);
    }
    *profile = (vc_profile){.key = profile->key};
    if (n_analyses == 0)
        return;
    vc_profile_of(analyses, n_analyses, profile);
    uint8_t free_cost = vc_cost_of_count(count);
    if (free_cost < costs->cost[VC_ROLE_FREE])
        costs->cost[VC_ROLE_FREE] = free_cost;
    uint8_t bound_cost = vc_cost_of_count(vc_by_corpus.unseen_bound(as_verb));
    if (bound_cost < costs->cost[VC_ROLE_BOUND])
        costs->cost[VC_ROLE_BOUND] = bound_cost;
}
