/* html.h - what the handout and the vocabulary share as pages: their head, and escaping.
 *
 * Invariant: a page loads nothing and runs nothing. It has no end tags for body and html, which
 * HTML allows, so it is whole after any passage. */
#ifndef VC_DOCUMENT_WRITE_HTML_H
#define VC_DOCUMENT_WRITE_HTML_H

#include "base/buffer.h"

/* Appends valid UTF-8 as printable text of an element. */
void vc_html_text(const char *text, size_t n_bytes, vc_buffer *out);
/* Appends markup, escaped text and more markup. */
void vc_html_wrap(const char *before, const char *text, const char *after, vc_buffer *out);

/* All up to the body, with the style sheet; and a heading, unless `title` is NULL or empty. `kind`
 * names the page then. */
void vc_html_begin(const char *title, const char *kind, vc_buffer *out);

#endif
