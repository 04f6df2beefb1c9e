/* learner.h - the scorer that is trained: the two linear models, with weights that change.
 *
 * It has the features of the scorer that reading uses (scorers/linear.h), and its result becomes
 * that scorer's weights. */
#ifndef VC_CORPUS_TRAIN_LEARNER_H
#define VC_CORPUS_TRAIN_LEARNER_H

#include "base/buffer.h"
#include "model/adagrad.h"
#include "segmenter/layer/templates.h"
#include "segmenter/scores/scorer.h"

/* Start it as {0}, and set what is wanted of `is_off` and `keeps_features`. */
typedef struct {
    vc_adagrad ranking, tagging;
    bool is_off[VC_N_TEMPLATES]; /* the weights of these templates are not trained */
    bool keeps_features;         /* which vc_learner_write_table needs */
    vc_intern features;
    bool failed; /* memory ran out while they were kept */
} vc_learner;

/* False if memory ran out; release it in either case. */
bool vc_learner_init(vc_learner *learner);
void vc_learner_release(vc_learner *learner);

/* Borrows the learner. */
vc_scorer vc_learner_scorer(vc_learner *learner);

/* Appends a row of data/model/weights.tsv for each feature whose weight matters. */
void vc_learner_write_table(const vc_learner *learner, vc_buffer *out);

#endif
