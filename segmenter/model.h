/* model.h - linear models over hashed features.
 *
 * A feature is 64 bits: its template in the top 8, and its values below. It is hashed to one of
 * 2^k weights, with no check for a collision. A trained weight is one byte. */
#ifndef VC_SEGMENTER_MODEL_H
#define VC_SEGMENTER_MODEL_H

#include "base/error.h"
#include "base/vec.h"
#include <stdint.h>

/* The names under which a store keeps its models. A change to the features needs new names. */
#define VC_RANKING_MODEL "ranking-1"
#define VC_TAGGING_MODEL "tagging-1"

enum {
    VC_NO_WEIGHTS = 2,   /* the size of a model that was never trained */
    VC_WEIGHT_UNIT = 32, /* the byte that stands for 1 */
    VC_MAX_FEATURES = 48,
    VC_TEMPLATE_SHIFT = 56
};

typedef struct {
    float value, squared_gradients;
} vc_live_weight;

typedef struct {
    const int8_t *weights;
    vc_live_weight *live; /* in their place, during training */
    unsigned shift;       /* 64 - k */
} vc_model;

typedef struct {
    uint64_t at[VC_MAX_FEATURES];
    size_t n;
} vc_features;

/* X(template, group). The ranking's come first, and the tagger's from JOIN_SHARE on. Stored models
 * depend on the order. The groups FORMS and LETTERS name words and spellings; the built-in model,
 * which is over classes, does without them.
 */
/* clang-format off */
#define VC_TEMPLATES(X)                                                                            \
    X(COUNTS, COUNTS) X(EXPECTED, COUNTS) X(LENGTH, COUNTS) X(LEMMA_LENGTH, COUNTS) X(TAG, TAGS)   \
    X(TAG_EXPECTED, TAGS) X(MEMBER, TAGS) X(SPACING, TAGS) X(FORM_GAPS, FORMS) X(LEMMA, FORMS)     \
    X(LEMMA_GAPS, FORMS) X(PREVERB, FORMS) X(RULE, RULES) X(SUTRA, RULES) X(SUTRA_TAG, RULES)      \
    X(HEAD, LETTERS) X(TAIL, LETTERS) X(JOINT_RIGHT, LETTERS) X(GUESS_SPELLING, COUNTS)            \
    X(GUESS_LENGTH, COUNTS) X(PAIR_FORMS, PAIRS) X(PAIR_LEMMAS, PAIRS) X(PAIR_BOTH, PAIRS)         \
    X(PAIR_NAMED, PAIRS) X(PAIR_TAGS, TAGS) X(PAIR_CLASSES, TAGS) X(PAIR_AGREEMENT, AGREEMENT)     \
    X(PAIR_FORM_TAG, FORMS) X(PAIR_TAG_FORM, FORMS) X(PAIR_SCRAPS, COUNTS) X(PAIR_RARITY, COUNTS)  \
    X(PAIR_WHOLE, PAIRS) X(PAIR_WHOLE_LEFT, FORMS) X(PAIR_WHOLE_RIGHT, FORMS)                      \
    X(PAIR_WHOLE_RARITY, COUNTS) X(COMPANY, AGREEMENT) X(COMPANY_AGREEMENT, AGREEMENT)             \
    X(HABIT, RULES) X(ELISION, RULES)                                                              \
    X(JOIN_SHARE, TAGS) X(JOIN_TAGS, TAGS) X(JOIN_RULE, RULES) X(JOIN_FORM, FORMS)                 \
    X(JOIN_NEXT_FORM, FORMS) X(JOIN_NEXT_LEMMA, FORMS) X(JOIN_LEMMAS, FORMS)                       \
    X(JOIN_FORM_TAG, FORMS) X(JOIN_BEFORE, TAGS) X(JOIN_SPACING, TAGS) X(PARSE_COUNT, COUNTS)      \
    X(PARSE_EXPECTED, COUNTS) X(PARSE_TAG, TAGS) X(PARSE_PLACE, TAGS) X(PARSE_TAIL, LETTERS)       \
    X(PARSE_FORM, FORMS) X(PARSE_LEMMA, FORMS) X(PARSE_LEMMA_BEFORE, FORMS)                        \
    X(PARSE_LEMMA_AFTER, FORMS) X(PARSE_FORM_BEFORE, FORMS) X(PARSE_FORM_AFTER, FORMS)             \
    X(PARSE_FAR_BEFORE, FORMS) X(PARSE_FAR_AFTER, FORMS) X(PARSE_VERB, FORMS)                      \
    X(PARSE_VERB_TAG, TAGS) X(PARSE_AGREEMENT, AGREEMENT) X(PARSE_PAIRS, PAIRS)                    \
    X(PARSE_TOPIC, FORMS) X(PARSE_NEAREST, AGREEMENT) X(STEP_TAGS, TAGS)                           \
    X(STEP_AGREEMENT, AGREEMENT)
