/* lattice.c - runs the machine by tabulation, and finds the best path by frequency alone.
 *
 * Unknown words would multiply the lattice, and most text has none. So the machine first runs
 * without them, and again with them only over the stretches where they could win: where no word
 * fits, or where the best path spends more on fragments than spelling the stretch would cost. */
#include "segmenter/lattice/lattice.h"

#include "segmenter/layer/pairs.h"
#include "segmenter/layer/spelling.h"
#include <math.h>

size_t vc_piece_text(const vc_lattice *lattice, const vc_piece *piece, char out[VC_PIECE_SIZE]) {
    size_t n = piece->n_body;
    if (n)
        memcpy(out, lattice->environment.texts.at + piece->body, n);
    if (piece->rule != VC_NO_RULE) {
        const vc_joints *joints = &lattice->machine->joints;
        const vc_ending *ending = &joints->endings[joints->rules[piece->rule].ending];
        memcpy(out + n, ending->text, sizeof ending->text);
        n += ending->n_phonemes;
    }
    out[n] = '\0';
    return n;
}

size_t vc_glued_text(const vc_lattice *lattice, uint32_t prefix_edge, uint32_t verb_edge,
                     char out[2 * VC_PIECE_SIZE]) {
    const vc_piece *prefix = vc_piece_of(lattice, prefix_edge);
    const vc_rule *rule = &lattice->machine->joints.rules[prefix->rule];
    char verb[VC_PIECE_SIZE];
    size_t n_verb = vc_piece_text(lattice, vc_piece_of(lattice, verb_edge), verb);
    vc_piece_text(lattice, prefix, out);
    memcpy(out + prefix->n_body, rule->result, rule->n_result);
    size_t n = (size_t)prefix->n_body + rule->n_result;
    memcpy(out + n, verb + 1, n_verb); /* the rule has written its first phoneme */
    n += n_verb - 1;
    vc_spell_nasals(out, n);
    return n;
}

void vc_lattice_find_best(vc_lattice *lattice) {
    lattice->best =
        vce_sum_best(lattice->graph, VCE_BACKWARD, lattice->weights.at, lattice->backward.at);
    lattice->best_path.n = 0;
    vce_best_path(lattice->graph, lattice->weights.at, lattice->backward.at, lattice->best_path.at,
                  &lattice->best_path.n);
}

void vc_lattice_forbid(vc_lattice *lattice, uint32_t edge) {
    lattice->weights.at[edge] = -INFINITY;
}

static bool tabulate(vc_lattice *lattice, vc_tape tape, const uint8_t *may_guess, unsigned beam,
                     const vc_lattice_hook *hook) {
    const vc_machine *machine = lattice->machine;
    vce_lattice *graph = lattice->graph;
    vce_tabulation ranked = {.n_ranks = vc_machine_n_ranks(tape), .rank_shift = VC_RANK_SHIFT};
    if (!vc_environment_restart(&lattice->environment, may_guess, beam) ||
        vce_tabulate(graph, machine->kernel, &lattice->environment, 0, &ranked, NULL) != VCE_OK ||
        !VC_RESIZE(lattice->weights, (size_t)graph->n_edges + 1) ||
        !VC_RESIZE(lattice->forward, graph->n_cells) ||
        !VC_RESIZE(lattice->backward, graph->n_cells) ||
        !VC_RESERVE(lattice->best_path, graph->n_cells))
        return false;
    for (uint32_t edge = 0; edge < graph->n_edges; edge++)
        lattice->weights.at[edge] =
            (float)vc_piece_of(lattice, edge)->cost * (-1.0f / VC_COST_UNIT);
    vc_lattice_find_best(lattice);
    return !hook->revise || hook->revise(hook->context, lattice);
}

