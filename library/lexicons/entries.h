/* entries.h - listing a lexicon's own entries, without those of the lexicons that it extends. */
#ifndef VC_LIBRARY_LEXICONS_ENTRIES_H
#define VC_LIBRARY_LEXICONS_ENTRIES_H

#include "base/options.h"
#include "library/lexicons/catalog.h"

/* Appends one page of a search as JSON, or with format tsv or csv a list that imports again.
 * A NULL name means the default lexicon. Appends nothing on failure. */
vc_status vc_write_entries(vc_catalog *catalog, const char *name, const vc_options *options,
                           vc_buffer *out, vc_error *err);

#endif
