/* entry.h - a lemma with what the grammar needs to inflect it, and a form that a corpus attests.
 * Strings are borrowed and never NULL. */
#ifndef VC_LEXICON_ENTRY_H
#define VC_LEXICON_ENTRY_H

#include "base/error.h"
#include <stdint.h>

enum { VC_BAND_UNKNOWN = 0, VC_BAND_COMMONEST = 1, VC_BAND_RAREST = 8 };

typedef struct {
    const char *lemma;   /* SLP1, spelled as its source has it */
    const char *grammar; /* values parted by commas: m f n adj pron num ind part ... 1P 4Ā 10U v */
    const char *parts;   /* parted by spaces: a bare flag, or key=SLP1,SLP1 (or digits) */
    const char *gloss;
    unsigned band; /* frequency class: each is about a third as common as the one before */
} vc_entry;

typedef vc_status vc_entry_fn(void *context, const vc_entry *entry, vc_error *err);

typedef struct {
    const char *form;  /* SLP1, as vc_spell_form leaves it */
    const char *lemma; /* SLP1, spelled as the corpus has it */
    const char *pos, *feats;
    uint32_t count;
} vc_attested;

#endif
