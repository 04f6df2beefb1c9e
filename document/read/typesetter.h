/* typesetter.h - sets the fragments that an edition reads as lines, with their white space tidied.
 *
 * Invariant: a line's text comes from one line of the input. Where a word goes on in a later one,
 * the line ends in a hyphen, as it would in print. So the last line stays open until the next text
 * shows whether it needs one. */
#ifndef VC_DOCUMENT_READ_TYPESETTER_H
#define VC_DOCUMENT_READ_TYPESETTER_H

#include "document/markup/selector.h"
#include "document/read/lines.h"

/* What stands between the last text and the next. Each outweighs those before it. */
typedef enum {
    VC_BETWEEN_NOTHING,
    VC_BETWEEN_SPACE,
    VC_BETWEEN_JOIN,
    VC_BETWEEN_LINE,
    VC_BETWEEN_VERSE
} vc_between;

/* Set the first three, and zero the rest. */
typedef struct {
    vc_input *input;
    vc_line_queue *queue;
    bool keeps_source; /* one line for each of the input, with its source */

    size_t n_lines;    /* of the input, that have ended */
    size_t line_start; /* the offset of the next */
    size_t n_searched; /* the offset up to which line endings have been counted */
    size_t text_end;   /* the offset after the last text */

    vc_queued_line line; /* the open one; its arrays are the four below */
    vc_buffer text, refs;
    VC_VEC(uint32_t) ref_starts;
    VC_VEC(vc_source_span) spans;
    size_t last_ref, last_break; /* where the last of `refs`, and the last line of `text`, begin */
    vc_between between;
    vc_buffer ref; /* of the text to come */
} vc_typesetter;

/* In these, `err` is not NULL. */
vc_status vc_typeset(vc_typesetter *setter, const vc_fragment *fragment, const char *text,
                     vc_error *err);
/* All the fragments before this offset have been set. Queues the lines that are now complete. */
vc_status vc_typesetter_reach(vc_typesetter *setter, size_t offset, vc_error *err);
/* The same when no more will come. A last line without an ending is queued only if `is_whole`. */
vc_status vc_typesetter_finish(vc_typesetter *setter, size_t offset, bool is_whole, vc_error *err);
void vc_typesetter_release(vc_typesetter *setter);

#endif
