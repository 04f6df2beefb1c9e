/* trainer.h - learns from one sentence: a step up the gradient of the log probability of its words,
 * then of their joints, then of their analyses.
 *
 * The sentence is read by the same pipeline as any text. The gradient of a factor is its
 * probability on the right paths less that on all paths, and goes to each scorer that can learn. */
#ifndef VC_CORPUS_TRAIN_TRAINER_H
#define VC_CORPUS_TRAIN_TRAINER_H

#include "corpus/train/augmenter.h"
#include "corpus/train/folds.h"
#include "segmenter/pipeline.h"

/* Start it as {0}; then make the pipeline, and seed the augmenter. */
typedef struct {
    vc_pipeline pipeline;
    vc_augmenter augmenter;
    /* Sentences, each counted before it was learnt from: all, those whose right reading was among
     * the candidates, and those in which it came first. */
    size_t n_read, n_in_beam, n_right;

    /* Working memory. */
    vc_stages stages;
    VC_VEC(vc_gold_word) gold;
    VC_VEC(uint32_t) positions; /* by candidate: the gold word that it could be, or VC_NO_ID */
    VC_VEC(bool) is_right;      /* by item of the trellis being learnt from */
    vc_trellis right;           /* that trellis with only the right items */
    vc_analyses analyses;
} vc_trainer;

/* False if memory ran out. */
bool vc_trainer_learn(vc_trainer *trainer, const vc_folds *folds, const vc_gold_sentence *sentence,
                      bool with_analyses);
void vc_trainer_release(vc_trainer *trainer);

#endif
