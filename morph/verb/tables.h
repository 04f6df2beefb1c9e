/* tables.h - the verb tables as parsed, and the steps from an entry to its forms:
 *
 *   entry → vc_root (classes, flags) → vc_verb_stems (verb-stems.tsv) → forms (verb-paradigms.tsv)
 *
 * Only morph/verb/ and the compiler's inference of verbs include this. */
#ifndef VC_MORPH_VERB_TABLES_H
#define VC_MORPH_VERB_TABLES_H

#include "base/intern.h"
#include "morph/verb/rule.h"
#include "morph/verb/verb.h"

enum {
    VC_MAX_KEYS = 96,        /* names of stems, such as pres and pp */
    VC_MAX_VALUES = 6,       /* alternative forms of one stem */
    VC_MAX_JOINS = 128,      /* rows of verb-sandhi.tsv */
    VC_N_CELLS = 9,          /* third person first; singular, dual, plural */
    VC_MAX_ALTERNATIVES = 3, /* endings in a cell */
    VC_N_CLASSES = 10,
    VC_ROOT_KEY = 0,
    VC_OWN_STEM = 255,
    VC_MARKED_RARITY = 2,  /* added by a ? in a table */
    VC_UNCOMMON_RARITY = 4 /* added by a ~, except in a printed paradigm */
};

/* What a `when` column can test, as bit numbers. Classes 1 to 10 are bits 0 to 9. Flags that the
 * code does not name, only verb-flags.tsv, are numbered from VC_N_FIXED_FLAGS. */
enum {
    VC_IS_PRIMARY = VC_N_CLASSES, /* classes 1 to 9 */
    VC_IS_AY,                     /* a stem in -ay */
    VC_IS_DERIVED,                /* any other derived stem */
    VC_IS_CLASSLESS,
    VC_IS_ALSO, /* a row of verb-stems.tsv that adds a stem beside that of another row */
    VC_FIRST_FLAG,
    VC_HAS_SATVA = VC_FIRST_FLAG,
    VC_HAS_NATVA,
    VC_HAS_UD,
    VC_HAS_AUX,
    VC_HAS_BOUND,
    VC_HAS_CAUSATIVE,
    VC_HAS_DESIDERATIVE,
    VC_HAS_INTENSIVE,
    VC_HAS_EXTRA,
    VC_N_FIXED_FLAGS
};
#define VC_BIT(number) ((uint64_t)1 << (number))

enum { VC_IN_ACTIVE = 1, VC_IN_MIDDLE = 2, VC_IN_BOTH = 3 };

typedef struct {
    uint64_t all, any, none;
} vc_condition;

static inline bool vc_condition_holds(const vc_condition *condition, uint64_t flags) {
    return (flags & condition->all) == condition->all && !(flags & condition->none) &&
           (!condition->any || (flags & condition->any));
}

typedef struct {
    uint8_t key, from;
    vc_condition when;
    vc_pattern ends;
    vc_recipe make;
} vc_stem_rule;

typedef struct {
    vc_condition when;
    vc_pattern ends, begins;
    vc_recipe stem, suffix;
} vc_join_rule;

typedef struct {
    uint8_t key; /* or VC_OWN_STEM */
    uint8_t rarity, n_text;
    char text[17];
} vc_person_ending;

typedef struct {
    vc_person_ending cells[VC_N_CELLS][VC_MAX_ALTERNATIVES];
    uint8_t n_choices[VC_N_CELLS];
    uint16_t filled; /* a bit for each cell that is not empty */
} vc_ending_set;

/* How a row of verb-paradigms.tsv makes its words: the values of its `endings` column. */
typedef enum {
    VC_KIND_DECLINED,
    VC_KIND_ANT,
    VC_KIND_ANT_ATI,
    VC_KIND_ATI,
    VC_KIND_AT,
    VC_KIND_VAS,
    VC_KIND_DECLINED_BOUND,
    VC_KIND_FREE,
    VC_KIND_BOUND,
    VC_KIND_EITHER,
    VC_KIND_MEMBER,
    VC_KIND_FINITE
} vc_verb_form_kind;

typedef struct {
    vc_tag tag;
    vc_condition when;
    uint8_t key, level, rarity;
    vc_recipe make;
    vc_verb_form_kind kind;
    uint32_t endings; /* for VC_KIND_FINITE */
} vc_verb_paradigm;

typedef struct {
    vc_phonemes root;
    vc_condition when;
    vc_tag tag;
    vc_ending_set forms;
} vc_irregular;

