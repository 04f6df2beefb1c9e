/* prolog.h - what the start of a document says about it: its markup and its encoding. */
#ifndef VC_DOCUMENT_MARKUP_PROLOG_H
#define VC_DOCUMENT_MARKUP_PROLOG_H

#include "base/options.h"

/* Goes by the declarations and the first element, so text that merely has some tags is plain.
 * `text` has a NUL after it. VC_MARKUP_AUTO means that more is needed, and never comes if `last`.
 */
vc_markup vc_tell_markup(const char *text, size_t n_bytes, bool last);
/* The name of the encoding in an XML declaration at the start, or in a <meta> tag; or NULL. */
const char *vc_declared_encoding(const char *text, size_t n_bytes, size_t *length);

#endif
