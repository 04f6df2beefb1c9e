/* usage.h - from counts to what the ranking reads: a form's costs and its profile.
 *
 * The compiler does this once. Training does it again for each fold, with that fold's counts taken
 * out, or the model would never meet a right word that the corpus lacks. */
#ifndef VC_SEGMENTER_LAYER_USAGE_H
#define VC_SEGMENTER_LAYER_USAGE_H

#include "segmenter/layer/tables.h"

/* The cost of something that occurs so many times in a corpus of the nominal size. */
static inline uint8_t vc_cost_of_count(float count) {
    return vc_cost_of(count / VC_NOMINAL_TOKENS);
}

/* One analysis of a form, with the evidence for it. */
typedef struct {
    const char *lemma, *gloss;
    uint32_t lemma_key;
    vc_tag tag;
    float count;         /* of the form so analysed, in the corpus */
    float expected;      /* the same, going by the lexeme's count and the tag */
    float lemma_count;   /* in the corpus, or as its entry has it; 0 for a lemma made up by rule */
    float probability;   /* given the word; set when the analyses are put in order */
    float n_taught;      /* of the form so analysed, in the user's corrections */
    bool is_taught;      /* a correction has it, or its lemma */
    bool is_users;       /* from a user's list */
    bool is_rare;        /* of a rare root */
    vc_lexeme_ref own;   /* the lexeme that gave the gloss, if any */
    vc_lexeme_ref plain; /* the verb under its prefix, if the automaton composed the form */
    uint32_t prefix_edge, plain_edge; /* of the lattice; set with `plain` */
    const char *headword; /* of a stem with a suffix, which no layer describes; else NULL */
} vc_evidence;

/* Sums up a form's analyses, of which there is at least one. The profile's key stays as it is. */
void vc_profile_of(const vc_evidence *analyses, size_t n_analyses, vc_profile *out);

/* As much of the row's tag as is understood. */
vc_tag vc_attested_tag(const vc_attested *row);
/* The phases of a form that the corpus gives this tag. */
unsigned vc_attested_phases(vc_tag tag);

/* A set of bits: one for the tag's case and number, and above those one for each gender that it may
 * have. Two words can agree if their sets meet in both parts. 0 for a word that is not declined. */
uint32_t vc_agreement_of(vc_tag tag);
enum { VC_AGREE_CASE_AND_NUMBER = (1 << 24) - 1 };

/* Makes the costs and the profile of an attested form of `layer`, from its uses and lexemes. */
void vc_summarise_form(const vc_layer *layer, uint32_t form, vc_costs *costs, vc_profile *profile);

#endif
