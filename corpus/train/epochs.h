/* epochs.h - trains the network, and with it the linear model of analyses, on the examples.
 *
 * Two log probabilities are raised together: that of a path's right analyses, as a conditional
 * random field; and that of the right path among its rivals. */
#ifndef VC_CORPUS_TRAIN_EPOCHS_H
#define VC_CORPUS_TRAIN_EPOCHS_H

#include "base/progress.h"
#include "corpus/train/examples.h"

/* Shuffles the examples. `analyses` gets a snapshot. `report` gets JSON members, each after a
 * comma, on the examples that were held out. False if memory ran out. */
bool vc_train_network(vc_examples *examples, vc_adagrad *analyses, uint64_t seed,
                      const vc_progress *progress, vc_network *network, vc_calibration *calibration,
                      vc_buffer *report);

#endif
