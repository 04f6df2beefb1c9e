/* choices.c - the candidates that a user sees, and what accepting or rejecting one does. */
#include "segmenter/reading/reading.h"

#include "segmenter/keys.h"

/* Names a place, however the nasals and the final of its form are spelled. */
static uint64_t key_of(const vc_place *place) {
    uint64_t key = vc_mix((uint64_t)place->from << 32 | place->to);
    for (const char *at = place->form; *at; at++) {
        char letter = *at;
        if (letter == 'M' && vc_class_nasal(at[1]))
            letter = vc_class_nasal(at[1]);
        else if (letter == 'r' && !at[1])
            letter = 'H';
        key = vc_mix(key + (uint8_t)letter);
    }
    return key;
}

static bool is_at(const vc_workspace *workspace, const vc_candidate *word, const vc_place *place) {
    vc_place own = vc_place_of(workspace, word);
    return own.from == place->from && own.to == place->to && key_of(&own) == key_of(place);
}

static uint32_t rank_of(const vc_workspace *workspace, uint32_t cell) {
    return workspace->junctions.at[cell].is_start
               ? 0
               : vc_cell_rank(workspace->lattice->cells[cell].data);
}

/* Every path has exactly one word over any rank. So a word is on all paths that are left once the
 * others over one of its ranks are ruled out. A place that has no word leaves no path. */
static void accept(vc_workspace *workspace, const vc_place *place) {
    const vc_candidate *words = workspace->words.at;
    uint32_t rank = 0;
    for (size_t i = 0; i < workspace->words.n; i++)
        if (is_at(workspace, &words[i], place))
            rank = rank_of(workspace, words[i].from);
    for (size_t i = 0; i < workspace->words.n; i++)
        if (rank_of(workspace, words[i].from) <= rank &&
            rank < vc_cell_rank(workspace->lattice->cells[words[i].to].data) &&
            !is_at(workspace, &words[i], place))
            workspace->ranking.items.at[i].score = -INFINITY;
}

void vc_obey_choices(vc_workspace *workspace, const vc_request *request) {
    for (size_t k = 0; k < request->n_accepted; k++)
        accept(workspace, &request->accepted[k]);
    for (size_t k = 0; k < request->n_rejected; k++)
        for (size_t i = 0; i < workspace->words.n; i++)
            if (is_at(workspace, &workspace->words.at[i], &request->rejected[k]))
                workspace->ranking.items.at[i].score = -INFINITY;
}

static bool add_candidates(vc_workspace *workspace, vc_intern *places, vc_arena *arena,
                           vc_word *candidates) {
    for (size_t i = 0; i < workspace->words.n; i++) {
        if (!(workspace->ranking.items.at[i].share > 0))
            continue;
        vc_place place = vc_place_of(workspace, &workspace->words.at[i]);
        uint64_t key = key_of(&place);
        uint32_t id = vc_intern_add(places, &key, sizeof key);
        if (id == VC_NO_ID ||
            (!candidates[id].place.form &&
             !vc_present_alone(workspace, &workspace->words.at[i], arena, &candidates[id])))
            return false;
        candidates[id].probability =
            fminf(1, candidates[id].probability + (float)workspace->ranking.items.at[i].share);
    }
    return true;
}

bool vc_list_candidates(vc_workspace *workspace, vc_arena *arena, vc_sentence *out) {
    vc_word *candidates = VC_ARENA_NEW(arena, vc_word, workspace->words.n);
    vc_intern places = {0};
    out->n_paths = vc_trellis_count(&workspace->ranking);
    vc_trellis_sum(&workspace->ranking);
    bool listed = candidates && add_candidates(workspace, &places, arena, candidates);
    for (size_t i = 0; listed && i < out->n_readings; i++) {
        vc_word *words =
            (vc_word *)out->readings[i].words; /* the arena's, and not yet handed out */
        for (size_t k = 0; k < out->readings[i].n_words; k++) {
            uint64_t key = key_of(&words[k].place);
            uint32_t id = vc_intern_find(&places, &key, sizeof key);
            words[k].probability = id == VC_NO_ID ? 0 : candidates[id].probability;
        }
    }
    out->candidates = candidates;
    out->n_candidates = places.keys.n;
    vc_intern_release(&places);
    return listed;
}
