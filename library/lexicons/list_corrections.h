/* list_corrections.h - a lexicon's own corrections: searched and paged as JSON, or exported. */
#ifndef VC_LIBRARY_LEXICONS_LIST_CORRECTIONS_H
#define VC_LIBRARY_LEXICONS_LIST_CORRECTIONS_H

#include "base/options.h"
#include "library/lexicons/catalog.h"

/* They come in the order in which they were made. A NULL name means the default lexicon. */
vc_status vc_write_corrections(vc_catalog *catalog, const char *name, const vc_options *options,
                               vc_buffer *out, vc_error *err);

#endif
