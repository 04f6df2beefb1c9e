/* result.c - making a worker, and reading its result. */
#include "document/result/result.h"

vc_worker *vc_worker_new(void) {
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

void vc_worker_free(vc_worker *worker) {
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

const vc_line *vc_worker_line(const vc_worker *worker, size_t index) {
    return worker && index < worker->lines.n ? &worker->lines.at[index].shown : NULL;
}

const vc_solution *vc_line_solution(const vc_line *line, size_t index) {
    if (!line || index >= line->n_solutions)
        return NULL;
    return &((const vc_item_line *)line)->solutions[index].shown;
}

const vc_segment *vc_solution_segment(const vc_solution *solution, size_t index) {
    if (!solution || index >= solution->n_segments)
        return NULL;
    return &((const vc_item_solution *)solution)->items[index]->shown;
}

const vc_analysis *vc_segment_analysis(const vc_segment *segment, size_t index) {
    if (!segment || index >= segment->n_analyses)
        return NULL;
    return &((const vc_item *)segment)->analyses[index].shown;
}
