/* examples.h - what the network is trained on. Each example is noted once, as a sentence goes
 * through the pipeline, and then serves for many epochs.
 *
 * An example has the right path of a sentence, with each word's analyses, and maybe some wrong
 * paths that the linear model found as good. */
#ifndef VC_CORPUS_TRAIN_EXAMPLES_H
#define VC_CORPUS_TRAIN_EXAMPLES_H

#include "corpus/train/folds.h"
#include "corpus/train/learner.h"
#include "segmenter/pipeline.h"
#include "segmenter/scorers/network.h"

enum { VC_MOST_EXAMPLE_PATHS = 5 };

/* One analysis of a word. */
typedef struct {
    uint16_t rows[VC_ROWS_PER_ANALYSIS];
    vc_shape shape;
    float score;     /* by frequency */
    uint8_t n_slots; /* of its features' weights */
    bool is_right;
    bool is_last; /* of its word */
} vc_option;

typedef struct {
    uint32_t first_word, n_words;
    float score; /* by the linear model, less the right path's */
} vc_example_path;

typedef struct {
    uint32_t first_path, n_paths;     /* the right one comes first */
    uint32_t first_option, n_options; /* none, if its words are not the corpus's */
    uint32_t first_slot;
} vc_example;

/* `vc_examples examples = {0}` is empty. */
typedef struct {
    VC_VEC(vc_example) trained, held_out;
    VC_VEC(vc_example_path) paths;
    VC_VEC(vc_word_rows) words;
    VC_VEC(vc_option) options;
    VC_VEC(uint32_t) slots;
} vc_examples;

/* These add to one example, which starts from vc_example_start. They are false if memory ran out.
 */
vc_example vc_example_start(const vc_examples *all);
bool vc_example_add_path(vc_examples *all, vc_example *example, const vc_candidates *candidates,
                         const uint32_t *path, size_t n_words, float score);
/* The tagging has been scored, and `gold` has a word for each of its slots. */
bool vc_example_add_options(vc_examples *all, vc_example *example, const vc_tagging *tagging,
                            const vc_gold_word *gold, const vc_learner *learner);

void vc_examples_release(vc_examples *all);

#endif
