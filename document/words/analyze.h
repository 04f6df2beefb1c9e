/* analyze.h - the analyses of one word. */
#ifndef VC_DOCUMENT_WORDS_ANALYZE_H
#define VC_DOCUMENT_WORDS_ANALYZE_H

#include "base/options.h"
#include "document/result/job.h"

/* Appends them as JSON, or as rows of text. Appends nothing on failure. */
vc_status vc_analyze_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                          vc_buffer *out, vc_error *err);

/* Appends to job->out. `found` has the word's readings as a single word of the lexicon, if any, and
 * job->solutions[0] its best split. */
typedef vc_status vc_word_answer_fn(const vc_job *job, vc_items found, vc_error *err);
/* Analyses a word in the same way, and leaves the writing to `answer`. */
vc_status vc_answer_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                         vc_word_answer_fn *answer, vc_buffer *out, vc_error *err);

#endif
