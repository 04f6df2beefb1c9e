/* attest.h - finds the forms of the built-in entries that the model has counts for.
 *
 * The counts name no form, so each entry is inflected and its forms are looked up by their hashes.
 * What is found is then compiled just as a corpus's own forms are. So one model suits a lexicon
 * with a corpus and one without. */
#ifndef VC_SEGMENTER_COMPILE_ATTEST_H
#define VC_SEGMENTER_COMPILE_ATTEST_H

#include "morph/grammar.h"
#include "segmenter/layer/counts.h"

/* The strings live only during the call. */
typedef vc_status vc_counted_fn(void *context, const char *form, const char *lemma, vc_tag tag,
                                uint32_t n_tokens, vc_error *err);

/* Visits each row of the counts at most once. */
vc_status vc_attest_builtin(const vc_grammar *grammar, const vc_counts *counts,
                            vc_counted_fn *visit, void *context, vc_error *err);

#endif
