/* augmenter.h - data augmentation: writes a training sentence as users might.
 *
 * The corpus is spaced as editions in Latin letters are, and always has its avagraha and its
 * diacritics. A model that met nothing else would rely on all three, so some sentences lose them.
 */
#ifndef VC_CORPUS_TRAIN_AUGMENTER_H
#define VC_CORPUS_TRAIN_AUGMENTER_H

#include "corpus/train/folds.h"
#include "text/scan.h"

/* `vc_augmenter augmenter = {.random = seed}` is ready. */
typedef struct {
    uint64_t random;
    vc_buffer text, plain;
    VC_VEC(vc_letter) letters;
    vc_scan scan;
} vc_augmenter;

/* The tape lives until the next call, and may be empty. False if memory ran out. */
bool vc_augment(vc_augmenter *augmenter, const vc_folds *folds, const vc_gold_sentence *sentence,
                vc_tape *out);
void vc_augmenter_release(vc_augmenter *augmenter);

#endif
