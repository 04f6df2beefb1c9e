/* text_commands.c - the commands that stream a text: segment and transliterate. */
#include "cli/batch.h"
#include "cli/flags.h"
#include "cli/output.h"

#include <string.h>
#include <sys/stat.h>

/* `viccheda segment gita.txt` reads the name, not the file. That is seldom what was meant. */
static void warn_of_file_names(const invocation *call) {
    struct stat about;
    const char *first = call->n_operands > 0 ? call->operands[0] : "";
    if (strpbrk(first, "./") && stat(first, &about) == 0 && S_ISREG(about.st_mode))
        complain("\"%s\" is taken as text; to read that file, put -i before it", first);
}

static vc_status segment_one(const invocation *call, vc_worker *worker, const vc_passage *passage,
                             vc_buffer *out, vc_error *err) {
    return vc_segment_passage(worker, call->open_lexicon, call->options, passage, out, err);
}

static void show_notice(void *context, const char *message) {
    (void)context;
    complain("%s", message);
}

int run_segment(const invocation *call) {
    vc_options_set_notice(call->options, show_notice, NULL);
    warn_of_file_names(call);
    return batch_run(call, segment_one);
}

static vc_status transliterate_one(const invocation *call, vc_worker *worker,
                                   const vc_passage *passage, vc_buffer *out, vc_error *err) {
    (void)worker;
    return vc_transliterate(call->options, passage, out, err);
}

int run_transliterate(const invocation *call) {
    if (!call->to)
        return usage_error(call->command, "transliterate needs --to SCHEME");
    warn_of_file_names(call);
    return batch_run(call, transliterate_one);
}
