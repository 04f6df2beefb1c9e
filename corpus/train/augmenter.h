/* augmenter.h - data augmentation: writes a training sentence as users might.
 *
 * The corpus has half-verses, spaced as editions in Latin letters are, and always with their
 * avagraha and diacritics. It has no hyphens and few misprints. A model that met nothing else would
 * rely on all that, so some sentences are written otherwise. */
#ifndef VC_CORPUS_TRAIN_AUGMENTER_H
#define VC_CORPUS_TRAIN_AUGMENTER_H

#include "corpus/train/folds.h"
#include "text/scan.h"

/* `vc_augmenter augmenter = {.random = seed}` is ready. */
typedef struct {
    uint64_t random;
    VC_VEC(vc_gold_word) gold; /* the words of the tape that was made last */
    vc_buffer text, other;
    vc_scan scan;
} vc_augmenter;

/* The tape lives until the next call, and may be empty. False if memory ran out. */
bool vc_augment(vc_augmenter *augmenter, const vc_folds *folds, const vc_gold_sentence *sentence,
                vc_tape *out);
void vc_augmenter_release(vc_augmenter *augmenter);

#endif
