/* kernels.h - the inner loops of network.c, in plain C and for the vectors of x86-64. */
#ifndef VC_MODEL_KERNELS_H
#define VC_MODEL_KERNELS_H

#include "model/network.h"

struct vc_kernels {
    /* Fills a word's `embedded`. */
    void (*embed)(const vc_network *network, vc_net_word *word);
    /* Fills its state and cell in one direction. `before` is NULL for the first word read. */
    void (*step)(const vc_network *network, unsigned direction, const vc_net_word *before,
                 vc_net_word *word);
    /* Fills its context. */
    void (*combine)(const vc_network *network, vc_net_word *word);
    int32_t (*dot)(const uint8_t context[VC_N_CONTEXT], const int8_t row[VC_N_CONTEXT]);
};

#endif
