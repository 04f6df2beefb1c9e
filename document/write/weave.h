/* weave.h - keeps a line's markup in its place while the text between is rewritten.
 *
 * A gap is the source before, between or after the line's spans. Invariant: each gap is written
 * once, and in order, so a well-formed document stays so. Offsets are bytes of the passage. */
#ifndef VC_DOCUMENT_WRITE_WEAVE_H
#define VC_DOCUMENT_WRITE_WEAVE_H

#include "base/buffer.h"
#include "document/read/passage.h"

typedef struct {
    const vc_passage *passage;
    const vc_passage_line *line; /* it need not have a source */
    vc_buffer *out;
    size_t n_gaps; /* that are written; at first 0 */
} vc_weave;

/* Writes the text from `first` to `end` as it was typed, after the markup of all before it. */
void vc_weave_copy(vc_weave *weave, size_t first, size_t end);
/* Writes the space or hyphen before a word that begins at `start`, and the markup up to there. */
void vc_weave_joint(vc_weave *weave, size_t start, char joint);
/* Writes text on one line, with the signs of markup escaped. */
void vc_write_xml_text(const char *text, size_t n_bytes, vc_buffer *out);

#endif
