/* lexicon.h - what the rest of api/ may ask of an open lexicon. */
#ifndef VC_LIBRARY_LEXICONS_LEXICON_H
#define VC_LIBRARY_LEXICONS_LEXICON_H

#include "morph/grammar.h"
#include "segmenter/segmenter.h"

const vc_segmenter *vc_lexicon_segmenter(const vc_lexicon *lexicon);
/* Parsed on first use, since segmenting needs none of it. It lives as long as the library. */
vc_status vc_lexicon_grammar(const vc_lexicon *lexicon, const vc_grammar **out, vc_error *err);
/* The store at the bottom of its layers, or NULL for the built-in lexicon. */
const char *vc_lexicon_base_path(const vc_lexicon *lexicon);

#endif
