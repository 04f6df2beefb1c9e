/* model.h - the trained model that ships with the program, data/model/model.bin.
 *
 * The file is little-endian: the magic "VCMD", a version of 32 bits, a hash of the counts of 64,
 * and the size in bytes of each section, of 32 bits. The sections follow in the order of vc_model's
 * members, each from a multiple of 64 bytes. It is compiled into the library and used in place. It
 * is not a user's file, so only its layout is checked. */
#ifndef VC_SEGMENTER_LAYER_MODEL_H
#define VC_SEGMENTER_LAYER_MODEL_H

#include "base/buffer.h"
#include "model/linear.h"
#include "model/network.h"
#include "segmenter/layer/counts.h"

/* Fitted on sentences that the network was not trained on. */
typedef struct {
    float sharpness; /* the power to which the probabilities of a word's analyses are raised */
    float coverage;  /* the probability that the right analysis is among them at all */
} vc_calibration;

typedef struct {
    const vc_calibration *calibration;
    const vc_network *network;
    vc_linear ranking, joints, analyses;
    const uint16_t *pairs; /* as in pairs.h, without the rarest */
    size_t n_pair_slots;
    vc_counts counts;
} vc_model;

vc_status vc_shipped_model(vc_model *out, vc_error *err);
/* Changes whenever its counts do. Images are made from those, and not from the weights. */
uint64_t vc_shipped_counts_hash(void);

/* Borrows the bytes, which are aligned to 4 at least. */
vc_status vc_model_view(const void *bytes, size_t n_bytes, vc_model *out, vc_error *err);
void vc_model_write(const vc_model *model, vc_buffer *out);

#endif
