/* correct.h - adding corrections to a lexicon, as one change (change.h). */
#ifndef VC_LIBRARY_LEXICONS_CORRECT_H
#define VC_LIBRARY_LEXICONS_CORRECT_H

#include "base/options.h"
#include "library/lexicons/catalog.h"

/* These make the lexicon if need be. The rows that are bad are named in the report, which may be
 * NULL, and the rest are kept; if there are no others, that is VC_ERR_INPUT. */
vc_status vc_correct_from_files(vc_catalog *catalog, const char *name, const char *const *paths,
                                size_t n_paths, const vc_options *options, vc_buffer *report,
                                vc_error *err);
vc_status vc_correct_from_memory(vc_catalog *catalog, const char *name, const char *bytes,
                                 size_t n_bytes, const vc_options *options, vc_buffer *report,
                                 vc_error *err);

#endif
