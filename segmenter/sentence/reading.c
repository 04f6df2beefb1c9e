#include "segmenter/sentence/reading.h"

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
                                              slot->n, &words[i])))
            return false;
        words[i].compound = slot->compound;
        start = vc_piece_of(candidates->lattice, slot->word->last)->cut;
    }
    *out = (vc_reading){0, words, tagging->slots.n};
    return true;
}

/* ---- Candidates ---- */

/* `places` numbers the keys of the places, and `listed` has a word for each. */
static bool list_places(const vc_presenter *presenter, const vc_trellis *trellis, vc_intern *places,
                        vc_word *listed) {
    const vc_candidates *candidates = presenter->candidates;
    for (size_t i = 0; i < candidates->words.n; i++) {
        if (!(trellis->items.at[i].share > 0))
            continue;
        vc_place place = vc_candidate_place(candidates, &candidates->words.at[i]);
        uint64_t key = vc_place_key(&place);
        uint32_t id = vc_intern_add(places, &key, sizeof key);
        if (id == VC_NO_ID || (!listed[id].place.form &&
                               !vc_present_alone(presenter, &candidates->words.at[i], &listed[id])))
            return false;
        listed[id].probability =
            fminf(1, listed[id].probability + (float)trellis->items.at[i].share);
    }
    return true;
}

bool vc_present_candidates(const vc_presenter *presenter, const vc_scores *scores,
                           vc_sentence *out) {
    vc_word *listed = VC_ARENA_NEW(presenter->arena, vc_word, presenter->candidates->words.n);
    vc_intern places = {0};
    bool is_listed = listed && list_places(presenter, &scores->trellis, &places, listed);
    for (size_t i = 0; is_listed && i < out->n_readings; i++) {
        /* These are in the arena, and have not been handed out yet. */
        vc_word *words = (vc_word *)out->readings[i].words;
        for (size_t k = 0; k < out->readings[i].n_words; k++) {
            uint64_t key = vc_place_key(&words[k].place);
            uint32_t id = vc_intern_find(&places, &key, sizeof key);
            words[k].probability = id == VC_NO_ID ? 0 : listed[id].probability;
        }
    }
    out->candidates = listed;
    out->n_candidates = places.keys.n;
    out->n_paths = scores->n_paths;
    vc_intern_release(&places);
    return is_listed;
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
        if (!vc_present_alone(presenter, whole[i], &found[i]))
            return false;
    *words = found;
    *n_words = n_whole;
    return true;
}
