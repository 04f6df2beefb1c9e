/* filter.h - whether what a user has typed to find an entry or a correction is in some Sanskrit. */
#ifndef VC_LIBRARY_LEXICONS_FILTER_H
#define VC_LIBRARY_LEXICONS_FILTER_H

#include "base/options.h"
#include "text/scan.h"

/* `vc_word_filter search = {0}` finds nothing. */
typedef struct {
    vc_scan exact, plain; /* the search in its own scheme, and as if it had no diacritics */
} vc_word_filter;

/* Reads the options "search" and "from". Release it even on failure. */
vc_status vc_word_filter_read(vc_word_filter *search, const vc_options *options, vc_error *err);
/* Anywhere in it, whatever its spaces and however its nasals are spelled. */
bool vc_word_filter_finds(const vc_word_filter *search, const char *slp1);
void vc_word_filter_release(vc_word_filter *search);

#endif
