/* misspellings.c - finds the unknown words that one changed letter would make known. */
#include "segmenter/candidates/misspellings.h"

#include "segmenter/machine/suggest.h"

#include <string.h>

/* Whether an unknown word fills the room between two spaces, and one changed letter makes it known.
 */
static bool is_misspelt(const vc_candidates *candidates, const vc_candidate *word) {
    if (word->origin != VC_GUESSED || !word->space_before || !word->space_after)
        return false;
    char near[VC_PIECE_SIZE];
    vc_suggest(candidates->lattice->machine, vc_text_of(candidates, word), word->n_phonemes, near);
    return strlen(near) == word->n_phonemes;
}

/* Candidates are in the order of their starts, so those inside a word lie around it. */
static void displace_pieces(vc_candidates *candidates, const vc_candidate *whole) {
    const vc_lattice *lattice = candidates->lattice;
    uint32_t from = vc_rank_of(lattice, whole->from), to = vc_rank_of(lattice, whole->to);
    vc_candidate *words = candidates->words.at;
    size_t i = (size_t)(whole - words);
    while (i > 0 && vc_rank_of(lattice, words[i - 1].from) == from)
        i--;
    for (; i < candidates->words.n && vc_rank_of(lattice, words[i].from) < to; i++)
        words[i].is_displaced |= words[i].origin == VC_GUESSED &&
                                 !(words[i].space_before && words[i].space_after) &&
                                 vc_rank_of(lattice, words[i].to) <= to;
}

void vc_mark_misspellings(vc_candidates *candidates) {
    /* The search is slow, so it is made only where the best path by frequency has a guess. */
    for (size_t i = 0; candidates->best_has_guess && i < candidates->words.n; i++) {
        vc_candidate *word = &candidates->words.at[i];
        word->is_misspelt = is_misspelt(candidates, word);
        if (word->is_misspelt)
            displace_pieces(candidates, word);
    }
}
