/* tuning.h - every number of the ranking that was set by hand, with its unit and its reason.
 *
 * Most were chosen by their effect on the dev files. The trained models were fitted with these
 * values, so train again after a change. Those that shape a layer also need a new COMPILER_VERSION
 * (layer.c). The widths of the features' buckets are part of the model, and stand with the
 * features.
 *
 * Units:
 *   nats    a natural logarithm of a probability or of a ratio of probabilities
 *   cost    a negative log probability in eighths of a nat; whole numbers keep sums of floats exact
 *   tokens  occurrences in a corpus of VC_NOMINAL_TOKENS words
 *   level   half octaves of a count (vc_level)
 */
#ifndef VC_SEGMENTER_LAYER_TUNING_H
#define VC_SEGMENTER_LAYER_TUNING_H

enum { VC_COST_UNIT = 8 }; /* the cost of one nat */

/* ---- How common a lemma is (compile/) ---- */

/* Words. About the size of the Digital Corpus of Sanskrit, so that its counts need no scaling. */
#define VC_NOMINAL_TOKENS 5e6f
/* Words. A smaller corpus adds its forms, but says too little of how common they are to replace the
 * model's counts. */
enum { VC_ENOUGH_TOKENS = 500000 };
/* Tokens, for bands 1 to 8. Each band is about a third as common as the one before. */
#define VC_BAND_TOKENS 30000, 9000, 2800, 900, 280, 90, 28, 12
/* The band of a user's entry that names none: common enough to beat a split into fragments. */
enum { VC_USER_BAND = 5 };
/* Tokens of a dictionary's lemma that the corpus lacks: below one, or the corpus would have it. */
#define VC_DICTIONARY_TOKENS 0.1f
/* Share of its band's tokens that a built-in entry has besides the corpus's. It makes the rarest a
 * little likelier than a dictionary's, and a modern word as likely as a rare old one. */
#define VC_BUILTIN_SHARE 0.033f
/* Tokens of a root with the flag `rare`, whatever its band: fewer than any listed word has. */
#define VC_RARE_ROOT_TOKENS 0.05f
/* Tokens for which one word of a small corpus counts: it is the user's own kind of text. A user's
 * entry of at least this count is trusted as if it were attested. */
#define VC_TRUSTED_TOKENS 8.0f
/* Share of a prefixed verb's count that its root gets, since it shows the root to be alive. */
#define VC_ROOT_SHARE 0.1f
/* Share of its root's count, and the most tokens, for a lemma that only the grammar makes, such as
 * a causative. It must be readable, but lose to any listed word. */
#define VC_DERIVED_SHARE 0.01f
#define VC_MOST_DERIVED_TOKENS 1.0f
/* The same for a preverb and verb that no entry joins: the share of what chance would give, and the
 * most tokens for which the plain verb counts, so that the commonest roots do not fit anywhere. */
#define VC_COINED_SHARE 0.02f
#define VC_MOST_COINED_TOKENS 2000.0f
/* Ratio by which the lattice takes a base and a suffix each to be commoner than it is. They are
 * tried only against unknown words, and should outlast the pruning to be compared with them. */
#define VC_DERIVATION_HEAD_START 8.0f
/* Share of its count that a stem keeps with a suffix that does not suit its last sound (8.2.9). It
 * is not 0, because the lattice's best path must always give a reading. */
#define VC_UNSUITED_SUFFIX_SHARE 1e-4f
/* Probability that a verb has one given common preverb. */
#define VC_PREVERB_SHARE 0.08f
/* Tokens. Rarer lemmas get only their common forms, which keeps the aum small. */
#define VC_TOKENS_FOR_EVERY_NOUN_FORM 2.0f
#define VC_TOKENS_FOR_EVERY_VERB_FORM 10.0f
/* Lemma counts are rounded to powers of this ratio, so that paradigms share subtrees in the aum.
 * The least count, in tokens, keeps the logarithm finite. */
#define VC_COUNT_RATIO 4.0f
#define VC_LEAST_TOKENS 0.05f

/* ---- How common a form is that a large corpus lacks (estimator.c) ---- */

/* Tokens. The corpus has shown the form to be rare however common its lemma is, so the count that
 * the grammar expects is squeezed below this. */
#define VC_MOST_UNSEEN_TOKENS 0.5f
/* A verb's form after a preverb keeps this share of its count, since the corpus has the common
 * pairs as whole words; the count levels off from so many tokens on. */
#define VC_BOUND_SHARE 0.2f
#define VC_BOUND_LEVELLING_TOKENS 200.0f
/* Ratio. An analysis that is this much rarer than a form's first does not count for agreement. */
#define VC_AGREEMENT_RATIO 12.0f

