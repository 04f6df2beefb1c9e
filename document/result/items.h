/* items.h - turning the segmenter's words into items. A word has positions on a tape and is in
 * SLP1; an item has positions in the user's lines and is in the output's scheme. Each function
 * returns false if memory ran out. */
#ifndef VC_DOCUMENT_RESULT_ITEMS_H
#define VC_DOCUMENT_RESULT_ITEMS_H

#include "document/result/job.h"

/* The items of one reading of a piece, which cover all of it but white space. For a piece that is
 * not Sanskrit, `reading` is ignored. */
bool vc_items_of_reading(vc_job *job, size_t piece, const vc_reading *reading, vc_items *out);
/* The item of a word outside any reading, such as a candidate. It spans only the word's letters. */
bool vc_item_of_word(vc_job *job, size_t piece, const vc_word *word, vc_item *out);

#endif
