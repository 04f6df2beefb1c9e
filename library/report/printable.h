/* printable.h - making a user's text safe to print in one table cell or on one line. */
#ifndef VC_LIBRARY_REPORT_PRINTABLE_H
#define VC_LIBRARY_REPORT_PRINTABLE_H

#include "base/buffer.h"

/* Appends `text`, which is valid UTF-8. White space becomes a space, or is dropped if `spaces` is
 * false. A control character becomes its picture (␛) or U+FFFD. */
void vc_write_printable(const char *text, size_t n_bytes, bool spaces, vc_buffer *out);

#endif
