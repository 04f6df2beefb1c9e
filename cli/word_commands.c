/* word_commands.c - the commands that answer one question a line: join, analyze, inflect, define.
 *
 * A word that fails is reported, and the rest are still answered. */
#include "cli/command.h"
#include "cli/input.h"
#include "cli/lines.h"
#include "cli/output.h"

#include <stdlib.h>
#include <string.h>

typedef vc_status word_fn(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                          vc_buffer *out, vc_error *err);

typedef struct {
    const invocation *call;
    word_fn *answer;
    bool skips_blank_lines;
    vc_buffer *out;
    int status;
} questions;

static bool answer_line(void *context, const file_line *line) {
    questions *asked = context;
    bool is_blank = !line->text[strspn(line->text, " \t")];
    if (is_blank && asked->skips_blank_lines && line->place)
        return true;
    vc_error err;
    vc_buffer_clear(asked->out);
    if (asked->answer(asked->call->open_lexicon, asked->call->options, line->text, asked->out,
                      &err) == VC_OK)
        return output_write(asked->out);
    asked->status = report_error(line->place, &err);
    return asked->status != EXIT_USAGE;
}

static int answer_all(questions asked, const char *const *words, size_t n_words) {
    const invocation *call = asked.call;
    asked.out = vc_buffer_new();
    if (!asked.out)
        return report_no_memory();
    bool going = true;
    for (size_t i = 0; i < n_words && going; i++)
        going = answer_line(&asked, &(file_line){words[i], strlen(words[i]), NULL});
    if (going && (call->n_inputs > 0 || n_words == 0) &&
        !read_lines(call->inputs, call->n_inputs, answer_line, &asked))
        asked.status = EXIT_FAILURE;
    vc_buffer_free(asked.out);
    return asked.status;
}

static void show_notice(void *context, const char *message) {
    (void)context;
    complain("%s", message);
}

int run_join(const invocation *call) {
    vc_options_set_notice(call->options, show_notice, NULL);
    char *words = join_operands(call, "");
    if (!words)
        return report_no_memory();
    int status = answer_all((questions){.call = call, .answer = vc_join}, (const char *[]){words},
                            call->n_operands > 0);
    free(words);
    return status;
}

int run_analyze(const invocation *call) {
    return answer_all((questions){.call = call, .answer = vc_analyze, .skips_blank_lines = true},
                      call->operands, call->n_operands);
}

int run_inflect(const invocation *call) {
    return answer_all((questions){.call = call, .answer = vc_inflect, .skips_blank_lines = true},
                      call->operands, call->n_operands);
}

int run_define(const invocation *call) {
    return answer_all((questions){.call = call, .answer = vc_define, .skips_blank_lines = true},
                      call->operands, call->n_operands);
}
