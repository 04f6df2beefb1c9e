/* evaluate.h - measuring the accuracy of a lexicon. Each call appends its figures to `out`. */
#ifndef VC_DOCUMENT_VERIFY_EVALUATE_H
#define VC_DOCUMENT_VERIFY_EVALUATE_H

#include "base/options.h"

/* Scores the segmenter on a file of texts with their correct words. */
vc_status vc_evaluate_gold(const vc_lexicon *lexicon, const vc_options *options,
                           const char *gold_path, vc_buffer *out, vc_error *err);
/* Scores the grammar by how many of the forms in the lexicon's corpus it generates. */
vc_status vc_evaluate_grammar(const vc_lexicon *lexicon, const vc_options *options, vc_buffer *out,
                              vc_error *err);

#endif
