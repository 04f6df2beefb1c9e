/* misspellings.h - unknown words that are probably slips for known ones.
 *
 * A misspelt word is better left whole, with its suggestion, than cut into another unknown word and
 * a common one. The corpus has too few misprints to teach the model that. */
#ifndef VC_SEGMENTER_CANDIDATES_MISSPELLINGS_H
#define VC_SEGMENTER_CANDIDATES_MISSPELLINGS_H

#include "segmenter/candidates/candidates.h"

/* Sets `is_misspelt` in the candidates, and `is_displaced` in the unknown words inside those. */
void vc_mark_misspellings(vc_candidates *candidates);

#endif
