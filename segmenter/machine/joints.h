/* joints.h - sandhi read backwards: which rules u|v → w have their w at a place on the tape.
 *
 * The results w are merged into one trie, so a place is matched against all rules in a few steps,
 * once, however many words may end there. */
#ifndef VC_SEGMENTER_MACHINE_JOINTS_H
#define VC_SEGMENTER_MACHINE_JOINTS_H

#include "base/vec.h"
#include "morph/sandhi/sandhi.h"
#include "segmenter/layer/tables.h"
#include "segmenter/machine/cell.h"
#include "text/tape.h"

enum { VC_NO_RULE = UINT16_MAX };

/* A way out of a word: a rule that fits the tape. */
typedef struct {
    uint32_t to;  /* the cell at which the next word begins */
    uint32_t cut; /* the letter before which a space may stand; else the first that both share */
    uint16_t rule;
    uint8_t cost;
    uint8_t roles; /* a bit for each vc_role that may end so */
} vc_exit;

/* A result w that is on the tape, and so the rules that have it. */
typedef struct {
    uint64_t endings; /* of those rules */
    uint32_t start, end;
    uint16_t first_group;
    uint16_t splits; /* a bit for each split that the spaces allow; 8 higher, for one at a gap */
    uint8_t doubled; /* a bit for each phoneme of w that took two letters */
    uint8_t n_result;
    bool has_space, ends_in_space; /* a hyphen after w counts as a space */
} vc_match;

typedef VC_VEC(vc_match) vc_matches;

/* A rule as the trie holds it. */
typedef struct {
    uint16_t rule, split_bit;
    uint8_t address, split, ending, cost, roles;
} vc_joint_rule;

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
    vc_joint_rule *ordered; /* as the trie is, and then by ending */
    VC_VEC(uint16_t)
    groups; /* for each node: where the rules of each ending begin, and the last end */
} vc_joints;

/* Borrows `sandhi`. False if memory ran out; release it in either case. */
bool vc_joints_init(vc_joints *joints, const vc_sandhi *sandhi);
void vc_joints_release(vc_joints *joints);

/* These append, and are false if memory ran out.
 * The matches for a word whose ending is written from `position` on. */
bool vc_joints_at(const vc_joints *joints, vc_tape tape, size_t position, vc_matches *out);
/* Those for a word that is all ending, and so begins with the cell's address. */
bool vc_joints_within(const vc_joints *joints, vc_tape tape, uint32_t cell, vc_matches *out);

/* The match's rules for one of its endings, up to *end. Some may not suit its splits. */
static inline const vc_joint_rule *vc_joint_rules(const vc_joints *joints, const vc_match *match,
                                                  unsigned ending, const vc_joint_rule **end) {
    const uint16_t *group =
        joints->groups.at + match->first_group + vc_bits_below(match->endings, ending);
    *end = joints->ordered + group[1];
    return joints->ordered + group[0];
}

static inline vc_exit vc_joint_exit(const vc_match *match, const vc_joint_rule *rule) {
    bool takes_space = match->ends_in_space & (rule->split == match->n_result);
    unsigned n_before =
        rule->split + (unsigned)__builtin_popcount(match->doubled & ((1u << rule->split) - 1));
    unsigned barred = (match->has_space | takes_space) ? 1u << VC_ROLE_GLUED : 0;
    return (vc_exit){vc_cell(match->end, rule->address) | (takes_space ? VC_PAST_SPACE : 0),
                     match->start + n_before, rule->rule, rule->cost,
                     (uint8_t)(rule->roles & ~barred)};
}

#endif
