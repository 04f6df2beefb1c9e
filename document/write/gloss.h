/* gloss.h - a word's meaning: the lexicon's gloss, or else an installed dictionary's. */
#ifndef VC_DOCUMENT_WRITE_GLOSS_H
#define VC_DOCUMENT_WRITE_GLOSS_H

#include "document/result/job.h"
#include "library/dictionaries/installed.h"

/* Set `data_folder` and zero the rest. The dictionaries are opened when a word first needs them. */
typedef struct {
    const char *data_folder;
    vc_dictionaries dictionaries;
    bool is_open;
    vc_buffer text;
} vc_glossary;

/* Each gives "" if there is no gloss, and otherwise one that lives until the next call. An unknown
 * word has only a dictionary's, that of its guessed stem. */
const char *vc_gloss_of_word(vc_glossary *glossary, const vc_word *word, vc_scheme to);
const char *vc_gloss_from_dictionary(vc_glossary *glossary, const char *form, const vc_parse *parse,
                                     vc_scheme to);

/* If memory ran out for some gloss, it marks `out` as failed. */
void vc_glossary_close(vc_glossary *glossary, vc_buffer *out);

#endif
