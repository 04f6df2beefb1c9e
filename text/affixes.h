/* affixes.h - what the hyphens of a run mean.
 *
 * A hyphen is a boundary between words, unless it sets off a prefix or an ending that
 * data/schemes/affixes.tsv lists. Those who write hyphens often undo the sandhi of vowels there,
 * even inside what the lexicon has as one word: rāma-āyaṇa, prati-ekam. */
#ifndef VC_TEXT_AFFIXES_H
#define VC_TEXT_AFFIXES_H

#include "base/error.h"
#include "text/tape.h"

/* Weakens each VC_GAP_HYPHEN beside an affix, and lets the vowels on both sides of any hyphen stand
 * for what sandhi would make of them. */
vc_status vc_judge_hyphens(vc_letter *letters, size_t n_letters, vc_error *err);

#endif
