/* lines.h - the decoded input, and the queue of lines that have been cut from it and wait to become
 * passages. Plain text (plain.h) and editions (edition.h) both fill the same queue. */
#ifndef VC_DOCUMENT_READ_LINES_H
#define VC_DOCUMENT_READ_LINES_H

#include "base/buffer.h"
#include "document/read/passage.h"

enum { VC_MAX_LINE_MIB = 16 };

/* Offsets count the bytes of UTF-8 from the start of the document. */
typedef struct {
    const char *name; /* for messages; may be NULL */
    vc_buffer text;
    size_t n_dropped; /* the offset of `text` */
    size_t n_used;    /* the text before this offset is no longer needed */
    bool ended;       /* all is here */
    bool failed;      /* no more will come, though that is not all */
} vc_input;

static inline const char *vc_input_at(const vc_input *input, size_t offset) {
    return vc_buffer_data(&input->text) + (offset - input->n_dropped);
}

static inline size_t vc_input_end(const vc_input *input) {
    return input->n_dropped + input->text.n_bytes;
}

/* Puts the name and the place before an error's message, and gives its status. `column` may be 0.
 */
vc_status vc_input_place(const vc_input *input, size_t line, size_t column, vc_error *err);

typedef struct vc_queued_line {
    struct vc_queued_line *next;
    vc_passage_line shown; /* its `start` is unset, and its text has a NUL after it */
    /* The references that its markup gives: for each, the byte of the text at which it begins, and
     * one string with its NUL in `refs`. */
    const uint32_t *ref_starts;
    const char *refs;
    size_t n_refs, n_ref_bytes;
    bool is_blank;
    bool is_broken; /* its last word goes on; or it is blank, and stands inside such a word */
    bool in_verse;  /* of the markup */
    bool has_opening_label, has_closing_label; /* see labels.h */
} vc_queued_line;

/* `vc_line_queue queue = {0}` is empty. */
typedef struct {
    vc_queued_line *first, *last;
    size_t n_bytes; /* of the input that its lines stand for, roughly */
} vc_line_queue;

/* Copies the line and all that it points to, and looks for its labels. */
vc_status vc_line_queue_add(vc_line_queue *queue, const vc_queued_line *line, vc_error *err);
void vc_line_queue_drop(vc_line_queue *queue);
/* What a line adds to the queue's `n_bytes`. Markup counts little, since it is no evidence of the
 * scheme. */
static inline size_t vc_queued_size(const vc_queued_line *line) {
    return line->shown.n_bytes + 1 + line->shown.n_source_bytes / 64;
}

bool vc_ends_in_broken_word(const char *text, size_t n_bytes);

#endif
