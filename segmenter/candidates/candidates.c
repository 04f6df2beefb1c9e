#include "segmenter/candidates/candidates.h"

#include "segmenter/candidates/formations.h"
#include "segmenter/candidates/misspellings.h"
#include "segmenter/layer/keys.h"

/* The words that leave one cell, while they are gathered. */
typedef struct {
    vc_candidates *all;
    uint32_t from;
    size_t first_word;        /* of those that leave `from` */
    float least, least_guess; /* weights that a word with the best way on must exceed */
} gathering;

/* Whether there is a space before a letter at which a word begins. */
static bool has_space(const vc_candidates *all, size_t position) {
    vc_tape tape = all->lattice->environment.tape;
    return position == 0 || position >= tape.n_letters ||
           vc_gap_is_space(tape.letters[position].gap);
}

static float weight_through(const vc_lattice *lattice, uint32_t edge) {
    return lattice->weights.at[edge] + lattice->backward.at[lattice->graph->edges[edge].to];
}

/* Gives a word that no corpus attests its cost, from the counts that its analyses lead one to
 * expect. */
static void estimate_cost(const vc_lattice *lattice, const vc_analyses *analyses,
                          vc_candidate *word) {
    const vc_estimator *estimator = lattice->machine->layers[0]->estimator;
    const vc_piece *last = vc_piece_of(lattice, word->last);
    float count = 0;
    word->is_of_rare_root = true;
    for (size_t i = 0; i < analyses->list.n; i++) {
        count += analyses->list.at[i].expected;
        word->is_of_rare_root &= analyses->list.at[i].is_rare;
    }
    if (estimator->users_tokens > 0 && analyses->list.at[0].is_users) {
        /* The model trusts what the corpus attests, and a user's word deserves as much. */
        count += estimator->users_tokens;
        word->origin = VC_ATTESTED;
        word->profile.count_level = vc_level(count);
        word->profile.expected_level = 0;
    } else {
        count = estimator->unseen_free(count);
    }
    unsigned rule_cost =
        last->cost - VC_ROW(vc_layer_of(lattice, last)->costs, last->annotation)->cost[last->role];
    word->cost = (float)(vc_cost_of_count(count) + rule_cost) / VC_COST_UNIT;
}

/* A form that only corrections have is trusted as a rare attested one is. */
static bool look_up_given(vc_candidates *all, vc_candidate *word) {
    vc_analyses *analyses = &all->analyses;
    analyses->list.n = 0;
    word->origin = VC_ATTESTED;
    if (!vc_analyse_word(all->lattice, word, vc_text_of(all, word), analyses))
        return false;
    for (size_t i = 0; i < analyses->list.n; i++)
        analyses->list.at[i].count = analyses->list.at[i].n_taught;
    if (analyses->list.n > 0)
        vc_profile_of(analyses->list.at, analyses->list.n, &word->profile);
    uint8_t level = vc_level(VC_NOMINAL_TOKENS * vc_probability_of(VC_GIVEN_FORM_COST));
    word->profile.count_level = level;
    word->profile.lemma_level =
        level > word->profile.lemma_level ? level : word->profile.lemma_level;
    word->profile.expected_level = 0;
    word->profile.tag = word->profile.tag ? word->profile.tag : vc_tag_with(0, VC_POS, VC_NOUN);
    return true;
}

/* Fills a word's profile, origin and cost. It is left with no tag if nothing can be made of it. */
static bool look_up(vc_candidates *all, vc_candidate *word) {
    const vc_lattice *lattice = all->lattice;
    const vc_piece *last = vc_piece_of(lattice, word->last);
    const vc_layer *layer = vc_layer_of(lattice, last);
    if (vc_is_attested(layer, last)) {
        word->profile = layer->profiles.at[last->annotation];
        word->origin = VC_ATTESTED;
        return true;
    }
    if (vc_is_given(last))
        return look_up_given(all, word);
    vc_analyses *analyses = &all->analyses;
    bool is_guess = last->role == VC_ROLE_ENDING;
    analyses->list.n = 0;
    if (!(is_guess ? vc_analyse_ending(lattice, last, analyses)
                   : vc_analyse_edges(lattice, word, analyses)))
        return false;
    if (is_guess) {
        word->origin = VC_GUESSED;
        word->profile.tag = vc_tag_with(0, VC_POS, VC_INTJ); /* unless its ending says more */
    }
    if (analyses->list.n == 0)
        return true;
    vc_profile_of(analyses->list.at, analyses->list.n, &word->profile);
    if (is_guess)
        return true;
    word->origin = last->role == VC_ROLE_FREE  ? VC_GENERATED
                   : word->profile.lemma_level ? VC_COMPOSED
                                               : VC_COINED;
    estimate_cost(lattice, analyses, word);
    return true;
}

