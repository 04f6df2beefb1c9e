/* tagging.h - the fourth stage: one path of candidates, with its compound joints and its analyses.
 *
 * The joints are decided first, from left to right, because plain text output needs nothing more.
 * The analyses that suit them are then the items of a second trellis. */
#ifndef VC_SEGMENTER_PATHS_TAGGING_H
#define VC_SEGMENTER_PATHS_TAGGING_H

#include "segmenter/layer/model.h"
#include "segmenter/scores/scores.h"

/* One word of the path. */
typedef struct {
    const vc_candidate *word;
    const vc_pin *pin; /* of the correction that has this word here, or NULL */
    bool is_open;      /* the joint after it could be inside a compound */
    bool is_spaced;    /* the scorers see a space at that joint, if it is open */
    bool has_hyphen;   /* it may be a member, and a hyphen follows it */
    bool compound;     /* it is inside one */
    float odds;        /* the log odds of that, if the joint is open */

    uint32_t first, n;   /* its analyses in the path's list */
    uint32_t n_rivals;   /* the first so many of those are in the trellis, */
    uint32_t first_item; /* from this item on */
    uint32_t verb;       /* the slot of the nearest word that is likeliest a verb, or VC_NO_ID */
    bool is_stated;      /* the rivals are the analyses that the correction allows */
    bool has_homonyms;   /* the rivals have more than one lemma */
} vc_slot;

/* `vc_tagging tagging = {0}` is empty, and may be started again and again. */
typedef struct vc_tagging {
    const vc_scores *scores;
    VC_VEC(vc_slot) slots;
    vc_analyses analyses;
    bool has_choice;             /* some word has several rivals */
    const vc_sequence *sequence; /* the path as the network has read it, or NULL */
    vc_trellis trellis;
} vc_tagging;

/* The steps, in their order. Those that return a bool are false if memory ran out. */

/* Borrows the scores. `path` holds the numbers of candidates. */
bool vc_tagging_start(vc_tagging *tagging, const vc_scores *scores, const uint32_t *path,
                      size_t n_words);
void vc_tagging_decide_joints(vc_tagging *tagging);
bool vc_tagging_find_analyses(vc_tagging *tagging);
/* Scores and sums the trellis. It borrows `sequence`, which may be NULL. */
bool vc_tagging_score_analyses(vc_tagging *tagging, const vc_sequence *sequence);
/* Gives each word's analyses their probabilities, and puts them in that order, with one that suits
 * the joint first. They then no longer match the trellis's items. */
void vc_tagging_order_analyses(vc_tagging *tagging, vc_calibration calibration);

void vc_tagging_release(vc_tagging *tagging);

/* The log odds that an open joint is inside a compound, given the joints before it. */
float vc_joint_odds(const vc_tagging *tagging, uint32_t slot);

#endif
