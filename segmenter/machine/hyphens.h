/* hyphens.h - what a word pays for not ending where the text's hyphens say that words end.
 *
 * An unknown word never holds a hyphen. A known word may, at a cost, since a hyphen may also part
 * syllables or be left from a line's end. One who writes hyphens writes them at most joints, so a
 * joint beside them that has none costs something too.
 *
 * Invariant: each hyphen is counted by one piece of a path, the one that reads the letter after
 * it, unless the piece before that has ended there (VC_PAST_SPACE). */
#ifndef VC_SEGMENTER_MACHINE_HYPHENS_H
#define VC_SEGMENTER_MACHINE_HYPHENS_H

#include "segmenter/machine/joints.h"

typedef struct {
    uint32_t n_hyphens, n_prefixes; /* the gaps of these two kinds before earlier letters */
    bool is_in_part; /* the letter lies between two gaps, of which one is VC_GAP_HYPHEN */
} vc_hyphen_count;

/* By position, up to the one after the pause. It is empty if the tape has no hyphen. */
typedef VC_VEC(vc_hyphen_count) vc_hyphens;

enum { VC_BARRED = UINT16_MAX }; /* the cost of a step that must not be taken */

/* False if memory ran out. */
bool vc_hyphens_count(vc_hyphens *hyphens, vc_tape tape);

/* The hyphens inside a form that leads from one cell to another, and is cut at `cut`. */
vc_hyphen_count vc_hyphens_held(const vc_hyphens *hyphens, vc_tape tape, uint32_t from, uint32_t to,
                                uint32_t cut);

/* The cost of the rule and of the hyphens, or VC_BARRED, for a form that begins at `cell` and
 * leaves by `way`. The tape must have a hyphen. */
unsigned vc_hyphens_cost(const vc_hyphens *hyphens, vc_tape tape, uint32_t cell,
                         const vc_joint_rule *rule, vc_exit way, unsigned role);

#endif
