/* pins.h - holds a reading to the corrections that occur in its tape.
 *
 * A correction applies where the candidates spell its words in a row, and where its text begins and
 * ends between words. Each of its words is then a pin: the candidates that lie across it are ruled
 * out. Pins are put in one after another, those of the winning corrections first, and one that
 * would leave no reading is left out. So a later correction overrides only the words that it must.
 */
#ifndef VC_SEGMENTER_SCORES_PINS_H
#define VC_SEGMENTER_SCORES_PINS_H

#include "segmenter/candidates/candidates.h"
#include "segmenter/corrections/recall.h"

typedef struct {
    const vc_occurrence *occurrence;
    const vc_corrected_word *word;
    uint64_t place_key;
    uint32_t rank; /* one that the word lies over */
    bool is_kept;
} vc_pin;

/* `vc_pins pins = {0}` is empty, and may be placed again and again. */
typedef struct {
    VC_VEC(vc_pin) all;
    size_t n_kept;
    VC_VEC(uint32_t) of_candidate; /* its pin, or VC_NO_ID; empty unless some pin is kept */

    /* Working memory. */
    VC_VEC(uint64_t) place_keys;      /* by candidate */
    VC_VEC(uint32_t) at_rank, n_upto; /* by rank: its pin, and how many lower ranks have one */
    VC_VEC(struct vc_chain_link) links;
    VC_VEC(bool) is_reached; /* by cell */
} vc_pins;

/* By letter of the tape: a word ends before it, or the next begins there, in the reading that the
 * tape has without its pins. The text's own spaces and hyphens are among these. */
typedef VC_VEC(bool) vc_word_edges;

/* Drops the occurrences whose text begins or ends inside a word. */
void vc_drop_inner_occurrences(vc_recall *recall, const vc_word_edges *edges);

/* `is_barred`, by candidate, has what is ruled out already, and gains what the pins rule out. False
 * if memory ran out. */
bool vc_pins_place(vc_pins *pins, const vc_candidates *candidates, const vc_word_edges *edges,
                   bool *is_barred);
void vc_pins_release(vc_pins *pins);

static inline const vc_pin *vc_pin_of(const vc_pins *pins, size_t candidate) {
    bool has_pin = pins->of_candidate.n && pins->of_candidate.at[candidate] != VC_NO_ID;
    return has_pin ? &pins->all.at[pins->of_candidate.at[candidate]] : NULL;
}

#endif
