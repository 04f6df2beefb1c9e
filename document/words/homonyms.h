/* homonyms.h - the entries whose paradigms may be printed for a word.
 *
 * Reading may be generous, but a paradigm may not. An entry is *written* if it is built in or a
 * word list gives its class. Any other comes from a corpus or a dictionary, which say too little to
 * inflect by: they would give gaiti for gai. So those are used only where none is written. */
#ifndef VC_DOCUMENT_WORDS_HOMONYMS_H
#define VC_DOCUMENT_WORDS_HOMONYMS_H

#include "base/vec.h"
#include "segmenter/segmenter.h"

typedef struct {
    VC_VEC(vc_listing) entries; /* commonest first; a user's entry with no band leads */
    vc_arena strings;
    bool wants_rare_roots; /* even beside a common verb of the same name */
} vc_homonyms;             /* {0} is empty */

/* Fills an empty list with the entries whose lemma or headword is `word`, in SLP1. A root's
 * derived stems are left out if it has an entry itself, since its paradigm has their forms. */
vc_status vc_homonyms_find(const vc_segmenter *segmenter, const char *word, vc_homonyms *out,
                           vc_error *err);

/* Adds a copy of the entry, unless it says nothing that an earlier one does not. */
vc_status vc_homonyms_add(vc_homonyms *list, const vc_listing *listing, vc_error *err);

void vc_homonyms_release(vc_homonyms *list);

#endif
