/* mojibake.h - mends UTF-8 that was once read as Latin-1 or Windows-1252, and saved so.
 *
 * Such text is valid UTF-8, so the decoder lets it through, but each of its letters beyond ASCII
 * has become two or three: "rÄ«" for "rī". Invariant: a line is changed only on evidence that
 * sound text in a language of Europe does not give. */
#ifndef VC_TEXT_MOJIBAKE_H
#define VC_TEXT_MOJIBAKE_H

#include "base/buffer.h"

typedef enum {
    VC_MOJIBAKE_NONE,
    VC_MOJIBAKE_SUSPECTED, /* too little evidence to change the line */
    VC_MOJIBAKE_MENDED,
    VC_MOJIBAKE_LOSSY /* mended, but U+FFFD stands for letters that had lost a byte */
} vc_mojibake;

/* If the result is MENDED or LOSSY, `out` holds the mended line and nothing else; a failure shows
 * in its status. `expected` says that other lines of the document had to be mended. */
vc_mojibake vc_mend_mojibake(const char *line, size_t n_bytes, bool expected, vc_buffer *out);

/* What to tell the user, or NULL for NONE. */
const char *vc_mojibake_notice(vc_mojibake found);

#endif
