/* segment.h - segmenting a passage or a whole text.
 *
 * Each call replaces the worker's result and, unless `out` is NULL, appends it there in the chosen
 * format. A call that fails leaves `out` as it was, and the worker with no result. */
#ifndef VC_DOCUMENT_SEGMENT_H
#define VC_DOCUMENT_SEGMENT_H

#include "base/options.h"

vc_status vc_process_passage(vc_worker *worker, const vc_lexicon *lexicon,
                             const vc_options *options, const vc_passage *passage, vc_buffer *out,
                             vc_error *err);
/* The text is UTF-8 unless the option "encoding" names another. */
vc_status vc_process_text(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                          const char *text, size_t n_bytes, vc_buffer *out, vc_error *err);

#endif
