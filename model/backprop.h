/* backprop.h - the network of network.h in floats, for training it by backpropagation.
 *
 * For each batch: add sequences, run forwards, take scores and give their gradients, and step. A
 * gradient is of what is to rise, such as the log probability of the right answer. */
#ifndef VC_MODEL_BACKPROP_H
#define VC_MODEL_BACKPROP_H

#include "model/network.h"

typedef struct vc_backprop vc_backprop;

vc_backprop *vc_backprop_new(uint64_t seed); /* NULL if memory ran out */
void vc_backprop_free(vc_backprop *self);

/* Words are numbered through the batch, in the order in which they were added. These are false if
 * memory ran out. `dropout` is the share of the embeddings' units that is set to 0. */
bool vc_backprop_add(vc_backprop *self, const vc_word_rows *words, size_t n_words);
bool vc_backprop_forward(vc_backprop *self, float dropout);

/* As vc_network_score; and the gradient of such a score. */
float vc_backprop_score(const vc_backprop *self, size_t word, const uint16_t *rows, size_t n_rows);
void vc_backprop_gradient(vc_backprop *self, size_t word, const uint16_t *rows, size_t n_rows,
                          float gradient);

/* Changes the weights, by a share of the usual rates of learning, and empties the batch. With a
 * share of 0 it only empties it. */
void vc_backprop_step(vc_backprop *self, float share);

void vc_backprop_quantise(const vc_backprop *self, vc_network *out);

#endif