typedef struct {
    const char *members; /* "sam-ud" */
    const char *text;    /* "samut" */
    uint32_t phases;
    unsigned rarity;
} vc_preverb;

struct vc_verbs {
    const struct vc_nouns *nouns;
    vc_intern flags, keys, set_names;
    VC_VEC(vc_stem_rule) stem_rules; /* those of one key stand together, in the order of keys */
    VC_VEC(vc_join_rule) joins;
    /* By phoneme code, the rows of `joins` that a stem so ending, or a suffix so beginning, may
     * fit. */
    uint64_t joins_after[VC_NO_PHONEME + 1][2], joins_before[VC_NO_PHONEME + 1][2];
    VC_VEC(vc_ending_set) sets;
    VC_VEC(vc_verb_paradigm) paradigms;
    VC_VEC(vc_irregular) irregulars;
    VC_VEC(vc_preverb) preverbs;
    VC_VEC(vc_entry) roots; /* of data/lexicon/roots.tsv, without glosses */
    vc_intern root_names;
    uint8_t causative_key, desiderative_key, intensive_key;
    vc_arena arena;
};

typedef struct {
    vc_phonemes lemma;
    const char *parts;
    uint64_t flags; /* with the bits of all its classes */
    struct {
        uint64_t bits;
        uint8_t voices;
    } classes[VC_N_CLASSES];
    size_t n_classes;
    bool is_prefixed; /* a preverb will be added, so the forms with ṣ and ṇ are needed too */
} vc_root;

typedef struct {
    vc_phonemes word;
    uint8_t rarity, voices;
    bool is_uncommon; /* correct, and so printed, but seldom the reading of a text */
    uint16_t classes; /* a bit for each of the root's `classes` that has this stem */
} vc_verb_stem;

typedef struct {
    vc_verb_stem values[VC_MAX_KEYS][VC_MAX_VALUES];
    uint8_t n_values[VC_MAX_KEYS];
} vc_verb_stems;

typedef struct {
    vc_form_fn *emit;
    void *context;
    vc_error *err;
} vc_form_sink;

/* entry.c. Reading an entry checks it. */
vc_status vc_root_read(const vc_verbs *verbs, const vc_entry *entry, vc_root *out, vc_error *err);
bool vc_is_stem(const char *text, size_t n_bytes); /* 1 to VC_MAX_STEM letters */
/* The length of a part's key without the -rare that it may end in: 4 for pres and for pres-rare. */
size_t vc_stem_name_length(const char *key, size_t n_key);
void vc_root_add_derived(vc_root *root, unsigned voices);

/* stems.c */
/* Appends a suffix by verb-sandhi.tsv. False if a rule forbids it, or the word would overflow. */
bool vc_verb_join(const vc_verbs *verbs, uint64_t flags, vc_phonemes *stem, const char *suffix,
                  size_t n_suffix);
/* Applies the alternative that begins at step *next to `stem`, and moves *next past it. */
bool vc_recipe_apply(const vc_verbs *verbs, uint64_t flags, const vc_recipe *recipe, size_t *next,
                     vc_verb_stem *stem);
unsigned vc_root_voices(const vc_root *root); /* of all its classes together */
void vc_make_stems(const vc_verbs *verbs, const vc_root *root, vc_verb_stems *out);

/* forms.c */
vc_status vc_conjugate(const vc_verbs *verbs, const vc_root *root, vc_reach reach,
                       const vc_form_sink *sink);

/* preverb.c */
vc_status vc_read_preverbs(vc_verbs *verbs, vc_error *err);
/* Joins a form to what stands before it. As vc_prefixed_lemma, but m is never written ṃ before a
 * stop, and neither s nor n changes. */
/* The text of the first n_bytes of a split: "sam-ud" gives "samut". False if it does not fit. */
bool vc_chain_text(const char *members, size_t n_bytes, vc_phonemes *out);
/* VC_PHASE_PREVERB, with _S and _N if this chain can make a root's s or n retroflex. */
uint32_t vc_chain_phases(const char *text);
enum { VC_MAX_REMAINDERS = 8 };
/* Each word that gives `whole` after `prefix`, counting s and ṣ, n and ṇ, and nasals as alike. */
size_t vc_strip_preverb(const char *prefix, const char *whole, vc_phonemes out[VC_MAX_REMAINDERS]);
/* Undoes what a preverb does to the first s or n of a word. */
void vc_undo_retroflexion(vc_phonemes *word);

#endif