/* ---- Sandhi rules and unknown words (machine/, lattice/) ---- */

enum {
    /* Costs of a rule by its kind; the usual rule costs nothing. They order the first pass only:
     * the model has a weight for each rule. */
    VC_OPTIONAL_RULE_COST = 2 * VC_COST_UNIT,
    VC_RARE_RULE_COST = 4 * VC_COST_UNIT,
    VC_SPACED_RULE_COST = 2 * VC_COST_UNIT,
    /* Cost of an unknown word before its letters and its ending, so that one guess beats two. */
    VC_GUESS_COST = 2 * VC_COST_UNIT,
    /* Cost of an unknown word's end that no rule covers. It is the last resort for any text. */
    VC_RAW_END_COST = 14 * VC_COST_UNIT,
    /* An unknown word is tried over up to so many pieces of the best path, if they cost no less
     * than its spelling would, give or take this cost. Names fall into two to four fragments. */
    VC_MOST_FRAGMENTS = 4,
    VC_FRAGMENT_MARGIN = VC_COST_UNIT,
    /* Cost of a word so rare that it is doubted where no space shows its start: half a token. */
    VC_DOUBTFUL_WORD_COST = 16 * VC_COST_UNIT,
    /* Words that the corpus has in a row at this vc_pair_level, three times or more, are not
       doubted. */
    VC_USUAL_PAIR_LEVEL = 3,
    /* Letters by which it may reach past those pieces, whose edges are often wrong too. */
    VC_GUESS_REACH = 4
};
/* Counts added to smooth the trigram model of unknown stems, and the least probability of any
 * letter, since a foreign name may have any. */
#define VC_SPELLING_SMOOTHING 8.0f
#define VC_LEAST_LETTER_PROBABILITY 0.004f

/* ---- Typed hyphens (machine/hyphens.c) ---- */

enum {
    /* Cost of each hyphen inside a known word. It is more than a compound saves by being listed
     * whole, and less than its halves cost when they are no words. */
    VC_HELD_HYPHEN_COST = 12 * VC_COST_UNIT,
    /* Cost, in place of VC_RAW_END_COST, of an unknown word that ends at a hyphen just as it is
     * typed. A foreign name may end in anything, and takes no sandhi there. */
    VC_RAW_PART_COST = 4 * VC_COST_UNIT,
    /* Costs of a joint with no hyphen, in a stretch that has one at either end. Where two vowels
     * have fused there is no good place for a hyphen, so its lack says less. */
    VC_UNMARKED_JOINT_COST = 4 * VC_COST_UNIT,
    VC_FUSED_JOINT_COST = 2 * VC_COST_UNIT
};

/* ---- Pruning (machine/pruner.h, candidates/). docs/figures.md says what it loses ---- */

enum {
    /* Cost by which a path may exceed the cheapest that has come as far, and still be extended. */
    VC_PRUNING_BEAM = 9 * VC_COST_UNIT,
    /* Nats by which this beam, VC_BEAM and VC_RERANKING_GAP are wider for text with no diacritics,
     * where frequency alone tells less, since most words may be read in several ways. */
    VC_PLAIN_WIDENING = 3,
    /* How much wider it is where unknown words are tried. Both they and rare words are costly, and
     * the narrower beam would often leave only fragments. */
    VC_DOUBTFUL_SLACK = 5 * VC_COST_UNIT,
    /* Costs of a very common word, and of a verb after its preverb. A path that is a word behind
     * has about that much still to pay, so it is dropped that much sooner. */
    VC_CHEAP_WORD_COST = 44,
    VC_CHEAP_VERB_COST = 24,
    /* Cost of all but a few words. The aum is not searched where so much would exceed the beam. */
    VC_COMMON_WORD_COST = 56,
    /* A common word that ends at a space is seldom anything else, so the beam narrows inside it:
     * by as much as the word costs less than the first, up to the second. Both are costs. */
    VC_RARE_WORD_COST = 17 * VC_COST_UNIT,
    VC_MOST_NARROWING = 7 * VC_COST_UNIT,
    /* Letters. A longer unknown stem is kept only on the best path, which keeps the work linear. */
    VC_LONGEST_RIVAL_GUESS = 28,
    /* Unknown words from one place. `eee…` offers hundreds, and each pair would be scored. */
    VC_MOST_GUESSES = 8
};
/* Nats by which the best path through a word may fall behind the best of all, for the word to be
 * scored by the model; and the same for an unknown word, of which there are far more. */
#define VC_BEAM 11.0f

/* The score of an unknown word that is ruled out (`is_displaced`). It is finite, so that the word
 * stays in the lattice, where a user may choose it. */
