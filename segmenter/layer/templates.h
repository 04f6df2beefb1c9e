/* templates.h - the kinds of feature that the segmenter's three linear models have. They score
 * words and pairs of words (the ranking), joints, and analyses. What a template's values are is
 * said where it is used, in scorers/. */
#ifndef VC_SEGMENTER_LAYER_TEMPLATES_H
#define VC_SEGMENTER_LAYER_TEMPLATES_H

#include "model/linear.h"

/* The name under which a store keeps a ranking of its own. A change to the features needs a new
 * name. A store may also hold one under the older name, which the shipped model replaces. */
#define VC_RANKING_MODEL "ranking-2"
#define VC_OLDER_RANKING_MODEL "ranking-1"

enum {
    VC_N_RANKING_WEIGHTS = 17 << 18,
    VC_N_JOINT_WEIGHTS = 1 << 18,
    VC_N_ANALYSIS_WEIGHTS = 1 << 19
};

/* X(template, group). Trained models depend on the order. */
/* clang-format off */
#define VC_TEMPLATES(X)                                                                            \
    X(COUNTS, COUNTS) X(EXPECTED, COUNTS) X(LENGTH, COUNTS) X(LEMMA_LENGTH, COUNTS)                \
    X(COST, COUNTS) X(SETTING, COUNTS) X(TAG, TAGS) X(TAG_EXPECTED, TAGS) X(MEMBER, TAGS)          \
    X(SPACING, TAGS) X(FORM_GAPS, FORMS) X(LEMMA, FORMS) X(LEMMA_GAPS, FORMS) X(PREVERB, FORMS)    \
    X(RULE, RULES) X(SUTRA, RULES) X(SUTRA_TAG, RULES) X(UNJOINED, RULES) X(ELISION, RULES)        \
    X(HYPHEN, RULES) X(STYLE, RULES) X(HEAD, LETTERS) X(TAIL, LETTERS) X(JOINT_RIGHT, LETTERS)     \
    X(GUESS_SPELLING, COUNTS) X(GUESS_LENGTH, COUNTS) X(GUESS_MISSPELT, LETTERS)                   \
    X(GUESS_HIDES, RULES) X(NEIGHBOUR, AGREEMENT) X(NEIGHBOUR_AGREEMENT, AGREEMENT)                \
    X(PAIR_FORMS, PAIRS) X(PAIR_LEMMAS, PAIRS) X(PAIR_BOTH, PAIRS) X(PAIR_NAMED, PAIRS)            \
    X(PAIR_TAGS, TAGS) X(PAIR_CLASSES, TAGS) X(PAIR_AGREEMENT, AGREEMENT) X(PAIR_FORM_TAG, FORMS)  \
    X(PAIR_TAG_FORM, FORMS) X(PAIR_FRAGMENTS, COUNTS) X(PAIR_RARITY, COUNTS) X(PAIR_WHOLE, PAIRS)  \
    X(PAIR_WHOLE_LEFT, FORMS) X(PAIR_WHOLE_RIGHT, FORMS) X(PAIR_WHOLE_RARITY, COUNTS)              \
    X(PAIR_GUESSES, COUNTS) X(PAIR_REPEATS, LETTERS) X(PAIR_FORMATION, RULES)                      \
    X(JOIN_SHARE, TAGS) X(JOIN_TAGS, TAGS) X(JOIN_RULE, RULES) X(JOIN_FORM, FORMS)                 \
    X(JOIN_NEXT_FORM, FORMS) X(JOIN_NEXT_LEMMA, FORMS) X(JOIN_LEMMAS, FORMS)                       \
    X(JOIN_FORM_TAG, FORMS) X(JOIN_BEFORE, TAGS) X(JOIN_SPACING, TAGS) X(JOIN_GAP, RULES)          \
    X(PARSE_COUNT, COUNTS) X(PARSE_EXPECTED, COUNTS) X(PARSE_TAG, TAGS) X(PARSE_TAIL, LETTERS)     \
    X(PARSE_FORM, FORMS) X(PARSE_LEMMA, FORMS) X(PARSE_LEMMA_BEFORE, FORMS)                        \
    X(PARSE_LEMMA_AFTER, FORMS) X(PARSE_VERB, FORMS) X(PARSE_PAIRS, PAIRS)                         \
    X(TRANSITION_TAGS, TAGS) X(TRANSITION_AGREEMENT, AGREEMENT)
/* clang-format on */

#define VC_TEMPLATE(name, group) VC_F_##name,
typedef enum { VC_TEMPLATES(VC_TEMPLATE) VC_N_TEMPLATES } vc_template;

#endif
