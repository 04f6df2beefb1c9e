/* scorer.h - the one interface of everything that has an opinion on a reading.
 *
 * A reading's score is a sum over its factors, as in any conditional random field. The stages list
 * the factors, and each scorer of a segmenter adds its part to them. Scores are in nats. */
#ifndef VC_SEGMENTER_SCORES_SCORER_H
#define VC_SEGMENTER_SCORES_SCORER_H

#include "segmenter/candidates/candidates.h"

/* Each says what a factor's `first` and `second` number. The last three need a path (tagging.h). */
typedef enum {
    VC_FACTOR_WORD = 1,     /* a candidate */
    VC_FACTOR_PAIR = 2,     /* two candidates in a row; VC_NO_ID is the pause */
    VC_FACTOR_JOINT = 4,    /* a word of the path; the score is the log odds that it is a member */
    VC_FACTOR_ANALYSIS = 8, /* a word of the path, and one of the path's analyses */
    VC_FACTOR_TRANSITION = 16, /* two analyses of words in a row */
    VC_PATH_FACTORS = VC_FACTOR_JOINT | VC_FACTOR_ANALYSIS | VC_FACTOR_TRANSITION,
    VC_ANY_FACTOR = VC_FACTOR_WORD | VC_FACTOR_PAIR | VC_PATH_FACTORS
} vc_factor_kind;

typedef struct {
    float *value; /* the score to add to; or, for `learn`, the gradient */
    uint32_t first, second;
    uint8_t kind;
    uint8_t form_level, lemma_level; /* of a pair: how often the corpus has it (vc_pair_level) */
} vc_factor;

/* Factors come in batches, so that a scorer can prefetch what it needs for many before it adds. */
enum { VC_BATCH_SIZE = 64 };

typedef struct {
    const vc_candidates *candidates;
    const struct vc_tagging *tagging; /* NULL until there is a path */
    const vc_factor *at;
    size_t n;       /* at most VC_BATCH_SIZE */
    unsigned kinds; /* of these factors: all belong to one of the linear models */
} vc_batch;

typedef struct vc_scorer vc_scorer;
typedef void vc_batch_fn(const vc_scorer *scorer, const void *state, const vc_batch *batch);

/* Threads share a scorer, so what it knows of one tape goes in `state`. */
struct vc_scorer {
    unsigned
        kinds; /* it is called only for a batch that has one of these, and skips other factors */
    /* Makes the state for a tape in `arena`; NULL if memory ran out. A scorer may have none. */
    const void *(*prepare)(const vc_candidates *candidates, vc_arena *arena);
    vc_batch_fn *score;
    vc_batch_fn *learn; /* takes a step up the gradients; NULL unless it is being trained */
    void *model;
};

enum { VC_MAX_SCORERS = 4 };

typedef struct {
    vc_scorer at[VC_MAX_SCORERS];
    size_t n;
} vc_scorers;

/* The pause as a word, which is as common as sentences are. */
extern const vc_candidate vc_pause;

/* One word of a pair. */
static inline const vc_candidate *vc_word_or_pause(const vc_candidates *candidates,
                                                   uint32_t index) {
    return index == VC_NO_ID ? &vc_pause : &candidates->words.at[index];
}

#endif
