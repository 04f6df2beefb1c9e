/* gloss.h - picks a few words of an article that can stand under a word as its meaning. */
#ifndef VC_LIBRARY_DICTIONARIES_GLOSS_H
#define VC_LIBRARY_DICTIONARIES_GLOSS_H

#include "library/dictionaries/article.h"

/* Appends the first clause that is no grammar, aside or cross-reference, in the form of an article.
 * Appends nothing if there is none. `headword` is passed over where the text repeats it. */
void vc_article_gloss(const vc_article *article, const char *headword, vc_buffer *out);

#endif
