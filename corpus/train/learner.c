#include "corpus/train/learner.h"

#include "segmenter/scorers/features.h"
#include <strings.h>

static vc_status leave_out(vc_learner *learner, const char *without, vc_error *err) {
#define GROUP(name, group) #group,
    static const char *const groups[VC_N_TEMPLATES] = {VC_TEMPLATES(GROUP)};
#undef GROUP
    for (const char *group = without; group && *group; group += *group == ',') {
        size_t length = strcspn(group, ",");
        bool is_known = false;
        for (size_t i = 0; i < VC_N_TEMPLATES; i++)
            if (strlen(groups[i]) == length && strncasecmp(groups[i], group, length) == 0)
                is_known = learner->is_off[i] = true;
        if (!is_known) {
            vc_error_set(err, VC_ERR_ARGUMENT,
                         "\"%.*s\" is no group of features: expected counts, tags, forms, rules, "
                         "letters, pairs or agreement",
                         (int)length, group);
            vc_error_place(err, 0, 0, 0, "without");
            return VC_ERR_ARGUMENT;
        }
        group += length;
    }
    return VC_OK;
}

vc_status vc_learner_init(vc_learner *learner, const char *without, vc_error *err) {
    *learner = (vc_learner){0};
    VC_TRY(leave_out(learner, without, err));
    return vc_adagrad_init(&learner->models[VC_FOR_RANKING], VC_N_RANKING_WEIGHTS, 0.12f) &&
                   vc_adagrad_init(&learner->models[VC_FOR_JOINTS], VC_N_JOINT_WEIGHTS, 0.1f) &&
                   vc_adagrad_init(&learner->models[VC_FOR_ANALYSES], VC_N_ANALYSIS_WEIGHTS, 0.03f)
               ? VC_OK
               : vc_fail_memory(err);
}

void vc_learner_release(vc_learner *learner) {
    for (size_t i = 0; i < VC_N_LINEAR_MODELS; i++)
        vc_adagrad_release(&learner->models[i]);
}

void vc_learner_select(const vc_learner *learner, vc_features *features) {
    size_t n_kept = 0;
    for (size_t i = 0; i < features->n; i++)
        if (!learner->is_off[features->at[i] >> VC_TEMPLATE_SHIFT])
            features->at[n_kept++] = features->at[i];
    features->n = n_kept;
}

/* ---- The scorer ---- */

static void score(const vc_scorer *scorer, const void *facts, const vc_batch *batch) {
    const vc_adagrad *model = &((vc_learner *)scorer->model)->models[vc_use_of_batch(batch)];
    uint32_t slots[VC_BATCH_SIZE * VC_MAX_FEATURES], ends[VC_BATCH_SIZE], n_slots = 0;
    size_t n_factors = batch->n;
    for (size_t i = 0; i < n_factors; i++) {
        vc_features features;
        vc_factor_features(facts, batch, &batch->at[i], &features);
        vc_adagrad_prefetch(model, &features, slots + n_slots);
        ends[i] = n_slots += (uint32_t)features.n;
    }
    for (size_t i = 0, first = 0; i < n_factors; first = ends[i++])
        *batch->at[i].value += vc_adagrad_sum(model, slots + first, ends[i] - first);
}

static void learn(const vc_scorer *scorer, const void *facts, const vc_batch *batch) {
    vc_learner *learner = scorer->model;
    vc_adagrad *model = &learner->models[vc_use_of_batch(batch)];
    for (const vc_factor *factor = batch->at; factor < batch->at + batch->n; factor++) {
        vc_features features;
        uint32_t slots[VC_MAX_FEATURES];
        vc_factor_features(facts, batch, factor, &features);
        vc_learner_select(learner, &features);
        vc_adagrad_prefetch(model, &features, slots);
        vc_adagrad_step(model, slots, features.n, *factor->value);
    }
}

vc_scorer vc_learner_scorer(vc_learner *learner) {
    return (vc_scorer){VC_FACTOR_WORD | VC_FACTOR_PAIR | VC_FACTOR_JOINT, vc_gather_tape_facts,
                       score, learn, learner};
}
