/* progress.h - how long work tells its caller where it is, and what else a person should hear. */
#ifndef VC_BASE_PROGRESS_H
#define VC_BASE_PROGRESS_H

#include "viccheda.h"

typedef struct {
    vc_progress_fn *report; /* may be NULL */
    void *context;
} vc_progress;

typedef struct {
    vc_notice_fn *notify; /* may be NULL */
    void *context;
} vc_listener;

/* `progress` may be NULL. */
static inline void vc_progress_report(const vc_progress *progress, const char *stage, size_t done,
                                      size_t total) {
    if (progress && progress->report)
        progress->report(progress->context, stage, done, total);
}

#endif
