/* headword.h - from an entry to the form under which dictionaries list it, and to its root.
 *
 * Lemmas are spelled as the corpus spells them: mad, jagant, pracoday. A student looks for asmad,
 * jagat and pra + √cud. Rules lead from one to the other, and data/grammar/headwords.tsv has the
 * exceptions; docs/headwords.md describes both. All words here are SLP1. */
#ifndef VC_MORPH_HEADWORD_HEADWORD_H
#define VC_MORPH_HEADWORD_HEADWORD_H

#include "morph/grammar.h"
#include "morph/verb/phonemes.h"

/* Follows VC_CAUSATIVE, VC_DESIDERATIVE and VC_INTENSIVE of morph/tag.h. */
enum { VC_DENOMINATIVE = VC_INTENSIVE + 1 };

typedef struct {
    vc_phonemes headword; /* a verb's is its preverbs and root, joined: pracud */
    vc_phonemes root;     /* as grammars cite it: cud, gE, tF; empty if none is known */
    vc_phonemes prefix;   /* preverbs or a cvi stem, parted by hyphens: "sam-ud"; or empty */
    unsigned conjugation; /* VC_CAUSATIVE to VC_DENOMINATIVE; 0 for the ten classes */
    const char *noun;     /* what kind of derivative it is, such as "agent noun"; or "" */
} vc_headword;

typedef struct vc_headwords vc_headwords;

/* Reads the tables, and learns the built-in verbs. It borrows the grammar. Making one takes some
 * milliseconds, so keep it for many calls. Threads may share it once it has stopped learning. */
vc_status vc_headwords_new(const vc_grammar *grammar, vc_headwords **out, vc_error *err);
void vc_headwords_free(vc_headwords *headwords); /* Accepts NULL. */

/* Learns one more verb, so that its derived stems and nouns lead back to it. Any other entry is
 * passed over. */
vc_status vc_headwords_learn(vc_headwords *headwords, const vc_entry *entry, vc_error *err);

/* Describes any entry; one that no rule fits is its own headword. For a verb that has only a lemma,
 * give the grammar "v" and no parts: it is taken for the commonest verb of that name.
 * out->headword is empty only if the lemma is too long for it. out->noun lives as long as
 * `headwords`. */
void vc_entry_headword(const vc_headwords *headwords, const vc_entry *entry, vc_headword *out);

/* Only the headword, of an entry that is not a verb. It is much quicker than finding the root. */
void vc_noun_headword(const vc_headwords *headwords, const vc_entry *entry, vc_phonemes *out);

/* The headword of the prefixed verb `lemma`, which is `prefix` (parted by hyphens) and a plain verb
 * whose lemma and headword are given: pracoday, pra, coday and cud give pracud. */
void vc_prefixed_headword(const char *lemma, const char *prefix, const char *plain_lemma,
                          const char *plain_headword, vc_phonemes *out);

#endif
