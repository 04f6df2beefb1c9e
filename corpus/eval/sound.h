/* sound.h - whether two splits of a sentence differ only in how far they open compounds.
 *
 * The corpus writes one compound now whole and now in members, so such a difference is seldom an
 * error. The test is loose: it cannot tell whether an opening is the right one. */
#ifndef VC_CORPUS_EVAL_SOUND_H
#define VC_CORPUS_EVAL_SOUND_H

#include "corpus/eval/words.h"
#include <stdint.h>

/* Whether the form is a, an, su or sa. The corpus writes these prefixes as words of their own, and
 * does not mark them as members of a compound. */
bool vc_is_bound_prefix(const char *form);

/* Only the first `n_tagged` words of `want` say whether they are members of a compound; any later
 * one may be. `working` has room for want.n_words + 1 bytes. */
bool vc_is_sound(vc_scored_words want, size_t n_tagged, vc_scored_words got, uint8_t *working);

#endif
