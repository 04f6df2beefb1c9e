/* reader.h - turning a stream of bytes, in any encoding, into passages. */
#ifndef VC_DOCUMENT_READ_READER_H
#define VC_DOCUMENT_READ_READER_H

#include "base/options.h"
#include "document/read/passage.h"

/* `lexicon` is borrowed; it helps to detect the scheme, and may be NULL. `name` is copied for error
 * messages, and may be NULL. */
vc_status vc_reader_create(const vc_lexicon *lexicon, const vc_options *options, const char *name,
                           vc_reader **out, vc_error *err);
void vc_reader_destroy(vc_reader *reader); /* Accepts NULL. */
/* Sets the `document` of the passages still to come. */
void vc_reader_number_document(vc_reader *reader, size_t number);

/* Takes more input. Bytes that do not decode are reported by vc_reader_pull, after the lines that
 * come before them.
 *
 * A verse's label may come lines after its start, so references are sure only if the reader may
 * wait for more input. In the formats text, table and jsonl it does not, as a line may be a
 * question that wants its answer. Pushing no bytes, and not `last`, says that more is at hand: it
 * then may wait until the next push. */
vc_status vc_reader_push(vc_reader *reader, const void *bytes, size_t n_bytes, bool last,
                         vc_error *err);
/* *out is NULL if more input is needed, or all has been read. The caller passes it to free(). */
vc_status vc_reader_pull(vc_reader *reader, vc_passage **out, vc_error *err);
/* The next notice about the passages handed out, or NULL. It lives as long as the reader. */
const char *vc_reader_take_notice(vc_reader *reader);
/* Once all is read: a notice of an accepted or rejected id whose line the text lacks, or NULL. */
const char *vc_reader_stray_id(const vc_reader *reader);

#endif
