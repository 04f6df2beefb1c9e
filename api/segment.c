/* segment.c - the public functions that segment, and those that walk a worker's result. */
#include "document/segment.h"
#include "api/options.h"
#include "document/result/worker.h"

vc_worker *vc_worker_new(void) {
    return vc_worker_create();
}

void vc_worker_free(vc_worker *worker) {
    vc_worker_destroy(worker);
}

vc_status vc_segment_passage(vc_worker *worker, const vc_lexicon *lexicon,
                             const vc_options *options, const vc_passage *passage, vc_buffer *out,
                             vc_error *err) {
    return vc_process_passage(worker, lexicon, vc_options_or_defaults(options), passage, out, err);
}

vc_status vc_segment_text(vc_worker *worker, const vc_lexicon *lexicon, const vc_options *options,
                          const char *text, size_t n_bytes, vc_buffer *out, vc_error *err) {
    return vc_process_text(worker, lexicon, vc_options_or_defaults(options), text, n_bytes, out,
                           err);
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
