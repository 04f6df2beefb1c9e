/* inflect.h - the paradigms of a lemma. */
#ifndef VC_DOCUMENT_WORDS_INFLECT_H
#define VC_DOCUMENT_WORDS_INFLECT_H

#include "base/options.h"

/* Appends a paradigm for each of the lemma's entries, or for the one entry that the options
 * "grammar" and "parts" describe. Appends nothing on failure. */
vc_status vc_inflect_lemma(const vc_lexicon *lexicon, const vc_options *options, const char *lemma,
                           vc_buffer *out, vc_error *err);

#endif
