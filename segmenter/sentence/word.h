/* word.h - makes one candidate into a word of a sentence, in the caller's arena. */
#ifndef VC_SEGMENTER_SENTENCE_WORD_H
#define VC_SEGMENTER_SENTENCE_WORD_H

#include "segmenter/candidates/candidates.h"
#include "segmenter/sentence/particles.h"

/* What the files of this stage work with. All their functions are false if memory ran out. */
typedef struct {
    const vc_candidates *candidates;
    const vc_particles *particles;
    vc_arena *arena;       /* for all that they make */
    vc_analyses *analyses; /* working memory */
    vc_lattice *of_word;   /* the same */
} vc_presenter;

/* Fills all but the parses, the suggestion and the joint. `text` is the word's form, and `start` is
 * the cut after the word before it. */
bool vc_present_word(const vc_presenter *presenter, const vc_candidate *word, const char *text,
                     uint32_t start, vc_word *out);
bool vc_present_parses(const vc_presenter *presenter, const vc_evidence *analyses,
                       size_t n_analyses, vc_word *out);
/* Gives an unknown word the known one that is a slip away, if there is one. */
bool vc_present_suggestion(const vc_presenter *presenter, const vc_candidate *word, vc_word *out);

/* All of that for a word out of context, with its parses by frequency. */
bool vc_present_alone(const vc_presenter *presenter, const vc_candidate *word, vc_word *out);

#endif
