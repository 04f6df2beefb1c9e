/* verbatim.h - what a scheme itself marks as not Sanskrit: in ITRANS, ##text## and #commands. */
#ifndef VC_TEXT_VERBATIM_H
#define VC_TEXT_VERBATIM_H

#include "text/alphabet.h"

typedef struct {
    const vc_character *first, *end; /* the text between the marks */
    const vc_character *after;       /* the closing mark; or `end`, if the line has none */
} vc_verbatim;

/* Whether a mark at `at` switches reading off. The next one, or the end of the line, switches it
 * on again. */
bool vc_find_verbatim(const vc_alphabet *alphabet, const vc_character *at, vc_verbatim *out);

/* The end of the verbatim text or the command that begins at `at`; NULL if neither does. */
const vc_character *vc_verbatim_end(const vc_alphabet *alphabet, const vc_character *at);

#endif
