/* compiler.h - the state shared by the steps that turn a store into an image:
 *     sources.c    the corpus's forms (or attest.c's) and all entries become lexemes with counts
 *     paradigms.c  entries are inflected; their forms become items, and go to a form set
 *     senses.c     lexemes get their headwords, roots and glosses (also prefixed_senses.c)
 *     aums.c       the form sets become annotations and aums
 *     compile.c    runs these, adds counts of pairs and any model, and writes the image */
#ifndef VC_SEGMENTER_COMPILE_COMPILER_H
#define VC_SEGMENTER_COMPILE_COMPILER_H

#include "base/hash_index.h"
#include "morph/headword/headword.h"
#include "morph/sandhi/sandhi.h"
#include "segmenter/compile/compile.h"
#include "segmenter/compile/form_set.h"
#include "segmenter/layer/pairs.h"
#include "segmenter/layer/tables.h"
#include "segmenter/layer/templates.h"

/* NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name */
#define VC_GROWING(type, name) VC_VEC(type) name;

/* Marks a form set's value as an attested form, not a weighed item. */
#define VC_IS_ATTESTED VC_UNSHARED_VALUE

/* The section of an image that holds its cache of layouts. A layer does not read it. */
enum { VC_CACHE_SECTION = VC_MAX_SECTIONS - 1 };

typedef struct {
    vc_entry entry;
    uint32_t lexeme; /* the first of those that it stands for */
    bool is_listed;  /* it comes from a word list */
    bool is_written; /* it is built in, or its word list gives its class or stems */
    uint8_t homonym; /* its bit among the verbs of its lemma, or 0 */
} vc_source_entry;

typedef struct {
    uint32_t item;
    float weight;  /* how often the form is expected */
    bool is_users; /* so it is not taken to be rare for being unattested */
} vc_weighed_item;

typedef struct {
    uint32_t high_key; /* the other half of its vc_stem_key is the row's `check` */
    vc_stem_row row;
} vc_filed_stem;

typedef struct {
    VC_TABLES(VC_GROWING)

    vc_store *store; /* NULL for the built-in lexicon */
    bool is_base;    /* it extends no other */
    vc_compilation settings;
    const vc_grammar *grammar;
    vc_grammar *own_grammar; /* NULL if the settings lend one */
    vc_headwords *headwords;
    vc_sandhi *sandhi;
    vc_arena arena;

    vc_hash_index string_index, lexeme_index;
    VC_VEC(uint8_t) kinds; /* by lexeme */
    vc_intern form_ids, paradigm_ids, banded_ids;
    const char **form_texts;         /* by attested form; in the arena */
    VC_VEC(uint32_t) first_items;    /* by paradigm */
    VC_VEC(uint32_t) first_weighed;  /* by paradigm and band of frequency */
    VC_VEC(vc_weighed_item) weighed; /* what the form sets' values number */
    VC_VEC(vc_source_entry) sources;
    VC_VEC(vc_filed_stem) filed;
    VC_VEC(vc_word_keys) row_tokens; /* by attested row of the store */
    vc_form_set *form_sets[VC_N_AUMS];
    vc_buffer cache; /* of layouts, for the next compilation */
} vc_compiler;

/* Valid once the corpus's forms are counted. */
static inline const vc_estimator *vc_compiler_estimator(const vc_compiler *compiler) {
    return vc_estimator_of(compiler->summary.at);
}

/* Added to the kind of a rare root's lexeme, and of the lexemes derived from it. It keeps them
 * apart from the common words of the same spelling, which have their own counts and glosses. */
enum { VC_OF_RARE_ROOT = 0x80 };

/* These give VC_NO_ID if memory ran out. A `kind` is a vc_kind, maybe with VC_OF_RARE_ROOT. */
uint32_t vc_compiler_string(vc_compiler *compiler, const char *bytes, size_t n_bytes);
uint32_t vc_compiler_lexeme(vc_compiler *compiler, const char *lemma, unsigned kind);
/* The lexeme if there is one already, or else 0. */
uint32_t vc_compiler_find_lexeme(const vc_compiler *compiler, const char *lemma, unsigned kind);

/* `homonym` is the bit of the entry that makes the stem, or 0. False if memory ran out. */
bool vc_compiler_stem(vc_compiler *compiler, uint64_t key, uint32_t lexeme, unsigned homonym);

/* Puts a form in its form set. One that no word can be is passed over. */
vc_status vc_compiler_form(vc_compiler *compiler, int aum, const char *text, size_t n_phonemes,
                           uint32_t value, vc_error *err);

vc_status vc_compile_sources(vc_compiler *compiler, vc_error *err);
vc_status vc_number_homonyms(vc_compiler *compiler, vc_error *err);
vc_status vc_compile_paradigms(vc_compiler *compiler, vc_error *err);
vc_status vc_compile_senses(vc_compiler *compiler, vc_error *err);
vc_status vc_compile_prefixed_senses(vc_compiler *compiler, vc_error *err);
vc_status vc_compile_aums(vc_compiler *compiler, vc_error *err);

#endif
