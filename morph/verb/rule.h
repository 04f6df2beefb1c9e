/* rule.h - the notation of the verb tables: patterns that a word may fit, and recipes that
 * change it. Tables are in IAST; what is parsed from them is SLP1. docs/verbs.md is the manual. */
#ifndef VC_MORPH_VERB_RULE_H
#define VC_MORPH_VERB_RULE_H

#include "morph/verb/sound.h"

enum { VC_MAX_PATTERN = 5, VC_MAX_STEPS = 12, VC_MAX_AFFIX = 7 };

/* A pattern has a set of allowed phonemes for each position. The pause stands for the word's end.
 */
typedef struct {
    uint64_t sets[VC_MAX_PATTERN];
    uint8_t n_sets;
    bool at_start, open_end; /* ^ and * */
} vc_pattern;

vc_status vc_pattern_parse(const char *text, vc_pattern *out, vc_error *err);
bool vc_pattern_ends(const vc_pattern *pattern, const vc_phonemes *word);
bool vc_pattern_begins(const vc_pattern *pattern, const vc_phonemes *word);
/* The phonemes with which a word may end, or begin, if it is to pass those two tests. */
uint64_t vc_pattern_lasts(const vc_pattern *pattern);
uint64_t vc_pattern_firsts(const vc_pattern *pattern);

typedef enum {
    VC_STEP_JOIN,     /* +x: left to the caller, which knows the sandhi */
    VC_STEP_APPEND,   /* &x */
    VC_STEP_STRIP,    /* -x */
    VC_STEP_LAST,     /* =x */
    VC_STEP_PREFIX,   /* <x */
    VC_STEP_FIRST,    /* ^x */
    VC_STEP_NAMED,    /* guna, double... */
    VC_STEP_UNCOMMON, /* ~ */
    VC_STEP_RARE,     /* ? */
    VC_STEP_END       /* of one alternative */
} vc_step_kind;

typedef struct {
    vc_step_kind kind;
    vc_change_fn *change; /* for VC_STEP_NAMED */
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

/* A recipe in a rule of sandhi has one alternative and no +, so it needs no other table. */
vc_status vc_sandhi_recipe_parse(const char *text, vc_recipe *out, vc_error *err);
bool vc_sandhi_recipe_apply(const vc_recipe *recipe, vc_phonemes *word);

#endif
