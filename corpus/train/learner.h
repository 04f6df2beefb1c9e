/* learner.h - the scorer that is trained: the linear models, with weights that change.
 *
 * It has the features of the scorer that reading uses (scorers/linear.h), and its result becomes
 * that scorer's weights. */
#ifndef VC_CORPUS_TRAIN_LEARNER_H
#define VC_CORPUS_TRAIN_LEARNER_H

#include "model/adagrad.h"
#include "segmenter/layer/templates.h"
#include "segmenter/scorers/linear.h"

typedef struct {
    vc_adagrad models[VC_N_LINEAR_MODELS];
    bool is_off[VC_N_TEMPLATES]; /* the weights of these templates are not trained */
} vc_learner;

/* `without` is NULL, or names groups of features to leave out, parted by commas. Release the
 * learner even on failure. */
vc_status vc_learner_init(vc_learner *learner, const char *without, vc_error *err);
void vc_learner_release(vc_learner *learner);

/* Drops the features of templates that are off. */
void vc_learner_select(const vc_learner *learner, vc_features *features);

/* Borrows the learner. It scores words, pairs and joints; analyses are learnt with the network. */
vc_scorer vc_learner_scorer(vc_learner *learner);

#endif
