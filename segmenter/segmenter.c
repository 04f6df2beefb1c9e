#include "segmenter/reading/reading.h"

#include "segmenter/keys.h"

/* The model shares out the probability among the readings in the beam. The right one is elsewhere
 * about this often. */
static const double outside_beam = 0.02;

vc_status vc_segmenter_new(const vc_layer *const *layers, size_t n_layers, vc_segmenter **out,
                           vc_error *err) {
    vc_segmenter *segmenter = calloc(1, sizeof *segmenter);
    *out = NULL;
    if (!segmenter)
        return vc_fail_memory(err);
    vc_status status = vc_sandhi_new(&segmenter->sandhi, err);
    if (status == VC_OK)
        status = vc_machine_init(&segmenter->machine, layers, n_layers, segmenter->sandhi,
                                 vc_level_one_walk, err);
    if (status != VC_OK) {
        vc_segmenter_free(segmenter);
        return status;
    }
    segmenter->ranking = vc_model_of(layers[0]->ranking.at, layers[0]->ranking.n);
    segmenter->tagging = vc_model_of(layers[0]->tagging.at, layers[0]->tagging.n);
    for (unsigned cost = 0; cost <= UINT8_MAX; cost++)
        segmenter->probabilities[cost] = vc_probability_of(cost);
    *out = segmenter;
    return VC_OK;
}

void vc_segmenter_free(vc_segmenter *segmenter) {
    if (!segmenter)
        return;
    vc_machine_release(&segmenter->machine);
    vc_sandhi_free(segmenter->sandhi);
    free(segmenter);
}

const vc_sandhi *vc_segmenter_sandhi(const vc_segmenter *segmenter) {
    return segmenter->sandhi;
}

/* ---- Readings ---- */

typedef struct {
    const vc_segmenter *segmenter;
    vc_workspace *workspace;
    const vc_request *request;
    vc_arena *arena;
    vc_reading *readings;
    uint64_t *prints; /* of each reading's words */
    size_t n_readings;
} ranking;

static uint64_t print_of(const vc_reading *reading) {
    uint64_t print = 0;
    for (size_t i = 0; i < reading->n_words; i++)
        print = vc_mix(print +
                       vc_hash(reading->words[i].place.form, strlen(reading->words[i].place.form)));
    return print;
}

static bool is_new(ranking *job, const vc_reading *reading) {
    if (job->request->n_best == 1)
        return true;
    job->prints[job->n_readings] = print_of(reading);
    size_t i = 0;
    while (job->prints[i] != job->prints[job->n_readings])
        i++;
    return i == job->n_readings;
}

/* Adds the best readings of the trellis that are not there yet. They share `mass`. */
static bool take_readings(ranking *job, double mass) {
    vc_workspace *workspace = job->workspace;
    const vc_request *request = job->request;
    bool needs_probability = request->parses || request->lattice || request->n_best > 1;
    vc_trellis_maximise(&workspace->ranking);
    if (needs_probability)
        vc_trellis_sum(&workspace->ranking);
    size_t n_tries = 3 * request->n_best; /* different rules may give the same words */
    if (!vc_paths_start(&workspace->paths, &workspace->ranking, n_tries))
        return false;
    for (; n_tries > 0 && job->n_readings < request->n_best; n_tries--) {
        const uint32_t *path;
        size_t n_words;
        if (!vc_paths_next(&workspace->paths, &workspace->ranking, &path, &n_words))
            return false;
        if (n_words == 0)
            break;
        vc_reading *reading = &job->readings[job->n_readings];
        if (!vc_present_reading(workspace, path, n_words, request, job->arena, reading))
            return false;
        double most = job->n_readings ? reading[-1].probability : mass;
        reading->probability =
            needs_probability
                ? fmin(most, mass * exp(workspace->paths.score - workspace->ranking.total))
                : 1;
        job->n_readings += is_new(job, reading);
    }
    return true;
}

static bool rank_within(ranking *job, vc_tape tape, vc_extent extent, float beam) {
    vc_workspace *workspace = job->workspace;
    if (!vc_build_lattice(workspace, job->segmenter, tape, extent) ||
        !vc_gather_words(workspace, beam) || !vc_score_words(workspace))
        return false;
    vc_obey_choices(workspace, job->request);
    return take_readings(job, job->n_readings ? outside_beam : 1 - outside_beam);
}

