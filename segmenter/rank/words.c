/* words.c - from the lattice's pieces to the words that the model ranks.
 *
 * A word is kept if the best path through it is within the beam. Paths that spell the same word
 * between the same cells become one, so different paths over the words are different readings. */
#include "segmenter/rank/workspace.h"

#include "segmenter/keys.h"

/* Longer guesses are followed only along one best path, which keeps the work linear. */
enum { LONGEST_RIVAL_GUESS = 28 };
/* From one cell. Text such as `eee…` offers hundreds, and each pair of them would be scored. */
enum { MOST_GUESSES = 8 };

typedef struct {
    vc_workspace *workspace;
    uint32_t from;
    size_t first_word;        /* of those that leave `from` */
    float least, least_guess; /* weights that a word and the way on from it must reach */
} gathering;

/* Whether the model is to see a space before a letter at which a word begins. */
static bool has_space(const vc_workspace *workspace, size_t position) {
    vc_tape tape = workspace->environment.tape;
    return position == 0 || position >= tape.n_letters ||
           tape.letters[position].gap == VC_GAP_SPACE ||
           vc_hides_space(workspace, &tape.letters[position]);
}

static float weight_through(const vc_workspace *workspace, uint32_t edge) {
    return workspace->weights.at[edge] + workspace->backward.at[workspace->lattice->edges[edge].to];
}

/* Fills a word's profile, origin and cost. It is left with no tag if nothing can be made of it. */
static bool look_up(vc_workspace *workspace, vc_candidate *word) {
    const vc_machine *machine = &workspace->segmenter->machine;
    const vc_piece *last = vc_piece_of(workspace, word->last);
    const vc_layer *layer = machine->layers[last->layer];
    if (last->role == VC_ROLE_FREE && last->annotation < layer->n_attested &&
        layer->profiles.at[last->annotation].count_level) {
        word->profile = layer->profiles.at[last->annotation];
        word->origin = VC_ATTESTED;
        return true;
    }
    workspace->evidence.n = 0;
    if (!(last->role == VC_ROLE_ENDING ? vc_guess_tags(workspace, last)
                                       : vc_path_evidence(workspace, word, 0)))
        return false;
    if (last->role == VC_ROLE_ENDING) {
        word->origin = VC_GUESSED;
        word->profile.tag = vc_tag_with(0, VC_POS, VC_INTJ);
    }
    if (workspace->evidence.n == 0)
        return true;
    vc_profile_of(workspace->evidence.at, workspace->evidence.n, &word->profile);
    if (last->role == VC_ROLE_ENDING)
        return true;
    word->origin = last->role == VC_ROLE_FREE  ? VC_GENERATED
                   : word->profile.lemma_level ? VC_COMPOSED
                                               : VC_COINED;
    float expected = 0;
    for (size_t i = 0; i < workspace->evidence.n; i++)
        expected += workspace->evidence.at[i].expected;
    bool has_corpus = machine->layers[0]->has_corpus;
    if (has_corpus && workspace->evidence.at[0].is_users) {
        /* The model trusts what the corpus attests, and a user's word deserves as much. */
        expected += VC_TRUSTED / 2;
        word->origin = VC_ATTESTED;
        word->profile.count_level = vc_level(expected);
        word->profile.expected_level = 0;
        has_corpus = false;
    }
    unsigned rule_cost = last->cost - VC_ROW(layer->costs, last->annotation)->cost[last->role];
    word->cost =
        (float)(vc_unseen_cost(expected, VC_ROLE_FREE, has_corpus) + rule_cost) / VC_COST_UNIT;
    return true;
}

static bool is_better(const vc_candidate *word, const vc_candidate *other) {
    return word->origin != other->origin ? word->origin < other->origin : word->cost < other->cost;
}

