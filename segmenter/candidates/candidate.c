#include "segmenter/candidates/candidate.h"

#include "base/hash.h"

vc_place vc_place_of(const vc_lattice *lattice, const vc_candidate *word, const char *form) {
    const vc_piece *piece = vc_piece_of(lattice, word->last);
    const vc_rule *rule = vc_rule_of(lattice, piece);
    const vce_cell *cells = lattice->graph->cells;
    uint32_t end = piece->cut, n_letters = (uint32_t)lattice->environment.tape.n_letters;
    if (rule && rule->split == VC_NO_SPLIT)
        end = vc_cell_position(cells[word->to].data);
    /* For a user's choice to hold, all words of one place must lie over one rank. Those that
     * advance on the tape share the last rank of their first letter; ā may not advance, and keeps
     * its own. */
    uint32_t from = vc_rank_of(lattice, word->from);
    if (vc_cell_position(cells[word->to].data) > vc_cell_position(cells[word->from].data))
        from += VC_RANKS_PER_LETTER - 1 - from % VC_RANKS_PER_LETTER;
    return (vc_place){from, end < n_letters ? end : n_letters, form};
}

uint64_t vc_place_key(const vc_place *place) {
    uint64_t key = vc_mix((uint64_t)place->from << 32 | place->to);
    for (const char *at = place->form; *at; at++) {
        char letter = *at;
        if (letter == 'M' && vc_class_nasal(at[1]))
            letter = vc_class_nasal(at[1]);
        else if (letter == 'r' && !at[1])
            letter = 'H';
        key = vc_mix(key + (uint8_t)letter);
    }
    return key;
}
