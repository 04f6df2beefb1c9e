/* reranking.h - the paths of the trellis, best first, with the best few ranked again by the
 * network.
 *
 * The trellis scores words and pairs, so it cannot see that a sentence has two subjects, or that an
 * ending agrees with a word far away. Where the first path has close rivals, the network reads each
 * of them whole and adds a score. They then share the probability that they had together. Which
 * paths those are does not depend on how many are asked for. */
#ifndef VC_SEGMENTER_PATHS_RERANKING_H
#define VC_SEGMENTER_PATHS_RERANKING_H

#include "model/network.h"
#include "model/paths.h"
#include "segmenter/scores/scores.h"

/* Rows of the network's outputs. The first scores a word as part of a path. The second gives the
 * log odds that its form is the one that belongs there. */
enum { VC_PATH_ROW = 1, VC_BELONGS_ROW, VC_FIRST_ANALYSIS_ROW };

/* What each of a word's rows of inputs stands for. */
enum {
    VC_ROW_FORM,
    VC_ROW_LEMMA,
    VC_ROW_TAIL,
    VC_ROW_ENDING,
    VC_ROW_TAG,
    VC_ROW_AGREEMENT,
    VC_ROW_GAPS,
    VC_ROW_COUNTS,
    VC_ROW_HEAD
};

typedef struct {
    const vc_network *network; /* NULL while there is none, in training */
    const vc_kernels *kernels;
} vc_path_reader;

/* The rows of the network's inputs that stand for a word. The first two name its form and lemma. */
vc_word_rows vc_rows_of_word(const vc_candidates *candidates, const vc_candidate *word);

typedef struct {
    uint32_t first, n_words; /* in the `given` of the paths */
    double score;
    vc_sequence *sequence; /* NULL until the network has read it */
} vc_ranked_path;

/* `vc_reranking reranking = {0}` is empty, and may be started again and again. It must not move. */
typedef struct {
    const vc_scores *scores;
    const vc_path_reader *reader;
    vc_paths paths;
    vc_ranked_path taken[VC_MOST_RERANKED + 1]; /* from the paths; the last may be no close rival */
    size_t n_taken, n_given;
    vc_ranked_path current;
    vc_sequence sequences[VC_MOST_RERANKED + 1]; /* the last is for any later path */
} vc_reranking;

/* These are false if memory ran out. At most `n_wanted` paths will be asked for. */
bool vc_reranking_start(vc_reranking *self, const vc_scores *scores, const vc_path_reader *reader,
                        size_t n_wanted);
/* Moves `current` on. It has no words when there are no more paths. */
bool vc_reranking_next(vc_reranking *self);
/* Asks for the memory that reading a path will need. */
void vc_reranking_prefetch(const vc_reranking *self, const vc_ranked_path *path);
/* Gives `current` its sequence, unless there is no network. */
bool vc_reranking_read(vc_reranking *self);
void vc_reranking_release(vc_reranking *self);

static inline const uint32_t *vc_words_of_path(const vc_reranking *self,
                                               const vc_ranked_path *path) {
    return self->paths.given.at + path->first;
}

#endif
