/* learner.h - a model's weights while they are learnt, by AdaGrad. What is
 * kept is the mean of several snapshots, which forgets the order of the last sentences. */
#ifndef VC_CORPUS_TRAIN_LEARNER_H
#define VC_CORPUS_TRAIN_LEARNER_H

#include "base/buffer.h"
#include "base/intern.h"
#include "segmenter/model.h"

typedef struct {
    vc_model model;
    size_t n_weights, n_snapshots;
    float *sums; /* of the snapshots */
    float rate;
    const bool *is_off; /* by template: its weights stay 0 */
    bool keeps_names, failed;
    vc_intern names; /* the features met, for a model that is written out as a table */
} vc_learner;

/* False if memory ran out; release it in either case. */
bool vc_learner_init(vc_learner *learner, unsigned n_bits, float rate, const bool *is_off);
void vc_learner_release(vc_learner *learner);

/* `gradient`: how much oftener the features occur in the right answer than the model expects. */
void vc_learner_step(vc_learner *learner, const vc_features *features, float gradient);
void vc_learner_snapshot(vc_learner *learner);

/* Append a byte for each weight; or, with `keeps_names`, a row for each feature that matters. */
void vc_learner_write_bytes(const vc_learner *learner, vc_buffer *out);
void vc_learner_write_rows(const vc_learner *learner, int least_weight, vc_buffer *out);

#endif
