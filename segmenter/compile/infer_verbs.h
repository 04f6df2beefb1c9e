/* infer_verbs.h - entries for the verbs of a corpus, which names no classes, stems or preverbs. */
#ifndef VC_SEGMENTER_COMPILE_INFER_VERBS_H
#define VC_SEGMENTER_COMPILE_INFER_VERBS_H

#include "morph/grammar.h"

/* Emits the entries that `rows` call for and `known` lacks:
 *  - one with a `split`, for each prefixed lemma that has none;
 *  - one of grammar v, for each plain verb that is new, or whose forms show stems that its known
 *    entries do not generate.
 * Rows and entries that are not verbs are skipped. */
vc_status vc_infer_verbs(const vc_grammar *grammar, const vc_attested *rows, size_t n_rows,
                         const vc_entry *known, size_t n_known, vc_entry_fn *emit, void *context,
                         vc_error *err);

#endif