/* Lets an unknown word cover letters `first` to `end`, and a few more up to the nearest spaces. */
static void allow_guess(vc_lattice *lattice, vc_tape tape, size_t first, size_t end) {
    for (size_t n = 0; n < VC_GUESS_REACH && first > 0 && !vc_gap_is_space(tape.letters[first].gap);
         n++)
        first--;
    for (size_t n = 0;
         n < VC_GUESS_REACH && end < tape.n_letters && !vc_gap_is_space(tape.letters[end].gap); n++)
        end++;
    memset(lattice->may_guess.at + first, 1, end - first);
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

/* Whether two words with no space between them may well be something else: the first is no compound
 * member and the second is very rare, or the first ends as a denominative's stem does and the
 * second begins as its ending would (śyenāya te for śyenāyate). */
static bool is_doubtful_joint(const vc_lattice *lattice, uint32_t first, uint32_t second) {
    const vc_piece *before = vc_piece_of(lattice, first), *after = vc_piece_of(lattice, second);
    if (before->role != VC_ROLE_FREE || after->role != VC_ROLE_FREE)
        return false;
    if (after->cost >= VC_DOUBTFUL_WORD_COST)
        return !(VC_ROW(vc_layer_of(lattice, before)->costs, before->annotation)->phases &
                 VC_PHASE_MEMBER);
    char text[VC_PIECE_SIZE];
    size_t n = vc_piece_text(lattice, before, text);
    return n > 4 && strcmp(text + n - 3, "Aya") == 0 &&
           strchr("tsm", lattice->environment.tape.letters[before->cut].phoneme);
}

/* Whether the corpus has two words in a row so often that they need no rival. */
static bool is_usual_pair(const vc_lattice *lattice, uint32_t first, uint32_t second) {
    const vc_piece *before = vc_piece_of(lattice, first), *after = vc_piece_of(lattice, second);
    const vc_layer *layer = lattice->machine->layers[0];
    if (before->layer || after->layer || !vc_is_attested(layer, before) ||
        !vc_is_attested(layer, after))
        return false;
    const vc_profile *a = &layer->profiles.at[before->annotation],
                     *b = &layer->profiles.at[after->annotation];
    return vc_pair_level(layer->pairs.at, layer->pairs.n, vc_form_pair(a->key, b->key)) >=
           VC_USUAL_PAIR_LEVEL;
}

static bool has_only_usual_pairs(const vc_lattice *lattice, const uint32_t *edges,
                                 size_t n_joints) {
    for (size_t i = 0; i < n_joints; i++)
        if (!is_usual_pair(lattice, edges[i], edges[i + 1]))
            return false;
    return true;
}

/* Allows an unknown word over each stretch of a few pieces of the best path that costs about as
 * much as spelling it would. False if there is no such stretch. */
static bool allow_guesses(vc_lattice *lattice, vc_tape tape) {
    const vc_layer *layer = lattice->machine->layers[0];
    const uint32_t *edges = lattice->best_path.at;
    bool is_allowed = false;
    for (size_t i = 1; i < lattice->best_path.n; i++) {
        size_t first = vc_piece_of(lattice, edges[i - 1])->cut;
        int cost = 0;
        for (size_t n = 0; n < VC_MOST_FRAGMENTS && i + n < lattice->best_path.n; n++) {
            const vc_piece *piece = vc_piece_of(lattice, edges[i + n]);
            size_t end = piece->cut < tape.n_letters ? piece->cut : tape.n_letters;
            cost += piece->cost;
            if (n > 0 && end > first &&
                (cost > spelling_cost(layer, tape, first, end) - VC_FRAGMENT_MARGIN ||
                 (n == 1 && is_doubtful_joint(lattice, edges[i], edges[i + 1]))) &&
                !has_only_usual_pairs(lattice, edges + i, n)) {
                allow_guess(lattice, tape, first, end);
                is_allowed = true;
            }
            if (vc_gap_is_space(tape.letters[end].gap))
                break;
        }
    }
    return is_allowed;
}

/* Allows an unknown word in each part of a hyphenated word that the best path does not read as one
 * word. False if there is no such part. */
static bool allow_guesses_in_parts(vc_lattice *lattice, vc_tape tape) {
    const vc_hyphens *hyphens = &lattice->environment.hyphens;
    bool is_allowed = false;
    size_t step = 0;
    for (size_t first = 0, end = 1; hyphens->n && end <= tape.n_letters; end++) {
        if (end < tape.n_letters && !vc_gap_ends_guess(tape.letters[end].gap))
            continue;
        size_t n_joints = 0; /* after its first letter, up to its end */
        bool ends_there = false;
        for (; step < lattice->best_path.n; step++) {
            const vc_piece *piece = vc_piece_of(lattice, lattice->best_path.at[step]);
            if (piece->cut > end)
                break;
            n_joints += piece->cut > first && piece->role != VC_ROLE_GLUED;
            ends_there = piece->cut == end;
        }
        bool is_part = hyphens->at[first].is_in_part || hyphens->at[end - 1].is_in_part;
        if (is_part && (n_joints != 1 || !ends_there)) {
            memset(lattice->may_guess.at + first, 1, end - first);
            is_allowed = true;
        }
        first = end;
    }
    return is_allowed;
}

/* Tabulates with unknown words wherever the best path of known words calls for them, and wherever
 * `may_guess` allows them already. */
static bool tabulate_with_guesses(vc_lattice *lattice, vc_tape tape, unsigned beam,
                                  const vc_lattice_hook *hook) {
    if (!tabulate(lattice, tape, NULL, beam, hook))
        return false;
    bool has_odd_part = allow_guesses_in_parts(lattice, tape);
    if ((allow_guesses(lattice, tape) || has_odd_part ||
         memchr(lattice->may_guess.at, 1, lattice->may_guess.n)) &&
        !tabulate(lattice, tape, lattice->may_guess.at, beam, hook))
        return false;
    if (lattice->best_path.n > 0)
        return true;
    memset(lattice->may_guess.at, 1, lattice->may_guess.n);
    return tabulate(lattice, tape, lattice->may_guess.at, 0, hook);
}

/* A corrected word may be a stem with a suffix, and is then better analysed so than as a given
 * form. Suffixes are tried only where unknown words are. */
static void allow_suffixes_in_corrections(vc_lattice *lattice) {
    for (size_t i = 0; i < lattice->recall->occurrences.n; i++) {
        const vc_occurrence *found = &lattice->recall->occurrences.at[i];
        memset(lattice->may_guess.at + found->start.first, 1, found->end.last - found->start.first);
    }
}

bool vc_lattice_build(vc_lattice *lattice, const vc_machine *machine, vc_tape tape,
                      const vc_recall *recall, vc_extent extent, const vc_lattice_hook *hook) {
    lattice->machine = machine;
    lattice->recall = recall;
    lattice->environment.given = recall && recall->given.forms.n ? &recall->given : NULL;
    lattice->is_plain = vc_tape_is_plain(tape);
    unsigned beam = VC_PRUNING_BEAM + lattice->is_plain * VC_PLAIN_WIDENING * VC_COST_UNIT;
    lattice->environment.derives_anywhere = extent == VC_KNOWN_WORDS;
    if ((!lattice->graph && vce_lattice_new(&lattice->graph) != VCE_OK) ||
        !vc_environment_load(&lattice->environment, &machine->joints, tape) ||
        !VC_RESIZE(lattice->may_guess, tape.n_letters + 1))
        return false;
    memset(lattice->may_guess.at, 0, lattice->may_guess.n);
    if (extent == VC_KNOWN_WORDS ? !tabulate(lattice, tape, NULL, 0, hook)
                                 : !tabulate_with_guesses(lattice, tape, beam, hook))
        return false;
    /* Pruning may lose the best path, and so allow other unknown words. The whole lattice is built
     * second and keeps those too, since the first readings come from the pruned one. */
    if (extent == VC_ALL_WORDS && lattice->environment.given)
        allow_suffixes_in_corrections(lattice);
    if (extent == VC_ALL_WORDS && !tabulate_with_guesses(lattice, tape, 0, hook))
        return false;
    vce_sum_best(lattice->graph, VCE_FORWARD, lattice->weights.at, lattice->forward.at);
    return true;
}

void vc_lattice_release(vc_lattice *lattice) {
    vc_environment_release(&lattice->environment);
    vce_lattice_free(lattice->graph);
    VC_VEC_FREE(lattice->weights);
    VC_VEC_FREE(lattice->forward);
    VC_VEC_FREE(lattice->backward);
    VC_VEC_FREE(lattice->best_path);
    VC_VEC_FREE(lattice->may_guess);
}
