#include "segmenter/machine/joints.h"

#include "base/hash.h"

struct vc_joint_node {
    uint64_t arcs, endings;
    uint32_t first_child, first_rule, n_rules, first_group;
};

enum { AT_GAP = 8 }; /* see vc_match.splits; bit 0 stands for no split */

static vc_joint_rule in_trie(const vc_rule *rule, size_t index) {
    static const uint8_t costs[] = {[VC_RULE_USUAL] = 0,
                                    [VC_RULE_OPTIONAL] = VC_OPTIONAL_RULE_COST,
                                    [VC_RULE_RARE] = VC_RARE_RULE_COST,
                                    [VC_RULE_SPACED] = VC_SPACED_RULE_COST,
                                    [VC_RULE_PREVERB] = 0};
    unsigned glued = 1u << VC_ROLE_GLUED;
    unsigned closing = 1u << VC_ROLE_FREE | 1u << VC_ROLE_BOUND | 1u << VC_ROLE_ENDING;
    unsigned roles = rule->kind == VC_RULE_PREVERB ? glued : closing | glued;
    bool needs_gap = rule->kind == VC_RULE_SPACED && rule->right != '.';
    if (needs_gap || rule->kind == VC_RULE_RARE || strchr(rule->result, '\''))
        roles = closing;
    uint8_t split = rule->split == VC_NO_SPLIT ? 0 : rule->split;
    return (vc_joint_rule){(uint16_t)index,
                           (uint16_t)(1u << (split + (needs_gap ? AT_GAP : 0))),
                           (uint8_t)vc_phoneme_code(rule->right),
                           split,
                           rule->ending,
                           costs[rule->kind],
                           (uint8_t)roles};
}

/* The result as a number that sorts as its codes do, and below it the rule's index. */
static uint64_t sort_key(const vc_rule *rule, size_t index) {
    uint64_t key = 0;
    for (size_t i = 0; i < VC_MAX_RESULT; i++)
        key = key << 6 | (i < rule->n_result ? vc_phoneme_code(rule->result[i]) + 1 : 0);
    return key << 16 | index;
}

