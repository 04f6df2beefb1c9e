/* query.h - what a user searches for: words in a row, each with what it must be. */
#ifndef VC_LIBRARY_TEXTS_QUERY_H
#define VC_LIBRARY_TEXTS_QUERY_H

#include "morph/tag.h"
#include "text/phoneme.h"

enum { VC_MOST_TERMS = 8 };

/* Which of a word's strings a term is compared with. A bit for each; none for any word. */
enum { VC_BY_FORM = 1, VC_BY_LEMMA = 2, VC_BY_HEADWORD = 4, VC_BY_ROOT = 8 };

typedef struct {
    unsigned by;
    uint64_t letters[VC_MAX_WORD]; /* the phonemes that each may be, as the index spells them */
    size_t n_letters;
    vc_tag features; /* the fields that are set */
} vc_term;

typedef struct {
    vc_term terms[VC_MOST_TERMS];
    size_t n_terms;
} vc_query;

/* `from` names the scheme, or is NULL. An error has the field "query". */
vc_status vc_query_parse(const char *typed, const char *from, vc_query *out, vc_error *err);

#endif