static bool add_word(gathering *job, uint32_t first, uint32_t last, float weight, const char *text,
                     size_t n_phonemes) {
    vc_workspace *workspace = job->workspace;
    const vc_piece *piece = vc_piece_of(workspace, last);
    vc_candidate word = {.from = job->from,
                         .to = workspace->lattice->edges[last].to,
                         .first = first,
                         .last = last,
                         .text = (uint32_t)workspace->texts.n,
                         .n_phonemes = (uint32_t)n_phonemes,
                         .profile.key = vc_form_key(text, n_phonemes),
                         .cost = -weight,
                         .space_before =
                             has_space(workspace, workspace->junctions.at[job->from].start),
                         .space_after = has_space(workspace, piece->cut) &&
                                        piece->cut > workspace->junctions.at[job->from].start};
    vc_candidate *twin = NULL;
    for (size_t i = job->first_word; i < workspace->words.n; i++)
        if (workspace->words.at[i].to == word.to &&
            workspace->words.at[i].profile.key == word.profile.key)
            twin = &workspace->words.at[i];
    if (twin && piece->role != VC_ROLE_FREE && twin->origin <= VC_GENERATED)
        return true;
    if (!VC_RESIZE(workspace->texts, word.text + n_phonemes + 1))
        return false;
    memcpy(workspace->texts.at + word.text, text, n_phonemes);
    workspace->texts.at[word.text + n_phonemes] = '\0';
    if (!look_up(workspace, &word))
        return false;
    word.before = workspace->forward.at[job->from] + weight;
    word.after = weight + workspace->backward.at[word.to];
    word.is_on_best_path = workspace->forward.at[job->from] + word.after >= workspace->best;
    if (!word.profile.tag)
        return true;
    word.shape = vc_shape_of(word.profile.tag);
    for (size_t i = n_phonemes > 3 ? n_phonemes - 3 : 0; i < n_phonemes; i++)
        word.tail = word.tail << 6 | (vc_phoneme_code(text[i]) + 1);

    vc_junction *to = &workspace->junctions.at[word.to];
    if (!to->is_reached || word.before > to->arrival)
        *to = (vc_junction){.start = piece->cut,
                            .arrival = word.before,
                            .is_reached = true,
                            .is_start = to->is_start};
    if (twin) {
        twin->is_on_best_path = word.is_on_best_path |= twin->is_on_best_path;
        twin->before = word.before = fmaxf(word.before, twin->before);
        twin->after = word.after = fmaxf(word.after, twin->after);
    }
    if (twin && is_better(&word, twin))
        *twin = word;
    return twin || VC_PUSH(workspace->words, word);
}

static bool add_prefixed(gathering *job, uint32_t prefix) {
    vc_workspace *workspace = job->workspace;
    const vce_cell *cell = &workspace->lattice->cells[workspace->lattice->edges[prefix].to];
    float weight = workspace->weights.at[prefix];
    for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
        if (!(weight + weight_through(workspace, edge) > job->least) ||
            vc_piece_of(workspace, edge)->role != VC_ROLE_BOUND)
            continue;
        char text[2 * VC_PIECE_SIZE];
        size_t n_phonemes = vc_glued_text(workspace, prefix, edge, text);
        if (!add_word(job, prefix, edge, weight + workspace->weights.at[edge], text, n_phonemes))
            return false;
    }
    return true;
}

typedef struct {
    uint32_t ending, n_stem;
    float weight, through; /* of the word; and with the way on from it */
} guess;

typedef struct {
    guess at[MOST_GUESSES];
    size_t n;
} guesses;

/* A full list gives up its worst. */
static void keep_guess(guesses *kept, guess next) {
    if (kept->n == MOST_GUESSES) {
        size_t worst = 0;
        for (size_t i = 1; i < kept->n; i++)
            worst = kept->at[i].through <= kept->at[worst].through ? i : worst;
        if (next.through <= kept->at[worst].through)
            return;
        memmove(kept->at + worst, kept->at + worst + 1, (--kept->n - worst) * sizeof *kept->at);
    }
    kept->at[kept->n++] = next;
}

/* Tabulation numbers the edges of any path in rising order. */
static bool is_on_best_path(const vc_workspace *workspace, uint32_t edge) {
    size_t low = 0, high = workspace->edges.n;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (workspace->edges.at[middle] < edge)
            low = middle + 1;
        else
            high = middle;
    }
    return low < workspace->edges.n && workspace->edges.at[low] == edge;
}

/* Leaves the longest stem in the workspace. Each cell inside an unknown stem has at most one letter
 * to go on with. */
