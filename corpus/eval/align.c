/* align.c - alignment by longest matching blocks, as in Ratcliff and Obershelp's pattern matching.
 *
 * The longest run of words that both sides share is paired first, and then the same is done to its
 * left and to its right. That need not pair as many words as a longest common subsequence would,
 * but it is how the figure `analysis` is defined. */
#include "corpus/eval/align.h"

#include <string.h>

/* The words want[want_from..want_to) and got[got_from..got_to), none of which has a partner yet. */
typedef struct {
    size_t want_from, want_to, got_from, got_to;
} gap;

typedef struct {
    size_t want_from, got_from, n_words;
} block;

/* Of equally long blocks, the one that starts first in `want`, and then first in `got`. */
static block longest_block(vc_scored_words want, vc_scored_words got, gap in) {
    block best = {0};
    for (size_t i = in.want_from; i + best.n_words < in.want_to; i++) {
        for (size_t j = in.got_from; j + best.n_words < in.got_to; j++) {
            size_t n = 0;
            while (i + n < in.want_to && j + n < in.got_to &&
                   strcmp(want.words[i + n].form, got.words[j + n].form) == 0)
                n++;
            if (n > best.n_words)
                best = (block){i, j, n};
        }
    }
    return best;
}

/* It works on the leftmost open gap. The words paired so far mark where the others lie, so it needs
 * neither recursion nor a stack. */
void vc_align_words(vc_scored_words want, vc_scored_words got, size_t *partners) {
    for (size_t i = 0; i < want.n_words; i++)
        partners[i] = VC_NO_PARTNER;
    gap open = {0};
    while (open.want_from < want.n_words) {
        open.want_to = open.want_from;
        while (open.want_to < want.n_words && partners[open.want_to] == VC_NO_PARTNER)
            open.want_to++;
        open.got_to = open.want_to < want.n_words ? partners[open.want_to] : got.n_words;
        block found = longest_block(want, got, open);
        for (size_t k = 0; k < found.n_words; k++)
            partners[found.want_from + k] = found.got_from + k;
        if (found.n_words == 0)
            open = (gap){.want_from = open.want_to + 1, .got_from = open.got_to + 1};
    }
}
