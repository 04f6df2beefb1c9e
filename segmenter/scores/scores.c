#include "segmenter/scores/scores.h"

#include "segmenter/layer/pairs.h"
#include <math.h>

const vc_candidate vc_pause = {.profile = {.count_level = 62, .lemma_level = 62},
                               .space_after = true};

void vc_queue_flush(vc_factor_queue *queue) {
    const vc_scorers *scorers = queue->scores->scorers;
    for (size_t i = 0; i < scorers->n; i++)
        if (scorers->at[i].kinds & queue->batch.kinds)
            scorers->at[i].score(&scorers->at[i], queue->scores->states[i], &queue->batch);
    queue->batch.n = queue->batch.kinds = 0;
}

/* ---- Pairs ---- */

vc_factor vc_pair_factor(const vc_candidates *candidates, uint32_t left, uint32_t right,
                         float *value) {
    const vc_layer *layer = candidates->lattice->machine->layers[0];
    const vc_candidate *a = vc_word_or_pause(candidates, left);
    const vc_candidate *b = vc_word_or_pause(candidates, right);
    vc_factor pair = {value, left, right, VC_FACTOR_PAIR, 0, 0};
    if (a->origin == VC_GUESSED || b->origin == VC_GUESSED)
        return pair;
    pair.lemma_level = (uint8_t)vc_pair_level(
        layer->pairs.at, layer->pairs.n, vc_lemma_pair(a->profile.lemma_key, b->profile.lemma_key));
    if (a->profile.count_level && b->profile.count_level)
        pair.form_level = (uint8_t)vc_pair_level(layer->pairs.at, layer->pairs.n,
                                                 vc_form_pair(a->profile.key, b->profile.key));
    return pair;
}

/* Prefetches those counts. It is inlined by force, since gcc would drop a function with no effect.
 */
__attribute__((always_inline)) static inline void
prefetch_pair(const vc_layer *layer, const vc_profile *left, const vc_profile *right) {
    __builtin_prefetch(
        layer->pairs.at +
        vc_pair_bucket(layer->pairs.n, vc_lemma_pair(left->lemma_key, right->lemma_key)));
    if (left->count_level && right->count_level)
        __builtin_prefetch(layer->pairs.at +
                           vc_pair_bucket(layer->pairs.n, vc_form_pair(left->key, right->key)));
}

/* Two words may each be in the beam while no path through both is. */
static bool may_meet(const vc_candidates *candidates, const vc_candidate *left,
                     const vc_candidate *right) {
    return left->before + right->after > candidates->least;
}

/* ---- Listing the factors ---- */

/* Queues a word, and prefetches the counts of the pairs that add_pairs will queue for it. */
static void add_word(vc_scores *scores, vc_factor_queue *queue, uint32_t index) {
    const vc_candidates *candidates = scores->candidates;
    const vc_layer *layer = candidates->lattice->machine->layers[0];
    const vc_candidate *words = candidates->words.at, *word = &words[index];
    vc_trellis_item *item = &scores->trellis.items.at[index];
    for (size_t k = 0; k < item->n_next; k++)
        if (may_meet(candidates, word, &words[item->first_next + k]))
            prefetch_pair(layer, &word->profile, &words[item->first_next + k].profile);
    if (!scores->is_contested.at[index])
        return;
    if (item->closes)
        prefetch_pair(layer, &word->profile, &vc_pause.profile);
    if (!isinf(item->opening))
        prefetch_pair(layer, &vc_pause.profile, &word->profile);
    vc_queue_add(queue, (vc_factor){&item->score, index, .kind = VC_FACTOR_WORD});
}

static void add_pairs(vc_scores *scores, vc_factor_queue *queue, uint32_t index) {
    const vc_candidates *candidates = scores->candidates;
    const bool *is_contested = scores->is_contested.at;
    vc_trellis_item *item = &scores->trellis.items.at[index];
    if (is_contested[index] && item->closes)
        vc_queue_add(queue, vc_pair_factor(candidates, index, VC_NO_ID, &item->score));
    if (is_contested[index] && !isinf(item->opening))
        vc_queue_add(queue, vc_pair_factor(candidates, VC_NO_ID, index, &item->opening));
    for (uint32_t k = 0; k < item->n_next; k++) {
        uint32_t next = item->first_next + k;
        float *link = &scores->trellis.links.at[item->first_link + k];
        if (!may_meet(candidates, &candidates->words.at[index], &candidates->words.at[next]))
            *link = -INFINITY;
        else if (is_contested[index] || is_contested[next])
            vc_queue_add(queue, vc_pair_factor(candidates, index, next, link));
    }
}

