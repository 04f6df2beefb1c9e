/* edition.h - reading TEI or HTML into lines.
 *
 * The input is cut into chunks and parsed, the selector keeps what the edition reads, and the
 * typesetter makes lines of that. */
#ifndef VC_DOCUMENT_READ_EDITION_H
#define VC_DOCUMENT_READ_EDITION_H

#include "document/read/lines.h"

typedef struct vc_edition vc_edition;

/* Borrows `input` and `queue`. With `keeps_source`, there is one line for each of the input. */
vc_status vc_edition_new(vc_markup markup, bool keeps_source, vc_input *input, vc_line_queue *queue,
                         vc_edition **out, vc_error *err);
void vc_edition_free(vc_edition *edition); /* Accepts NULL. */
/* Reads until the queue has grown, or the input is used up. `err` is not NULL. After a failure the
 * queue has the lines before the fault, and this must not be called again. */
vc_status vc_edition_read(vc_edition *edition, vc_error *err);
const char *vc_edition_title(const vc_edition *edition); /* or NULL */
/* The first line on which an entity was left out, as its text is in another file; or 0. */
size_t vc_edition_unloaded_line(const vc_edition *edition);

#endif
