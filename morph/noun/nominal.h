/* nominal.h - parses the `grammar` and `parts` columns of an entry that is not a verb. */
#ifndef VC_MORPH_NOUN_NOMINAL_H
#define VC_MORPH_NOUN_NOMINAL_H

#include "lexicon/entry.h"
#include "morph/tag.h"

enum { VC_MAX_VARIANTS = 4, VC_MAX_IRREGULAR = 48 };

/* The value of a part: a slice of the entry's `parts`, in SLP1. */
typedef struct {
    const char *text;
    size_t n_phonemes;
} vc_part_value;

typedef struct {
    vc_part_value at[VC_MAX_VARIANTS];
    size_t n;
} vc_variants;

typedef struct {
    unsigned genders; /* as a noun; a set of 1 << VC_MASC and so on */
    unsigned classes; /* 1 << VC_ADJ, 1 << VC_ADV and so on */
    unsigned numbers; /* likewise, for the parts sg, du and pl; 0 for all numbers */
    bool final;       /* it often ends possessive compounds */
    vc_variants feminines, members, spellings;
    struct {
        vc_part_value form;
        vc_tag tag; /* case and number */
    } irregular[VC_MAX_IRREGULAR];
    size_t n_irregular;
} vc_nominal;

/* Fills *out with all that is valid, and reports the first thing that is not. */
vc_status vc_nominal_parse(const vc_entry *entry, vc_nominal *out, vc_error *err);

#endif
