/* corrections.h - the scorer that has learned from a user's corrections.
 *
 * It is a cache model: the corrections are taken as a small corpus of the user's own kind of text,
 * and mixed with the large one. So a word, lemma or pair gains by how much commoner the mixture
 * makes it, which is much for a name and next to nothing for `ca`. It has no weights to train, and
 * goes by counts alone, so removing a correction removes all of its effect. */
#ifndef VC_SEGMENTER_SCORERS_CORRECTIONS_H
#define VC_SEGMENTER_SCORERS_CORRECTIONS_H

#include "segmenter/scores/scorer.h"

extern const vc_scorer vc_corrections_scorer;

#endif
