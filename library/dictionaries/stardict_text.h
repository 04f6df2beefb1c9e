/* stardict_text.h - one field of a StarDict entry as an article. */
#ifndef VC_LIBRARY_DICTIONARIES_STARDICT_TEXT_H
#define VC_LIBRARY_DICTIONARIES_STARDICT_TEXT_H

#include "library/dictionaries/article.h"

/* Appends a field of UTF-8. The types h, g and x are read as HTML, and the other lower-case ones as
 * plain text; a JSON object, which some lists of roots hold, gives a line for each member. */
void vc_stardict_convert(char type, const char *text, size_t n_bytes, vc_article *out);

#endif
