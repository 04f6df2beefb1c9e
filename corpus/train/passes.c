#include "corpus/train/passes.h"

#include "segmenter/compile/compile.h"
#include <assert.h>

enum {
    USUAL_PASSES = 3,
    PASSES_WITH_EXAMPLES = 3,
    PASSES_WITH_RIVALS = 2,
    SENTENCES_PER_REPORT = 8192
};

vc_status vc_passes_init(vc_passes *passes, const vc_training *training, vc_error *err) {
    *passes = (vc_passes){.training = training, .random = training->seed};
    VC_TRY(vc_learner_init(&passes->learner, training->without, err));
    return vc_sandhi_new(&passes->sandhi, err);
}

void vc_passes_release(vc_passes *passes) {
    for (size_t i = 0; i < passes->n_lexicons; i++) {
        vc_trainer_release(&passes->trainers[i]);
        vc_layer_close(passes->layers[i]);
    }
    vc_learner_release(&passes->learner);
    vc_sandhi_free(passes->sandhi);
}

vc_status vc_passes_add_lexicon(vc_passes *passes, vc_store *store, const vc_counts *counts,
                                vc_error *err) {
    vc_layer **layer = &passes->layers[passes->n_lexicons];
    vc_trainer *trainer = &passes->trainers[passes->n_lexicons++];
    vc_buffer image = {0};
    vc_compilation settings = {.progress = &passes->training->progress, .counts = counts};
    vc_status status = vc_layer_compile_with(counts ? NULL : store, settings, &image, err);
    if (status != VC_OK) {
        vc_buffer_release(&image);
        return status;
    }
    VC_TRY(vc_layer_adopt(&image, counts ? 0 : vc_store_words_revision(store), layer, err));
    VC_TRY(vc_folds_load(&trainer->folds, store, *layer, passes->sandhi, err));
    if (trainer->folds.sentences.n == 0)
        return vc_fail(
            err, VC_ERR_INPUT,
            "the lexicon has no sentences to train on: import a corpus into it with --as dcs");
    trainer->learner = &passes->learner;
    trainer->augmenter.random = vc_random(&passes->random);
    return vc_pipeline_init(&trainer->pipeline, (const vc_layer *[]){&trainer->folds.layer}, 1,
                            passes->sandhi, vc_learner_scorer(&passes->learner), NULL, err);
}

static size_t count_passes(const vc_passes *passes) {
    size_t usual = USUAL_PASSES + passes->n_lexicons - 1;
    return passes->training->n_passes ? passes->training->n_passes : usual;
}

/* A sentence takes the lexicons in turn, from pass to pass. They take turns by runs of sentences
 * too, so that each keeps its tables in the cache for a while. */
static bool learn_fold(vc_passes *passes, size_t pass, size_t fold, vc_tasks tasks) {
    enum { RUN = 512 };
    assert(passes->n_lexicons > 0);
    const vc_folds *corpus = &passes->trainers[0].folds;
    for (size_t i = 0; i < passes->n_lexicons; i++)
        if (!vc_folds_hold_out(&passes->trainers[i].folds, fold, vc_random(&passes->random)))
            return false;
    uint32_t *members = corpus->members[fold].at;
    size_t n = corpus->members[fold].n;
    for (size_t n_left = n; pass % passes->n_lexicons == 0 && n_left > 1; n_left--) {
        size_t drawn = vc_random(&passes->random) % n_left;
        uint32_t sentence = members[drawn];
        members[drawn] = members[n_left - 1];
        members[n_left - 1] = sentence;
    }
    for (size_t i = 0; i < n; i++) {
        vc_trainer *trainer = &passes->trainers[(i / RUN + pass) % passes->n_lexicons];
        if (!vc_trainer_learn(trainer, &trainer->folds.sentences.at[members[i]], tasks))
            return false;
        if (passes->n_done++ % SENTENCES_PER_REPORT == 0)
            vc_progress_report(&passes->training->progress, "training", passes->n_done,
                               count_passes(passes) * corpus->sentences.n);
    }
    return true;
}

static void report_first_pass(const vc_passes *passes, vc_buffer *report) {
    size_t n_read = 0, n_in_beam = 0, n_right = 0;
    for (const vc_trainer *one = passes->trainers; one < passes->trainers + passes->n_lexicons;
         one++) {
        n_read += one->n_read;
        n_in_beam += one->n_in_beam;
        n_right += one->n_right;
    }
    vc_buffer_printf(report, "\"sentences\":%zu,\"in_beam\":%zu,\"right_at_first_sight\":%zu",
                     n_read, n_in_beam, n_right);
}

bool vc_passes_run(vc_passes *passes, vc_examples *examples, vc_buffer *report) {
    for (size_t pass = 0; pass < count_passes(passes); pass++) {
        for (size_t fold = 0; fold < VC_N_FOLDS; fold++) {
            vc_tasks tasks = {.learns_joints = examples && pass < PASSES_WITH_EXAMPLES,
                              .examples = pass < PASSES_WITH_EXAMPLES ? examples : NULL,
                              .notes_rivals = pass + fold > 0 && pass < PASSES_WITH_RIVALS};
            if (!learn_fold(passes, pass, fold, tasks))
                return false;
            /* The earliest weights are too rough to count in the mean. */
            if (pass == 0 && fold < VC_N_FOLDS / 2)
                continue;
            vc_adagrad_snapshot(&passes->learner.models[VC_FOR_RANKING]);
            if (tasks.learns_joints)
                vc_adagrad_snapshot(&passes->learner.models[VC_FOR_JOINTS]);
        }
        /* Only in the first pass is each sentence new to the model. */
        if (pass == 0)
            report_first_pass(passes, report);
    }
    return true;
}
