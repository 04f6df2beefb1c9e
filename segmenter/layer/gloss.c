#include "segmenter/layer/gloss.h"

#include <string.h>

size_t vc_first_senses(const char *gloss, size_t n) {
    size_t n_bytes = strcspn(gloss, ";");
    while (--n > 0 && gloss[n_bytes])
        n_bytes += 1 + strcspn(gloss + n_bytes + 1, ";");
    return n_bytes;
}

size_t vc_derived_gloss(const char *label, const char *of_base, char out[VC_GLOSS_SIZE]) {
    size_t n_label = strlen(label), n_senses = vc_first_senses(of_base, 2);
    size_t n_bytes = n_label + 2 + n_senses;
    out[0] = '\0';
    if (n_senses == 0 || n_bytes >= VC_GLOSS_SIZE)
        return 0;
    memcpy(stpcpy(stpcpy(out, label), ": "), of_base, n_senses);
    out[n_bytes] = '\0';
    return n_bytes;
}