/* clang-format on */

#define VC_TEMPLATE(name, group) VC_F_##name,
typedef enum { VC_TEMPLATES(VC_TEMPLATE) VC_N_TEMPLATES } vc_template;

typedef struct {
    const char *name, *group;
} vc_template_info;

extern const vc_template_info vc_templates[VC_N_TEMPLATES];

static inline uint64_t vc_feature_of(vc_template template, uint64_t values) {
    return (uint64_t) template << VC_TEMPLATE_SHIFT |
           (values & (((uint64_t)1 << VC_TEMPLATE_SHIFT) - 1));
}

static inline void vc_feature(vc_features *features, vc_template template, uint64_t values) {
    features->at[features->n++] = vc_feature_of(template, values);
}

static inline size_t vc_model_slot(const vc_model *model, uint64_t feature) {
    return (size_t)(feature * 0xBF58476D1CE4E5B9u >> model->shift);
}

/* Writes the features' slots, and asks memory for their weights. */
static inline void vc_model_fetch(const vc_model *model, const vc_features *features,
                                  uint32_t *slots) {
    const vc_model own = *model; /* a copy, which writing the slots cannot change */
    size_t n_features = features->n;
    for (size_t i = 0; own.live && i < n_features; i++) {
        slots[i] = (uint32_t)vc_model_slot(&own, features->at[i]);
        __builtin_prefetch(own.live + slots[i]);
    }
    for (size_t i = 0; !own.live && i < n_features; i++) {
        size_t slot = vc_model_slot(&own, features->at[i]);
        slots[i] = (uint32_t)slot;
        __builtin_prefetch(own.weights + slot);
    }
}

static inline float vc_model_sum(const vc_model *model, const uint32_t *slots, size_t n_slots) {
    if (model->live) {
        float sum = 0;
        for (size_t i = 0; i < n_slots; i++)
            sum += model->live[slots[i]].value;
        return sum;
    }
    int sum = 0;
    for (size_t i = 0; i < n_slots; i++)
        sum += model->weights[slots[i]];
    return (float)sum / VC_WEIGHT_UNIT;
}

static inline float vc_model_score(const vc_model *model, const vc_features *features) {
    uint32_t slots[VC_MAX_FEATURES];
    vc_model_fetch(model, features, slots);
    return vc_model_sum(model, slots, features->n);
}

static inline bool vc_weights_fit(size_t n_weights) {
    return n_weights >= VC_NO_WEIGHTS && (n_weights & (n_weights - 1)) == 0;
}

static inline vc_model vc_model_of(const int8_t *weights, size_t n_weights) {
    return (vc_model){weights, NULL, 64 - (unsigned)__builtin_ctzll(n_weights)};
}

int8_t vc_weight_byte(float value);

typedef VC_VEC(int8_t) vc_weights;

/* The model of a lexicon that has no corpus, from data/model/weights.tsv. */
vc_status vc_builtin_weights(vc_weights *ranking, vc_weights *tagging, vc_error *err);

#endif
