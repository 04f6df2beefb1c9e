#include "corpus/train/train.h"

#include "corpus/train/trainer.h"
#include <stdio.h>

enum {
    USUAL_PASSES = 3,
    RANKING_BITS = 23,
    TAGGING_BITS = 21,
    LEAST_RANKING_WEIGHT = 3, /* that earns a row in the built-in model's table */
    LEAST_TAGGING_WEIGHT = 12,
    SENTENCES_PER_REPORT = 8192
};

static const float ranking_rate = 0.14f, tagging_rate = 0.1f;

typedef struct {
    const vc_training *training;
    bool is_off[VC_N_TEMPLATES];
    vc_layer *layer;
    vc_sandhi *sandhi;
    vc_folds folds;
    vc_pupil pupil;
    uint64_t random;
    size_t n_passes, n_done;
} course;

static vc_status leave_out(course *job, const char *groups, vc_error *err) {
    for (const char *group = groups; group && *group; group += *group == ',') {
        size_t length = strcspn(group, ",");
        bool is_known = false;
        for (size_t i = 0; i < VC_N_TEMPLATES; i++) {
            if (strlen(vc_templates[i].group) == length &&
                strncasecmp(vc_templates[i].group, group, length) == 0)
                is_known = job->is_off[i] = true;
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

static vc_status prepare(course *job, vc_store *store, vc_error *err) {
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
    VC_TRY(vc_layer_adopt(&image, is_builtin ? 0 : vc_store_revision(store), &job->layer, err));
    VC_TRY(vc_sandhi_new(&job->sandhi, err));
    VC_TRY(vc_folds_load(&job->folds, store, job->layer, job->sandhi, err));
    if (job->folds.sentences.n == 0)
        return vc_fail(
            err, VC_ERR_INPUT,
            "the lexicon has no sentences to train on: import a corpus into it with --as dcs");

    vc_pupil *pupil = &job->pupil;
    VC_TRY(vc_segmenter_new((const vc_layer *[]){&job->folds.layer}, 1, &pupil->segmenter, err));
    if (!(pupil->workspace = vc_workspace_new()) ||
        !vc_learner_init(&pupil->ranking, RANKING_BITS, ranking_rate, job->is_off) ||
        !vc_learner_init(&pupil->tagging, TAGGING_BITS, tagging_rate, job->is_off))
        return vc_fail_memory(err);
    pupil->ranking.keeps_names = pupil->tagging.keeps_names = is_builtin;
    pupil->scribe.random = vc_random(&job->random);
    pupil->segmenter->ranking = pupil->ranking.model;
    pupil->segmenter->tagging = pupil->tagging.model;
    return VC_OK;
}

static bool learn_fold(course *job, size_t fold, bool with_analyses) {
    uint32_t *members = job->folds.members[fold].at;
    if (!vc_folds_hold_out(&job->folds, fold, vc_random(&job->random)))
        return false;
    for (size_t n_left = job->folds.members[fold].n; n_left > 0; n_left--) {
        size_t drawn = vc_random(&job->random) % n_left;
        uint32_t sentence = members[drawn];
        members[drawn] = members[n_left - 1];
        members[n_left - 1] = sentence;
        if (!vc_learn_sentence(&job->pupil, &job->folds, &job->folds.sentences.at[sentence],
                               with_analyses))
            return false;
        if (job->n_done++ % SENTENCES_PER_REPORT == 0)
            vc_progress_report(&job->training->progress, "training", job->n_done,
                               job->n_passes * job->folds.sentences.n);
    }
    return true;
}

static bool learn(course *job, vc_buffer *report) {
    vc_pupil *pupil = &job->pupil;
    for (size_t pass = 0; pass < job->n_passes; pass++) {
        bool is_late =
            pass + 2 >= job->n_passes; /* two passes are enough for joints and analyses */
        pupil->n_read = pupil->n_in_beam = pupil->n_right = 0;
        for (size_t fold = 0; fold < VC_N_FOLDS; fold++) {
            if (!learn_fold(job, fold, is_late))
                return false;
            if (pass == 0 && fold < VC_N_FOLDS / 2)
                continue;
            vc_learner_snapshot(&pupil->ranking);
            if (is_late)
                vc_learner_snapshot(&pupil->tagging);
        }
        /* Only in the first pass is each sentence new to the model. */
        if (pass == 0 && report)
            vc_buffer_printf(report,
                             "\"sentences\":%zu,\"in_beam\":%zu,\"right_at_first_sight\":%zu",
                             pupil->n_read, pupil->n_in_beam, pupil->n_right);
    }
    return true;
}

static vc_status put_model(vc_store *store, const char *name, const vc_learner *learner,
                           vc_error *err) {
    vc_buffer bytes = {0};
    vc_learner_write_bytes(learner, &bytes);
    vc_status status = bytes.failed
                           ? vc_fail_memory(err)
                           : vc_store_put_model(store, name, bytes.bytes, bytes.n_bytes, err);
    vc_buffer_release(&bytes);
    return status;
}

static vc_status write_table(const course *job, vc_error *err) {
    const char *path = job->training->weights;
    vc_buffer table = {0};
    vc_buffer_puts(
        &table,
        "# The model of a lexicon that has no corpus: weights of classes and frequency bands, in "
        "32nds.\n"
        "# segmenter/rank/ says what each template's values are. To tune them again:\n"
        "#     viccheda lexicon train full --passes 2 --weights data/model/weights.tsv\n"
        "# Tuned on Oliver Hellwig, The Digital Corpus of Sanskrit, 2010-2024 (CC BY 4.0).\n"
        "template\tvalues\tweight\n");
    vc_learner_write_rows(&job->pupil.ranking, LEAST_RANKING_WEIGHT, &table);
    vc_learner_write_rows(&job->pupil.tagging, LEAST_TAGGING_WEIGHT, &table);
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

static vc_status train(course *job, vc_store *store, vc_buffer *report, vc_error *err) {
    VC_TRY(prepare(job, store, err));
    if (!learn(job, report))
        return vc_fail_memory(err);
    if (job->training->weights)
        return write_table(job, err);
    VC_TRY(put_model(store, VC_RANKING_MODEL, &job->pupil.ranking, err));
    return put_model(store, VC_TAGGING_MODEL, &job->pupil.tagging, err);
}

vc_status vc_train(vc_store *store, const vc_training *training, vc_buffer *report, vc_error *err) {
    course job = {.training = training, .random = training->seed};
    vc_status status = train(&job, store, report, err);
    vc_pupil_release(&job.pupil);
    vc_folds_release(&job.folds);
    vc_sandhi_free(job.sandhi);
    vc_layer_close(job.layer);
    return status;
}