static bool find_guesses(const gathering *job, uint32_t first, guesses *kept) {
    vc_workspace *workspace = job->workspace;
    const float on_best_path =
        workspace->best - workspace->forward.at[job->from] - 0.5f / VC_COST_UNIT;
    workspace->stem.n = kept->n = 0;
    float weight = 0;
    for (uint32_t letter = first; letter != VC_NO_ID;) {
        bool is_long = workspace->stem.n >= LONGEST_RIVAL_GUESS;
        float least = is_long ? on_best_path : job->least_guess;
        if (!(weight + weight_through(workspace, letter) > least) ||
            (is_long && !(is_on_best_path(workspace, first) && is_on_best_path(workspace, letter))))
            break;
        weight += workspace->weights.at[letter];
        if (!VC_PUSH(workspace->stem,
                     workspace->environment.texts.at[vc_piece_of(workspace, letter)->body]))
            return false;
        const vce_cell *cell = &workspace->lattice->cells[workspace->lattice->edges[letter].to];
        letter = VC_NO_ID;
        for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
            float through = weight + weight_through(workspace, edge);
            if (vc_piece_of(workspace, edge)->role == VC_ROLE_LETTER)
                letter = edge;
            else if (through > least)
                keep_guess(kept, (guess){edge, (uint32_t)workspace->stem.n,
                                         weight + workspace->weights.at[edge], through});
        }
    }
    return true;
}

static bool add_guesses(gathering *job, uint32_t first) {
    vc_workspace *workspace = job->workspace;
    guesses kept;
    if (!find_guesses(job, first, &kept) ||
        !VC_RESERVE(workspace->stem, 2 * workspace->stem.n + VC_PIECE_SIZE))
        return false;
    char *text = workspace->stem.at + workspace->stem.n;
    for (const guess *one = kept.at; one < kept.at + kept.n; one++) {
        memcpy(text, workspace->stem.at, one->n_stem);
        size_t n = one->n_stem + vc_piece_text(workspace, vc_piece_of(workspace, one->ending),
                                               text + one->n_stem);
        if (n <= VC_MAX_WORD)
            vc_spell_nasals(text, n);
        if (!add_word(job, first, one->ending, one->weight, text, n))
            return false;
    }
    return true;
}

static bool add_words_from(gathering *job) {
    vc_workspace *workspace = job->workspace;
    const vce_cell *cell = &workspace->lattice->cells[job->from];
    for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
        if (!(weight_through(workspace, edge) > job->least))
            continue;
        const vc_piece *piece = vc_piece_of(workspace, edge);
        char text[VC_PIECE_SIZE];
        bool added = piece->role == VC_ROLE_GLUED ? add_prefixed(job, edge)
                     : piece->role == VC_ROLE_LETTER
                         ? add_guesses(job, edge)
                         : add_word(job, edge, edge, workspace->weights.at[edge], text,
                                    vc_piece_text(workspace, piece, text));
        if (!added)
            return false;
    }
    return true;
}

/* Asks memory for what the words will be looked up in. Inlined by force: as a function with no
 * effect, gcc would drop it. */
__attribute__((always_inline)) static inline void fetch_words(const vc_workspace *workspace) {
    enum { MOST_PIECES = 256 }; /* more would not stay in the cache */
    const vc_layer *layer = workspace->segmenter->machine.layers[0];
    for (size_t i = 0; i < workspace->environment.pieces.n && i < MOST_PIECES; i++)
        __builtin_prefetch(VC_ROW(layer->profiles, workspace->environment.pieces.at[i].annotation));
}

bool vc_gather_words(vc_workspace *workspace, float beam) {
    const vce_lattice *lattice = workspace->lattice;
    fetch_words(workspace);
    workspace->least = workspace->best - beam;
    workspace->words.n = workspace->texts.n = 0;
    if (!VC_RESIZE(workspace->junctions, lattice->n_cells))
        return false;
    vc_junction *junctions =
        memset(workspace->junctions.at, 0, lattice->n_cells * sizeof *junctions);
    for (uint32_t k = 0; k < lattice->cells[0].n_edges; k++)
        junctions[lattice->edges[lattice->cells[0].first_edge + k].to] =
            (vc_junction){.is_reached = true, .is_start = true};
    for (uint32_t i = 0; i < lattice->n_order; i++) {
        uint32_t cell = lattice->order[i];
        if (!junctions[cell].is_reached)
            continue;
        float needed = workspace->best - workspace->forward.at[cell];
        gathering job = {workspace, cell, workspace->words.n, needed - beam,
                         needed - VC_GUESS_BEAM};
        if (!add_words_from(&job))
            return false;
        junctions[cell].first_word = (uint32_t)job.first_word;
        junctions[cell].n_words = (uint32_t)(workspace->words.n - job.first_word);
    }
    return true;
}
