#include "segmenter/segmenter.h"

#include "base/hash.h"
#include "morph/verb/verb.h"
#include "segmenter/pipeline.h"
#include "segmenter/scorers/linear.h"
#include "segmenter/sentence/compare.h"
#include "segmenter/sentence/deep.h"
#include "segmenter/sentence/reading.h"

struct vc_segmenter {
    vc_sandhi *sandhi;
    vc_linear_models models;
    vc_particles particles;
    vc_pipeline pipeline;
    vc_corrections corrections;
};

struct vc_workspace {
    vc_stages stages;
    vc_analyses analyses; /* the presenter's */
    vc_lattice of_word;   /* for finding a compound's members */
    vc_recall recall;
    vc_word_edges edges;
};

static vc_status init(vc_segmenter *segmenter, const vc_layer *const *layers, size_t n_layers,
                      vc_error *err) {
    vc_model model;
    VC_TRY(vc_shipped_model(&model, err));
    if (layers[0]->ranking.n > 1)
        model.ranking = (vc_linear){layers[0]->ranking.at, layers[0]->ranking.n};
    segmenter->models = (vc_linear_models){{model.ranking, model.joints, model.analyses}};
    VC_TRY(vc_sandhi_new(&segmenter->sandhi, err));
    VC_TRY(vc_preverb_rules_load(err));
    VC_TRY(vc_particles_read(&segmenter->particles, err));
    return vc_pipeline_init(&segmenter->pipeline, layers, n_layers, segmenter->sandhi,
                            vc_linear_scorer(&segmenter->models), &model, err);
}

vc_status vc_segmenter_new(const vc_layer *const *layers, size_t n_layers, vc_segmenter **out,
                           vc_error *err) {
    vc_segmenter *segmenter = calloc(1, sizeof *segmenter);
    *out = NULL;
    if (!segmenter)
        return vc_fail_memory(err);
    vc_status status = init(segmenter, layers, n_layers, err);
    if (status == VC_OK)
        *out = segmenter;
    else
        vc_segmenter_free(segmenter);
    return status;
}

void vc_segmenter_free(vc_segmenter *segmenter) {
    if (!segmenter)
        return;
    vc_pipeline_release(&segmenter->pipeline);
    vc_particles_release(&segmenter->particles);
    vc_sandhi_free(segmenter->sandhi);
    free(segmenter);
}

const vc_sandhi *vc_segmenter_sandhi(const vc_segmenter *segmenter) {
    return segmenter->sandhi;
}

void vc_segmenter_heed(vc_segmenter *segmenter, const vc_corrections *corrections) {
    segmenter->corrections = *corrections;
}

const vc_corrections *vc_segmenter_corrections(const vc_segmenter *segmenter) {
    return &segmenter->corrections;
}

vc_workspace *vc_workspace_new(void) {
    return calloc(1, sizeof(vc_workspace));
}

void vc_workspace_free(vc_workspace *workspace) {
    if (!workspace)
        return;
    vc_stages_release(&workspace->stages);
    vc_analyses_release(&workspace->analyses);
    vc_lattice_release(&workspace->of_word);
    vc_recall_release(&workspace->recall);
    VC_VEC_FREE(workspace->edges);
    free(workspace);
}

static vc_presenter presenter_for(const vc_segmenter *segmenter, vc_workspace *workspace,
                                  vc_arena *arena) {
    return (vc_presenter){&workspace->stages.candidates, &segmenter->particles, arena,
                          &workspace->analyses, &workspace->of_word};
}

/* ---- Corrections ---- */

/* Gives the plan what the corrections say of the tape, if there are any. */
static bool recall(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                   const vc_corrections *corrections, vc_plan *plan) {
    plan->recall = corrections->n ? &workspace->recall : NULL;
    return !plan->recall ||
           vc_recall_for(&workspace->recall, corrections, &segmenter->pipeline.machine, tape);
}

/* Reads the tape as if no correction occurred in it, to see where its words part. The corrections
 * that would begin or end inside a word are dropped, and the machine is given the words of the
 * rest.
 */
