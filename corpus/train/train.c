#include "corpus/train/train.h"

#include "corpus/train/learner.h"
#include "corpus/train/trainer.h"
#include "segmenter/compile/compile.h"
#include <stdio.h>

enum { USUAL_PASSES = 3, SENTENCES_PER_REPORT = 8192 };

typedef struct {
    const vc_training *training;
    vc_layer *layer;
    vc_sandhi *sandhi;
    vc_folds folds;
    vc_learner learner;
    vc_trainer trainer;
    uint64_t random;
    size_t n_passes, n_done;
} training_run;

static vc_status leave_out(training_run *job, const char *groups, vc_error *err) {
    for (const char *group = groups; group && *group; group += *group == ',') {
        size_t length = strcspn(group, ",");
        bool is_known = false;
        for (size_t i = 0; i < VC_N_TEMPLATES; i++) {
            if (strlen(vc_templates[i].group) == length &&
                strncasecmp(vc_templates[i].group, group, length) == 0)
                is_known = job->learner.is_off[i] = true;
        }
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

/* Checks the settings, and compiles the lexicon whose model is to be trained. */
static vc_status load_layer(training_run *job, vc_store *store, vc_error *err) {
    bool is_builtin = job->training->weights != NULL;
    job->n_passes = job->training->n_passes ? job->training->n_passes : USUAL_PASSES;
    VC_TRY(leave_out(job, job->training->without, err));
    VC_TRY(leave_out(job, is_builtin ? "forms,letters,pairs" : NULL, err));
    vc_buffer image = {0};
    vc_status status =
        vc_layer_compile(is_builtin ? NULL : store, &job->training->progress, &image, err);
    if (status != VC_OK) {
        vc_buffer_release(&image);
        return status;
    }
    return vc_layer_adopt(&image, is_builtin ? 0 : vc_store_revision(store), &job->layer, err);
}

static vc_status prepare(training_run *job, vc_store *store, vc_error *err) {
    VC_TRY(vc_sandhi_new(&job->sandhi, err));
    VC_TRY(vc_folds_load(&job->folds, store, job->layer, job->sandhi, err));
    if (job->folds.sentences.n == 0)
        return vc_fail(
            err, VC_ERR_INPUT,
            "the lexicon has no sentences to train on: import a corpus into it with --as dcs");

    job->learner.keeps_features = job->training->weights != NULL;
    if (!vc_learner_init(&job->learner))
        return vc_fail_memory(err);
    job->trainer.augmenter.random = vc_random(&job->random);
    return vc_pipeline_init(&job->trainer.pipeline, (const vc_layer *[]){&job->folds.layer}, 1,
                            job->sandhi, vc_learner_scorer(&job->learner), err);
}

static bool learn_fold(training_run *job, size_t fold, bool with_analyses) {
    uint32_t *members = job->folds.members[fold].at;
    if (!vc_folds_hold_out(&job->folds, fold, vc_random(&job->random)))
        return false;
    for (size_t n_left = job->folds.members[fold].n; n_left > 0; n_left--) {
        size_t drawn = vc_random(&job->random) % n_left;
        uint32_t sentence = members[drawn];
        members[drawn] = members[n_left - 1];
        members[n_left - 1] = sentence;
        if (!vc_trainer_learn(&job->trainer, &job->folds, &job->folds.sentences.at[sentence],
                              with_analyses))
            return false;
        if (job->n_done++ % SENTENCES_PER_REPORT == 0)
            vc_progress_report(&job->training->progress, "training", job->n_done,
                               job->n_passes * job->folds.sentences.n);
    }
    return true;
}

static bool learn(training_run *job, vc_buffer *report) {
    vc_trainer *trainer = &job->trainer;
    for (size_t pass = 0; pass < job->n_passes; pass++) {
        /* Two passes are enough for joints and analyses. */
        bool is_late = pass + 2 >= job->n_passes;
        trainer->n_read = trainer->n_in_beam = trainer->n_right = 0;
        for (size_t fold = 0; fold < VC_N_FOLDS; fold++) {
            if (!learn_fold(job, fold, is_late))
                return false;
            /* The earliest weights are too rough to count in the mean. */
            if (pass == 0 && fold < VC_N_FOLDS / 2)
                continue;
            vc_adagrad_snapshot(&job->learner.ranking);
            if (is_late)
                vc_adagrad_snapshot(&job->learner.tagging);
        }
        /* Only in the first pass is each sentence new to the model. */
        if (pass == 0)
            vc_buffer_printf(report,
                             "\"sentences\":%zu,\"in_beam\":%zu,\"right_at_first_sight\":%zu",
                             trainer->n_read, trainer->n_in_beam, trainer->n_right);
    }
    return true;
}

static vc_status put_model(vc_store *store, const char *name, const vc_adagrad *model,
                           vc_error *err) {
    vc_buffer bytes = {0};
    for (size_t slot = 0; slot < model->n_weights; slot++)
        vc_buffer_putc(&bytes, (char)vc_adagrad_result(model, slot));
    vc_status status = bytes.failed
                           ? vc_fail_memory(err)
                           : vc_store_put_model(store, name, bytes.bytes, bytes.n_bytes, err);
    vc_buffer_release(&bytes);
    return status;
}

static vc_status write_table(const training_run *job, vc_error *err) {
    const char *path = job->training->weights;
    vc_buffer table = {0};
    vc_buffer_puts(
        &table,
        "# The model of a lexicon that has no corpus: weights of classes and frequency bands, in "
        "32nds.\n"
        "# segmenter/scorers/ says what each template's values are. To tune them again:\n"
        "#     viccheda lexicon train full --passes 2 --weights data/model/weights.tsv\n"
        "# Tuned on Oliver Hellwig, The Digital Corpus of Sanskrit, 2010-2024 (CC BY 4.0).\n"
        "template\tvalues\tweight\n");
    vc_learner_write_table(&job->learner, &table);
    vc_status status = vc_buffer_status(&table, err);
    if (status == VC_OK) {
        FILE *file = fopen(path, "wbe");
        bool written = file && fwrite(table.bytes, 1, table.n_bytes, file) == table.n_bytes;
        if ((file && fclose(file) != 0) || !written)
            status = vc_fail_system(err, "write", path);
    }
    vc_buffer_release(&table);
    return status;
}

static void report_small_corpus(const vc_layer *layer, vc_buffer *report) {
    vc_buffer_printf(report,
                     "\"trained\":false,\"reason\":\"training needs a corpus of %d words, and this "
                     "one has %zu; the built-in model goes on "
                     "ranking\",\"sentences\":0,\"in_beam\":0,\"right_at_first_sight\":0",
                     VC_ENOUGH_TOKENS, (size_t)layer->summary.at->n_tokens);
}

static vc_status train(training_run *job, vc_store *store, bool *is_trained, vc_buffer *report,
                       vc_error *err) {
    VC_TRY(load_layer(job, store, err));
    *is_trained = job->training->weights || job->layer->estimator == &vc_by_corpus;
    if (!*is_trained) {
        report_small_corpus(job->layer, report);
        return VC_OK;
    }
    VC_TRY(prepare(job, store, err));
    vc_buffer_puts(report, "\"trained\":true,");
    if (!learn(job, report))
        return vc_fail_memory(err);
    if (job->training->weights)
        return write_table(job, err);
    VC_TRY(put_model(store, VC_RANKING_MODEL, &job->learner.ranking, err));
    return put_model(store, VC_TAGGING_MODEL, &job->learner.tagging, err);
}

vc_status vc_train(vc_store *store, const vc_training *training, bool *is_trained,
                   vc_buffer *report, vc_error *err) {
    training_run job = {.training = training, .random = training->seed};
    vc_status status = train(&job, store, is_trained, report, err);
    vc_trainer_release(&job.trainer);
    vc_learner_release(&job.learner);
    vc_folds_release(&job.folds);
    vc_sandhi_free(job.sandhi);
    vc_layer_close(job.layer);
    return status;
}
