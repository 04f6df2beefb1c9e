/* compare.h - finds what corrections made elsewhere have changed in a reading. */
#ifndef VC_SEGMENTER_SENTENCE_COMPARE_H
#define VC_SEGMENTER_SENTENCE_COMPARE_H

#include "segmenter/sentence/sentence.h"

/* Marks the words of `reading` that no correction decided, and that `base` does not have with the
 * same joint and first analysis. The reading has not been handed out yet. */
void vc_mark_learned(const vc_reading *reading, const vc_reading *base);

#endif
