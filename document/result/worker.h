/* worker.h - one thread's working memory, and its last result. */
#ifndef VC_DOCUMENT_RESULT_WORKER_H
#define VC_DOCUMENT_RESULT_WORKER_H

#include "document/result/choices.h"
#include "document/result/combine.h"
#include "document/result/result.h"
#include "text/scan.h"

/* The readings of one piece of the passage. A piece that is not Sanskrit has exactly one. */
typedef struct {
    vc_sentence found;
    vc_items *items; /* for each reading; empty until a solution uses it */
} vc_piece_readings;

struct vc_worker {
    vc_arena arena;
    VC_VEC(vc_item_line) lines;

    /* Working memory, which is kept so that a warm worker does not allocate. */
    vc_workspace *workspace;
    vc_scan scan;
    VC_VEC(vc_piece_readings) pieces;
    vc_choices accepted, rejected;
    vc_combiner combiner;
    vc_label_cache labels;
    vc_buffer scratch, cells;
};

vc_worker *vc_worker_create(void);         /* NULL if memory ran out */
void vc_worker_destroy(vc_worker *worker); /* Accepts NULL. */

#endif
