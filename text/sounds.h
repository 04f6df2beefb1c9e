/* sounds.h - how much a word sounds like Sanskrit, with no lexicon (data/schemes/sounds.tsv). */
#ifndef VC_TEXT_SOUNDS_H
#define VC_TEXT_SOUNDS_H

#include "base/error.h"
#include "text/tape.h"

typedef struct {
    float surprise[VC_NO_PHONEME + 1];     /* by code: minus the log of its frequency */
    uint64_t followers[VC_NO_PHONEME + 1]; /* by code: what may come next in a word */
} vc_sounds;

/* It lives as long as the program. */
vc_status vc_sounds_get(const vc_sounds **out, vc_error *err);

/* The places in one word where no reading of its letters is a sequence that Sanskrit has. */
size_t vc_count_oddities(const vc_sounds *sounds, const vc_letter *letters, size_t n_letters);

#endif
