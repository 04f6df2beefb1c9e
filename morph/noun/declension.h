/* declension.h - data/grammar/declensions.tsv and stems.tsv, expanded to a list of suffixes for
 * each class of stems.
 *
 * Invariant: a class's suffixes are complete (stem grade and ending), in their final spelling, and
 * sorted by rarity. So making a form is one copy after the stem's unchanging base, and a caller
 * stops at the first suffix that is too rare. */
#ifndef VC_MORPH_NOUN_DECLENSION_H
#define VC_MORPH_NOUN_DECLENSION_H

#include "base/arena.h"
#include "base/vec.h"
#include "morph/tag.h"
#include "text/phoneme.h"

enum { VC_SUFFIX_SIZE = 16, VC_MAX_RARITY = 5 };

typedef struct {
    char text[VC_SUFFIX_SIZE];
    char retroflex[VC_SUFFIX_SIZE]; /* as it stands in reach of an r or ṣ */
    vc_tag tag;                     /* case, number and gender */
    uint8_t n_phonemes, rarity;
    bool weak;   /* built on the weak stem */
    bool varies; /* `retroflex` differs from `text` */
} vc_suffix;

typedef struct {
    const vc_suffix *at;
    size_t n;
} vc_suffixes;

/* The kinds of word that a row of stems.tsv is for. Rows for VC_FOR_PRON and later kinds take
 * precedence over the others. */
typedef enum {
    VC_FOR_NOUN = 1 << 0,
    VC_FOR_ADJ = 1 << 1,
    VC_FOR_PRON = 1 << 2,
    VC_FOR_NUM = 1 << 3,
    VC_FOR_PLAIN = 1 << 4, /* this and the next three are the kinds of participle */
    VC_FOR_ANT = 1 << 5,
    VC_FOR_AT = 1 << 6,
    VC_FOR_VAS = 1 << 7
} vc_stem_kind;

typedef struct {
    vc_suffixes forms[VC_NEUT + 1]; /* by gender */
    vc_suffixes feminine;           /* an adjective's feminine stems */
    vc_suffixes shortened;          /* a feminine's stem in the other genders (1.2.48) */
    vc_suffixes member, cvi, tas;
    vc_suffixes degree; /* before -tara and -tama */
} vc_stem_class;

typedef struct {
    char text[VC_SUFFIX_SIZE]; /* * is any consonant */
    uint8_t n_phonemes, n_replaced, weight;
    bool whole;
    unsigned kinds, genders;
    const vc_stem_class *class;
} vc_stem_pattern;

typedef struct {
    VC_VEC(vc_stem_pattern) by_last[VC_N_PHONEMES]; /* by last phoneme, the best match first */
    vc_arena arena;
} vc_declensions;

/* `out` starts zeroed, and is to be released even after a failure. */
vc_status vc_declensions_read(vc_declensions *out, vc_error *err);
void vc_declensions_release(vc_declensions *declensions);

/* The best row that is for one of `kinds` and has forms of `gender`, or NULL. */
const vc_stem_pattern *vc_declensions_find(const vc_declensions *declensions, const char *stem,
                                           size_t n_phonemes, unsigned kinds, unsigned gender);

#endif
