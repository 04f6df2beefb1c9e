/* index.h - what a vc_headwords holds: the exceptions, the plain verbs, and the way back from each
 * stem and noun that a root makes. Only this folder looks inside.
 *
 * Derivation is undone by doing it: each root is run forwards once, and its results are filed. */
#ifndef VC_MORPH_HEADWORD_INDEX_H
#define VC_MORPH_HEADWORD_INDEX_H

#include "morph/headword/headword.h"
#include "morph/verb/tables.h"

/* A row of headwords.tsv. An empty cell is "", and a root of "-" says that there is none. */
typedef struct {
    const char *lemma, *grammar, *headword, *root;
    unsigned conjugation;
} vc_headword_exception;

/* A row of derivatives.tsv. */
typedef struct {
    const char *name, *grammar;
    uint8_t from;
    bool needs_preverb, needs_nothing; /* if neither, it needs a root that is not rare */
    vc_pattern ends;
    vc_recipe make;
} vc_derivative_rule;

/* One meaning of a word in a vc_word_index. */
typedef struct {
    uint32_t row;  /* of `exceptions`, or of `plain_verbs` */
    uint32_t rule; /* of `rules` for a noun; the conjugation for a derived stem */
    uint32_t rank; /* a word's meanings are listed from the lowest rank up */
    uint32_t next; /* or VC_NO_ID */
} vc_filed_word;

typedef struct {
    vc_intern words;
    VC_VEC(uint32_t) firsts; /* by word */
    VC_VEC(vc_filed_word) filed;
} vc_word_index;

struct vc_headwords {
    const vc_verbs *verbs;
    VC_VEC(vc_headword_exception) exceptions, endings;
    VC_VEC(vc_derivative_rule) rules;
    VC_VEC(vc_entry) plain_verbs;
    VC_VEC(const vc_preverb *) preverbs; /* the single ones */
    vc_word_index excepted, lemmas, stems, nouns;
    vc_intern tails; /* of the nouns: see vc_may_end_in_derivative */
    vc_arena arena;
};

/* The first meaning of a word, and the one after another; or NULL. */
const vc_filed_word *vc_index_first(const vc_word_index *index, const char *word);
const vc_filed_word *vc_index_after(const vc_word_index *index, const vc_filed_word *filed);

/* A quick test that spares most words the search for preverbs. False only if no noun that is filed
 * can end the word. */
bool vc_may_end_in_derivative(const vc_headwords *all, const char *word);

#endif
