/* folds.h - the corpus as training sees it, and the lexicon with a part of the corpus taken out.
 *
 * Every word of a training sentence is attested, by that sentence if by no other. A model trained
 * so would never learn when to trust a form that the corpus lacks. So the sentences are divided
 * into folds, and each is read with the counts of the other folds alone (jackknifing). Folds hold
 * whole chapters, and some whole works, because new text is like those. */
#ifndef VC_CORPUS_TRAIN_FOLDS_H
#define VC_CORPUS_TRAIN_FOLDS_H

#include "lexicon/store.h"
#include "morph/sandhi/sandhi.h"
#include "segmenter/layer/pairs.h"
#include "segmenter/layer/tables.h"

enum { VC_N_FOLDS = 10 };

typedef struct {
    const char *form;
    vc_word_keys keys;
    vc_tag tag;
    uint32_t n_tokens;
    uint32_t use; /* in the layer, or VC_NO_ID */
} vc_gold_word;

typedef struct {
    size_t text, first_word;
    uint32_t n_bytes, n_words, work, chapter;
} vc_gold_sentence;

typedef struct {
    vc_layer layer; /* a view of the whole one, but for the tables below */
    const vc_layer *whole;
    VC_VEC(vc_use) uses;
    VC_VEC(vc_lexeme) lexemes;
    VC_VEC(vc_costs) costs;
    VC_VEC(vc_profile) profiles;
    vc_pair_slots pairs;
    vc_pair_counts pair_counts;

    VC_VEC(vc_gold_word) rows; /* the store's attested rows */
    VC_VEC(uint32_t) words;    /* rows */
    vc_arena forms;
    vc_buffer texts;
    VC_VEC(vc_gold_sentence) sentences;
    VC_VEC(uint32_t) members[VC_N_FOLDS]; /* sentences */
    VC_VEC(vc_word_keys) tokens;
} vc_folds;

/* Borrows `whole`, which was compiled from the store or with its counts. Release even on failure.
 */
vc_status vc_folds_load(vc_folds *folds, vc_store *store, const vc_layer *whole,
                        const vc_sandhi *sandhi, vc_error *err);
void vc_folds_release(vc_folds *folds);

/* Makes `layer` what it would be without the fold. It also hides a few rare nouns, which `seed`
 * picks, so that the model meets enough unknown words. False if memory ran out. */
bool vc_folds_hold_out(vc_folds *folds, size_t fold, uint64_t seed);

#endif
