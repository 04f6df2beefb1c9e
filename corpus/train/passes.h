/* passes.h - trains the linear models of words and joints, by passes over the corpus. Each sentence
 * is read with one of some lexicons, so that one model serves them all. */
#ifndef VC_CORPUS_TRAIN_PASSES_H
#define VC_CORPUS_TRAIN_PASSES_H

#include "corpus/train/train.h"
#include "corpus/train/trainer.h"

enum { VC_MOST_TRAINED_LEXICONS = 2 };

typedef struct {
    const vc_training *training;
    vc_sandhi *sandhi;
    vc_learner learner;
    vc_layer *layers[VC_MOST_TRAINED_LEXICONS];
    vc_trainer trainers[VC_MOST_TRAINED_LEXICONS];
    size_t n_lexicons, n_done;
    uint64_t random;
} vc_passes;

/* It must not move. Release it even on failure. */
vc_status vc_passes_init(vc_passes *passes, const vc_training *training, vc_error *err);
void vc_passes_release(vc_passes *passes);

/* Adds the lexicon of the store; or, with `counts`, the built-in one with those. */
vc_status vc_passes_add_lexicon(vc_passes *passes, vc_store *store, const vc_counts *counts,
                                vc_error *err);

/* Learns joints too if it is given `examples` to fill. `report` gets JSON members. False if memory
 * ran out. */
bool vc_passes_run(vc_passes *passes, vc_examples *examples, vc_buffer *report);

#endif
