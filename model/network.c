#include "model/kernels.h"

#include <string.h>

/* The word that is read nth in a direction. */
static vc_net_word *nth(const vc_sequence *sequence, unsigned direction, size_t n) {
    return &sequence->at[direction ? sequence->n - 1 - n : n];
}

/* Copies the states of the words with which both sequences begin in a direction, and counts them.
 */
static size_t copy_states(vc_sequence *sequence, const vc_sequence *similar, unsigned direction) {
    size_t n = 0;
    for (; similar && n < sequence->n && n < similar->n; n++) {
        vc_net_word *word = nth(sequence, direction, n);
        const vc_net_word *same = nth(similar, direction, n);
        if (memcmp(&word->input, &same->input, sizeof word->input) != 0)
            break;
        memcpy(word->embedded, same->embedded, sizeof word->embedded);
        memcpy(word->states[direction], same->states[direction], sizeof *word->states);
        memcpy(word->cells[direction], same->cells[direction], sizeof *word->cells);
    }
    return n;
}

void vc_network_read(const vc_network *network, const vc_kernels *kernels, vc_sequence *sequence,
                     const vc_sequence *similar) {
    const size_t n_copied[2] = {copy_states(sequence, similar, 0),
                                copy_states(sequence, similar, 1)};
    for (size_t i = n_copied[0]; i + n_copied[1] < sequence->n; i++)
        kernels->embed(network, &sequence->at[i]);
    for (unsigned direction = 0; direction < 2; direction++)
        for (size_t n = n_copied[direction]; n < sequence->n; n++)
            kernels->step(network, direction, n ? nth(sequence, direction, n - 1) : NULL,
                          nth(sequence, direction, n));
    for (size_t i = 0; i < sequence->n; i++)
        kernels->combine(network, &sequence->at[i]);
}

float vc_network_score(const vc_network *network, const vc_kernels *kernels,
                       const vc_net_word *word, const uint16_t *rows, size_t n_rows) {
    int32_t sum = 0;
    for (size_t i = 0; i < n_rows; i++)
        sum += rows[i] ? kernels->dot(word->context, network->outputs[rows[i]]) : 0;
    return (float)sum / (VC_CONTEXT_UNIT * VC_ROW_UNIT);
}
