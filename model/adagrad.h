/* adagrad.h - the weights of a linear model while AdaGrad trains them (Duchi, Hazan and Singer,
 * 2011). The result is the mean of several snapshots, so that it depends less on the last examples.
 */
#ifndef VC_MODEL_ADAGRAD_H
#define VC_MODEL_ADAGRAD_H

#include "base/buffer.h"
#include "model/linear.h"

typedef struct {
    float value, squared_gradients;
} vc_adagrad_weight;

typedef struct {
    vc_adagrad_weight *weights;
    float *sums; /* of the snapshots */
    size_t n_weights, n_snapshots;
    float rate;
} vc_adagrad;

/* Starts the weights at 0. False if memory ran out; release it in either case. */
bool vc_adagrad_init(vc_adagrad *model, size_t n_weights, float rate);
void vc_adagrad_release(vc_adagrad *model);

/* Writes the features' slots, and prefetches their weights. */
void vc_adagrad_prefetch(const vc_adagrad *model, const vc_features *features, uint32_t *slots);
/* The sum of some weights as they are at the moment. */
float vc_adagrad_sum(const vc_adagrad *model, const uint32_t *slots, size_t n_slots);

/* `gradient` is how much more often the features occur in the right answer than the model expects.
 */
void vc_adagrad_step(vc_adagrad *model, const uint32_t *slots, size_t n_slots, float gradient);
void vc_adagrad_snapshot(vc_adagrad *model);

/* Appends the mean of each weight's snapshots, of which there is at least one, as vc_linear holds
 * it.
 */
void vc_adagrad_write(const vc_adagrad *model, vc_buffer *out);

#endif