static bool find_edges(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape) {
    vc_stages *stages = &workspace->stages;
    vc_plan plan = {.last = VC_STAGE_PATHS,
                    .recall = &workspace->recall,
                    .extent = VC_LIKELY_WORDS,
                    .beam = VC_BEAM,
                    .n_paths = 1};
    if (!VC_RESIZE(workspace->edges, tape.n_letters + 1) ||
        !vc_pipeline_run(&segmenter->pipeline, stages, tape, &plan))
        return false;
    bool *edges = workspace->edges.at;
    for (size_t i = 0; i <= tape.n_letters; i++)
        edges[i] = i == 0 || i == tape.n_letters || tape.letters[i].gap != VC_GAP_NONE;
    const vc_ranked_path *best = stages->paths.taken;
    for (size_t i = 0; i < best->n_words; i++) {
        const vc_candidate *word =
            &stages->candidates.words.at[vc_words_of_path(&stages->paths, best)[i]];
        uint32_t end = vc_candidate_place(&stages->candidates, word).to;
        uint32_t cut = vc_piece_of(&stages->lattice, word->last)->cut;
        edges[end] = edges[cut < end ? cut : end] = true;
    }
    vc_drop_inner_occurrences(&workspace->recall, &workspace->edges);
    return vc_recall_give_occurrences(&workspace->recall, &segmenter->pipeline.machine);
}

/* ---- Readings ---- */

/* The readings of one tape, while they are collected. */
typedef struct {
    const vc_segmenter *segmenter;
    vc_workspace *workspace;
    vc_stages *stages;
    vc_presenter presenter;
    const vc_request *request;
    vc_reading *readings;
    uint64_t *hashes; /* of each reading's words */
    size_t n_readings;
} collection;

static uint64_t hash_words(const vc_reading *reading) {
    uint64_t hash = 0;
    for (size_t i = 0; i < reading->n_words; i++)
        hash = vc_mix(hash +
                      vc_hash(reading->words[i].place.form, strlen(reading->words[i].place.form)));
    return hash;
}

static bool is_new(collection *job, const vc_reading *reading) {
    if (job->request->n_best == 1)
        return true;
    job->hashes[job->n_readings] = hash_words(reading);
    size_t i = 0;
    while (job->hashes[i] != job->hashes[job->n_readings])
        i++;
    return i == job->n_readings;
}

/* Runs the stages, and adds their best readings that are not there yet. */
static bool add_readings(collection *job, vc_tape tape, vc_plan plan) {
    const vc_request *request = job->request;
    const vc_stages *stages = job->stages;
    bool has_parses = request->parses || request->deep;
    /* The probability that all the paths of this trellis share. */
    double mass = job->n_readings ? VC_OUTSIDE_BEAM : 1 - VC_OUTSIDE_BEAM;
    if (!vc_pipeline_run(&job->segmenter->pipeline, job->stages, tape, &plan))
        return false;
    if (plan.constraints.edges && !stages->scores.pins.n_kept && !stages->scores.has_choices)
        return true; /* no correction applies after all */
    for (size_t i = 0; i < plan.n_paths && job->n_readings < request->n_best; i++) {
        if (!vc_pipeline_next_path(&job->segmenter->pipeline, job->stages, has_parses))
            return false;
        if (stages->tagging.slots.n == 0)
            break;
        vc_reading *reading = &job->readings[job->n_readings];
        if (!vc_present_path(&job->presenter, &stages->tagging, has_parses, reading) ||
            (request->deep && !vc_open_words(&job->presenter, &stages->tagging, reading)))
            return false;
        double most = job->n_readings ? reading[-1].probability : mass;
        reading->probability = plan.sums == VC_BEST_PATHS
                                   ? 1
                                   : fmin(most, mass * exp(stages->paths.current.score -
                                                           stages->scores.trellis.total));
        job->n_readings += is_new(job, reading);
    }
    return true;
}

/* The first readings always come from the beam, so that asking for more never changes them. The
 * whole lattice is scored only when they run out, or the caller wants to see it or choose in it,
 * or a correction applies. */
