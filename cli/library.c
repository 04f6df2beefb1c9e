/* library.c - the library's notices, and the guards round its mapped images. See library.h. */
#include "cli/library.h"

#include "cli/output.h"
#include "cli/progress.h"
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static void show_notice(void *shown, const char *message) {
    progress_make_room(shown);
    complain("%s", message);
}

static void show_compiling(void *shown, const char *stage, size_t done, size_t total) {
    if (total > 0 && done == total)
        progress_end_line(shown);
    else
        progress_show(shown, stage, done, total);
}

/* The kernel sends SIGBUS for a page of a mapped file that it cannot supply, and images are the
 * only data that the program maps. Threads that fault together say so once. */
static void stop_at_lost_page(int number) {
    static const char message[] =
        "viccheda: a lexicon's image (NAME.img) was overwritten or became unreadable while in use; "
        "the output so far is right, but incomplete, so run the command again\n";
    static atomic_flag is_told = ATOMIC_FLAG_INIT;
    (void)number;
    while (atomic_flag_test_and_set(&is_told))
        pause();
    ssize_t n_written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)n_written;
    _exit(EXIT_FAILURE);
}

static vc_status open_library(invocation *call, vc_error *err) {
    static progress shown; /* the library keeps its address */
    shown = progress_start(true);
    shown.next_draw = 0; /* a notice has said that the work is long */
    sigaction(SIGBUS, &(struct sigaction){.sa_handler = stop_at_lost_page}, NULL);
    vc_options *options = vc_options_new();
    if (!options)
        return memory_error(err);
    vc_options_set_notice(options, show_notice, &shown);
    vc_options_set_progress(options, show_compiling, &shown);
    vc_status status = vc_options_set(options, "map-images", "true", err);
    if (status == VC_OK)
        status = vc_library_open_with(call->data, options, &call->library, err);
    vc_options_free(options);
    return status;
}

int open_needs(invocation *call) {
    vc_error err;
    command_needs needs = call->command->needs;
    if (needs != NEEDS_NOTHING && open_library(call, &err) != VC_OK)
        return report_error(NULL, &err);
    if (needs == NEEDS_LEXICON &&
        vc_lexicon_open(call->library, call->lexicon, &call->open_lexicon, &err) != VC_OK)
        return report_error(NULL, &err);
    output_depends_on(call->open_lexicon);
    return EXIT_SUCCESS;
}
