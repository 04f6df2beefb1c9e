/* shipped.h - trains the whole model that ships with the program: counts, linear models, network.
 */
#ifndef VC_CORPUS_TRAIN_SHIPPED_H
#define VC_CORPUS_TRAIN_SHIPPED_H

#include "corpus/train/passes.h"

/* `passes` has the store's lexicon. Writes the file that the training's `weights` names. */
vc_status vc_train_shipped(vc_passes *passes, vc_store *store, vc_buffer *report, vc_error *err);

#endif
