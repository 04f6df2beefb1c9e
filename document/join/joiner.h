/* joiner.h - what the files of this folder share while they join one text.
 *
 * A run of words goes through three steps: words.c learns what each word is, variants.c chooses how
 * each joint is made, and join.c writes the result. explain.c describes the joints. All words here
 * are SLP1, and live in the arena until the next run. */
#ifndef VC_DOCUMENT_JOIN_JOINER_H
#define VC_DOCUMENT_JOIN_JOINER_H

#include "base/options.h"
#include "morph/sandhi/sutras.h"
#include "morph/sandhi/word_rules.h"
#include "segmenter/segmenter.h"
#include "text/scan.h"

/* How many phonemes a word may gain at its two joints together. */
enum { VC_JOIN_GROWTH = 16 };

/* One way to make a joint. */
typedef struct {
    const vc_word_rule *rows[VC_N_WORD_STAGES]; /* that apply; NULL for a stage that has none */
    const vc_rule *rule;        /* of data/sandhi.tsv; NULL if a `joint` row applies */
    const char *first, *second; /* the words as the rows leave them */
    const char *joined;         /* the two together */
    size_t split;               /* the letters of `joined` before the place for a space, or 0 */
    const char *own_sutra;      /* of what sets it apart from the usual variant, or NULL */
    vc_word_rule_kind kind;     /* the least free of its choices */
    bool omits_rule;            /* a usual row is left out */
} vc_join_variant;

typedef struct {
    char *typed;       /* with its diacritics restored, if it had none */
    char *form;        /* as before a pause, but with a final r kept */
    const char *text;  /* the form as its two joints have changed it so far */
    const char *input; /* the form as the joint before it left it */
    vc_gap gap;        /* after it */
    const vc_word_rule *final_row;

    const vc_word *readings; /* the lexicon's, likeliest first; those of a compound's last member */
    size_t n_readings;
    unsigned where;   /* what is true of the joint after it: VC_IN_COMPOUND and the like */
    bool may_be_dual; /* though it is not taken as one */

    vc_join_variant chosen;
    const vc_join_variant *others; /* that the grammar allows too */
    size_t n_others;
} vc_join_word;

typedef struct {
    const vc_segmenter *segmenter; /* NULL without a lexicon */
    vc_workspace *workspace;
    const vc_sandhi *sandhi;
    const vc_word_rules *rules;
    const vc_sutra_table *sutras;
    vc_scheme from, to;
    vc_arena arena;
    vc_arena lookups;           /* for answers of the lexicon that are not kept */
    VC_VEC(vc_join_word) words; /* of one run */
    vc_buffer scratch;
} vc_joiner;

static inline vc_word_spellings vc_join_spellings(const vc_join_word *word) {
    return (vc_word_spellings){word->typed, word->form};
}

/* ---- words.c ---- */

/* Fills joiner->words, as far as `may_be_dual`. */
vc_status vc_join_read_words(vc_joiner *joiner, vc_tape tape, vc_error *err);

/* How the lexicon has a word, in just this spelling. */
typedef enum {
    VC_JOIN_UNKNOWN,
    VC_JOIN_AS_VERB, /* only so: the segmenter puts any preverb before any verb, so this says little
                      */
    VC_JOIN_AS_ENTRY
} vc_join_knowledge;

vc_status vc_join_look_up(vc_joiner *joiner, const char *word, vc_join_knowledge *out,
                          vc_error *err);
/* The log probability of a word of at most VC_MAX_WORD phonemes. It needs a lexicon. */
vc_status vc_join_frequency(vc_joiner *joiner, const char *word, double *out, vc_error *err);

/* ---- variants.c ---- */

/* Chooses the joint between `word` and the next one, and changes the `text` of both. */
vc_status vc_join_choose(vc_joiner *joiner, vc_join_word *word, vc_error *err);

/* The rules of data/sandhi.tsv between a word and the letter `right`, the usual one first. `next`
 * is the word that begins with it, or NULL at a pause. VC_ERR_INPUT if there is none. */
vc_status vc_join_rules(vc_joiner *joiner, const char *word, char right, const char *next,
                        const vc_rule **rules, size_t *n_rules, vc_error *err);
/* How many letters of the first word a rule replaces. */
static inline size_t vc_join_n_replaced(const vc_joiner *joiner, const vc_rule *rule) {
    size_t n_endings;
    return vc_sandhi_endings(joiner->sandhi, &n_endings)[rule->ending].n_phonemes;
}

/* ---- explain.c ---- */

/* SLP1 in the scheme of the answer. It lives until the next call. */
const char *vc_join_written(vc_joiner *joiner, const char *slp1, size_t n_bytes);
/* Each appends the joint after `word`: as a JSON object, or as lines for a person. */
void vc_join_write_joint(vc_joiner *joiner, const vc_join_word *word, vc_buffer *out);
void vc_join_explain_joint(vc_joiner *joiner, const vc_join_word *word, vc_buffer *out);

#endif
