#include "segmenter/machine/joints.h"

#include "base/hash.h"
#include "segmenter/machine/cell.h"
#include "segmenter/tables.h"

struct vc_joint_node {
    uint64_t arcs;
    uint32_t first_child, first_exit, n_exits;
};

enum { NEEDS_GAP = 1 << 7 }; /* among the roles of an exit in the trie */

static vc_exit exit_of(const vc_rule *rule, size_t index) {
    static const uint8_t costs[] = {[VC_RULE_USUAL] = 0,
                                    [VC_RULE_OPTIONAL] = 2 * VC_COST_UNIT,
                                    [VC_RULE_RARE] = 4 * VC_COST_UNIT,
                                    [VC_RULE_SPACED] = 2 * VC_COST_UNIT,
                                    [VC_RULE_PREVERB] = 0};
    unsigned glued = 1u << VC_ROLE_GLUED;
    unsigned closing = 1u << VC_ROLE_FREE | 1u << VC_ROLE_BOUND | 1u << VC_ROLE_ENDING;
    unsigned roles = rule->kind == VC_RULE_PREVERB ? glued : closing | glued;
    if (rule->kind == VC_RULE_SPACED && rule->right != '.')
        roles = closing | NEEDS_GAP;
    else if (rule->kind == VC_RULE_RARE || strchr(rule->result, '\''))
        roles = closing;
    return (vc_exit){vc_phoneme_code(rule->right),
                     rule->split,
                     (uint16_t)index,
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

/* On entry a node's exits are all those below it; its children take over the longer ones. */
static bool grow_trie(vc_joints *joints, uint32_t index, size_t depth) {
    struct vc_joint_node node = joints->nodes.at[index];
    uint32_t next = node.first_exit, end = node.first_exit + node.n_exits;
    while (next < end && joints->rules[joints->exits[next].rule].n_result == depth)
        next++;
    node.n_exits = next - node.first_exit;
    node.first_child = (uint32_t)joints->nodes.n;
    while (next < end) {
        uint32_t first = next;
        char letter = joints->rules[joints->exits[first].rule].result[depth];
        while (next < end && joints->rules[joints->exits[next].rule].result[depth] == letter)
            next++;
        node.arcs |= vc_phoneme_bit(letter);
        if (!VC_PUSH(joints->nodes, (struct vc_joint_node){0, 0, first, next - first}))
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
    joints->exits = calloc(joints->n_rules, sizeof *joints->exits);
    uint64_t *order = calloc(joints->n_rules, sizeof *order);
    bool whole = joints->keys && joints->exits && order;
    if (whole) {
        for (size_t i = 0; i < joints->n_rules; i++) {
            order[i] = sort_key(&joints->rules[i], i);
            note_rule(joints, i);
        }
        qsort(order, joints->n_rules, sizeof *order, ascending);
        for (size_t i = 0; i < joints->n_rules; i++)
            joints->exits[i] = exit_of(&joints->rules[(uint16_t)order[i]], (uint16_t)order[i]);
    }
    free(order);
    struct vc_joint_node root = {.n_exits = (uint32_t)joints->n_rules};
    return whole && VC_PUSH(joints->nodes, root) && grow_trie(joints, 0, 0);
}

void vc_joints_release(vc_joints *joints) {
    free(joints->keys);
    free(joints->exits);
    VC_VEC_FREE(joints->nodes);
}

/* ---- Matching ---- */

typedef struct {
    const vc_joints *joints;
    vc_tape tape;
    uint64_t endings;
    uint32_t least_rank; /* that an exit may lead to */
    vc_exits *out;
    uint32_t positions[VC_MAX_RESULT + 2]; /* where each letter of w is on the tape */
} matching;

/* `spaces` and `gaps` have a bit for each letter of w before which there is one. */
static bool add_exits(matching *job, const struct vc_joint_node *node, unsigned depth,
                      unsigned spaces, unsigned gaps) {
    if (!VC_RESERVE(*job->out, job->out->n + node->n_exits))
        return false;
    uint32_t position = job->positions[depth];
    unsigned gap_after =
        position <= job->tape.n_letters ? job->tape.letters[position].gap : VC_GAP_NONE;
    gaps |= (unsigned)(gap_after != VC_GAP_NONE) << depth;
    const vc_exit *rule = job->joints->exits + node->first_exit;
    for (const vc_exit *end = rule + node->n_exits; rule < end; rule++) {
        unsigned split = rule->cut == VC_NO_SPLIT ? 0 : 1u << rule->cut;
        if (spaces & ~split || (rule->roles & NEEDS_GAP && !(gaps & split)) ||
            !(job->endings >> rule->ending & 1))
            continue;
        vc_exit way = *rule;
        way.to = vc_cell(position, rule->to);
        way.cut = job->positions[split ? rule->cut : 0];
        bool ends_in_space = rule->cut == depth && gap_after == VC_GAP_SPACE;
        if (ends_in_space)
            way.to |= VC_PAST_SPACE;
        if (spaces || ends_in_space)
            way.roles &= ~(1u << VC_ROLE_GLUED);
        if (vc_cell_rank(way.to) >= job->least_rank)
            job->out->at[job->out->n++] = way;
    }
    return true;
}

/* The recursion is as deep as a rule's result is long. */
static bool match(matching *job, const struct vc_joint_node *node, unsigned depth, unsigned spaces,
                  unsigned gaps) {
    if (node->n_exits && !add_exits(job, node, depth, spaces, gaps))
        return false;
    uint32_t position = job->positions[depth];
    if (position > job->tape.n_letters)
        return true;
    const vc_letter *letter = &job->tape.letters[position];
    if (depth > 0) {
        spaces |= (unsigned)(letter->gap == VC_GAP_SPACE) << depth;
        gaps |= (unsigned)(letter->gap != VC_GAP_NONE) << depth;
    }
    const struct vc_joint_node *children = job->joints->nodes.at + node->first_child;
    for (uint32_t n_read = 1; n_read <= 2; n_read++) {
        uint64_t codes = node->arcs & (n_read == 1 ? letter->phonemes : letter->with_next);
        for (; codes; codes &= codes - 1) {
            job->positions[depth + 1] = position + n_read;
            unsigned child = vc_bits_below(node->arcs, (unsigned)__builtin_ctzll(codes));
            if (!match(job, children + child, depth + 1, spaces, gaps))
                return false;
        }
    }
    return true;
}

bool vc_joints_at(const vc_joints *joints, vc_tape tape, size_t position, vc_exits *out) {
    matching job = {joints, tape, UINT64_MAX, 0, out, {(uint32_t)position}};
    return match(&job, joints->nodes.at, 0, 0, 0);
}

bool vc_joints_within(const vc_joints *joints, vc_tape tape, uint32_t cell, uint64_t endings,
                      vc_exits *out) {
    uint32_t position = vc_cell_position(cell);
    unsigned address = vc_cell_address(cell);
    const struct vc_joint_node *root = joints->nodes.at;
    matching job = {joints,
                    tape,
                    endings & joints->whole_words[address],
                    vc_cell_rank(cell) + 1,
                    out,
                    {position - 1, position}};
    if (!job.endings)
        return true;
    return match(&job, root + root->first_child + vc_bits_below(root->arcs, address), 1, 0, 0);
}
