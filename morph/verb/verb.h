/* verb.h - conjugation: from a verb's entry to its finite forms, participles and other derivatives.
 *
 * A vc_verbs holds the parsed tables data/grammar/verb-*.tsv and preverbs.tsv, and the built-in
 * roots. It never changes, so threads may share it. docs/verbs.md describes tables and entries.
 * A cvi stem is a noun's form before kṛ, bhū or as: śuklī in śuklī-karoti. */
#ifndef VC_MORPH_VERB_VERB_H
#define VC_MORPH_VERB_VERB_H

#include "lexicon/entry.h"
#include "morph/form.h"

struct vc_nouns;
typedef struct vc_verbs vc_verbs;

/* Borrows `nouns`, which declines the participles and must outlive *out. */
vc_status vc_verbs_new(const struct vc_nouns *nouns, vc_verbs **out, vc_error *err);
void vc_verbs_free(vc_verbs *verbs); /* Accepts NULL. */

/* True if the entry's grammar begins as a verb's does: with a digit, "den" or the value "v". */
bool vc_is_verb(const vc_entry *entry);
/* True if the entry is a verb's and has this flag among its parts. */
bool vc_verb_has_flag(const vc_entry *entry, const char *flag);
bool vc_is_rare_root(const vc_entry *entry); /* the same for the flag `rare` */
/* The text after "key=" in `parts`, up to the next space; or NULL. */
const char *vc_find_part(const char *parts, const char *key, size_t *n_bytes);

/* What vc_grammar_check, vc_grammar_inflect and vc_grammar_preverbs do for verbs.
 *
 * An entry with a `split` gives no verb forms, since the word automaton composes them; it gives
 * only its first member, if that is a cvi stem. An entry with a class and preverbs but no `split`
 * (anugam 1P) gives its forms whole. */
vc_status vc_verb_check(const vc_verbs *verbs, const vc_entry *entry, vc_error *err);
vc_status vc_verb_inflect(const vc_verbs *verbs, const vc_entry *entry, vc_reach reach,
                          vc_form_fn *emit, void *context, vc_error *err);
vc_status vc_verb_preverbs(const vc_verbs *verbs, vc_form_fn *emit, void *context, vc_error *err);

/* Copies the last member of the entry's `split`. False if it has none, or `out` is too small. */
bool vc_verb_split_root(const vc_entry *entry, char *out, size_t capacity);

/* The same for all of its other members, joined into one prefix. */
bool vc_verb_split_prefix(const vc_entry *entry, char *out, size_t capacity);
/* Joins such a prefix to a verb's form. Gives the length, or 0 if that and a NUL do not fit. */
size_t vc_join_preverb(const char *prefix, const char *word, char *out, size_t capacity);

/* The forms of an entry with a `split`, whole. `root` is an entry of the plain verb; NULL stands
 * for the built-in ones of that name, and gives VC_ERR_NOT_FOUND if there is none. */
vc_status vc_verb_inflect_split(const vc_verbs *verbs, const vc_entry *entry, const vc_entry *root,
                                vc_reach reach, vc_form_fn *emit, void *context, vc_error *err);

/* Reads the tables that vc_prefixed_lemma needs, the first time that it is called. vc_verbs_new
 * calls it. Anyone else may, to learn of a failure before the work begins. */
vc_status vc_preverb_rules_load(vc_error *err);

/* Joins a prefix to a plain verb's lemma, and spells the result as the corpus does: sam + gam is
 * saMgam, ut + sTA is utTA. The prefix is a chain of preverbs or a cvi stem, as vc_spell_form
 * leaves it. Gives the length; or 0 if it and a NUL do not fit, or the tables cannot be read. */
size_t vc_prefixed_lemma(const char *prefix_text, const char *lemma, char *out, size_t capacity);

#endif
