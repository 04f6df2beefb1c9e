#include "segmenter/machine/hyphens.h"

#include "segmenter/layer/tuning.h"

bool vc_hyphens_count(vc_hyphens *hyphens, vc_tape tape) {
    const vc_letter *letters = tape.letters;
    bool has_hyphen = false;
    for (size_t i = 0; i < tape.n_letters; i++)
        has_hyphen |= vc_gap_is_hyphen(letters[i].gap);
    hyphens->n = 0;
    if (!has_hyphen)
        return true;
    if (!VC_RESIZE(*hyphens, tape.n_letters + 2))
        return false;
    vc_hyphen_count *counts = hyphens->at;
    counts[0] = (vc_hyphen_count){0};
    for (size_t i = 0, first = 0; i <= tape.n_letters; i++) {
        counts[i + 1] =
            (vc_hyphen_count){counts[i].n_hyphens + (letters[i].gap == VC_GAP_HYPHEN),
                              counts[i].n_prefixes + (letters[i].gap == VC_GAP_PREFIX), false};
        if (letters[i].gap == VC_GAP_NONE && i < tape.n_letters)
            continue;
        bool is_part = letters[first].gap == VC_GAP_HYPHEN || letters[i].gap == VC_GAP_HYPHEN;
        for (; first < i; first++)
            counts[first].is_in_part = is_part;
    }
    return true;
}

/* The first letter whose gap is not yet counted when a path stands at `cell`. */
static size_t first_uncounted(uint32_t cell) {
    return vc_cell_position(cell) + ((cell & VC_PAST_SPACE) != 0);
}

vc_hyphen_count vc_hyphens_held(const vc_hyphens *hyphens, vc_tape tape, uint32_t from, uint32_t to,
                                uint32_t cut) {
    size_t first = first_uncounted(from), end = first_uncounted(to);
    if (first >= end)
        return (vc_hyphen_count){0};
    const vc_hyphen_count *before = &hyphens->at[first], *after = &hyphens->at[end];
    unsigned own = cut >= first && cut < end ? tape.letters[cut].gap : VC_GAP_NONE;
    return (vc_hyphen_count){after->n_hyphens - before->n_hyphens - (own == VC_GAP_HYPHEN),
                             after->n_prefixes - before->n_prefixes - (own == VC_GAP_PREFIX),
                             false};
}

unsigned vc_hyphens_cost(const vc_hyphens *hyphens, vc_tape tape, uint32_t cell,
                         const vc_joint_rule *rule, vc_exit way, unsigned role) {
    vc_hyphen_count held = vc_hyphens_held(hyphens, tape, cell, way.to, way.cut);
    if (role == VC_ROLE_ENDING && held.n_hyphens + held.n_prefixes > 0)
        return VC_BARRED;
    unsigned gap = way.cut < tape.n_letters ? tape.letters[way.cut].gap : VC_GAP_NONE;
    unsigned cost = rule->cost + held.n_hyphens * VC_HELD_HYPHEN_COST;
    if (gap == VC_GAP_NONE && role != VC_ROLE_GLUED && way.cut < tape.n_letters &&
        hyphens->at[way.cut].is_in_part)
        cost += rule->split == 0 ? VC_FUSED_JOINT_COST : VC_UNMARKED_JOINT_COST;
    if (gap == VC_GAP_HYPHEN && way.to & VC_PAST_SPACE) /* the next word has lost its a unmarked */
        cost += VC_UNMARKED_JOINT_COST;
    return cost;
}
