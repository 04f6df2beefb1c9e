/* sorter.h - holds tens of millions of forms in little memory, and gives them back in the order
 * that an aum is built in. */
#ifndef VC_SEGMENTER_COMPILE_SORTER_H
#define VC_SEGMENTER_COMPILE_SORTER_H

#include "base/error.h"
#include <stdint.h>

typedef struct vc_sorter vc_sorter;

typedef struct {
    const uint8_t *codes;
    size_t n_codes;
    unsigned ending;
    const uint32_t *values; /* all that came with this form, ascending, each once */
    size_t n_values;
} vc_sorted_form;

typedef vc_status vc_sorted_fn(void *context, const vc_sorted_form *form, vc_error *err);

vc_sorter *vc_sorter_new(void);
void vc_sorter_free(vc_sorter *sorter);
/* `body` is at most VC_MAX_WORD phonemes of SLP1. False if memory ran out. */
bool vc_sorter_add(vc_sorter *sorter, const char *body, size_t n_body, unsigned ending,
                   uint32_t value);
/* Empties the sorter. */
vc_status vc_sorter_drain(vc_sorter *sorter, vc_sorted_fn *visit, void *context, vc_error *err);

#endif
