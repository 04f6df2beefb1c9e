/* lattice.c - runs the machine by tabulation, and finds the best path by frequency alone.
 *
 * Unknown words would multiply the lattice, and most text has none. So the machine first runs
 * without them, and again with them only over the stretches where they could win: where no word
 * fits, or where the best path spends more on scraps than spelling the stretch out would cost. */
#include "segmenter/rank/workspace.h"

#include "segmenter/spelling.h"
#include <math.h>

size_t vc_piece_text(const vc_workspace *workspace, const vc_piece *piece,
                     char out[VC_PIECE_SIZE]) {
    size_t n = piece->n_body;
    if (n)
        memcpy(out, workspace->environment.texts.at + piece->body, n);
    if (piece->rule != VC_NO_RULE) {
        const vc_joints *joints = &workspace->segmenter->machine.joints;
        const vc_ending *ending = &joints->endings[joints->rules[piece->rule].ending];
        memcpy(out + n, ending->text, sizeof ending->text);
        n += ending->n_phonemes;
    }
    out[n] = '\0';
    return n;
}

size_t vc_glued_text(const vc_workspace *workspace, uint32_t prefix_edge, uint32_t verb_edge,
                     char out[2 * VC_PIECE_SIZE]) {
    const vc_piece *prefix = vc_piece_of(workspace, prefix_edge);
    const vc_rule *rule = &workspace->segmenter->machine.joints.rules[prefix->rule];
    char verb[VC_PIECE_SIZE];
    size_t n_verb = vc_piece_text(workspace, vc_piece_of(workspace, verb_edge), verb);
    vc_piece_text(workspace, prefix, out);
    memcpy(out + prefix->n_body, rule->result, rule->n_result);
    size_t n = (size_t)prefix->n_body + rule->n_result;
    memcpy(out + n, verb + 1, n_verb); /* the rule has written its first phoneme */
    n += n_verb - 1;
    vc_spell_nasals(out, n);
    return n;
}

static bool find_best_path(vc_workspace *workspace) {
    workspace->best = vce_sum_best(workspace->lattice, VCE_BACKWARD, workspace->weights.at,
                                   workspace->backward.at);
    workspace->edges.n = 0;
    return vce_best_path(workspace->lattice, workspace->weights.at, workspace->backward.at,
                         workspace->edges.at, &workspace->edges.n);
}

/* Training hides lexemes whose forms stay in the aum. Those must not set the pace of the beam. */
static bool avoid_hidden_forms(vc_workspace *workspace) {
    for (bool has_hidden = true; has_hidden;) {
        has_hidden = false;
        for (size_t i = 1; i < workspace->edges.n; i++) {
            const vc_piece *piece = vc_piece_of(workspace, workspace->edges.at[i]);
            const vc_layer *layer = workspace->segmenter->machine.layers[piece->layer];
            if (piece->role != VC_ROLE_FREE || (piece->annotation < layer->n_attested &&
                                                layer->profiles.at[piece->annotation].count_level))
                continue;
            workspace->evidence.n = 0;
            if (!vc_form_evidence(workspace, piece, VC_FREE_PHASES, 0))
                return false;
            if (workspace->evidence.n == 0) {
                workspace->weights.at[workspace->edges.at[i]] = -INFINITY;
                has_hidden = true;
            }
        }
        if (has_hidden)
            find_best_path(workspace);
    }
    return true;
}

static bool tabulate(vc_workspace *workspace, vc_tape tape, const uint8_t *may_guess,
                     unsigned lag) {
    const vc_machine *machine = &workspace->segmenter->machine;
    vce_lattice *lattice = workspace->lattice;
    vce_tabulation ranked = {.n_ranks = vc_machine_n_ranks(tape), .rank_shift = VC_RANK_SHIFT};
    if (!vc_environment_restart(&workspace->environment, may_guess, lag) ||
        vce_tabulate(lattice, machine->kernel, &workspace->environment, 0, &ranked, NULL) !=
            VCE_OK ||
        !VC_RESIZE(workspace->weights, (size_t)lattice->n_edges + 1) ||
        !VC_RESIZE(workspace->forward, lattice->n_cells) ||
        !VC_RESIZE(workspace->backward, lattice->n_cells) ||
        !VC_RESERVE(workspace->edges, lattice->n_cells))
        return false;
    for (uint32_t edge = 0; edge < lattice->n_edges; edge++)
        workspace->weights.at[edge] =
            (float)vc_piece_of(workspace, edge)->cost * (-1.0f / VC_COST_UNIT);
    find_best_path(workspace);
    return !machine->layers[0]->is_held_out || avoid_hidden_forms(workspace);
}

