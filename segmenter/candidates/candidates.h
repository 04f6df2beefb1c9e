/* candidates.h - the second stage: the words of the lattice that are worth scoring.
 *
 * A word is kept if the best path through it, by frequency, is within a beam of the best of all.
 * Paths that spell the same word between the same cells become one word, so different paths over
 * the candidates are different readings. A line of verse has a few dozen. */
#ifndef VC_SEGMENTER_CANDIDATES_CANDIDATES_H
#define VC_SEGMENTER_CANDIDATES_CANDIDATES_H

#include "segmenter/candidates/analyses.h"

/* A cell of the lattice, as a place where words meet. */
typedef struct {
    uint32_t first_word, n_words; /* that leave it */
    uint32_t start;               /* the letter at which they begin, after the likeliest word */
    float arrival;                /* the weight of the way here by that word */
    bool is_reached, is_start;
} vc_junction;

/* `vc_candidates candidates = {0}` is empty, and may be gathered again and again. */
typedef struct {
    const vc_lattice *lattice;
    VC_VEC(vc_candidate) words;    /* by the rank of the cell that they leave */
    VC_VEC(vc_junction) junctions; /* by cell */
    VC_VEC(char) texts;            /* the words' forms, each with a NUL */
    VC_VEC(uint32_t) best_words;   /* those of the best path by frequency */
    bool best_has_guess;           /* one of those is an unknown word */
    float least;                   /* the weight that a path must exceed to be in the beam */
    const struct vc_formations *formations;

    /* Working memory. */
    VC_VEC(char) stem; /* of the unknown word being spelled */
    vc_analyses analyses;
    VC_VEC(uint32_t) n_formed; /* by rank: the joints of formations up to it */
    VC_VEC(uint32_t) joints; /* by rank: the joint of a formation whose first stem holds it, or 0 */
} vc_candidates;

/* Borrows the lattice and the formations. `beam` is in nats, and may be INFINITY. False if memory
 * ran out. */
bool vc_candidates_gather(vc_candidates *all, const vc_lattice *lattice, float beam,
                          const struct vc_formations *formations);
void vc_candidates_release(vc_candidates *all);

static inline const char *vc_text_of(const vc_candidates *candidates, const vc_candidate *word) {
    return candidates->texts.at + word->text;
}

/* The rank at which a word begins. A tape may begin at several cells, which all count as rank 0. */
static inline uint32_t vc_first_rank(const vc_candidates *candidates, const vc_candidate *word) {
    return candidates->junctions.at[word->from].is_start
               ? 0
               : vc_rank_of(candidates->lattice, word->from);
}

static inline vc_place vc_candidate_place(const vc_candidates *candidates,
                                          const vc_candidate *word) {
    return vc_place_of(candidates->lattice, word, vc_text_of(candidates, word));
}

#endif
