/* common.h - leaves out the commonest words of the language, by the counts of a lexicon's corpus.
 *
 * A word here is a headword, as a verb or as anything else. So a root's causative goes with it. */
#ifndef VC_DOCUMENT_VOCABULARY_COMMON_H
#define VC_DOCUMENT_VOCABULARY_COMMON_H

#include "document/vocabulary/tally.h"

/* Removes the entries of the `n_common` commonest words. No more can be counted afterwards. */
vc_status vc_drop_common_words(const vc_lexicon *lexicon, size_t n_common, vc_tally *tally,
                               vc_error *err);

#endif
