/* rarities.h - the spellings in a word that its scheme allows, but that Sanskrit text seldom has.
 *
 * The more a table can read, the more text of other schemes and of English it can read too. These
 * counts let detection hold that against it. */
#ifndef VC_TEXT_RARITIES_H
#define VC_TEXT_RARITIES_H

#include "text/tokens.h"

typedef struct {
    size_t n_rare;  /* spellings that the table marks as read rarely */
    size_t n_loans; /* letters for sounds that Sanskrit lacks, such as the f and z of ITRANS */
} vc_rarities;

/* `token` is a word of `scan`. */
vc_rarities vc_rarities_of(const vc_scan *scan, const vc_token *token);

#endif
