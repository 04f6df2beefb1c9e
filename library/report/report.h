/* report.h - saying what a change did, or what a library holds.
 *
 * Each report is written once, as JSON. The text for a person is made from that, so the two cannot
 * disagree, and an importer that adds a member need do no more. */
#ifndef VC_LIBRARY_REPORT_REPORT_H
#define VC_LIBRARY_REPORT_REPORT_H

#include "base/buffer.h"
#include "base/options.h"

/* From `start` on, `out` holds a JSON object. If the format is text or table, this replaces it by a
 * line for each member and a table for each array of objects. */
vc_status vc_report_finish(vc_buffer *out, size_t start, const vc_options *options, vc_error *err);
/* VC_ERR_LIMIT if what `out` has from `start` on is over the option max-bytes. */
vc_status vc_report_within_limit(const vc_buffer *out, size_t start, const vc_options *options,
                                 vc_error *err);

#endif
