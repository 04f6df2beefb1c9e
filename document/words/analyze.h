/* analyze.h - the analyses of one word. */
#ifndef VC_DOCUMENT_WORDS_ANALYZE_H
#define VC_DOCUMENT_WORDS_ANALYZE_H

#include "base/options.h"

/* Appends them as JSON, or as rows of text. Appends nothing on failure. */
vc_status vc_analyze_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                          vc_buffer *out, vc_error *err);

#endif
