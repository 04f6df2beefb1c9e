/* plain.h - cutting text without markup into lines. */
#ifndef VC_DOCUMENT_READ_PLAIN_H
#define VC_DOCUMENT_READ_PLAIN_H

#include "document/read/lines.h"

/* `vc_plain_text text = {0}` is at the start. */
typedef struct {
    size_t n_lines;
    /* How many bytes of the next line are known to hold no line ending. So a long line that arrives
     * in many parts is searched only once. */
    size_t n_searched;
} vc_plain_text;

/* Adds the next line to the queue, if all of it is here. `err` is not NULL. */
vc_status vc_plain_read(vc_plain_text *plain, vc_input *input, vc_line_queue *queue, vc_error *err);

#endif
