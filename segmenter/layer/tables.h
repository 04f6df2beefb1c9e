/* tables.h - the arrays of a layer, one for each section of its image.
 *
 * An aum's value is the number of an annotation. The first annotations are those of the forms that
 * the corpus attests, each with a profile of its own. The rest are lists of items, shared by all
 * stems that inflect alike. An item is one vc_inflection, such as "drop 3 phonemes: locative plural
 * of paradigm P"; the table of stems leads from what is left of the form to its lexeme.
 *
 * Invariant: no array is empty, and VC_ROW turns an index past the end to row 0. */
#ifndef VC_SEGMENTER_LAYER_TABLES_H
#define VC_SEGMENTER_LAYER_TABLES_H

#include "base/intern.h"
#include "lexicon/aum.h"
#include "lexicon/image.h"
#include "morph/grammar.h"
#include "segmenter/layer/estimator.h"
#include "segmenter/layer/layer.h"
#include "segmenter/layer/tuning.h"

#define VC_ROW(table, index) (&(table).at[(index) < (table).n ? (index) : 0])

/* What one step of the machine is to a word of the output. Each of the first three roles has up to
 * five of the phases of data/words.regex. */
typedef enum {
    VC_ROLE_FREE,   /* is the whole of it */
    VC_ROLE_BOUND,  /* ends it, after a preverb, a cvi stem or a base */
    VC_ROLE_GLUED,  /* begins it */
    VC_ROLE_LETTER, /* is one letter of an unknown stem */
    VC_ROLE_ENDING  /* is the ending of an unknown word */
} vc_role;
enum { VC_N_LEXICAL_ROLES = 3, VC_PHASES_IN_ROLE = 5 };

enum { VC_FREE_PHASES = (1 << VC_PHASES_IN_ROLE) - 1 };

static inline unsigned vc_role_phases(unsigned phases, unsigned role) {
    return phases >> (VC_PHASES_IN_ROLE * role) & ((1u << VC_PHASES_IN_ROLE) - 1);
}

typedef struct {
    uint16_t phases;
    uint8_t cost[4]; /* by role (see tuning.h); an unknown word's ending has it at 0 */
} vc_costs;

/* How a form is used, as the ranking sees it. Levels are logarithms (vc_level). */
typedef struct {
    uint32_t key, lemma_key; /* hashes of the pause form and of its likeliest lemma */
    vc_tag tag;              /* its likeliest */
    uint32_t agreement;      /* the cases and numbers, and the genders, that it may have */
    uint8_t count_level, lemma_level, expected_level;
    uint8_t member_share; /* how often it is inside a compound, from 0 to 7 */
} vc_profile;

typedef struct {
    uint32_t first_use;  /* its uses end where the next form's begin */
    uint32_t annotation; /* of what the grammar also makes of it, or VC_NO_ID */
} vc_attested_form;

enum { VC_LEXEME_BITS = 25, VC_HOMONYM_BITS = 4 };

typedef struct {
    uint32_t lexeme : VC_LEXEME_BITS, homonyms : VC_HOMONYM_BITS; /* as in a vc_lexeme_ref */
    uint32_t unused : 32 - VC_LEXEME_BITS - VC_HOMONYM_BITS; /* zero, so that images are the same */
    vc_tag tag;
    uint32_t count;
} vc_use;

enum { VC_NO_STEM = 255 };

typedef struct {
    vc_tag tag;
    /* With VC_NO_STEM: the string that is its lemma, or that ends it. A suffix's goes on with a
     * tab, its spelling in a headword, a tab, the first letter of its `after`
     * (grammar/suffixes.tsv) and its gloss. */
    uint32_t paradigm;
    uint16_t phases;
    uint8_t n_dropped; /* or VC_NO_STEM, for a preverb, a suffix or the ending of an unknown word */
    uint8_t cost;      /* of this form, given the lexeme */
} vc_inflection;

/* A lexeme, and which of its entries make some form: a bit for each of a verb's homonyms. */
typedef struct {
    uint32_t lexeme : VC_LEXEME_BITS, homonyms : VC_HOMONYM_BITS;
    uint32_t layer : 32 - VC_LEXEME_BITS -
        VC_HOMONYM_BITS; /* its place in a lexicon; 0 in an image */
} vc_lexeme_ref;
_Static_assert(VC_MAX_LAYERS <= 1 << (32 - VC_LEXEME_BITS - VC_HOMONYM_BITS), "layers must fit");

static inline bool vc_same_lexeme(vc_lexeme_ref a, vc_lexeme_ref b) {
    return a.lexeme == b.lexeme && a.layer == b.layer;
}

typedef struct {
    uint32_t check;
    vc_lexeme_ref of; /* lexeme 0: an empty slot */
} vc_stem_row;

typedef enum {
    VC_KIND_NOUN,
    VC_KIND_ADJ,
    VC_KIND_PRON,
    VC_KIND_NUM,
    VC_KIND_VERB,
    VC_KIND_OTHER
} vc_kind;

