/* lemmas.h - makes lexicon entries from a treebank's tags and the corpus's dictionary. */
#ifndef VC_CORPUS_IMPORT_DCS_LEMMAS_H
#define VC_CORPUS_IMPORT_DCS_LEMMAS_H

#include "corpus/import/dcs/treebank.h"
#include "lexicon/entry.h"

typedef struct {
    uint32_t lemma, number, grammar, gloss; /* ids of the treebank's strings */
} vc_dcs_headword;

/* `vc_dictionary dictionary = {0}` is empty. */
typedef struct {
    VC_VEC(vc_dcs_headword) rows;
    size_t n_skipped; /* rows that are no word, or whose grammar is not known */
} vc_dictionary;

/* Adds lookup/dictionary.csv, which is tab-separated: id word grammar preverbs meanings. */
vc_status vc_dictionary_read(vc_dictionary *dictionary, vc_treebank *bank, const vc_file *file,
                             vc_error *err);

/* Visits the entries in alphabetical order. A lemma has one entry for its use as a verb, and one
 * for all its other uses. */
vc_status vc_treebank_entries(const vc_treebank *bank, const vc_dictionary *dictionary,
                              vc_entry_fn *visit, void *context, vc_error *err);

#endif
