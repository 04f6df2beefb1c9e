/* frequency.h - the scorer that needs no training: the log frequency of words and of analyses. The
 * trained scorers start from it, and have features of the same counts by which they correct it. */
#ifndef VC_SEGMENTER_SCORERS_FREQUENCY_H
#define VC_SEGMENTER_SCORERS_FREQUENCY_H

#include "segmenter/scores/scorer.h"

extern const vc_scorer vc_frequency_scorer;

#endif
