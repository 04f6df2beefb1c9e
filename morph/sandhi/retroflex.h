/* retroflex.h - n to ṇ (8.4.1-2) and s to ṣ (8.3.57-59) inside one word of SLP1.
 *
 * Each takes the place from which letters may change, since a stem keeps the n and s that it is
 * listed with (durnAman, kusuma), and only what is added to it adapts. */
#ifndef VC_MORPH_SANDHI_RETROFLEX_H
#define VC_MORPH_SANDHI_RETROFLEX_H

#include <stdbool.h>
#include <stddef.h>

/* Whether an n just after these letters is in reach of an r, ṛ, ṝ or ṣ: one with only vowels,
 * velars, labials, y, v, h or anusvāra after it. */
bool vc_reaches_n(const char *word, size_t n_phonemes);

/* Whether an s just after these letters becomes ṣ: they end in k, r, l or a vowel other than a and
 * ā, with or without an anusvāra or visarga after it. */
bool vc_reaches_s(const char *word, size_t n_phonemes);

/* In place, from word[from] on: each n in reach that stands before a vowel, n, m, y or v. */
void vc_retroflex_n(char *word, size_t n_phonemes, size_t from);

/* In place, from word[from] on: each s in reach that is neither final nor before r. A t, th or n
 * just after the new ṣ becomes retroflex too (8.4.41). Call it before vc_retroflex_n. */
void vc_retroflex_s(char *word, size_t n_phonemes, size_t from);

/* Turns a dental or s at `place` retroflex, and with an s the dental after it (8.4.41). */
void vc_make_retroflex(char *word, size_t place);

/* For comparing spellings that may differ in retroflexion, or in how a nasal is written: gives s,
 * t and th for ṣ, ṭ and ṭh, n for any nasal or anusvāra, and any other phoneme unchanged. */
char vc_fold_phoneme(char phoneme);

#endif
