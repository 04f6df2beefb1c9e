#include "segmenter/sentence/reading.h"

#include "segmenter/sentence/members.h"
#include <math.h>

bool vc_present_path(const vc_presenter *presenter, const vc_tagging *tagging, bool has_parses,
                     vc_reading *out) {
    const vc_candidates *candidates = presenter->candidates;
    vc_word *words = VC_ARENA_NEW(presenter->arena, vc_word, tagging->slots.n);
    if (!words)
        return false;
    uint32_t start = 0;
    for (size_t i = 0; i < tagging->slots.n; i++) {
        const vc_slot *slot = &tagging->slots.at[i];
        if (!vc_present_word(presenter, slot->word, vc_text_of(candidates, slot->word), start,
                             &words[i]))
            return false;
        if (has_parses && !(vc_present_suggestion(presenter, slot->word, &words[i]) &&
                            vc_present_parses(presenter, tagging->analyses.list.at + slot->first,
                                              slot->n, &words[i]) &&
                            vc_gloss_by_members(presenter, slot->word, &words[i])))
            return false;
        words[i].compound = slot->compound;
        if (slot->pin)
            words[i].correction = (vc_corrected_by){true, slot->pin->occurrence->source->lexicon,
                                                    slot->pin->occurrence->correction->id};
        start = vc_piece_of(candidates->lattice, slot->word->last)->cut;
    }
    vc_hyphenate_particles(presenter->particles, tagging, words);
    *out = (vc_reading){0, words, tagging->slots.n};
    return true;
}

/* ---- Candidates ---- */

/* The candidates of one place. */
typedef struct {
    uint32_t word; /* the first of them */
    float probability;
    bool is_listed;
} place_row;

typedef struct {
    vc_intern keys; /* numbers the places */
    VC_VEC(place_row) rows;
} places;

/* The words that a correction rules out keep their places, so that a user can think again. */
static bool sum_places(const vc_scores *scores, places *all) {
    const vc_candidates *candidates = scores->candidates;
    bool has_every_word = scores->pins.n_kept > 0 && !scores->has_choices;
    for (uint32_t i = 0; i < candidates->words.n; i++) {
        double share = scores->trellis.items.at[i].share;
        if (!(share > 0) && !has_every_word)
            continue;
        vc_place place = vc_candidate_place(candidates, &candidates->words.at[i]);
        uint64_t key = vc_place_key(&place);
        uint32_t id = vc_intern_add(&all->keys, &key, sizeof key);
        if (id == VC_NO_ID || (id == all->rows.n && !VC_PUSH(all->rows, (place_row){.word = i})))
            return false;
        all->rows.at[id].probability = fminf(1, all->rows.at[id].probability + (float)share);
    }
    return true;
}

/* Gives the words of the readings their probabilities, and lists their places. */
static void list_readings(places *all, const vc_sentence *sentence) {
    for (size_t i = 0; i < sentence->n_readings; i++) {
        /* These are in the arena, and have not been handed out yet. */
        vc_word *words = (vc_word *)sentence->readings[i].words;
        for (size_t k = 0; k < sentence->readings[i].n_words; k++) {
            uint64_t key = vc_place_key(&words[k].place);
            uint32_t id = vc_intern_find(&all->keys, &key, sizeof key);
            if (id >= all->rows.n)
                continue;
            words[k].probability = all->rows.at[id].probability;
            all->rows.at[id].is_listed = true;
        }
    }
}

/* Ties keep the order of the places. */
static int likeliest_first(const void *left, const void *right) {
    const place_row *a = *(place_row *const *)left, *b = *(place_row *const *)right;
    return a->probability != b->probability
               ? (a->probability < b->probability) - (a->probability > b->probability)
               : (a > b) - (a < b);
}

static bool list_likeliest(const vc_presenter *presenter, places *all) {
    size_t most = vc_most_candidates(presenter->candidates->lattice->environment.tape.n_letters);
    place_row **order = VC_ARENA_NEW(presenter->arena, place_row *, all->rows.n);
    if (!order)
        return false;
    for (size_t i = 0; i < all->rows.n; i++)
        order[i] = &all->rows.at[i];
    if (all->rows.n > most)
        qsort(order, all->rows.n, sizeof *order, likeliest_first);
    for (size_t i = 0; i < all->rows.n && i < most; i++)
        order[i]->is_listed = true;
    return true;
}

static bool present_listed(const vc_presenter *presenter, const places *all, vc_sentence *out) {
    for (size_t i = 0; i < all->rows.n; i++)
        out->n_omitted += !all->rows.at[i].is_listed;
    vc_word *listed = VC_ARENA_NEW(presenter->arena, vc_word, all->rows.n - out->n_omitted);
    if (!(out->candidates = listed))
        return false;
    for (size_t i = 0; i < all->rows.n; i++) {
        const place_row *row = &all->rows.at[i];
        if (!row->is_listed)
            continue;
        if (!vc_present_alone(presenter, &presenter->candidates->words.at[row->word],
                              &listed[out->n_candidates]))
            return false;
        listed[out->n_candidates++].probability = row->probability;
    }
    return true;
}

bool vc_present_candidates(const vc_presenter *presenter, const vc_scores *scores,
                           vc_sentence *out) {
    places all = {0};
    out->n_paths = scores->n_paths;
    bool is_done = sum_places(scores, &all) && list_likeliest(presenter, &all);
    if (is_done)
        list_readings(&all, out);
    is_done = is_done && present_listed(presenter, &all, out);
    vc_intern_release(&all.keys);
    VC_VEC_FREE(all.rows);
    return is_done;
}

/* ---- Single words ---- */

/* Ties keep the order of the candidates. */
static int cheapest_first(const void *left, const void *right) {
    const vc_candidate *a = *(const vc_candidate *const *)left,
                       *b = *(const vc_candidate *const *)right;
    return a->cost != b->cost ? (a->cost > b->cost) - (a->cost < b->cost) : (a > b) - (a < b);
}

bool vc_present_whole_words(const vc_presenter *presenter, const vc_word **words, size_t *n_words) {
    const vc_candidates *candidates = presenter->candidates;
    const vc_candidate **whole =
        VC_ARENA_NEW(presenter->arena, const vc_candidate *, candidates->words.n);
    if (!whole)
        return false;
    size_t n_whole = 0;
    for (size_t i = 0; i < candidates->words.n; i++) {
        const vc_candidate *word = &candidates->words.at[i];
        if (candidates->junctions.at[word->from].is_start &&
            candidates->lattice->graph->cells[word->to].accepting)
            whole[n_whole++] = word;
    }
    qsort(whole, n_whole, sizeof *whole, cheapest_first);
    vc_word *found = VC_ARENA_NEW(presenter->arena, vc_word, n_whole);
    if (!found)
        return false;
    for (size_t i = 0; i < n_whole; i++)
        if (!vc_present_alone(presenter, whole[i], &found[i]) ||
            !vc_gloss_by_members(presenter, whole[i], &found[i]))
            return false;
    *words = found;
    *n_words = n_whole;
    return true;
}
