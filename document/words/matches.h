/* matches.h - the entries that citation forms find in the installed dictionaries, best first. */
#ifndef VC_DOCUMENT_WORDS_MATCHES_H
#define VC_DOCUMENT_WORDS_MATCHES_H

#include "document/words/citation_forms.h"
#include "library/dictionaries/installed.h"
#include "text/scheme.h"

typedef struct {
    size_t dictionary, form; /* indexes into the dictionaries and the citation forms */
    int64_t id;
    unsigned group;
    bool is_synonym;
} vc_entry_match;

typedef VC_VEC(vc_entry_match) vc_entry_matches;

/* Replaces `out`. Each entry comes once. The order is by group, then headwords before synonyms, and
 * then by form, dictionary and place in it. */
vc_status vc_find_matches(const vc_dictionaries *dictionaries, const vc_citation_forms *forms,
                          vc_entry_matches *out, vc_error *err);

/* Appends the short gloss of the first entry of a parse that has one, and that dictionary's name.
 * Appends nothing if there is none. */
vc_status vc_write_dictionary_gloss(const vc_dictionaries *dictionaries, const char *form,
                                    const vc_parse *parse, vc_scheme to, vc_buffer *out,
                                    vc_error *err);

#endif
