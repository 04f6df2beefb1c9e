/* save.h - reads documents into the index of a saved text, all or nothing. */
#ifndef VC_DOCUMENT_INDEX_SAVE_H
#define VC_DOCUMENT_INDEX_SAVE_H

#include "document/sweep.h"

/* Makes or replaces a text in the lexicon's library. `report` may be NULL. */
vc_status vc_save_text(const vc_lexicon *lexicon, const char *name, const vc_documents *documents,
                       const vc_options *options, vc_buffer *report, vc_error *err);
/* Reads texts again from the sources that they keep: the one named, or if `name` is NULL all that
 * are stale. `lexicon` is NULL for each one's own; else a text that has another counts as stale. */
vc_status vc_update_texts(vc_library *library, const char *name, const vc_lexicon *lexicon,
                          const vc_options *options, vc_buffer *report, vc_error *err);

#endif
