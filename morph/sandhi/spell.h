/* spell.h - the one spelling under which the lexicon files a form. */
#ifndef VC_MORPH_SANDHI_SPELL_H
#define VC_MORPH_SANDHI_SPELL_H

#include <stddef.h>

/* In place: class nasals inside (vc_spell_nasals), and the last phoneme as in pause (8.2.30,
 * 8.2.39, 8.4.56, 8.3.15). But r stays after a or ā, since punar and rāmaḥ join differently. */
void vc_spell_form(char *word, size_t n_phonemes);

#endif
