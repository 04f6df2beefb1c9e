#include "segmenter/pipeline.h"

#include "segmenter/scorers/counts.h"

vc_status vc_pipeline_init(vc_pipeline *pipeline, const vc_layer *const *layers, size_t n_layers,
                           const vc_sandhi *sandhi, vc_scorer model, vc_error *err) {
    *pipeline = (vc_pipeline){0};
    VC_TRY(vc_formations_read(&pipeline->formations, err));
    vc_scorer formation = vc_formation_scorer(&pipeline->formations);
    if (model.learn) /* it would learn to undo what this scorer adds */
        formation.kinds = 0;
    if (layers[0]->estimator == &vc_by_corpus) {
        pipeline->scorers =
            (vc_scorers){{vc_frequency_scorer, vc_misspelling_scorer, vc_hyphen_scorer, formation,
                          vc_collocation_scorer, model},
                         6};
    } else {
        pipeline->scorers = (vc_scorers){
            {vc_frequency_scorer, vc_misspelling_scorer, vc_hyphen_scorer, formation, model}, 5};
        pipeline->hides_spaces = VC_BUILTIN_MODEL_HIDES_SPACES;
    }
    return vc_machine_init(&pipeline->machine, layers, n_layers, sandhi, vc_level_one_walk, err);
}

void vc_pipeline_release(vc_pipeline *pipeline) {
    vc_machine_release(&pipeline->machine);
}

bool vc_pipeline_run(const vc_pipeline *pipeline, vc_stages *stages, vc_tape tape,
                     const vc_plan *plan) {
    if (!vc_lattice_build(&stages->lattice, &pipeline->machine, tape, plan->extent, &plan->hook))
        return false;
    if (plan->last == VC_STAGE_LATTICE)
        return true;
    if (!vc_candidates_gather(&stages->candidates, &stages->lattice, plan->beam,
                              pipeline->hides_spaces))
        return false;
    if (plan->last == VC_STAGE_CANDIDATES)
        return true;
    return vc_scores_compute(&stages->scores, &stages->candidates, &pipeline->scorers,
                             &plan->constraints, plan->sums) &&
           vc_paths_start(&stages->paths, &stages->scores.trellis, plan->n_paths);
}

bool vc_pipeline_next_path(vc_stages *stages, bool wants_analyses) {
    const uint32_t *path = NULL;
    size_t n_words;
    if (!vc_paths_next(&stages->paths, &stages->scores.trellis, &path, &n_words) ||
        !vc_budget_work(4 * n_words) ||
        !vc_tagging_start(&stages->tagging, &stages->scores, path, n_words))
        return false;
    vc_tagging_decide_joints(&stages->tagging);
    if (!wants_analyses || n_words == 0)
        return true;
    if (!vc_tagging_score_analyses(&stages->tagging))
        return false;
    vc_tagging_order_analyses(&stages->tagging);
    return true;
}

void vc_stages_release(vc_stages *stages) {
    vc_lattice_release(&stages->lattice);
    vc_candidates_release(&stages->candidates);
    vc_scores_release(&stages->scores);
    vc_paths_release(&stages->paths);
    vc_tagging_release(&stages->tagging);
}