static bool add_factors(vc_scores *scores) {
    uint32_t n_words = (uint32_t)scores->candidates->words.n;
    vc_factor_queue queue;
    vc_queue_start(&queue, scores, NULL);
    for (uint32_t first = 0; first < n_words; first += VC_BATCH_SIZE) {
        uint32_t end = first + VC_BATCH_SIZE < n_words ? first + VC_BATCH_SIZE : n_words;
        for (uint32_t i = first; i < end; i++)
            add_word(scores, &queue, i);
        for (uint32_t i = first; i < end; i++) {
            add_pairs(scores, &queue, i);
            if (!vc_budget_work(scores->trellis.items.at[i].n_next + 1))
                return false;
        }
    }
    vc_queue_flush(&queue);
    return true;
}

/* ---- The trellis ---- */

static bool lay_out(vc_trellis *trellis, const vc_candidates *candidates) {
    if (!VC_RESIZE(trellis->items, candidates->words.n))
        return false;
    for (size_t i = 0; i < candidates->words.n; i++) {
        const vc_candidate *word = &candidates->words.at[i];
        const vc_junction *to = &candidates->junctions.at[word->to];
        trellis->items.at[i] = (vc_trellis_item){
            .first_next = to->first_word,
            .n_next = to->n_words,
            .score = word->is_displaced ? VC_DISPLACED : 0,
            .closes = candidates->lattice->graph->cells[word->to].accepting,
            .opening = candidates->junctions.at[word->from].is_start ? 0 : -INFINITY};
    }
    return vc_trellis_link(trellis);
}

/* A word is contested if another lies over some of the same stretch of the tape. */
static bool find_contests(vc_scores *scores) {
    const vc_candidates *candidates = scores->candidates;
    const vc_lattice *lattice = candidates->lattice;
    const vc_candidate *words = candidates->words.at;
    if (!VC_RESIZE(scores->is_contested, candidates->words.n))
        return false;
    uint32_t reach = 0; /* the highest rank at which an earlier word ends */
    for (size_t i = 0; i < candidates->words.n; i++) {
        uint32_t to = vc_rank_of(lattice, words[i].to);
        scores->is_contested.at[i] =
            reach > vc_rank_of(lattice, words[i].from) ||
            (i + 1 < candidates->words.n && vc_rank_of(lattice, words[i + 1].from) < to) ||
            (i > 0 && candidates->junctions.at[words[i].from].is_start);
        reach = to > reach ? to : reach;
    }
    return true;
}

static bool prepare_scorers(vc_scores *scores) {
    vc_arena_reset(&scores->arena);
    for (size_t i = 0; i < scores->scorers->n; i++) {
        const vc_scorer *scorer = &scores->scorers->at[i];
        if (scorer->prepare &&
            !(scores->states[i] = scorer->prepare(scores->candidates, &scores->arena)))
            return false;
    }
    return true;
}

static bool apply_constraints(vc_scores *scores, const vc_constraints *constraints) {
    const vc_candidates *candidates = scores->candidates;
    scores->unfit = NULL;
    scores->pins.n_kept = scores->pins.of_candidate.n = 0;
    scores->has_choices = constraints->n_accepted || constraints->n_rejected;
    if (!scores->has_choices && !constraints->edges)
        return true;
    if (!VC_RESIZE(scores->is_barred, candidates->words.n + 1))
        return false;
    bool *is_barred = memset(scores->is_barred.at, 0, scores->is_barred.n * sizeof(bool));
    if (!vc_constrain(candidates, constraints, is_barred, &scores->unfit) ||
        (constraints->edges &&
         !vc_pins_place(&scores->pins, candidates, constraints->edges, is_barred)))
        return false;
    for (size_t i = 0; i < candidates->words.n; i++)
        if (is_barred[i])
            scores->trellis.items.at[i].score = -INFINITY;
    return true;
}

bool vc_scores_compute(vc_scores *scores, const vc_candidates *candidates,
                       const vc_scorers *scorers, const vc_constraints *constraints, vc_sums sums) {
    scores->candidates = candidates;
    scores->scorers = scorers;
    if (!lay_out(&scores->trellis, candidates) || !find_contests(scores) ||
        !prepare_scorers(scores))
        return false;
    if (!add_factors(scores) || !apply_constraints(scores, constraints))
        return false;
    vc_trellis_maximise(&scores->trellis);
    if (sums >= VC_PATH_COUNT)
        scores->n_paths = vc_trellis_count(&scores->trellis);
    if (sums >= VC_PROBABILITIES)
        vc_trellis_sum(&scores->trellis);
    return true;
}

void vc_scores_release(vc_scores *scores) {
    vc_trellis_release(&scores->trellis);
    vc_arena_release(&scores->arena);
    vc_pins_release(&scores->pins);
    VC_VEC_FREE(scores->is_barred);
    VC_VEC_FREE(scores->is_contested);
}
