/* text_commands.c - the commands that stream a text: segment, transliterate, extract and
 * vocabulary. */
#include "cli/action.h"
#include "cli/batch.h"
#include "cli/flags.h"
#include "cli/input.h"
#include "cli/output.h"

#include <stdlib.h>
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

int run_segment(const invocation *call) {
    vc_options_set_notice(call->options, complain_of, NULL);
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

static vc_status extract_one(const invocation *call, vc_worker *worker, const vc_passage *passage,
                             vc_buffer *out, vc_error *err) {
    (void)worker;
    return vc_extract(call->options, passage, out, err);
}

int run_extract(const invocation *call) {
    return batch_run(call, extract_one);
}

static vc_status list_vocabulary(const invocation *call, vc_buffer *out, vc_error *err) {
    static const char *const standard_input[] = {"-"};
    if (call->n_operands == 0)
        return vc_vocabulary_of_files(call->open_lexicon, call->options,
                                      call->n_inputs ? call->inputs : standard_input,
                                      call->n_inputs ? call->n_inputs : 1, out, err);
    char *text = join_operands(call, "");
    vc_status status =
        text ? vc_vocabulary(call->open_lexicon, call->options, text, strlen(text), out, err)
             : memory_error(err);
    free(text);
    return status;
}

int run_vocabulary(const invocation *call) {
    if (call->n_operands > 0 && call->n_inputs > 0)
        return usage_error(call->command, "vocabulary takes TEXT or --input, not both");
    warn_of_file_names(call);
    vc_options_set_notice(call->options, complain_of, NULL);
    return run_action(call, list_vocabulary);
}
