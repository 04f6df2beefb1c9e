/* doubt.h - whether a word's first analysis is in doubt, and which other is its chief rival.
 *
 * Analyses with the same headword and grammar look alike to a reader, so they count as one, with
 * the sum of their probabilities. The page does the same, in web/page/doubt.js. */
#ifndef VC_DOCUMENT_WRITE_DOUBT_H
#define VC_DOCUMENT_WRITE_DOUBT_H

#include "document/result/result.h"

/* An analysis or a reading is in doubt if its probability is under this. */
#define VC_SURE_PROBABILITY 0.8

typedef struct {
    double probability;            /* of the first analysis */
    const vc_item_analysis *rival; /* NULL if no other has a probability of 1% */
    double rival_probability;
} vc_doubt;

/* Fills `out` and gives true if the first of these analyses is in doubt. */
bool vc_find_doubt(const vc_item_analysis *analyses, size_t n, vc_doubt *out);

typedef struct {
    char text[16];
} vc_percentage;

/* "62%" or "<1%". Only what is in doubt gets one, so it is never rounded up to 80%. */
vc_percentage vc_percentage_of(double probability);

#endif
