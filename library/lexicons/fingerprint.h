/* fingerprint.h - a number that changes whenever a lexicon might read a text otherwise: with its
 * words or corrections, those of its bases, or the release. */
#ifndef VC_LIBRARY_LEXICONS_FINGERPRINT_H
#define VC_LIBRARY_LEXICONS_FINGERPRINT_H

#include "library/lexicons/lexicon.h"

uint64_t vc_lexicon_fingerprint(const vc_lexicon *lexicon);
/* The same from the stores as they are now, which is far quicker than opening the lexicon. 0 if one
 * cannot be read. */
uint64_t vc_stored_fingerprint(const char *folder, const char *name);

#endif
