/* search.h - whether what a user has typed to find an entry or a correction is in some Sanskrit. */
#ifndef VC_LIBRARY_LEXICONS_SEARCH_H
#define VC_LIBRARY_LEXICONS_SEARCH_H

#include "base/options.h"
#include "text/scan.h"

/* `vc_search search = {0}` finds nothing. */
typedef struct {
    vc_scan exact, plain; /* the search in its own scheme, and as if it had no diacritics */
} vc_search;

/* Reads the options "search" and "from". Release it even on failure. */
vc_status vc_search_read(vc_search *search, const vc_options *options, vc_error *err);
/* Anywhere in it, whatever its spaces and however its nasals are spelled. */
bool vc_search_finds(const vc_search *search, const char *slp1);
void vc_search_release(vc_search *search);

#endif
