/* dcs.h - imports the Digital Corpus of Sanskrit, or any CoNLL-U written in its conventions.
 *
 * Invariant: the words of each stored sentence join back into its text by the sandhi table. */
#ifndef VC_CORPUS_IMPORT_DCS_DCS_H
#define VC_CORPUS_IMPORT_DCS_DCS_H

#include "base/progress.h"
#include "lexicon/store.h"

/* Each path is a CoNLL-U file, a folder or a tar archive. Adds attested forms, sentences and
 * entries to `store`, which has no attested forms yet, and does not commit. `report`, if not NULL,
 * gets the members of a JSON object, without its braces. */
vc_status vc_import_dcs(vc_store *store, const char *const *paths, size_t n_paths,
                        const vc_progress *progress, vc_buffer *report, vc_error *err);

#endif
