/* filetype.h - tells documents, archives and images from text, by the signature at their start.
 *
 * Why not libmagic: it needs a database of megabytes at run time, and the advice that goes with
 * each name would still have to be listed here. */
#ifndef VC_TEXT_FILETYPE_H
#define VC_TEXT_FILETYPE_H

#include "base/error.h"

enum { VC_MAX_SIGNATURE = 10 }; /* bytes */

/* Whether these first bytes of a file are the beginning of a signature, and not yet all of it. */
bool vc_is_partial_signature(const void *bytes, size_t n_bytes);

/* VC_ERR_INPUT if a file that begins so is not plain text. The message says what it is and what to
 * do. With more of the file the name is more exact. `name` may be NULL. */
vc_status vc_expect_plain_text(const char *name, const void *bytes, size_t n_bytes, vc_error *err);

#endif
