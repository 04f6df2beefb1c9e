/* edit.h - changing a lexicon's entries.
 *
 * Each call is one change (see change.h): all or nothing, and durable when it returns. `report` may
 * be NULL; otherwise a call that succeeds appends to it what was done. With the option
 * `bad-rows`, a list that is refused for its rows appends those. */
#ifndef VC_LIBRARY_LEXICONS_EDIT_H
#define VC_LIBRARY_LEXICONS_EDIT_H

#include "base/options.h"
#include "library/lexicons/catalog.h"

/* Replaces the entries that came from this `kind` of source: "dcs", "mw" or "list". Creates the
 * lexicon if it does not exist. */
vc_status vc_edit_from_files(vc_catalog *catalog, const char *name, const char *kind,
                             const char *const *paths, size_t n_paths, const vc_options *options,
                             vc_buffer *report, vc_error *err);
/* Adds a word list in memory to a lexicon that exists. With `replace`, the list takes the place of
 * the earlier ones instead, and the lexicon is created if it does not exist. */
vc_status vc_edit_from_list(vc_catalog *catalog, const char *name, bool replace, const char *list,
                            size_t n_bytes, const vc_options *options, vc_buffer *report,
                            vc_error *err);
/* Puts the one row of a word list in the place of an entry, which keeps its id. */
vc_status vc_edit_replace_entry(vc_catalog *catalog, const char *name, long long id,
                                const char *list, size_t n_bytes, const vc_options *options,
                                vc_buffer *report, vc_error *err);

typedef enum { VC_REMOVE_ENTRY, VC_REMOVE_CORRECTION } vc_removal;

vc_status vc_edit_remove(vc_catalog *catalog, const char *name, vc_removal what, long long id,
                         const vc_options *options, vc_buffer *report, vc_error *err);

#endif
