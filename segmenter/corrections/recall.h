/* recall.h - what the corrections have to say about one tape.
 *
 * The tape's skeleton is searched for their anchors. That finds the corrections whose text may be
 * there, and the words that may be there and that no layer has: the forms that were corrected, and
 * the other cases of a new noun. The machine is given those words, and decides whether they fit. */
#ifndef VC_SEGMENTER_CORRECTIONS_RECALL_H
#define VC_SEGMENTER_CORRECTIONS_RECALL_H

#include "segmenter/corrections/sources.h"
#include "segmenter/machine/machine.h"

/* The letters of the tape before which an edge may lie, from `first` to `last`. */
typedef struct {
    uint32_t first, last;
} vc_edge_range;

/* A place where the tape has a correction's skeleton. */
typedef struct {
    const vc_correction_source *source;
    const vc_indexed_correction *correction;
    vc_edge_range start, end; /* of its whole text */
    uint32_t first_letter;    /* of its words, give or take VC_BRACE_SLACK */
} vc_occurrence;

static inline const vc_taught_word *vc_word_of(const vc_occurrence *found, size_t nth) {
    const vc_correction_index *index = found->source->index;
    return &index->words.at[index->tokens.at[found->correction->first_word + nth]];
}

/* One case of a new noun. */
typedef struct {
    uint32_t form_key;
    vc_tag tag;
    const char *lemma;
} vc_declined_form;

/* `vc_recall recall = {0}` is empty, and may be used again and again. */
typedef struct vc_recall {
    const vc_corrections *corrections;
    float weight;                      /* vc_taught_weight */
    VC_VEC(vc_occurrence) occurrences; /* those that win a conflict come first */
    VC_VEC(vc_declined_form) declined; /* by form_key */
    vc_given_forms given;

    /* Working memory. */
    VC_VEC(char) skeleton;
    VC_VEC(uint32_t) letters; /* by letter of the skeleton: the first of the tape that left it */
    vc_hash_index seen;       /* forms and lemmas that have been dealt with */
    vc_taught_words words;
    vc_arena strings;
} vc_recall;

/* These are false if memory ran out. The first borrows the corrections, and finds the occurrences
 * and the words to be learned from. The second gives the machine the words of the occurrences too.
 */
bool vc_recall_for(vc_recall *recall, const vc_corrections *corrections, const vc_machine *machine,
                   vc_tape tape);
bool vc_recall_give_occurrences(vc_recall *recall, const vc_machine *machine);
void vc_recall_release(vc_recall *recall);

/* The cases of new nouns that have a form. */
const vc_declined_form *vc_declined_as(const vc_recall *recall, uint32_t form_key, size_t *n_forms);

#endif
