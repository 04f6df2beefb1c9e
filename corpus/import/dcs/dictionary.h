/* dictionary.h - the corpus's own dictionary, lookup/dictionary.csv. Despite its name it is
 * tab-separated: id, word, grammar, preverbs, meanings. */
#ifndef VC_CORPUS_IMPORT_DCS_DICTIONARY_H
#define VC_CORPUS_IMPORT_DCS_DICTIONARY_H

#include "corpus/import/dcs/treebank.h"

typedef struct {
    uint32_t lemma, number, gloss; /* ids of the treebank's strings */
    uint32_t grammar; /* the same; written as in an entry (m,n or 10Ā,10P), or "" if not known */
    bool is_verb, has_preverbs;
} vc_dcs_headword;

/* `vc_dictionary dictionary = {0}` is empty. */
typedef struct {
    VC_VEC(vc_dcs_headword) rows;
    size_t n_skipped; /* rows that are no word, or whose grammar is not known */
} vc_dictionary;

/* Adds the rows of a file. */
vc_status vc_dictionary_read(vc_dictionary *dictionary, vc_treebank *bank, const vc_file *file,
                             vc_error *err);

#endif
