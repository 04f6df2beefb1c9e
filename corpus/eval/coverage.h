/* coverage.h - how much of a corpus the grammar generates by itself.
 *
 * A token counts as covered if some entry yields its form, in pause, with its lemma and its
 * features. Attested forms are not consulted, and neither are verb stems inferred from them. */
#ifndef VC_CORPUS_EVAL_COVERAGE_H
#define VC_CORPUS_EVAL_COVERAGE_H

#include "morph/grammar.h"

typedef struct {
    size_t n_misses; /* how many of the commonest misses to list for each group */
    bool json;       /* one object and a newline, in place of text */
} vc_coverage_options;

/* Appends the percentage of tokens covered, by class, in three groups: nouns and adjectives;
 * pronouns and numerals; and verbs. The first two use the store's entries and the built-in ones.
 * Verbs count only if a built-in verb gives their lemma. A store with no corpus is
 * VC_ERR_NOT_FOUND. */
vc_status vc_coverage(const char *store_path, const vc_grammar *grammar,
                      const vc_coverage_options *options, vc_buffer *out, vc_error *err);

#endif
