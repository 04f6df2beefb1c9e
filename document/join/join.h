/* join.h - joining words by sandhi: the inverse of segmenting. */
#ifndef VC_DOCUMENT_JOIN_JOIN_H
#define VC_DOCUMENT_JOIN_JOIN_H

#include "base/options.h"

/* `words` are separated by white space, hyphens or plus signs. `lexicon` may be NULL; then only the
 * words that the grammar's tables name get a sandhi of their own. */
vc_status vc_join_words(const vc_lexicon *lexicon, const vc_options *options, const char *words,
                        vc_buffer *out, vc_error *err);

/* Appends every sūtra that a rule of sandhi cites, with its words and its meaning. */
vc_status vc_write_sutras(const vc_options *options, vc_buffer *out, vc_error *err);

#endif