/* A rare root's form is often spelled like a likelier word by chance (āhita, from ā-dhā), so
 * there the cost decides, and not how the word is known. */
static bool is_better(const vc_candidate *word, const vc_candidate *other) {
    bool is_doubtful = word->is_of_rare_root || other->is_of_rare_root;
    return word->origin != other->origin && !is_doubtful ? word->origin < other->origin
                                                         : word->cost < other->cost;
}

/* Adds the word that the edges `first` to `last` spell. If another path has spelled it between the
 * same cells, the better known of the two stands for both. */
static bool add_word(gathering *job, uint32_t first, uint32_t last, float weight, const char *text,
                     size_t n_phonemes) {
    vc_candidates *all = job->all;
    const vc_lattice *lattice = all->lattice;
    const vc_piece *piece = vc_piece_of(lattice, last);
    vc_candidate word = {.from = job->from,
                         .to = lattice->graph->edges[last].to,
                         .first = first,
                         .last = last,
                         .text = (uint32_t)all->texts.n,
                         .n_phonemes = (uint32_t)n_phonemes,
                         .profile.key = vc_form_key(text, n_phonemes),
                         .cost = -weight,
                         .space_before = has_space(all, all->junctions.at[job->from].start),
                         .space_after = has_space(all, piece->cut) &&
                                        piece->cut > all->junctions.at[job->from].start};
    vc_candidate *same = NULL;
    for (size_t i = job->first_word; i < all->words.n; i++)
        if (all->words.at[i].to == word.to && all->words.at[i].profile.key == word.profile.key)
            same = &all->words.at[i];
    if (same && piece->role != VC_ROLE_FREE && same->origin <= VC_GENERATED &&
        !same->is_of_rare_root)
        return true;
    if (!VC_RESIZE(all->texts, word.text + n_phonemes + 1))
        return false;
    memcpy(all->texts.at + word.text, text, n_phonemes);
    all->texts.at[word.text + n_phonemes] = '\0';
    if (!look_up(all, &word))
        return false;
    word.before = lattice->forward.at[job->from] + weight;
    word.after = weight + lattice->backward.at[word.to];
    word.is_on_best_path = lattice->forward.at[job->from] + word.after >= lattice->best;
    if (!word.profile.tag)
        return true;
    word.shape = vc_shape_of(word.profile.tag);
    for (size_t i = n_phonemes > 3 ? n_phonemes - 3 : 0; i < n_phonemes; i++)
        word.tail = word.tail << 6 | (vc_phoneme_code(text[i]) + 1);

    vc_junction *to = &all->junctions.at[word.to];
    if (!to->is_reached || word.before > to->arrival)
        *to = (vc_junction){.start = piece->cut,
                            .arrival = word.before,
                            .is_reached = true,
                            .is_start = to->is_start};
    if (same) {
        same->is_on_best_path = word.is_on_best_path |= same->is_on_best_path;
        same->before = word.before = fmaxf(word.before, same->before);
        same->after = word.after = fmaxf(word.after, same->after);
    }
    if (same && is_better(&word, same))
        *same = word;
    return same || VC_PUSH(all->words, word);
}

static bool add_prefixed(gathering *job, uint32_t prefix) {
    const vc_lattice *lattice = job->all->lattice;
    const vce_cell *cell = &lattice->graph->cells[lattice->graph->edges[prefix].to];
    float weight = lattice->weights.at[prefix];
    for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
        if (!(weight + weight_through(lattice, edge) > job->least) ||
            vc_piece_of(lattice, edge)->role != VC_ROLE_BOUND)
            continue;
        char text[2 * VC_PIECE_SIZE];
        size_t n_phonemes = vc_glued_text(lattice, prefix, edge, text);
        if (!add_word(job, prefix, edge, weight + lattice->weights.at[edge], text, n_phonemes))
            return false;
    }
    return true;
}

