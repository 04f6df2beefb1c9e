/* training.c - training a lexicon's model while the lexicon stays in use.
 *
 * Training takes minutes, so it runs on a private copy of the store and holds no lock. Afterwards
 * one change copies the model into the real store, which keeps any entries added meanwhile. */
#include "library/lexicons/training.h"
#include "corpus/train/train.h"
#include "library/lexicons/change.h"
#include "library/report/report.h"

#include <stdio.h>
#include <unistd.h>

typedef struct {
    vc_catalog *catalog;
    const char *name;
    const vc_options *options;
    vc_pending file;
    vc_store *copy;
    vc_store_counts counts;
    bool is_trained;
    vc_buffer members;
} training;

static vc_status make_copy(training *self, vc_store *original, vc_error *err) {
    VC_TRY(vc_store_count(original, &self->counts, err));
    if (self->counts.n_sentences == 0)
        return vc_fail(err, VC_ERR_ARGUMENT,
                       "%s has no sentences to train on; import a corpus into it as dcs",
                       self->name);
    char suffix[64]; /* the address tells this thread's copy from another's */
    snprintf(suffix, sizeof suffix, "training-%ld-%p", (long)getpid(), (void *)self);
    VC_TRY(vc_pending_begin(&self->file, self->catalog->folder, self->name, suffix, 1, err));
    return vc_store_draft(original, self->file.path, &self->copy, err);
}

static vc_status train_copy(training *self, vc_error *err) {
    vc_store *original = NULL;
    VC_TRY(vc_change_check_name(self->name, err));
    VC_TRY(vc_folder_store(self->catalog->folder, self->name, &original, err));
    vc_status status = make_copy(self, original, err);
    vc_store_close(original);
    VC_TRY(status);
    vc_training settings = {.seed = self->options->seed,
                            .n_passes = self->options->passes,
                            .without = self->options->without,
                            .weights = self->options->weights,
                            .progress = self->options->progress};
    VC_TRY(vc_train(self->copy, &settings, &self->is_trained, &self->members, err));
    return vc_buffer_status(&self->members, err);
}

static vc_status install_model(training *self, vc_change *change, vc_error *err) {
    vc_store_counts now;
    VC_TRY(vc_change_begin(change, self->catalog, self->name, false, self->options, err));
    VC_TRY(vc_store_count(change->store, &now, err));
    if (now.n_sentences != self->counts.n_sentences || now.n_attested != self->counts.n_attested)
        return vc_fail(err, VC_ERR_CONFLICT,
                       "the corpus of %s was replaced during training; train it again", self->name);
    VC_TRY(vc_store_copy_models(change->store, self->copy, err));
    return vc_change_commit(change, self->options, err);
}

vc_status vc_train_lexicon(vc_catalog *catalog, const char *name, const vc_options *options,
                           vc_buffer *report, vc_error *err) {
    training self = {.catalog = catalog, .name = name, .options = options};
    vc_change change = {0};
    size_t n_reported = report ? report->n_bytes : 0;
    vc_status status = train_copy(&self, err);
    if (status == VC_OK && report) {
        vc_buffer_printf(report, "{\"name\":\"%s\",%s}\n", name, vc_buffer_data(&self.members));
        status = vc_report_finish(report, n_reported, self.options, err);
    }
    if (status == VC_OK && self.is_trained && !self.options->weights)
        status = install_model(&self, &change, err);
    if (status != VC_OK && report)
        vc_buffer_truncate(report, n_reported);
    vc_change_end(&change);
    vc_store_close(self.copy);
    vc_pending_discard(&self.file);
    vc_buffer_release(&self.members);
    return status;
}
