/* key.h - the spellings under which entries are indexed and sought.
 *
 * Stores hold these keys, so a change to them needs a new format of the store. */
#ifndef VC_LIBRARY_DICTIONARIES_KEY_H
#define VC_LIBRARY_DICTIONARIES_KEY_H

#include <stddef.h>

enum { VC_MAX_KEY = 256 }; /* bytes, with the NUL. StarDict has the same limit. */

typedef struct {
    char text[VC_MAX_KEY]; /* "" if the word is too long, or has no letter */
} vc_search_key;

/* The phonemes of an SLP1 word, without the differences in spelling between dictionaries: anusvāra
 * or a nasal, dharmma or dharma, the Vedic ḷ or ḍ. */
vc_search_key vc_sanskrit_key(const char *slp1, size_t n_bytes);
/* For a word that need not be Sanskrit: "=" and the word as it is, in NFC. It must be UTF-8. */
vc_search_key vc_literal_key(const char *word, size_t n_bytes);

#endif
