/* gloss.h - glosses that are made of other words' glosses. A gloss is senses parted by "; ". */
#ifndef VC_SEGMENTER_LAYER_GLOSS_H
#define VC_SEGMENTER_LAYER_GLOSS_H

#include <stddef.h>

enum { VC_GLOSS_SIZE = 256 }; /* bytes for such a gloss and a NUL */

#define VC_PREFIXED_LABEL "with a prefix" /* before the gloss of a prefixed verb's root */

/* The bytes that the first n senses take. */
size_t vc_first_senses(const char *gloss, size_t n);

/* Writes "having: purity", from a label and the base's first senses, and gives its length. That is
 * 0 if the base has no gloss, or a very long one. */
size_t vc_derived_gloss(const char *label, const char *of_base, char out[VC_GLOSS_SIZE]);

#endif
