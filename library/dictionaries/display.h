/* display.h - a stored article as plain text, with its Sanskrit in the reader's scheme. */
#ifndef VC_LIBRARY_DICTIONARIES_DISPLAY_H
#define VC_LIBRARY_DICTIONARIES_DISPLAY_H

#include "text/scheme.h"

/* Converts the marked Sanskrit, and all Devanagari. Accents are kept in IAST and ISO alone.
 * Whatever bytes a damaged store gives, this appends valid UTF-8 with no control character but the
 * line feed. A failure shows in the buffer's status. */
void vc_article_display(const char *article, vc_scheme to, vc_buffer *out);

#endif
