/* sandhi.h - external sandhi: data/sandhi.tsv, expanded to rules u|v → w.
 *
 * u is an ending: the longest of a few dozen listed ones with which the left word ends. v is the
 * one phoneme that begins the right word, or the pause. w is all that is written for the two.
 * A vc_sandhi never changes, so threads may share it. */
#ifndef VC_MORPH_SANDHI_SANDHI_H
#define VC_MORPH_SANDHI_SANDHI_H

#include "base/error.h"
#include "base/file.h"
#include <stdint.h>

enum { VC_MAX_ENDINGS = 64, VC_MAX_RULES = 1 << 13, VC_MAX_RESULT = 7, VC_NO_SPLIT = 255 };

typedef enum {
    VC_RULE_USUAL,    /* what `join` applies: one for each u and v */
    VC_RULE_OPTIONAL, /* a variant that the grammar allows or that scribes often write */
    VC_RULE_RARE,     /* Vedic, epic or irregular */
    VC_RULE_SPACED,   /* sandhi not applied, or half applied: only across a space or a hyphen */
    VC_RULE_PREVERB   /* only between a preverb and its verb */
} vc_rule_kind;

typedef struct {
    uint8_t ending;                 /* u */
    char right;                     /* v */
    char result[VC_MAX_RESULT + 1]; /* w; at a pause it ends with '.' */
    uint8_t n_result;
    uint8_t split; /* how many letters of w stand before a space, at least 1; or VC_NO_SPLIT */
    uint8_t kind;
    uint16_t row;      /* of the table */
    const char *sutra; /* such as "8.4.63" */
} vc_rule;

typedef struct {
    char text[4];
    uint8_t n_phonemes;
} vc_ending;

typedef struct vc_sandhi vc_sandhi;

vc_status vc_sandhi_new(vc_sandhi **out, vc_error *err);
/* The same, from another table than the embedded one. */
vc_status vc_sandhi_parse(const vc_file *file, vc_sandhi **out, vc_error *err);
void vc_sandhi_free(vc_sandhi *sandhi);

const vc_ending *vc_sandhi_endings(const vc_sandhi *sandhi, size_t *n_endings);
/* The ending of a word spelled by vc_spell_form, or -1 if no word ends so. saḥ and eṣaḥ have an
 * ending of their own, whose text is also "aH"; so do bhoḥ, ahar and the privative an. */
int vc_sandhi_ending(const vc_sandhi *sandhi, const char *word, size_t n_phonemes);
/* The same for the last part of a longer word, which is never one of those whole words. */
int vc_sandhi_suffix(const vc_sandhi *sandhi, const char *part, size_t n_phonemes);

/* Sorted by ending, then right, then kind; no two have the same u, v, w and split. */
const vc_rule *vc_sandhi_rules(const vc_sandhi *sandhi, size_t *n_rules);
const vc_rule *vc_sandhi_between(const vc_sandhi *sandhi, int ending, char right, size_t *n_rules);

#endif
