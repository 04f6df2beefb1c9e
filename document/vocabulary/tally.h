/* tally.h - counts the words of some documents under their headwords.
 *
 * It keeps one entry for each sense of a headword, and nothing for each word of the text. Homonyms
 * are kept apart if their glosses begin with different senses. Sanskrit is SLP1 here. */
#ifndef VC_DOCUMENT_VOCABULARY_TALLY_H
#define VC_DOCUMENT_VOCABULARY_TALLY_H

#include "document/sweep.h"

/* The strings and the place are those of its first appearance. A string may be "". */
typedef struct {
    const char *headword, *gloss, *lemma, *root, *form, *suggestion, *ref;
    size_t line, document; /* both from 1 */
    vc_tag tag;
    bool unknown;
    unsigned genders;         /* a bit for each that it has as a noun */
    unsigned parts_of_speech; /* a bit for each */
    size_t count;
    uint32_t rank;    /* by first appearance */
    uint32_t homonym; /* the next entry of its headword, or VC_NO_ID */
} vc_vocabulary_entry;

/* `vc_tally tally = {0}` is empty. */
typedef struct {
    VC_VEC(vc_vocabulary_entry) entries; /* by first appearance */
    size_t n_words, n_documents;
    const char *title; /* of the first document; or NULL */
    vc_scheme to;      /* the output's scheme for the first word */
    vc_intern headwords;
    VC_VEC(uint32_t) first_entries; /* by the headword's id */
    vc_arena strings;
    vc_buffer scratch;
} vc_tally;

vc_status vc_tally_documents(const vc_lexicon *lexicon, const vc_options *options,
                             const vc_documents *documents, vc_tally *out, vc_error *err);
void vc_tally_release(vc_tally *tally);

#endif
