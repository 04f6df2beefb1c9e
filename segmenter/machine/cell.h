/* cell.h - the data of the two-level machine.
 *
 * Between words, a datum is a place on the tape and a virtual address: the phoneme v with which
 * the next word begins, and which the last joint has already read. So after `rāmo '` of
 * `rāmo 'pi` the datum is (before p, a).
 *
 * Every step raises the rank, which proves the machine finite and lets tabulation do without
 * hashing. Most steps advance on the tape. The word ā need not, as it can fuse on both sides (iha ā
 * ihi: the e of ihehi is read once), but then the address gets simpler: ai, then e or ā, then i. */
#ifndef VC_SEGMENTER_MACHINE_CELL_H
#define VC_SEGMENTER_MACHINE_CELL_H

#include "text/phoneme.h"

enum {
    VC_PAST_SPACE = 64, /* the space or hyphen at this place belongs to the last joint: rāmo pi */
    VC_RANK_SHIFT = 7,
    VC_RANKS_PER_LETTER = 4
};

/* `address` is a phoneme's code, or VC_NO_PHONEME inside an unknown stem. */
static inline uint32_t vc_cell(size_t position, unsigned address) {
    const uint64_t first = 1u << 11 | 1u << 13;            /* ai, au */
    const uint64_t second = 1u << 1 | 1u << 10 | 1u << 12; /* ā, e, o */
    unsigned level =
        2 + (address == VC_NO_PHONEME) - 2 * (first >> address & 1) - (second >> address & 1);
    return (uint32_t)(position * VC_RANKS_PER_LETTER + level) << VC_RANK_SHIFT | address;
}

static inline uint32_t vc_cell_rank(uint64_t cell) {
    return (uint32_t)cell >> VC_RANK_SHIFT;
}

static inline uint32_t vc_cell_position(uint64_t cell) {
    return vc_cell_rank(cell) / VC_RANKS_PER_LETTER;
}

static inline unsigned vc_cell_address(uint64_t cell) {
    return (unsigned)cell % VC_PAST_SPACE;
}

#endif
