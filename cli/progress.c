/* progress.c - drawing progress. See progress.h. */
#include "cli/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"

static const double REDRAW_SECONDS = 0.1, PATIENCE_SECONDS = 0.5;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

progress progress_start(bool transient) {
    const char *terminal = getenv("TERM");
    return (progress){
        .on_terminal = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0),
        .transient = transient,
        .next_draw = transient ? now() + PATIENCE_SECONDS : 0,
    };
}

void progress_make_room(const progress *shown) {
    if (shown->on_terminal)
        fputs(WIPE_LINE, stderr);
}

void progress_end_line(progress *shown) {
    if (shown->drawn && shown->transient)
        fputs(WIPE_LINE, stderr);
    else if (shown->drawn)
        fprintf(stderr, WIPE_LINE "%s\n", shown->stage);
    shown->drawn = false;
}

void progress_show(void *context, const char *stage, size_t done, size_t total) {
    progress *shown = context;
    bool is_new = strncmp(stage, shown->stage, sizeof shown->stage - 1) != 0;
    if (is_new && (!shown->transient || shown->drawn)) {
        progress_end_line(shown);
        snprintf(shown->stage, sizeof shown->stage, "%s", stage);
        shown->next_draw = 0;
        if (!shown->on_terminal)
            fprintf(stderr, "%s\n", stage);
    }
    if (!shown->on_terminal || now() < shown->next_draw)
        return;
    shown->next_draw = now() + REDRAW_SECONDS;
    shown->drawn = true;
    if (total && done <= total)
        fprintf(stderr, WIPE_LINE "%s: %d%%", stage, (int)(100.0 * (double)done / (double)total));
    else if (done)
        fprintf(stderr, WIPE_LINE "%s: %zu", stage, done);
    else
        fprintf(stderr, WIPE_LINE "%s", stage);
}
