/* templates.h - the kinds of feature that the segmenter's two linear models have. The ranking model
 * scores words and pairs of words; the tagging model scores joints and analyses. What a template's
 * values are is said where it is used, in scorers/. */
#ifndef VC_SEGMENTER_LAYER_TEMPLATES_H
#define VC_SEGMENTER_LAYER_TEMPLATES_H

#include "base/error.h"
#include "model/linear.h"

/* The names under which a store keeps its models. A change to the features needs new names. */
#define VC_RANKING_MODEL "ranking-1"
#define VC_TAGGING_MODEL "tagging-1"

/* X(template, group). The ranking's come first, and the tagger's from JOIN_SHARE on. Stored models
 * depend on the order. The groups FORMS and LETTERS name single words and spellings; the built-in
 * model does without them. */
/* clang-format off */
#define VC_TEMPLATES(X)                                                                            \
    X(COUNTS, COUNTS) X(EXPECTED, COUNTS) X(LENGTH, COUNTS) X(LEMMA_LENGTH, COUNTS) X(TAG, TAGS)   \
    X(TAG_EXPECTED, TAGS) X(MEMBER, TAGS) X(SPACING, TAGS) X(FORM_GAPS, FORMS) X(LEMMA, FORMS)     \
    X(LEMMA_GAPS, FORMS) X(PREVERB, FORMS) X(RULE, RULES) X(SUTRA, RULES) X(SUTRA_TAG, RULES)      \
    X(HEAD, LETTERS) X(TAIL, LETTERS) X(JOINT_RIGHT, LETTERS) X(GUESS_SPELLING, COUNTS)            \
    X(GUESS_LENGTH, COUNTS) X(PAIR_FORMS, PAIRS) X(PAIR_LEMMAS, PAIRS) X(PAIR_BOTH, PAIRS)         \
    X(PAIR_NAMED, PAIRS) X(PAIR_TAGS, TAGS) X(PAIR_CLASSES, TAGS) X(PAIR_AGREEMENT, AGREEMENT)     \
    X(PAIR_FORM_TAG, FORMS) X(PAIR_TAG_FORM, FORMS) X(PAIR_FRAGMENTS, COUNTS)                      \
    X(PAIR_RARITY, COUNTS) X(PAIR_WHOLE, PAIRS) X(PAIR_WHOLE_LEFT, FORMS)                          \
    X(PAIR_WHOLE_RIGHT, FORMS) X(PAIR_WHOLE_RARITY, COUNTS) X(NEIGHBOUR, AGREEMENT)                \
    X(NEIGHBOUR_AGREEMENT, AGREEMENT) X(UNJOINED, RULES) X(ELISION, RULES)                         \
    X(JOIN_SHARE, TAGS) X(JOIN_TAGS, TAGS) X(JOIN_RULE, RULES) X(JOIN_FORM, FORMS)                 \
    X(JOIN_NEXT_FORM, FORMS) X(JOIN_NEXT_LEMMA, FORMS) X(JOIN_LEMMAS, FORMS)                       \
    X(JOIN_FORM_TAG, FORMS) X(JOIN_BEFORE, TAGS) X(JOIN_SPACING, TAGS) X(PARSE_COUNT, COUNTS)      \
    X(PARSE_EXPECTED, COUNTS) X(PARSE_TAG, TAGS) X(PARSE_PLACE, TAGS) X(PARSE_TAIL, LETTERS)       \
    X(PARSE_FORM, FORMS) X(PARSE_LEMMA, FORMS) X(PARSE_LEMMA_BEFORE, FORMS)                        \
    X(PARSE_LEMMA_AFTER, FORMS) X(PARSE_FORM_BEFORE, FORMS) X(PARSE_FORM_AFTER, FORMS)             \
    X(PARSE_FAR_BEFORE, FORMS) X(PARSE_FAR_AFTER, FORMS) X(PARSE_VERB, FORMS)                      \
    X(PARSE_VERB_TAG, TAGS) X(PARSE_AGREEMENT, AGREEMENT) X(PARSE_PAIRS, PAIRS)                    \
    X(PARSE_TOPIC, FORMS) X(PARSE_NEAREST, AGREEMENT) X(TRANSITION_TAGS, TAGS)                     \
    X(TRANSITION_AGREEMENT, AGREEMENT)
/* clang-format on */

#define VC_TEMPLATE(name, group) VC_F_##name,
typedef enum { VC_TEMPLATES(VC_TEMPLATE) VC_N_TEMPLATES } vc_template;

typedef struct {
    const char *name, *group;
} vc_template_info;

extern const vc_template_info vc_templates[VC_N_TEMPLATES];

/* The built-in model, for a lexicon that has no large corpus, from data/model/weights.tsv. */
vc_status vc_builtin_weights(vc_weights *ranking, vc_weights *tagging, vc_error *err);

#endif