static int ascending(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* On entry a node's rules are all those below it; its children take over the longer ones. */
static bool grow_trie(vc_joints *joints, uint32_t index, size_t depth) {
    struct vc_joint_node node = joints->nodes.at[index];
    uint32_t next = node.first_rule, end = node.first_rule + node.n_rules;
    node.first_group = (uint32_t)joints->groups.n;
    for (; next < end && joints->rules[joints->ordered[next].rule].n_result == depth; next++) {
        uint64_t ending = (uint64_t)1 << joints->ordered[next].ending;
        if (!(node.endings & ending) && !VC_PUSH(joints->groups, (uint16_t)next))
            return false;
        node.endings |= ending;
    }
    if (node.endings && !VC_PUSH(joints->groups, (uint16_t)next))
        return false;
    node.n_rules = next - node.first_rule;
    node.first_child = (uint32_t)joints->nodes.n;
    while (next < end) {
        uint32_t first = next;
        char letter = joints->rules[joints->ordered[first].rule].result[depth];
        while (next < end && joints->rules[joints->ordered[next].rule].result[depth] == letter)
            next++;
        node.arcs |= vc_phoneme_bit(letter);
        if (!VC_PUSH(joints->nodes,
                     (struct vc_joint_node){.first_rule = first, .n_rules = next - first}))
            return false;
    }
    joints->nodes.at[index] = node;
    for (uint32_t i = 0; i < (uint32_t)__builtin_popcountll(node.arcs); i++)
        if (!grow_trie(joints, node.first_child + i, depth + 1))
            return false;
    return true;
}

static void note_rule(vc_joints *joints, size_t index) {
    const vc_rule *rule = &joints->rules[index];
    const vc_ending *ending = &joints->endings[rule->ending];
    uint64_t left = vc_hash(ending->text, ending->n_phonemes) + rule->kind;
    joints->keys[index] = (vc_rule_keys){
        (uint32_t)vc_mix(left * 31 + (uint8_t)rule->right + vc_hash(rule->result, rule->n_result)),
        (uint32_t)vc_mix(left + vc_hash(rule->sutra, strlen(rule->sutra)))};
    /* Of the words that change their only letter, just ā and u are worth their edges. */
    if (rule->result[0] == ending->text[0] || strcmp(ending->text, "A") == 0 ||
        (strcmp(ending->text, "u") == 0 && rule->result[0] == 'v'))
        joints->whole_words[vc_phoneme_code(rule->result[0])] |= (uint64_t)1 << rule->ending;
}

bool vc_joints_init(vc_joints *joints, const vc_sandhi *sandhi) {
    *joints = (vc_joints){0};
    joints->rules = vc_sandhi_rules(sandhi, &joints->n_rules);
    joints->endings = vc_sandhi_endings(sandhi, &joints->n_endings);
    joints->keys = calloc(joints->n_rules, sizeof *joints->keys);
    joints->ordered = calloc(joints->n_rules, sizeof *joints->ordered);
    uint64_t *order = calloc(joints->n_rules, sizeof *order);
    bool whole = joints->keys && joints->ordered && order;
    if (whole) {
        for (size_t i = 0; i < joints->n_rules; i++) {
            order[i] = sort_key(&joints->rules[i], i);
            note_rule(joints, i);
        }
        qsort(order, joints->n_rules, sizeof *order, ascending);
        for (size_t i = 0; i < joints->n_rules; i++)
            joints->ordered[i] = in_trie(&joints->rules[(uint16_t)order[i]], (uint16_t)order[i]);
    }
    free(order);
    struct vc_joint_node root = {.n_rules = (uint32_t)joints->n_rules};
    return whole && VC_PUSH(joints->nodes, root) && grow_trie(joints, 0, 0);
}

void vc_joints_release(vc_joints *joints) {
    free(joints->keys);
    free(joints->ordered);
    VC_VEC_FREE(joints->nodes);
    VC_VEC_FREE(joints->groups);
}

/* ---- Matching ---- */

/* How far a result has been read. The sets have a bit for each of its phonemes so far. */
typedef struct {
    const struct vc_joint_node *node;
    uint32_t start, end;
    unsigned n_read;
    unsigned spaces, gaps; /* that stand before one */
    unsigned doubled;
    bool is_at_break; /* a space or a hyphen follows */
} reading;

static inline bool add_match(vc_matches *out, const reading *at) {
    unsigned after = 1u << at->n_read, inside = at->spaces & ~after;
    unsigned allowed = !inside ? UINT8_MAX : inside & (inside - 1) ? 0 : inside;
    if (!VC_RESERVE(*out, out->n + 1))
        return false;
    out->at[out->n] = (vc_match){at->node->endings,
                                 at->start,
                                 at->end,
                                 (uint16_t)at->node->first_group,
                                 (uint16_t)(allowed | (allowed & at->gaps) << AT_GAP),
                                 (uint8_t)at->doubled,
                                 (uint8_t)at->n_read,
                                 inside != 0,
                                 at->is_at_break};
    out->n += (at->node->n_rules != 0) & (allowed != 0);
    return true;
}

static const struct vc_joint_node *child_of(const vc_joints *joints,
                                            const struct vc_joint_node *node, uint64_t codes) {
    return joints->nodes.at + node->first_child +
           vc_bits_below(node->arcs, (unsigned)__builtin_ctzll(codes));
}

static bool find_other_matches(const vc_joints *joints, vc_tape tape, reading at, uint64_t codes,
                               bool is_pair, vc_matches *out);

/* Follows the first phoneme that each letter may be. */
__attribute__((always_inline)) static inline bool
find_matches(const vc_joints *joints, vc_tape tape, reading at, vc_matches *out) {
    for (; at.end <= tape.n_letters; at.end++, at.n_read++) {
        const vc_letter *letter = &tape.letters[at.end];
        if (at.n_read > 0) {
            at.spaces |= (unsigned)(letter->gap == VC_GAP_SPACE) << at.n_read;
            at.gaps |= (unsigned)(letter->gap != VC_GAP_NONE) << at.n_read;
            at.is_at_break = vc_gap_ends_guess(letter->gap);
            if (at.node->n_rules && !add_match(out, &at))
                return false;
        }
        uint64_t codes = at.node->arcs & letter->phonemes;
        uint64_t others = codes & (codes - 1), pairs = at.node->arcs & letter->with_next;
        if (others | pairs && !(find_other_matches(joints, tape, at, others, false, out) &&
                                find_other_matches(joints, tape, at, pairs, true, out)))
            return false;
        if (!codes)
            return true;
        at.node = child_of(joints, at.node, codes);
    }
    at.is_at_break = false;
    return add_match(out, &at);
}

/* The recursion is no deeper than a rule's result is long. */
static bool find_other_matches(const vc_joints *joints, vc_tape tape, reading at, uint64_t codes,
                               bool is_pair, vc_matches *out) {
    const struct vc_joint_node *parent = at.node;
    at.doubled |= (unsigned)is_pair << at.n_read++;
    at.end += is_pair ? 2 : 1;
    for (; codes; codes &= codes - 1) {
        at.node = child_of(joints, parent, codes);
        if (!find_matches(joints, tape, at, out))
            return false;
    }
    return true;
}

bool vc_joints_at(const vc_joints *joints, vc_tape tape, size_t position, vc_matches *out) {
    return find_matches(
        joints, tape,
        (reading){.node = joints->nodes.at, .start = (uint32_t)position, .end = (uint32_t)position},
        out);
}

bool vc_joints_within(const vc_joints *joints, vc_tape tape, uint32_t cell, vc_matches *out) {
    uint64_t address = joints->nodes.at->arcs & (uint64_t)1 << vc_cell_address(cell);
    uint32_t end = vc_cell_position(cell);
    return !address || find_matches(joints, tape,
                                    (reading){.node = child_of(joints, joints->nodes.at, address),
                                              .start = end - 1,
                                              .end = end,
                                              .n_read = 1},
                                    out);
}
