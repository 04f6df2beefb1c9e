/* define.h - the entries that the installed dictionaries have for a word. */
#ifndef VC_DOCUMENT_WORDS_DEFINE_H
#define VC_DOCUMENT_WORDS_DEFINE_H

#include "base/options.h"

/* The dictionaries are those of the lexicon's data folder. On failure `out` is as it was. */
vc_status vc_define_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                         vc_buffer *out, vc_error *err);

#endif
