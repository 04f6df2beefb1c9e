#include "segmenter/segmenter.h"

#include "base/hash.h"
#include "morph/verb/verb.h"
#include "segmenter/pipeline.h"
#include "segmenter/scorers/linear.h"
#include "segmenter/sentence/deep.h"
#include "segmenter/sentence/reading.h"

struct vc_segmenter {
    vc_sandhi *sandhi;
    vc_linear_models models;
    vc_particles particles;
    vc_pipeline pipeline;
};

struct vc_workspace {
    vc_stages stages;
    vc_analyses analyses; /* the presenter's */
    vc_lattice of_word;   /* for finding a compound's members */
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

vc_workspace *vc_workspace_new(void) {
    return calloc(1, sizeof(vc_workspace));
}

void vc_workspace_free(vc_workspace *workspace) {
    if (!workspace)
        return;
    vc_stages_release(&workspace->stages);
    vc_analyses_release(&workspace->analyses);
    vc_lattice_release(&workspace->of_word);
    free(workspace);
}

static vc_presenter presenter_for(const vc_segmenter *segmenter, vc_workspace *workspace,
                                  vc_arena *arena) {
    return (vc_presenter){&workspace->stages.candidates, &segmenter->particles, arena,
                          &workspace->analyses, &workspace->of_word};
}

/* ---- Readings ---- */

/* The readings of one tape, while they are collected. */
typedef struct {
    const vc_segmenter *segmenter;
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
 * whole lattice is scored only when they run out, or the caller wants to see it or choose in it. */
static bool collect(collection *job, vc_tape tape, vc_sentence *out) {
    enum { PATHS_PER_READING = 3 }; /* different rules may give the same words */
    const vc_request *request = job->request;
    bool needs_probability = request->parses || request->lattice || request->n_best > 1;
    vc_plan plan = {.last = VC_STAGE_PATHS,
                    .extent = request->deep ? VC_ALL_WORDS : VC_LIKELY_WORDS,
                    .beam = VC_BEAM,
                    .constraints = {request->accepted, request->rejected, request->n_accepted,
                                    request->n_rejected},
                    .sums = needs_probability ? VC_PROBABILITIES : VC_BEST_PATHS,
                    .n_paths = PATHS_PER_READING * request->n_best};
    bool uses_beam = !request->unpruned && !request->n_accepted && !request->n_rejected;
    if (uses_beam && !add_readings(job, tape, plan))
        return false;
    plan.extent = VC_ALL_WORDS;
    plan.beam = INFINITY;
    plan.sums = request->lattice ? VC_PATH_COUNT : plan.sums;
    if ((job->n_readings < request->n_best || request->lattice) && !add_readings(job, tape, plan))
        return false;
    out->readings = job->readings;
    out->n_readings = job->n_readings;
    return !request->lattice || vc_present_candidates(&job->presenter, &job->stages->scores, out);
}

vc_status vc_segmenter_run(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           const vc_request *request, vc_arena *arena, vc_sentence *out,
                           vc_error *err) {
    *out = (vc_sentence){0};
    collection job = {.segmenter = segmenter,
                      .stages = &workspace->stages,
                      .presenter = presenter_for(segmenter, workspace, arena),
                      .request = request,
                      .readings = VC_ARENA_NEW(arena, vc_reading, request->n_best),
                      .hashes = VC_ARENA_NEW(arena, uint64_t, request->n_best)};
    return job.readings && job.hashes && collect(&job, tape, out) ? VC_OK : vc_fail_memory(err);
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
    return vc_pipeline_run(&segmenter->pipeline, &workspace->stages, tape, &plan) &&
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
