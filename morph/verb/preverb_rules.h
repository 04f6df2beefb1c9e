/* preverb_rules.h - what happens where a prefix meets its verb: the rows of
 * data/grammar/preverb-sandhi.tsv, and where none fits, the usual rule of data/sandhi.tsv.
 *
 * The tables are read once for the whole program and never change, so any thread may call these.
 * Why no object holds them: the segmenter spells a lemma for each prefixed candidate, and has no
 * vc_grammar, which takes far longer to read. */
#ifndef VC_MORPH_VERB_PREVERB_RULES_H
#define VC_MORPH_VERB_PREVERB_RULES_H

#include "morph/verb/phonemes.h"

/* The table's first column. docs/verbs.md says when each stage applies. */
typedef enum {
    VC_PREVERB_JOIN,
    VC_PREVERB_CHAIN,
    VC_PREVERB_SPELLING,
    VC_PREVERB_LEMMA,
    VC_PREVERB_FORMS,
    VC_N_PREVERB_STAGES
} vc_preverb_stage;

/* A change at a joint: `text` replaces the last n_left phonemes before it, and the first n_right
 * after it. */
typedef struct {
    size_t n_left, n_right;
    vc_phonemes text;
} vc_joint_edit;

/* The functions below need vc_preverb_rules_load (verb.h) to have succeeded. */

/* The edit of the first row of `stage` that fits between the two texts; false if none does. For
 * VC_PREVERB_JOIN, sandhi.tsv is asked next, and `left` must end as vc_spell_form leaves a word. */
bool vc_preverb_edit(vc_preverb_stage stage, const char *left, size_t n_left, const char *right,
                     size_t n_right, vc_joint_edit *out);

/* The first phonemes of a verb that joining can change, as a string. */
const char *vc_preverb_changed_initials(void);

#endif