#define VC_DISPLACED (-20.0f)
#define VC_GUESS_BEAM 5.5f
/* Probability that the right reading lies outside that beam. Those inside share the rest. */
#define VC_OUTSIDE_BEAM 0.02

/* ---- Scores (scorers/, candidates/formations.c, paths/reranking.c) ---- */

/* The weight of a log frequency, from which the model starts, and the tokens added to an analysis's
 * count to keep that logarithm finite. */
#define VC_FREQUENCY_WEIGHT 0.5f
#define VC_LEAST_ANALYSIS_TOKENS 1e-6f

enum {
    /* Phonemes of the first and the last stem in a regular formation, and of a word that is taken
     * for a misspelling. Shorter ones fit by chance. */
    VC_SHORTEST_FIRST_STEM = 4,
    VC_SHORTEST_IN_FORMATION = 5,
    VC_SHORTEST_MISSPELT = 4,
    /* Paths that the network ranks again, in text with and without diacritics; and the words of the
     * first, beyond which it has too many doubts for a few paths to cover. */
    VC_USUALLY_RERANKED = 3,
    VC_MOST_RERANKED = 12,
    VC_LONGEST_RERANKED = 64
};
/* Nats by which a path may fall behind the first and still be ranked again. The network seldom
 * moves one further, and reading paths is slow. */
#define VC_RERANKING_GAP 1.2f

/* ---- Analyses (paths/tagging.c, scorers/) ---- */

enum {
    /* Analyses of one word that the model compares, and that are shown. Work grows with the square
     * of the first. */
    VC_MOST_RIVALS = 10,
    VC_MOST_SHOWN = 12,
    /* Words on either side in which the features look for the governing verb, and for agreement
     * with a word's ending. They reach about as far as a half and a quarter of a verse. */
    VC_VERB_REACH = 8,
    VC_NEIGHBOUR_REACH = 4
};
/* Share of a word's commonest analysis below which another is noise in a sentence. */
#define VC_LEAST_ANALYSIS_SHARE 0.005f

/* ---- Learning from corrections (corrections/, scorers/corrections.c) ---- */

enum {
    /* Cost of a form that only corrections have: that of about eight tokens. It beats a guess and
     * most splits into fragments, and the scorer adds what its count in the corrections is worth.
     */
    VC_GIVEN_FORM_COST = 107
};
/* The share of the mixture that the corrections reach when they are many, and the words at which
 * they have half of it. */
#define VC_TAUGHT_SHARE 0.2f
#define VC_UNTAUGHT_TOKENS 5000.0f
/* Tokens added to a count of the corpus before it is compared with that of the corrections. */
#define VC_UNSEEN_TOKENS 0.5f
/* Tokens expected of an analysis that only corrections have. */
#define VC_TAUGHT_ANALYSIS_TOKENS 0.2f
/* Share of a form's tokens that such an analysis must have, to be offered in other lines. */
#define VC_LEAST_NEW_ANALYSIS_SHARE 0.2f
/* Weights of the log of a count's rise. The model has counted part of each already. */
#define VC_TAUGHT_FORM_WEIGHT 0.25f
#define VC_TAUGHT_LEMMA_WEIGHT 0.3f
#define VC_TAUGHT_PAIR_WEIGHT 0.4f
#define VC_TAUGHT_LEXEME_WEIGHT 0.4f
/* For how many corrections the lexicon's own counts stand in the choice of a form's joint, its
 * lexeme, and its tag. A joint and a tag depend more on the sentence, so one correction moves them
 * less. */
#define VC_JOINT_PRIOR 4.0f
#define VC_LEXEME_PRIOR 1.5f
#define VC_TAG_PRIOR 4.0f
/* The least share of such a choice that any outcome is taken to have. */
#define VC_LEAST_TAUGHT_SHARE 0.1f

/* ---- Opening a word that the corpus keeps whole (sentence/deep.c) ---- */

enum {
    /* Members at one level; each is then opened in turn. */
    VC_MOST_MEMBERS = 4,
    /* Phonemes. Nearly any shorter string is some word. The last member needs one more, unless it
     * costs less than VC_SHORT_MEMBER_COST. */
    VC_SHORTEST_MEMBER = 3,
    VC_SHORT_MEMBER_COST = 11 * VC_COST_UNIT,
    /* Cost of the rarest word that may be a member before the last. */
    VC_RAREST_MEMBER_COST = 14 * VC_COST_UNIT,
    /* Cost by which the members together may exceed the word's plain spelling. */
    VC_OPENING_ALLOWANCE = 9 * VC_COST_UNIT,
    /* Levels by which the last member may be rarer than the word: samudra holds no udra. */
    VC_RARER_MEMBER_LEVELS = 2
};

#endif