typedef struct {
    uint32_t ending, n_stem;
    float weight, through; /* of the word; and with the way on from it */
} guess;

typedef struct {
    guess at[VC_MOST_GUESSES];
    size_t n;
} guesses;

/* Adds a guess. If the list is full, the worst is dropped. */
static void keep_guess(guesses *kept, guess next) {
    if (kept->n == VC_MOST_GUESSES) {
        size_t worst = 0;
        for (size_t i = 1; i < kept->n; i++)
            worst = kept->at[i].through <= kept->at[worst].through ? i : worst;
        if (next.through <= kept->at[worst].through)
            return;
        memmove(kept->at + worst, kept->at + worst + 1, (--kept->n - worst) * sizeof *kept->at);
    }
    kept->at[kept->n++] = next;
}

static int compare_edges(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static bool is_on_best_path(const vc_lattice *lattice, uint32_t edge) {
    return bsearch(&edge, lattice->best_path.at, lattice->best_path.n, sizeof edge, compare_edges);
}

/* Finds the best unknown words that begin with an edge, and leaves the longest of their stems in
 * `stem`. A cell inside an unknown stem has at most one edge for a further letter. */
static bool find_guesses(const gathering *job, uint32_t first, guesses *kept) {
    vc_candidates *all = job->all;
    const vc_lattice *lattice = all->lattice;
    const float on_best_path = lattice->best - lattice->forward.at[job->from] - 0.5f / VC_COST_UNIT;
    all->stem.n = kept->n = 0;
    float weight = 0;
    for (uint32_t letter = first; letter != VC_NO_ID;) {
        bool is_long = all->stem.n >= VC_LONGEST_RIVAL_GUESS;
        float least = is_long ? on_best_path : job->least_guess;
        if (!(weight + weight_through(lattice, letter) > least) ||
            (is_long && !(is_on_best_path(lattice, first) && is_on_best_path(lattice, letter))))
            break;
        weight += lattice->weights.at[letter];
        if (!VC_PUSH(all->stem, lattice->environment.texts.at[vc_piece_of(lattice, letter)->body]))
            return false;
        const vce_cell *cell = &lattice->graph->cells[lattice->graph->edges[letter].to];
        letter = VC_NO_ID;
        for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
            float through = weight + weight_through(lattice, edge);
            if (vc_piece_of(lattice, edge)->role == VC_ROLE_LETTER)
                letter = edge;
            else if (through > least)
                keep_guess(kept, (guess){edge, (uint32_t)all->stem.n,
                                         weight + lattice->weights.at[edge], through});
        }
    }
    return true;
}

static bool add_guesses(gathering *job, uint32_t first) {
    vc_candidates *all = job->all;
    const vc_lattice *lattice = all->lattice;
    guesses kept;
    if (!find_guesses(job, first, &kept) || !VC_RESERVE(all->stem, 2 * all->stem.n + VC_PIECE_SIZE))
        return false;
    char *text = all->stem.at + all->stem.n;
    for (const guess *one = kept.at; one < kept.at + kept.n; one++) {
        memcpy(text, all->stem.at, one->n_stem);
        size_t n = one->n_stem +
                   vc_piece_text(lattice, vc_piece_of(lattice, one->ending), text + one->n_stem);
        if (n <= VC_MAX_WORD)
            vc_spell_nasals(text, n);
        if (!add_word(job, first, one->ending, one->weight, text, n))
            return false;
    }
    return true;
}

static bool add_words_from(gathering *job) {
    const vc_lattice *lattice = job->all->lattice;
    const vce_cell *cell = &lattice->graph->cells[job->from];
    for (uint32_t edge = cell->first_edge; edge < cell->first_edge + cell->n_edges; edge++) {
        if (!(weight_through(lattice, edge) > job->least))
            continue;
        const vc_piece *piece = vc_piece_of(lattice, edge);
        char text[VC_PIECE_SIZE];
        bool added = piece->role == VC_ROLE_GLUED ? add_prefixed(job, edge)
                     : piece->role == VC_ROLE_LETTER
                         ? add_guesses(job, edge)
                         : add_word(job, edge, edge, lattice->weights.at[edge], text,
                                    vc_piece_text(lattice, piece, text));
        if (!added)
            return false;
    }
    return true;
}

