#include "corpus/train/train.h"

#include "corpus/train/shipped.h"

static vc_status count_tokens(void *context, const vc_attested *row, vc_error *err) {
    (void)err;
    *(size_t *)context += row->count;
    return VC_OK;
}

static void report_small_corpus(size_t n_tokens, vc_buffer *report) {
    vc_buffer_printf(report,
                     "\"trained\":false,\"reason\":\"training needs a corpus of %d words, and this "
                     "one has %zu; the built-in model goes on "
                     "ranking\",\"sentences\":0,\"in_beam\":0,\"right_at_first_sight\":0",
                     VC_ENOUGH_TOKENS, n_tokens);
}

static vc_status train_own_ranking(vc_passes *passes, vc_store *store, vc_buffer *report,
                                   vc_error *err) {
    if (!vc_passes_run(passes, NULL, report))
        return vc_fail_memory(err);
    vc_buffer weights = {0};
    vc_adagrad_write(&passes->learner.models[VC_FOR_RANKING], &weights);
    vc_status status = vc_buffer_status(&weights, err);
    if (status == VC_OK)
        status = vc_store_put_model(store, VC_RANKING_MODEL, weights.bytes, weights.n_bytes, err);
    vc_buffer_release(&weights);
    return status;
}

static vc_status train(vc_passes *passes, vc_store *store, bool *is_trained, vc_buffer *report,
                       vc_error *err) {
    size_t n_tokens = 0;
    VC_TRY(vc_store_attested(store, count_tokens, &n_tokens, err));
    *is_trained = passes->training->weights || n_tokens >= VC_ENOUGH_TOKENS;
    if (!*is_trained) {
        report_small_corpus(n_tokens, report);
        return VC_OK;
    }
    VC_TRY(vc_passes_add_lexicon(passes, store, NULL, err));
    vc_buffer_puts(report, "\"trained\":true,");
    return passes->training->weights ? vc_train_shipped(passes, store, report, err)
                                     : train_own_ranking(passes, store, report, err);
}

vc_status vc_train(vc_store *store, const vc_training *training, bool *is_trained,
                   vc_buffer *report, vc_error *err) {
    vc_passes passes;
    vc_status status = vc_passes_init(&passes, training, err);
    if (status == VC_OK)
        status = train(&passes, store, is_trained, report, err);
    vc_passes_release(&passes);
    return status;
}
