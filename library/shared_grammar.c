/* shared_grammar.c - parsing the grammar on first use. See shared_grammar.h. */
#include "library/shared_grammar.h"

vc_status vc_shared_grammar_get(vc_shared_grammar *shared, const vc_grammar **out, vc_error *err) {
    pthread_mutex_lock(&shared->mutex);
    vc_status status = shared->parsed ? VC_OK : vc_grammar_new(&shared->parsed, err);
    *out = shared->parsed;
    pthread_mutex_unlock(&shared->mutex);
    return status;
}

void vc_shared_grammar_release(vc_shared_grammar *shared) {
    vc_grammar_free(shared->parsed);
    pthread_mutex_destroy(&shared->mutex);
}
