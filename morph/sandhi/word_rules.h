/* word_rules.h - sandhi that depends on the words: the rows of data/grammar/word-sandhi.tsv.
 *
 * Why a table of its own: data/sandhi.tsv sees only the letters that meet, which is all that the
 * segmenter can know before it has found the words. These rules are for joining known words.
 * The table is read once for the whole program and never changes, so any thread may use it. */
#ifndef VC_MORPH_SANDHI_WORD_RULES_H
#define VC_MORPH_SANDHI_WORD_RULES_H

#include "base/arena.h"
#include "base/error.h"
#include "base/file.h"
#include "base/vec.h"

/* The table's first column. docs/sandhi.md says what each stage does. */
typedef enum {
    VC_WORD_PREFIX,
    VC_WORD_FINAL,
    VC_WORD_STEM,
    VC_WORD_S,
    VC_WORD_JOINT,
    VC_WORD_N,
    VC_N_WORD_STAGES
} vc_word_stage;

/* What may be true of a joint. A row's `where` asks for one of these, or for any. */
enum {
    VC_BETWEEN_WORDS = 1,
    VC_IN_COMPOUND = 2,
    VC_AFTER_STEM = 4, /* in a compound, after a member that has no case ending */
    VC_AFTER_DUAL = 8,
    VC_AFTER_PARTICLE = 16
};

typedef enum {
    VC_WORD_USUAL,
    VC_WORD_OPTIONAL,
    VC_WORD_LISTED /* applies only if a lexicon has the result */
} vc_word_rule_kind;

typedef enum { VC_CHANGE_LETTERS, VC_CHANGE_S, VC_CHANGE_FIRST_N, VC_CHANGE_LAST_N } vc_change_kind;

/* `old` becomes `with`; both are SLP1, and a full stop in `old` is any letter. */
typedef struct {
    vc_change_kind kind;
    const char *old, *with;
} vc_word_change;

typedef struct {
    unsigned where;
    const char *first, *second; /* patterns in SLP1, parted by spaces */
    vc_word_change first_change, second_change;
    vc_word_rule_kind kind;
    const char *sutra;
} vc_word_rule;

typedef struct {
    VC_VEC(vc_word_rule) stages[VC_N_WORD_STAGES];
    const char *free_sutras; /* parted by spaces */
    vc_arena arena;
} vc_word_rules;

/* The embedded table, which lives as long as the program. */
vc_status vc_word_rules_get(const vc_word_rules **out, vc_error *err);
/* Reads another table into `out`, which is all zeros. Release it even after a failure. */
vc_status vc_word_rules_parse(const vc_file *file, vc_word_rules *out, vc_error *err);
void vc_word_rules_release(vc_word_rules *rules);

/* A word as the patterns see it, in SLP1. A pattern may fit either spelling. */
typedef struct {
    const char *typed, *paused;
} vc_word_spellings;

bool vc_word_rule_fits(const vc_word_rule *rule, unsigned where, vc_word_spellings first,
                       vc_word_spellings second);

/* Whether the `optional` rules of data/sandhi.tsv that cite this sūtra are a free choice. */
bool vc_word_rules_is_free(const vc_word_rules *rules, const char *sutra);

/* Each changes a word in place. False, and no change, if `old` is not there, or if the result and
 * its NUL need more than `capacity` bytes. */
bool vc_word_change_end(const vc_word_change *change, char *word, size_t capacity);
bool vc_word_change_start(const vc_word_change *change, char *word, size_t capacity);

#endif
