/* doubt.c - weighing a word's first analysis against the others. See doubt.h. */
#include "document/write/doubt.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define LEAST_RIVAL_PROBABILITY 0.01

static bool look_alike(const vc_item_analysis *a, const vc_item_analysis *b) {
    return strcmp(a->shown.headword, b->shown.headword) == 0 &&
           strcmp(a->labels->english, b->labels->english) == 0;
}

static double sum_of_alike(const vc_item_analysis *analyses, size_t n,
                           const vc_item_analysis *one) {
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        if (look_alike(&analyses[i], one))
            sum += analyses[i].shown.probability;
    return sum;
}

bool vc_find_doubt(const vc_item_analysis *analyses, size_t n, vc_doubt *out) {
    *out = (vc_doubt){.probability = sum_of_alike(analyses, n, analyses)};
    if (n == 0 || out->probability >= VC_SURE_PROBABILITY)
        return false;
    for (size_t i = 1; i < n; i++) {
        if (look_alike(&analyses[i], analyses))
            continue;
        double sum = sum_of_alike(analyses, n, &analyses[i]);
        if (sum >= LEAST_RIVAL_PROBABILITY && sum > out->rival_probability) {
            out->rival = &analyses[i];
            out->rival_probability = sum;
        }
    }
    return true;
}

vc_percentage vc_percentage_of(double probability) {
    vc_percentage out = {"<1%"};
    if (probability >= 0.01)
        snprintf(out.text, sizeof out.text, "%d%%",
                 (int)fmin(100 * probability + 0.5, 100 * VC_SURE_PROBABILITY - 1));
    return out;
}
