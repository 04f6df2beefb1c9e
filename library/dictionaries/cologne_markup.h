/* cologne_markup.h - the body of a Cologne record as an article.
 *
 * The markup looks like XML but is not: some tags are never closed, and & may stand alone. Sanskrit
 * is SLP1 in {#…#} or <s>…</s>, {%…%} is italic, {@…@} bold, and {{old->new|…}} a correction. Each
 * dictionary has tags of its own; one that is not known here is dropped, and its text kept. */
#ifndef VC_LIBRARY_DICTIONARIES_COLOGNE_MARKUP_H
#define VC_LIBRARY_DICTIONARIES_COLOGNE_MARKUP_H

#include "library/dictionaries/article.h"

#define VC_HEAD_END "¦" /* parts the word as printed from what is said of it */

/* Appends `body`, which is UTF-8 with line feeds. Any text is accepted. */
void vc_cologne_convert(const char *body, vc_article *out);

#endif
