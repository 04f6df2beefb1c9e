/* grammar.h - from an entry to all of its forms. A vc_grammar holds the parsed tables of data/ and
 * never changes, so threads may share it. */
#ifndef VC_MORPH_GRAMMAR_H
#define VC_MORPH_GRAMMAR_H

#include "lexicon/entry.h"
#include "morph/form.h"

typedef struct vc_grammar vc_grammar;

vc_status vc_grammar_new(vc_grammar **out, vc_error *err);
void vc_grammar_free(vc_grammar *grammar); /* Accepts NULL. */

/* The verb tables, for the functions of verb/verb.h. They live as long as the grammar. */
const struct vc_verbs *vc_grammar_verbs(const vc_grammar *grammar);

/* VC_ERR_INPUT says what was expected, and names "lemma", "grammar" or "parts" as its field. */
vc_status vc_grammar_check(const vc_grammar *grammar, const vc_entry *entry, vc_error *err);

/* Gives every form; some may come twice. A verb with a `split` gives none, for the automaton
 * composes them. A stem of no known class gives what it can, and is no error. */
vc_status vc_grammar_inflect(const vc_grammar *grammar, const vc_entry *entry, vc_reach reach,
                             vc_form_fn *emit, void *context, vc_error *err);

/* The chains of preverbs. Each one's lemma is its members, parted by hyphens. */
vc_status vc_grammar_preverbs(const vc_grammar *grammar, vc_form_fn *emit, void *context,
                              vc_error *err);

/* The entries of data/lexicon/. */
vc_status vc_builtin_entries(vc_entry_fn *visit, void *context, vc_error *err);

#endif
