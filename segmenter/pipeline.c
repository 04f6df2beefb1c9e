#include "segmenter/pipeline.h"

#include "segmenter/scorers/corrections.h"
#include "segmenter/scorers/frequency.h"
#include "segmenter/scorers/network.h"

vc_status vc_pipeline_init(vc_pipeline *pipeline, const vc_layer *const *layers, size_t n_layers,
                           const vc_sandhi *sandhi, vc_scorer linear, const vc_model *model,
                           vc_error *err) {
    *pipeline = (vc_pipeline){.reader = {model ? model->network : NULL, vc_usable_kernels(0)},
                              .calibration = model ? *model->calibration : (vc_calibration){1, 1}};
    pipeline->scorers = (vc_scorers){
        {vc_frequency_scorer, linear, vc_network_scorer(&pipeline->reader), vc_corrections_scorer},
        4};
    VC_TRY(vc_formations_read(&pipeline->formations, err));
    return vc_machine_init(&pipeline->machine, layers, n_layers, sandhi, vc_level_one_walk, err);
}

void vc_pipeline_release(vc_pipeline *pipeline) {
    vc_machine_release(&pipeline->machine);
}

bool vc_pipeline_run(const vc_pipeline *pipeline, vc_stages *stages, vc_tape tape,
                     const vc_plan *plan) {
    if (!vc_lattice_build(&stages->lattice, &pipeline->machine, tape, plan->recall, plan->extent,
                          &plan->hook))
        return false;
    if (plan->last == VC_STAGE_LATTICE)
        return true;
    float beam = plan->beam + (stages->lattice.is_plain ? (float)VC_PLAIN_WIDENING : 0);
    if (!vc_candidates_gather(&stages->candidates, &stages->lattice, beam, &pipeline->formations))
        return false;
    if (plan->last == VC_STAGE_CANDIDATES)
        return true;
    return vc_scores_compute(&stages->scores, &stages->candidates, &pipeline->scorers,
                             &plan->constraints, plan->sums) &&
           vc_reranking_start(&stages->paths, &stages->scores, &pipeline->reader, plan->n_paths);
}

bool vc_pipeline_next_path(const vc_pipeline *pipeline, vc_stages *stages, bool wants_analyses) {
    const vc_ranked_path *path = &stages->paths.current;
    vc_tagging *tagging = &stages->tagging;
    if (!vc_reranking_next(&stages->paths) || !vc_budget_work((size_t)4 * path->n_words) ||
        !vc_tagging_start(tagging, &stages->scores, vc_words_of_path(&stages->paths, path),
                          path->n_words))
        return false;
    vc_tagging_decide_joints(tagging);
    if (!wants_analyses || path->n_words == 0)
        return true;
    vc_reranking_prefetch(&stages->paths, path);
    if (!vc_tagging_find_analyses(tagging) ||
        (tagging->has_choice && !vc_reranking_read(&stages->paths)) ||
        !vc_tagging_score_analyses(tagging, path->sequence))
        return false;
    vc_tagging_order_analyses(tagging, pipeline->calibration);
    return true;
}

void vc_stages_release(vc_stages *stages) {
    vc_lattice_release(&stages->lattice);
    vc_candidates_release(&stages->candidates);
    vc_scores_release(&stages->scores);
    vc_reranking_release(&stages->paths);
    vc_tagging_release(&stages->tagging);
}