static bool collect(collection *job, vc_tape tape, vc_sentence *out) {
    enum { PATHS_PER_READING = 3 }; /* different rules may give the same words */
    const vc_request *request = job->request;
    bool needs_probability = request->parses || request->lattice || request->n_best > 1;
    vc_plan plan = {.last = VC_STAGE_PATHS,
                    .extent = request->deep ? VC_ALL_WORDS : VC_LIKELY_WORDS,
                    .beam = VC_BEAM,
                    .constraints = {request->accepted, request->rejected, request->n_accepted,
                                    request->n_rejected, NULL},
                    .sums = needs_probability ? VC_PROBABILITIES : VC_BEST_PATHS,
                    .n_paths = PATHS_PER_READING * request->n_best};
    const vc_corrections *corrections =
        request->corrections ? request->corrections : &job->segmenter->corrections;
    if (!recall(job->segmenter, job->workspace, tape, corrections, &plan) ||
        (plan.recall && plan.recall->occurrences.n &&
         !find_edges(job->segmenter, job->workspace, tape)))
        return false;
    vc_plan whole = plan;
    whole.extent = VC_ALL_WORDS;
    whole.beam = INFINITY;
    whole.sums = request->lattice ? VC_PATH_COUNT : plan.sums;
    bool has_choices = request->n_accepted || request->n_rejected;
    whole.constraints.edges =
        plan.recall && plan.recall->occurrences.n ? &job->workspace->edges : NULL;
    if ((has_choices || whole.constraints.edges) && !add_readings(job, tape, whole))
        return false;
    whole.constraints.edges = NULL;
    if (!has_choices && job->n_readings == 0) {
        if (!request->unpruned && !add_readings(job, tape, plan))
            return false;
        if ((job->n_readings < request->n_best || request->lattice) &&
            !add_readings(job, tape, whole))
            return false;
    }
    out->unfit = job->stages->scores.unfit;
    out->readings = job->readings;
    out->n_readings = job->n_readings;
    return !request->lattice || vc_present_candidates(&job->presenter, &job->stages->scores, out);
}

static bool read_tape(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                      const vc_request *request, vc_arena *arena, vc_sentence *out) {
    *out = (vc_sentence){0};
    collection job = {.segmenter = segmenter,
                      .workspace = workspace,
                      .stages = &workspace->stages,
                      .presenter = presenter_for(segmenter, workspace, arena),
                      .request = request,
                      .readings = VC_ARENA_NEW(arena, vc_reading, request->n_best),
                      .hashes = VC_ARENA_NEW(arena, uint64_t, request->n_best)};
    return job.readings && job.hashes && collect(&job, tape, out);
}

vc_status vc_segmenter_run(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           const vc_request *request, vc_arena *arena, vc_sentence *out,
                           vc_error *err) {
    static const vc_corrections none;
    if (!read_tape(segmenter, workspace, tape, request, arena, out))
        return vc_fail_memory(err);
    if (!request->compare || !workspace->stages.lattice.recall || out->n_readings == 0)
        return VC_OK;
    vc_request uncorrected = *request;
    uncorrected.corrections = &none;
    uncorrected.n_best = 1;
    uncorrected.lattice = false;
    vc_sentence base;
    if (!read_tape(segmenter, workspace, tape, &uncorrected, arena, &base))
        return vc_fail_memory(err);
    if (base.n_readings > 0)
        vc_mark_learned(out->readings, base.readings);
    return VC_OK;
}

/* ---- Single words ---- */

vc_status vc_segmenter_fit(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           double *out, vc_error *err) {
    vc_plan plan = {.last = VC_STAGE_LATTICE, .extent = VC_LIKELY_WORDS};
    if (!vc_pipeline_run(&segmenter->pipeline, &workspace->stages, tape, &plan))
        return vc_fail_memory(err);
    *out = workspace->stages.lattice.best;
    return VC_OK;
}

vc_status vc_segmenter_lookup(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                              vc_arena *arena, const vc_word **words, size_t *n_words,
                              vc_error *err) {
    vc_plan plan = {.last = VC_STAGE_CANDIDATES, .extent = VC_KNOWN_WORDS, .beam = INFINITY};
    vc_presenter presenter = presenter_for(segmenter, workspace, arena);
    *n_words = 0;
    return recall(segmenter, workspace, tape, &segmenter->corrections, &plan) &&
                   vc_pipeline_run(&segmenter->pipeline, &workspace->stages, tape, &plan) &&
                   vc_present_whole_words(&presenter, words, n_words)
               ? VC_OK
               : vc_fail_memory(err);
}

vc_status vc_segmenter_entries(const vc_segmenter *segmenter, const char *lemma,
                               vc_listed_fn *visit, void *context, vc_error *err) {
    const vc_machine *machine = &segmenter->pipeline.machine;
    for (size_t i = machine->n_layers; i-- > 0;)
        VC_TRY(vc_layer_entries(machine->layers[i], lemma, visit, context, err));
    return VC_OK;
}
