/* score.h - compares a segmenter's words with gold ones. All words here are IAST.
 *
 * Spelling conventions are not errors: both sides are folded to pause form, and anusvāra before a
 * stop is read as its class nasal. The figures, in percent:
 *
 *   exact     sentences whose words are the gold words
 *   f1        over the words of each sentence, in any order
 *   listed    sentences whose gold words are among the readings
 *   lemma     words with the right lemma, in exact sentences alone
 *   feats     the same for features, leaving out the members of compounds
 *   joint     the same for whether a compound goes on; either is right after a bound prefix
 *   sound     sentences that are exact but for how far compounds are opened (see sound.h)
 *   analysis  of all gold words, those that come back with the right form, lemma and features
 *   whole     sentences in which every word does */
#ifndef VC_CORPUS_EVAL_SCORE_H
#define VC_CORPUS_EVAL_SCORE_H

#include "base/arena.h"
#include "base/buffer.h"
#include "corpus/eval/words.h"
#include "corpus/import/conllu.h"
#include <stdint.h>

typedef struct {
    vc_slice text;
    vc_scored_words gold;
    size_t n_tagged; /* how many of the words have a lemma and a tag */
    /* Working memory for vc_score_add, sized by the gold words, so that counting cannot fail. */
    size_t *partners;
    uint8_t *reached;
} vc_gold_row;

/* `vc_score score = {0}` is empty. */
typedef struct {
    size_t n_sentences, n_exact, n_sound, n_listed, n_ranked, n_shared, n_words;
    size_t n_tagged, n_lemmas, n_joints, n_inflected, n_feats; /* words of exact sentences */
    size_t n_gold_tagged, n_analysed, n_whole;
} vc_score;

const char *vc_score_fold(vc_slice word, vc_arena *arena); /* NULL if memory ran out */

/* A line of text, words, and optionally lemmas and tags, parted by tabs. The row borrows it. */
vc_status vc_gold_read(vc_slice line, vc_arena *arena, vc_gold_row *out, vc_error *err);

/* Whether one of the readings has the gold words. */
bool vc_score_lists(const vc_gold_row *row, const vc_scored_words *readings, size_t n_readings);

/* Counts one sentence, whose readings come best first; true if the first is right. There is at
 * least one reading. */
bool vc_score_add(vc_score *score, const vc_gold_row *row, const vc_scored_words *readings,
                  size_t n_readings);

void vc_score_write_percent(size_t part, size_t whole, vc_buffer *out); /* as 12.34 */
/* "sentences=N exact=... f1=...", then the figures that apply, or the same as the members of a JSON
 * object. */
void vc_score_write(const vc_score *score, bool json, vc_buffer *out);

#endif
