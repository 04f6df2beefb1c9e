/* lemmas.h - makes lexicon entries from a treebank's tags and the corpus's dictionary. */
#ifndef VC_CORPUS_IMPORT_DCS_LEMMAS_H
#define VC_CORPUS_IMPORT_DCS_LEMMAS_H

#include "corpus/import/dcs/dictionary.h"
#include "lexicon/entry.h"

/* Visits the entries in alphabetical order. A lemma has one entry for its use as a verb, and one
 * for all its other uses. A verb that only the dictionary has is left to verbs.h. */
vc_status vc_treebank_entries(const vc_treebank *bank, const vc_dictionary *dictionary,
                              vc_entry_fn *visit, void *context, vc_error *err);

#endif
