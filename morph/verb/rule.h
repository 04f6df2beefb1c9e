/* rule.h - the notation of the verb tables: patterns that a word may fit, and recipes that
 * change it. Tables are in IAST; what is parsed from them is SLP1. docs/verbs.md is the manual.
 *
 * Invariant: a vc_phonemes ends in a NUL, and a step that would overflow it fails instead. */
#ifndef VC_MORPH_VERB_RULE_H
#define VC_MORPH_VERB_RULE_H

#include "base/error.h"
#include "text/phoneme.h"
#include <string.h>

enum { VC_MAX_STEM = 48, VC_MAX_PATTERN = 5, VC_MAX_STEPS = 12, VC_MAX_AFFIX = 7 };

typedef struct {
    uint8_t n;
    char at[79];
} vc_phonemes;

/* False, and no change, if the result would not fit. `text` must lie outside the word. */
bool vc_phonemes_splice(vc_phonemes *word, size_t place, size_t n_removed, const char *text,
                        size_t n_text);

static inline bool vc_phonemes_set(vc_phonemes *word, const char *text, size_t n_text) {
    word->n = 0;
    word->at[0] = '\0';
    return vc_phonemes_splice(word, 0, 0, text, n_text);
}

static inline bool vc_phonemes_equal(const vc_phonemes *a, const vc_phonemes *b) {
    return a->n == b->n && memcmp(a->at, b->at, a->n) == 0;
}

bool vc_ends_with(const char *text, const char *suffix);
size_t vc_count_vowels(const char *text);

/* Moves *text past the next run of characters that are not `separator`, and gives that run's start
 * and length. NULL at the end. */
const char *vc_next_token(const char **text, char separator, size_t *n_bytes);

/* Letters alone, from n_bytes of IAST. */
vc_status vc_parse_letters(const char *iast, size_t n_bytes, char *out, size_t capacity,
                           vc_error *err);

/* A set of phonemes for each place; the pause stands for the end of the word. */
typedef struct {
    uint64_t sets[VC_MAX_PATTERN];
    uint8_t n_sets;
    bool at_start, open_end; /* ^ and * */
} vc_pattern;

vc_status vc_pattern_parse(const char *text, vc_pattern *out, vc_error *err);
bool vc_pattern_ends(const vc_pattern *pattern, const vc_phonemes *word);
bool vc_pattern_begins(const vc_pattern *pattern, const vc_phonemes *word);

typedef enum {
    VC_STEP_JOIN,   /* +x: left to the caller, which knows the sandhi */
    VC_STEP_APPEND, /* &x */
    VC_STEP_STRIP,  /* -x */
    VC_STEP_LAST,   /* =x */
    VC_STEP_PREFIX, /* <x */
    VC_STEP_FIRST,  /* ^x */
    VC_STEP_NAMED,  /* guna, double... */
    VC_STEP_RARE,   /* ? */
    VC_STEP_END     /* of one alternative */
} vc_step_kind;

typedef struct {
    vc_step_kind kind;
    bool (*change)(vc_phonemes *word);
    uint8_t n_text;
    char text[VC_MAX_AFFIX + 1];
} vc_recipe_step;

typedef struct {
    vc_recipe_step steps[VC_MAX_STEPS];
    size_t n_steps;
} vc_recipe;

vc_status vc_recipe_parse(const char *text, vc_recipe *out, vc_error *err);

/* False if the step does not apply to this word, and so gives no result. Not for VC_STEP_JOIN. */
bool vc_step_apply(const vc_recipe_step *step, vc_phonemes *word);

/* The sound change of this name (verb_sound.c), or NULL. */
typedef bool vc_change_fn(vc_phonemes *word);
vc_change_fn *vc_sound_change(const char *name, size_t n_bytes);

/* Turns a dental or s at `place` retroflex, and with an s the dental after it (8.4.41). */
void vc_make_cerebral(char *word, size_t place);

#endif
