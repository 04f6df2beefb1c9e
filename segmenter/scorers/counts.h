/* counts.h - the scorers that need no training. A linear model only corrects what these give, so a
 * lexicon that has no model still ranks by its counts. */
#ifndef VC_SEGMENTER_SCORERS_COUNTS_H
#define VC_SEGMENTER_SCORERS_COUNTS_H

#include "segmenter/scores/scorer.h"

/* Words, joints and analyses by how common they are. */
extern const vc_scorer vc_frequency_scorer;
/* Pairs of words by how much more often the corpus has them together than chance would. */
extern const vc_scorer vc_collocation_scorer;
/* Favours an unknown word that is a known one misspelt. */
extern const vc_scorer vc_misspelling_scorer;

/* A member is likely before a typed hyphen, and an unknown word likely fills the room up to one. */
extern const vc_scorer vc_hyphen_scorer;

#endif