/* Lets an unknown word cover letters `first` to `end`, and a few more up to the nearest spaces. */
static void doubt(vc_workspace *workspace, vc_tape tape, size_t first, size_t end) {
    enum { REACH = 4 };
    for (size_t n = 0; n < REACH && first > 0 && tape.letters[first].gap != VC_GAP_SPACE; n++)
        first--;
    for (size_t n = 0; n < REACH && end < tape.n_letters && tape.letters[end].gap != VC_GAP_SPACE;
         n++)
        end++;
    memset(workspace->may_guess.at + first, 1, end - first);
}

/* What the tape's letters `first` to `end` cost as the start of an unknown stem. */
static int spelling_cost(const vc_layer *layer, vc_tape tape, size_t first, size_t end) {
    int cost = 0;
    char before[2] = {'.', '.'};
    for (size_t i = first; i < end; i++) {
        cost += (int)vc_spelling_cost(layer, before[0], before[1], tape.letters[i].phoneme);
        before[0] = before[1];
        before[1] = tape.letters[i].phoneme;
    }
    return cost;
}

/* Doubts each stretch of a few pieces of the best path that costs about as much as spelling it. */
static bool doubt_scraps(vc_workspace *workspace, vc_tape tape) {
    enum { MOST_PIECES = 4, LEAST_EXCESS = -VC_COST_UNIT };
    const vc_layer *layer = workspace->segmenter->machine.layers[0];
    const uint32_t *edges = workspace->edges.at;
    bool has_doubts = false;
    for (size_t i = 1; i < workspace->edges.n; i++) {
        size_t first = vc_piece_of(workspace, edges[i - 1])->cut;
        int cost = 0;
        for (size_t n = 0; n < MOST_PIECES && i + n < workspace->edges.n; n++) {
            const vc_piece *piece = vc_piece_of(workspace, edges[i + n]);
            size_t end = piece->cut < tape.n_letters ? piece->cut : tape.n_letters;
            cost += piece->cost;
            if (n > 0 && end > first &&
                cost > spelling_cost(layer, tape, first, end) + LEAST_EXCESS) {
                doubt(workspace, tape, first, end);
                has_doubts = true;
            }
            if (tape.letters[end].gap == VC_GAP_SPACE)
                break;
        }
    }
    return has_doubts;
}

bool vc_build_lattice(vc_workspace *workspace, const vc_segmenter *segmenter, vc_tape tape,
                      vc_extent extent) {
    unsigned lag = extent == VC_LIKELY_WORDS ? VC_LAG * VC_COST_UNIT : 0;
    workspace->segmenter = segmenter;
    vc_arena_reset(&workspace->arena);
    if (!vc_environment_load(&workspace->environment, &segmenter->machine.joints, tape) ||
        !tabulate(workspace, tape, NULL, lag) ||
        !VC_RESIZE(workspace->may_guess, tape.n_letters + 1))
        return false;
    memset(workspace->may_guess.at, 0, workspace->may_guess.n);
    if (extent != VC_KNOWN_WORDS && doubt_scraps(workspace, tape) &&
        !tabulate(workspace, tape, workspace->may_guess.at, lag))
        return false;
    if (extent != VC_KNOWN_WORDS && workspace->edges.n == 0) {
        memset(workspace->may_guess.at, 1, workspace->may_guess.n);
        if (!tabulate(workspace, tape, workspace->may_guess.at, 0))
            return false;
    }
    vce_sum_best(workspace->lattice, VCE_FORWARD, workspace->weights.at, workspace->forward.at);
    return true;
}
