/* describe.h - a report on a catalog's lexicons: the base, size and revision of each. */
#ifndef VC_LIBRARY_LEXICONS_DESCRIBE_H
#define VC_LIBRARY_LEXICONS_DESCRIBE_H

#include "base/options.h"
#include "library/lexicons/catalog.h"

/* Appends a report on one lexicon, or on all if `name` is NULL. Appends nothing on failure. */
vc_status vc_describe_lexicons(vc_catalog *catalog, const char *name, const vc_options *options,
                               vc_buffer *out, vc_error *err);

#endif
