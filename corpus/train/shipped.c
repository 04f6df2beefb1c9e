#include "corpus/train/shipped.h"

#include "corpus/train/epochs.h"
#include <stdio.h>

typedef struct {
    vc_passes *passes;
    VC_VEC(vc_counted_form) forms;
    vc_counts_memory counts;
    vc_pair_slots pairs;
    vc_examples examples;
    vc_network *network;
    vc_calibration calibration;
    vc_buffer weights[VC_N_LINEAR_MODELS], file;
    vc_model model;
} shipping;

/* Counts the rows of the corpus that are in the lexicon of the folds. */
static bool count_forms(shipping *job, const vc_folds *folds) {
    job->forms.n = 0;
    for (const vc_gold_word *row = folds->rows.at; row < folds->rows.at + folds->rows.n; row++) {
        vc_counted_form form = {row->keys.lemma, row->keys.form, row->tag, row->n_tokens};
        if (row->use != VC_NO_ID && !VC_PUSH(job->forms, form))
            return false;
    }
    return vc_counts_build(job->forms.at, job->forms.n, &job->counts, &job->model.counts);
}

/* Only the counts of forms that the built-in lexicon makes are of any use, so the rest are dropped.
 */
static vc_status add_builtin(shipping *job, vc_store *store, vc_error *err) {
    const vc_trainer *trainers = job->passes->trainers;
    if (!count_forms(job, &trainers[0].folds))
        return vc_fail_memory(err);
    VC_TRY(vc_passes_add_lexicon(job->passes, store, &job->model.counts, err));
    return count_forms(job, &trainers[1].folds) &&
                   vc_pairs_pack(&trainers[1].folds.pair_counts, VC_LEAST_SHIPPED_PAIR, &job->pairs)
               ? VC_OK
               : vc_fail_memory(err);
}

static vc_status write_model(shipping *job, vc_error *err) {
    vc_model *model = &job->model;
    vc_linear *linear[VC_N_LINEAR_MODELS] = {&model->ranking, &model->joints, &model->analyses};
    for (size_t i = 0; i < VC_N_LINEAR_MODELS; i++) {
        vc_adagrad_write(&job->passes->learner.models[i], &job->weights[i]);
        VC_TRY(vc_buffer_status(&job->weights[i], err));
        *linear[i] = (vc_linear){(int8_t *)job->weights[i].bytes, job->weights[i].n_bytes};
    }
    model->calibration = &job->calibration;
    model->network = job->network;
    model->pairs = job->pairs.at;
    model->n_pair_slots = job->pairs.n;
    vc_model_write(model, &job->file);
    VC_TRY(vc_buffer_status(&job->file, err));
    const char *path = job->passes->training->weights;
    FILE *file = fopen(path, "wbe");
    bool is_written =
        file && fwrite(job->file.bytes, 1, job->file.n_bytes, file) == job->file.n_bytes;
    return (file && fclose(file) != 0) || !is_written ? vc_fail_system(err, "write", path) : VC_OK;
}

static vc_status train(shipping *job, vc_store *store, vc_buffer *report, vc_error *err) {
    vc_passes *passes = job->passes;
    VC_TRY(add_builtin(job, store, err));
    if (!job->network || !vc_passes_run(passes, &job->examples, report) ||
        !vc_train_network(&job->examples, &passes->learner.models[VC_FOR_ANALYSES],
                          vc_random(&passes->random), &passes->training->progress, job->network,
                          &job->calibration, report))
        return vc_fail_memory(err);
    return write_model(job, err);
}

vc_status vc_train_shipped(vc_passes *passes, vc_store *store, vc_buffer *report, vc_error *err) {
    shipping job = {.passes = passes, .network = calloc(1, sizeof(vc_network))};
    vc_status status = train(&job, store, report, err);
    VC_VEC_FREE(job.forms);
    vc_counts_release(&job.counts);
    VC_VEC_FREE(job.pairs);
    vc_examples_release(&job.examples);
    free(job.network);
    for (size_t i = 0; i < VC_N_LINEAR_MODELS; i++)
        vc_buffer_release(&job.weights[i]);
    vc_buffer_release(&job.file);
    return status;
}
