/* accents.h - the marks that a letter carries, which transliteration keeps and segmenting ignores.
 *
 * They lie within the span of their letter, so they are found in the text as it was typed. An
 * accent has one name in all the tables, and each scheme has its own spelling for that name. */
#ifndef VC_TEXT_ACCENTS_H
#define VC_TEXT_ACCENTS_H

#include "text/alphabet.h"

/* Finds the first accent in `bytes` of `text`, moves `bytes` past it, and gives its spelling in
 * `to`. False if there is none. The marks of Latin letters are accents only `on_vowel`, since ś
 * and ḻ are made with the same ones. */
bool vc_next_accent(const vc_alphabet *from, const vc_alphabet *to, const char *text,
                    vc_span *bytes, bool on_vowel, vc_spelling *out);

/* Appends an accent, composed with the letter before it where Unicode has one character. */
void vc_put_accent(const vc_spelling *accent, vc_buffer *out);

/* Whether the Indic consonant in `bytes` of `text` has a nukta. */
bool vc_has_nukta(const char *text, vc_span bytes);

#endif
