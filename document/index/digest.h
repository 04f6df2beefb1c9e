/* digest.h - what the index keeps of a passage, on its way from the thread that has segmented it to
 * the one that writes. These are the two ends of a vc_sweeper. */
#ifndef VC_DOCUMENT_INDEX_DIGEST_H
#define VC_DOCUMENT_INDEX_DIGEST_H

#include "document/result/job.h"

void vc_digest_lines(const vc_job *job, vc_buffer *digest);
/* `writer` is a vc_text_writer. */
vc_status vc_write_digests(void *writer, size_t document, const char *digests, size_t n_bytes,
                           vc_error *err);

#endif
