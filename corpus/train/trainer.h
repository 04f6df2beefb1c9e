/* trainer.h - learns from one sentence: a step up the gradient of the log probability of its words,
 * and then of their joints. It may also note the sentence as an example for the network.
 *
 * The sentence is read by the same pipeline as any text. The gradient of a factor is its
 * probability on the right paths less that on all paths, and goes to each scorer that can learn. */
#ifndef VC_CORPUS_TRAIN_TRAINER_H
#define VC_CORPUS_TRAIN_TRAINER_H

#include "corpus/train/augmenter.h"
#include "corpus/train/examples.h"

/* What is done with a sentence, besides learning its words. */
typedef struct {
    bool learns_joints;
    vc_examples *examples; /* or NULL */
    /* The example gets wrong paths too. Their scores mean little once the linear model has
     * seen the sentence more than once. */
    bool notes_rivals;
} vc_tasks;

/* Start it as {0}; then load the folds, make the pipeline over their layer, set the learner, and
 * seed the augmenter. */
typedef struct {
    vc_folds folds;
    vc_pipeline pipeline;
    const vc_learner *learner;
    vc_augmenter augmenter;
    /* Sentences, each counted before it was learnt from: all, those whose right reading was among
     * the candidates, and those in which it came first. */
    size_t n_read, n_in_beam, n_right;

    /* Working memory. */
    vc_stages stages;
    VC_VEC(uint32_t) positions; /* by candidate: the gold word that it could be, or VC_NO_ID */
    VC_VEC(bool) is_right;      /* by candidate */
    vc_trellis right;           /* the trellis with only those */
    vc_paths right_paths, all_paths;
    vc_analyses analyses;
} vc_trainer;

/* False if memory ran out. */
bool vc_trainer_learn(vc_trainer *trainer, const vc_gold_sentence *sentence, vc_tasks tasks);
void vc_trainer_release(vc_trainer *trainer);

#endif
