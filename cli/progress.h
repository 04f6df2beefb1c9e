/* progress.h - where long work is, on standard error.
 *
 * A terminal gets one line that is redrawn. A log gets a line for each stage. */
#ifndef VC_CLI_PROGRESS_H
#define VC_CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool on_terminal, drawn;
    bool transient;   /* only on a terminal, only after a while, and wiped at the end */
    double next_draw; /* seconds of the monotonic clock */
    char stage[80];
} progress;

progress progress_start(bool transient);
/* A vc_progress_fn, whose context is a progress. */
void progress_show(void *context, const char *stage, size_t done, size_t total);
/* Wipes any progress from the line, whoever drew it, for a message to take its place. */
void progress_make_room(const progress *shown);
/* Leaves the cursor on a clean line. More progress may follow. */
void progress_end_line(progress *shown);

#endif
