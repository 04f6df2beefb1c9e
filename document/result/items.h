/* items.h - from the segmenter's words, which lie on a tape and are SLP1, to items, which lie on
 * the user's lines and are in the user's scheme. Each is false if memory ran out. */
#ifndef VC_DOCUMENT_RESULT_ITEMS_H
#define VC_DOCUMENT_RESULT_ITEMS_H

#include "document/result/job.h"

/* These cover all of the piece that is not white space. An `other` piece takes no reading. */
bool vc_items_of_reading(vc_job *job, size_t piece, const vc_reading *reading, vc_items *out);
/* One word alone, over its own letters. */
bool vc_item_of_word(vc_job *job, size_t piece, const vc_word *word, vc_item *out);

#endif
