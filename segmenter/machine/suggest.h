/* suggest.h - a known form one slip away from an unknown one: a phoneme changed, lost or added.
 * Endings are left alone, since the guess has made them fit the sandhi. */
#ifndef VC_SEGMENTER_MACHINE_SUGGEST_H
#define VC_SEGMENTER_MACHINE_SUGGEST_H

#include "segmenter/machine/machine.h"

/* Writes the commonest such form, or "" if there is none. */
void vc_suggest(const vc_machine *machine, const char *form, size_t n_phonemes,
                char out[VC_PIECE_SIZE]);

#endif