/* A lemma in one part of speech. Lexeme 0 is none. */
typedef struct {
    uint32_t lemma, gloss; /* strings */
    uint32_t key;          /* vc_lemma_key */
    uint32_t count : 30;   /* in the corpus */
    uint32_t is_users : 1; /* a word list has it, and as common enough to be trusted */
    uint32_t is_rare : 1;  /* it is a rare root, or is derived from one */
    float prior;           /* the count that its entry stands for; 0 if only the corpus has it */
} vc_lexeme;

/* What a reader is told of a lexeme, or of some of its homonyms. See morph/headword/headword.h. */
typedef struct {
    uint32_t gloss, headword, root, prefix, noun; /* strings */
    uint32_t conjugation;
} vc_sense;

typedef struct {
    uint32_t first;       /* of its senses; 0 if its lemma and gloss say all */
    uint8_t n_bits;       /* a verb with homonyms has a sense for each set of so many bits */
    uint8_t is_by_gender; /* a noun with homonyms has one for no gender, and one for each */
    uint16_t genders;     /* a noun's own, as vc_gender_bit has them; 0 if it may have any */
} vc_lexeme_senses;

static inline unsigned vc_gender_bit(unsigned gender) {
    return (1u << gender) / 2;
}

/* An entry has a row under its lemma, and another under its headword if that differs. */
typedef struct {
    uint32_t key; /* the hash of either, by which rows are sorted */
    uint32_t lemma, headword, gloss;
    uint32_t grammar; /* a string, followed by that of the parts */
    uint16_t band;
    uint8_t is_written, is_derived; /* see vc_listing */
} vc_listed;

enum { VC_AUM_WORDS, VC_AUM_ENDINGS, VC_N_AUMS };

typedef struct {
    vc_aum_shape aums[VC_N_AUMS];
    uint64_t n_tokens;   /* of its corpus; 0 if it has none */
    uint32_t is_base;    /* it extends no other */
    uint32_t is_trained; /* its store holds a model */
} vc_summary;

/* X(type, name), in the order of the image's sections. */
#define VC_TABLES(X)                                                                               \
    X(vc_summary, summary)                                                                         \
    X(uint32_t, word_cells)                                                                        \
    X(uint32_t, ending_cells)                                                                      \
    X(vc_costs, costs)         /* by annotation */                                                 \
    X(vc_profile, profiles)    /* by attested form, with one to spare */                           \
    X(vc_attested_form, forms) /* the same */                                                      \
    X(vc_use, uses)                                                                                \
    X(uint32_t, lists)   /* by annotation past the attested: its place in `members` */             \
    X(uint32_t, members) /* a count, and so many items */                                          \
    X(vc_inflection, items)                                                                        \
    X(vc_stem_row, stems) /* by vc_stem_key; also verbs, by their lemma's key */                   \
    X(vc_lexeme, lexemes)                                                                          \
    X(vc_lexeme_senses, lexeme_senses) /* by lexeme */                                             \
    X(vc_sense, senses)                                                                            \
    X(vc_listed, entries)                                                                          \
    X(char, strings)                                                                               \
    X(uint8_t, spelling) /* spelling.h */                                                          \
    X(uint16_t, pairs)   /* pairs.h; a view of the model's, unless it has a large corpus */        \
    X(int8_t, ranking)   /* weights of its own, unless there is only one */

#define VC_VIEW(type, name)                                                                        \
    struct {                                                                                       \
        const type *at;                                                                            \
        size_t n;                                                                                  \
    } name; /* NOLINT(bugprone-macro-parentheses): a member's name */

struct vc_layer {
    VC_TABLES(VC_VIEW)
    vc_aum aums[VC_N_AUMS];
    uint32_t n_attested;
    const vc_estimator *estimator;
    float probabilities[UINT8_MAX + 1]; /* by cost */
    vc_image image;
};

/* Whether a layer goes by the counts of its own corpus, and not by the model's. */
static inline bool vc_has_large_corpus(const vc_summary *summary) {
    return summary->n_tokens >= VC_ENOUGH_TOKENS;
}

static inline const vc_estimator *vc_estimator_of(const vc_summary *summary) {
    return summary->is_base || vc_has_large_corpus(summary) ? &vc_by_corpus : &vc_by_bands;
}

/* The cost of a probability, at most UINT8_MAX, and the way back. */
uint8_t vc_cost_of(float probability);
float vc_probability_of(unsigned cost);

static inline const char *vc_layer_string(const vc_layer *layer, uint32_t offset) {
    return VC_ROW(layer->strings, offset);
}

/* The uses of an attested form, and the items of any annotation. */
const vc_use *vc_layer_uses(const vc_layer *layer, uint32_t annotation, size_t *n_uses);
const uint32_t *vc_layer_items(const vc_layer *layer, uint32_t annotation, size_t *n_items);

enum { VC_MAX_HOMONYMS = 4 };
/* The lexemes filed under a key of the table of stems. */
size_t vc_layer_lexemes(const vc_layer *layer, uint64_t key, vc_lexeme_ref out[VC_MAX_HOMONYMS]);

/* The sense of a form that has this tag; NULL if the lexeme's lemma and gloss say all. */
const vc_sense *vc_layer_sense(const vc_layer *layer, vc_lexeme_ref ref, vc_tag tag);

#endif
