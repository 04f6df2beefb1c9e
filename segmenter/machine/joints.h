/* joints.h - sandhi read backwards: which rules u|v → w have their w at a place on the tape.
 *
 * The results w are merged into one trie, so a place is matched against all rules in a few steps,
 * once, however many words may end there. */
#ifndef VC_SEGMENTER_MACHINE_JOINTS_H
#define VC_SEGMENTER_MACHINE_JOINTS_H

#include "base/vec.h"
#include "morph/sandhi.h"
#include "text/tape.h"

enum { VC_NO_RULE = UINT16_MAX };

/* A way out of a word: a rule that fits the tape. */
typedef struct {
    uint32_t to;  /* the cell at which the next word begins */
    uint32_t cut; /* the letter before which a space may stand; else the first that both share */
    uint16_t rule;
    uint8_t ending;
    uint8_t cost;
    uint8_t roles; /* a bit for each vc_role that may end so */
} vc_exit;

typedef VC_VEC(vc_exit) vc_exits;

typedef struct {
    uint32_t rule, sutra; /* hashes that outlast the table's order, for the model */
} vc_rule_keys;

typedef struct {
    const vc_rule *rules;
    const vc_ending *endings;
    size_t n_rules, n_endings;
    vc_rule_keys *keys;
    /* By phoneme: the endings that can be a whole word whose written form begins with it. */
    uint64_t whole_words[64];
    VC_VEC(struct vc_joint_node) nodes;
    vc_exit *exits; /* of the rules, in the trie's order; `cut` holds the split */
} vc_joints;

/* Borrows `sandhi`. False if memory ran out; release it in either case. */
bool vc_joints_init(vc_joints *joints, const vc_sandhi *sandhi);
void vc_joints_release(vc_joints *joints);

/* These append, and are false if memory ran out.
 * The exits of a word whose ending is written from `position` on. */
bool vc_joints_at(const vc_joints *joints, vc_tape tape, size_t position, vc_exits *out);
/* The exits of a word that is all ending, and so begins with the cell's address. */
bool vc_joints_within(const vc_joints *joints, vc_tape tape, uint32_t cell, uint64_t endings,
                      vc_exits *out);

#endif
