/* tables.h - what a vc_nouns holds. Only declension's own files look inside. */
#ifndef VC_MORPH_NOUN_TABLES_H
#define VC_MORPH_NOUN_TABLES_H

#include "base/intern.h"
#include "morph/noun/declension.h"
#include "morph/noun/noun.h"

/* The uses of data/grammar/prefixes.tsv. */
enum { VC_USE_PREFIX = 1, VC_USE_MEMBER = 2, VC_USE_CVI = 4 };

typedef struct {
    char letters[VC_SUFFIX_SIZE], also[VC_SUFFIX_SIZE];
    unsigned rarity;
} vc_lemma_spelling;

struct vc_nouns {
    VC_VEC(vc_lemma_spelling) spellings;
    vc_declensions declensions;
    vc_intern prefixes;
    VC_VEC(uint8_t) uses; /* by prefix */
};

#endif
