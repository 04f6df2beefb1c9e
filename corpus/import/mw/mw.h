/* mw.h - imports the stems and roots of Monier-Williams' dictionary, from the CSV files in SLP1 of
 * https://github.com/sanskrit/data. They have no glosses and no frequencies. */
#ifndef VC_CORPUS_IMPORT_MW_MW_H
#define VC_CORPUS_IMPORT_MW_MW_H

#include "base/progress.h"
#include "lexicon/store.h"
#include "morph/grammar.h"

/* Each path is one of the files, known by its header, or a folder of them. Does not commit. A row
 * that the grammar cannot use is skipped and counted; a file that is malformed is VC_ERR_INPUT.
 * `report`, if not NULL, gets the members of a JSON object, without its braces. */
vc_status vc_import_mw(vc_store *store, const vc_grammar *grammar, const char *const *paths,
                       size_t n_paths, const vc_progress *progress, vc_buffer *report,
                       vc_error *err);

#endif
