/* noun.h - declension: nouns, adjectives, pronouns, numerals, participles, and the words that do
 * not inflect. A vc_nouns holds the parsed tables of data/grammar/ and never changes. All words
 * here are SLP1. docs/grammar.md gives the formats. */
#ifndef VC_MORPH_NOUN_NOUN_H
#define VC_MORPH_NOUN_NOUN_H

#include "lexicon/entry.h"
#include "morph/form.h"

typedef struct vc_nouns vc_nouns;

vc_status vc_nouns_new(vc_nouns **out, vc_error *err);
void vc_nouns_free(vc_nouns *nouns);

/* What vc_grammar_check and vc_grammar_inflect do for an entry that is not a verb. */
vc_status vc_noun_check(const vc_nouns *nouns, const vc_entry *entry, vc_error *err);
vc_status vc_noun_inflect(const vc_nouns *nouns, const vc_entry *entry, vc_reach reach,
                          vc_form_fn *emit, void *context, vc_error *err);

typedef enum {
    VC_PARTICIPLE_PLAIN, /* declined by its last letters: gata, gacCamAna, gatavat, kartf */
    VC_PARTICIPLE_ANT,   /* in -at, with a strong stem in -ant: gacCat, gacCan, gacCantO */
    VC_PARTICIPLE_AT,    /* in -at, with none (7.1.78): dadat, dadatO */
    VC_PARTICIPLE_VAS    /* in -vas: cakfvas, tasTivas */
} vc_participle_kind;

typedef struct {
    vc_participle_kind kind;
    const char *stem; /* with its own n and s already retroflex where they must be */
    const char *weak; /* for -vas, the stem before a vowel (cakruz, tasTuz); NULL for the rule's */
    /* Whole stems in A or I: gacCantI; tudantI and tudatI. If the first is NULL, the rule's: -A,
     * -vatI, -trI, -antI (ANT), -atI (AT), -uzI. The neuter dual of -at follows them. */
    const char *feminines[2];
    const char *lemma;
    vc_tag tag; /* to which case, gender and number are added */
    uint32_t phases;
    unsigned rarity; /* added to each form's own */
} vc_participle;

/* Emits the forms of all three genders, in `phases`. From VC_COMMON on it also emits the compound
 * stem (Case=Cpd), with VC_PHASE_MEMBER in place of VC_PHASE_NOUN; at VC_EVERYTHING also the Vedic
 * endings. A stem that is too long, or does not end as its kind requires, gives nothing. */
vc_status vc_decline_participle(const vc_nouns *nouns, const vc_participle *participle,
                                vc_reach reach, vc_form_fn *emit, void *context, vc_error *err);

#endif