/* The first readings always come from the beam, so that asking for more never changes them. The
 * whole lattice is ranked only when they run out, or the caller wants to see it or choose in it. */
static bool rank(ranking *job, vc_tape tape, vc_sentence *out) {
    const vc_request *request = job->request;
    if (!request->n_accepted && !request->n_rejected &&
        !rank_within(job, tape, request->deep ? VC_ALL_WORDS : VC_LIKELY_WORDS, VC_BEAM))
        return false;
    if ((job->n_readings < request->n_best || request->lattice) &&
        !rank_within(job, tape, VC_ALL_WORDS, INFINITY))
        return false;
    out->readings = job->readings;
    out->n_readings = job->n_readings;
    return !request->lattice || vc_list_candidates(job->workspace, job->arena, out);
}

vc_status vc_segmenter_run(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           const vc_request *request, vc_arena *arena, vc_sentence *out,
                           vc_error *err) {
    *out = (vc_sentence){0};
    ranking job = {segmenter,
                   workspace,
                   request,
                   arena,
                   VC_ARENA_NEW(arena, vc_reading, request->n_best),
                   VC_ARENA_NEW(arena, uint64_t, request->n_best),
                   0};
    return job.readings && job.prints && rank(&job, tape, out) ? VC_OK : vc_fail_memory(err);
}

/* ---- Single words ---- */

vc_status vc_segmenter_fit(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           double *out, vc_error *err) {
    if (!vc_build_lattice(workspace, segmenter, tape, VC_LIKELY_WORDS))
        return vc_fail_memory(err);
    *out = workspace->best;
    return VC_OK;
}

static bool is_whole_tape(const vc_workspace *workspace, const vc_candidate *word) {
    return workspace->junctions.at[word->from].is_start &&
           workspace->lattice->cells[word->to].accepting;
}

vc_status vc_segmenter_lookup(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                              vc_arena *arena, const vc_word **words, size_t *n_words,
                              vc_error *err) {
    *n_words = 0;
    if (!vc_build_lattice(workspace, segmenter, tape, VC_KNOWN_WORDS) ||
        !vc_gather_words(workspace, INFINITY))
        return vc_fail_memory(err);
    vc_word *found = VC_ARENA_NEW(arena, vc_word, workspace->words.n);
    if (!found)
        return vc_fail_memory(err);
    for (*words = found;; ++*n_words) {
        vc_candidate *best = NULL;
        for (vc_candidate *word = workspace->words.at;
             workspace->words.n && word < workspace->words.at + workspace->words.n; word++)
            if (is_whole_tape(workspace, word) && word->cost < (best ? best->cost : INFINITY))
                best = word;
        if (!best)
            return VC_OK;
        best->cost = INFINITY;
        if (!vc_present_alone(workspace, best, arena, &found[*n_words]))
            return vc_fail_memory(err);
    }
}

static vc_status visit_entries(const vc_layer *layer, uint32_t key, vc_entry_fn *visit,
                               void *context, vc_error *err) {
    size_t low = 0;
    for (size_t high = layer->entries.n; low < high;) {
        size_t middle = (low + high) / 2;
        if (layer->entries.at[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < layer->entries.n && layer->entries.at[low].key == key; low++) {
        const vc_listed *listed = &layer->entries.at[low];
        const char *grammar = vc_layer_string(layer, listed->grammar);
        vc_entry entry = {vc_layer_string(layer, listed->lemma), grammar,
                          vc_layer_string(layer, listed->grammar + (uint32_t)strlen(grammar) + 1),
                          vc_layer_string(layer, listed->gloss), VC_BAND_UNKNOWN};
        VC_TRY(visit(context, &entry, err));
    }
    return VC_OK;
}

vc_status vc_segmenter_entries(const vc_segmenter *segmenter, const char *lemma, vc_entry_fn *visit,
                               void *context, vc_error *err) {
    for (size_t i = segmenter->machine.n_layers; i-- > 0;)
        VC_TRY(visit_entries(segmenter->machine.layers[i], vc_lemma_key(lemma, false), visit,
                             context, err));
    return VC_OK;
}