/* Prefetches the profiles of the lattice's forms, or the way to their items. It is inlined by
 * force, since gcc would drop a function that has no effect. */
__attribute__((always_inline)) static inline void prefetch_profiles(const vc_lattice *lattice) {
    enum { MOST_PIECES = 256 }; /* more would not stay in the cache */
    const vc_layer *layer = lattice->machine->layers[0];
    for (size_t i = 0; i < lattice->environment.pieces.n && i < MOST_PIECES; i++) {
        size_t annotation = lattice->environment.pieces.at[i].annotation;
        __builtin_prefetch(annotation < layer->n_attested
                               ? (const void *)&layer->profiles.at[annotation]
                               : VC_ROW(layer->lists, annotation - layer->n_attested));
    }
}

/* Lists the words of the best path, and tells each word where it stands among those. */
static bool find_best_words(vc_candidates *all) {
    vc_candidate *words = all->words.at;
    uint32_t reach = 0; /* the rank at which the last word of that path ends */
    all->best_words.n = 0;
    all->best_has_guess = false;
    for (uint32_t i = 0; i < all->words.n; i++) {
        bool is_past = vc_rank_of(all->lattice, words[i].from) >= reach;
        words[i].n_best_before = (uint32_t)all->best_words.n - !is_past;
        if (is_past && words[i].is_on_best_path) {
            reach = vc_rank_of(all->lattice, words[i].to);
            all->best_has_guess |= words[i].origin == VC_GUESSED;
            if (!VC_PUSH(all->best_words, i))
                return false;
        }
    }
    return true;
}

static void mark_variants(vc_candidate *words, size_t first, size_t end) {
    for (size_t i = first; i < end; i++)
        for (size_t k = first; k < i; k++)
            if (words[k].to == words[i].to)
                words[k].has_variant = words[i].has_variant = true;
}

bool vc_candidates_gather(vc_candidates *all, const vc_lattice *lattice, float beam,
                          const vc_formations *formations) {
    const vce_lattice *graph = lattice->graph;
    prefetch_profiles(lattice);
    all->lattice = lattice;
    all->formations = formations;
    all->least = lattice->best - beam;
    all->words.n = all->texts.n = 0;
    vc_analyses_clear(&all->analyses);
    if (!VC_RESIZE(all->junctions, graph->n_cells))
        return false;
    vc_junction *junctions = memset(all->junctions.at, 0, graph->n_cells * sizeof *junctions);
    for (uint32_t k = 0; k < graph->cells[0].n_edges; k++)
        junctions[graph->edges[graph->cells[0].first_edge + k].to] =
            (vc_junction){.is_reached = true, .is_start = true};
    for (uint32_t i = 0; i < graph->n_order; i++) {
        uint32_t cell = graph->order[i];
        if (!junctions[cell].is_reached)
            continue;
        float needed = lattice->best - lattice->forward.at[cell];
        gathering job = {all, cell, all->words.n, needed - beam, needed - VC_GUESS_BEAM};
        if (!add_words_from(&job) || !vc_budget_work(4 * (all->words.n - job.first_word) + 1))
            return false;
        junctions[cell].first_word = (uint32_t)job.first_word;
        junctions[cell].n_words = (uint32_t)(all->words.n - job.first_word);
        mark_variants(all->words.at, job.first_word, all->words.n);
    }
    if (!find_best_words(all))
        return false;
    vc_mark_misspellings(all);
    return vc_mark_hidden_formations(all);
}

void vc_candidates_release(vc_candidates *all) {
    VC_VEC_FREE(all->words);
    VC_VEC_FREE(all->n_formed);
    VC_VEC_FREE(all->joints);
    VC_VEC_FREE(all->junctions);
    VC_VEC_FREE(all->texts);
    VC_VEC_FREE(all->best_words);
    VC_VEC_FREE(all->stem);
    vc_analyses_release(&all->analyses);
}
