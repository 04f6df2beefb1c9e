/* train.h - fitting a model to the sentences in a store: a ranking for its own lexicon, or the
 * whole model that ships. */
#ifndef VC_CORPUS_TRAIN_TRAIN_H
#define VC_CORPUS_TRAIN_TRAIN_H

#include "base/progress.h"
#include "lexicon/store.h"

typedef struct {
    size_t seed;
    size_t n_passes;     /* over the corpus; 0 for the usual number */
    const char *without; /* groups of features to leave out, parted by commas; or NULL */
    const char *weights; /* if set, train the model that ships, and write it to this file */
    vc_progress progress;
} vc_training;

/* Puts the model into the store, and does not commit. The same store and seed give the same model.
 * A corpus that is too small for a model of its own is no error: *is_trained is then false, and the
 * report says why. `report` gets JSON members without braces. */
vc_status vc_train(vc_store *store, const vc_training *training, bool *is_trained,
                   vc_buffer *report, vc_error *err);

#endif
