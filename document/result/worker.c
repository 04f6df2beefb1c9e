/* worker.c - creating and destroying a worker. See worker.h. */
#include "document/result/worker.h"

vc_worker *vc_worker_create(void) {
    vc_worker *worker = calloc(1, sizeof *worker);
    if (!worker)
        return NULL;
    worker->workspace = vc_workspace_new();
    if (!worker->workspace) {
        free(worker);
        return NULL;
    }
    return worker;
}

void vc_worker_destroy(vc_worker *worker) {
    if (!worker)
        return;
    vc_arena_release(&worker->arena);
    VC_VEC_FREE(worker->lines);
    vc_workspace_free(worker->workspace);
    vc_scan_release(&worker->scan);
    VC_VEC_FREE(worker->pieces);
    vc_choices_release(&worker->accepted);
    vc_choices_release(&worker->rejected);
    vc_combiner_release(&worker->combiner);
    vc_label_cache_release(&worker->labels);
    vc_buffer_release(&worker->scratch);
    vc_buffer_release(&worker->cells);
    free(worker);
}
