/* taught.h - the analyses that a user's corrections give a word. The functions that append are
 * false if memory ran out. A word's analyses are those of the list from `first` on. */
#ifndef VC_SEGMENTER_CANDIDATES_TAUGHT_H
#define VC_SEGMENTER_CANDIDATES_TAUGHT_H

#include "segmenter/candidates/evidence_list.h"

/* Counts how often corrections have each of a word's analyses, and appends those that it lacks. A
 * given form that is left with none gets those that its ending suggests. */
bool vc_add_taught(const vc_lattice *lattice, const vc_candidate *word, const char *text,
                   vc_analyses *all, size_t first);

/* Whether an analysis has all that a correction states. */
bool vc_is_as_stated(const vc_evidence *analysis, const vc_corrected_word *stated);

/* Appends an analysis that is as stated, unless the word has one. What is not stated is taken from
 * the likeliest analysis. */
bool vc_add_stated(const vc_lattice *lattice, const vc_corrected_word *stated, vc_analyses *all,
                   size_t first);

#endif
