/* place.h - the name by which a user accepts or rejects a candidate word. */
#ifndef VC_SEGMENTER_CANDIDATES_PLACE_H
#define VC_SEGMENTER_CANDIDATES_PLACE_H

#include <stdint.h>

/* Two places on one tape, near the word's ends, and its form. Candidates that differ only in how
 * the next word begins have the same. */
typedef struct {
    uint32_t from, to;
    const char *form;
} vc_place;

#endif
