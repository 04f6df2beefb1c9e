/* sound.h - the sound changes that the verb tables call by name: vowel grades, reduplication,
 * the nasal infix and the augment. */
#ifndef VC_MORPH_VERB_SOUND_H
#define VC_MORPH_VERB_SOUND_H

#include "morph/verb/phonemes.h"

/* Changes the word in place. False if the word has nothing for the change to work on. */
typedef bool vc_change_fn(vc_phonemes *word);

/* The change of this name, such as "guna", or NULL. */
vc_change_fn *vc_sound_change(const char *name, size_t n_bytes);

#endif
