/* verbs.h - makes entries of the verbs in the corpus's dictionary. */
#ifndef VC_CORPUS_IMPORT_DCS_VERBS_H
#define VC_CORPUS_IMPORT_DCS_VERBS_H

#include "corpus/import/dcs/dictionary.h"
#include "lexicon/entry.h"

/* Visits an entry for each verb's row, in the dictionary's order. A verb with preverbs names its
 * root, which the word automaton then conjugates. Rows that the grammar cannot use are counted in
 * the dictionary's `n_skipped`. */
vc_status vc_dictionary_verbs(vc_dictionary *dictionary, const vc_treebank *bank,
                              vc_entry_fn *visit, void *context, vc_error *err);

#endif
