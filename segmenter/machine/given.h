/* given.h - forms that no aum has, which one run of the machine may read all the same. They come
 * from a user's corrections, and are few, so they are matched one by one. */
#ifndef VC_SEGMENTER_MACHINE_GIVEN_H
#define VC_SEGMENTER_MACHINE_GIVEN_H

#include "base/vec.h"
#include "text/phoneme.h"

typedef struct {
    const char *text;
    uint8_t n_body, ending; /* as an aum would file it */
} vc_given_form;

typedef struct {
    VC_VEC(vc_given_form) forms;
    uint32_t first[VC_N_PHONEMES + 1]; /* by code: the first form that begins with it or a later */
} vc_given_forms;

#endif
