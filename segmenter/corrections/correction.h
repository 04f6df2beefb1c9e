/* correction.h - what a user says that a stretch of text is. All of it is SLP1. */
#ifndef VC_SEGMENTER_CORRECTIONS_CORRECTION_H
#define VC_SEGMENTER_CORRECTIONS_CORRECTION_H

#include "morph/tag.h"

typedef enum { VC_JOINT_UNSTATED, VC_JOINT_STATED_WORD, VC_JOINT_STATED_COMPOUND } vc_stated_joint;

typedef struct {
    const char *form;  /* as vc_spell_form leaves it */
    const char *lemma; /* "" if it is not stated */
    vc_tag tag;        /* whole if it has a part of speech; else only its fields are stated */
    uint8_t joint;     /* a vc_stated_joint, towards the next word */
} vc_corrected_word;

/* Braces in the text mark the stretch that the words cover. What is outside them is context. They
 * may be off by up to VC_BRACE_SLACK letters, since sandhi and akṣaras blur a word's edges. */
typedef struct {
    long long id; /* a later correction has a higher one */
    const char *text;
    const vc_corrected_word *words;
    size_t n_words;
} vc_correction;

enum { VC_BRACE_SLACK = 3 };

static inline bool vc_tag_is_whole(vc_tag tag) {
    return vc_tag_get(tag, VC_POS) != 0;
}

/* What the word's joint or else its tag says. */
static inline vc_stated_joint vc_joint_of(const vc_corrected_word *word) {
    unsigned case_ = vc_tag_get(word->tag, VC_CASE);
    if (word->joint)
        return word->joint;
    if (case_ == VC_CPD)
        return VC_JOINT_STATED_COMPOUND;
    return case_ || vc_tag_is_whole(word->tag) ? VC_JOINT_STATED_WORD : VC_JOINT_UNSTATED;
}

#endif
