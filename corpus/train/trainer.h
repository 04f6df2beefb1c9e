/* trainer.h - what one sentence teaches: a step up the gradient of the log probability of its
 * words, then of their joints and analyses. */
#ifndef VC_CORPUS_TRAIN_TRAINER_H
#define VC_CORPUS_TRAIN_TRAINER_H

#include "corpus/train/augmenter.h"
#include "corpus/train/folds.h"
#include "corpus/train/learner.h"
#include "segmenter/rank/workspace.h"

typedef struct {
    vc_segmenter *segmenter; /* reads the learners' live weights */
    vc_workspace *workspace;
    vc_learner ranking, tagging;
    size_t n_read, n_in_beam, n_right; /* sentences, each counted before it was learnt from */

    vc_scribe scribe;
    VC_VEC(vc_gold_word) gold;
    VC_VEC(uint32_t) places; /* by item: the gold word that it is, or VC_NO_ID */
    VC_VEC(float) item_shares, opening_shares, link_shares;
} vc_pupil;

/* False if memory ran out. */
bool vc_learn_sentence(vc_pupil *pupil, const vc_folds *folds, const vc_gold_sentence *sentence,
                       bool with_analyses);
void vc_pupil_release(vc_pupil *pupil);

#endif
