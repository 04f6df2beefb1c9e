/* check_commands.c - the commands that judge the segmenter: check and eval. */
#include "cli/action.h"
#include "cli/flags.h"
#include "cli/lines.h"
#include "cli/output.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t n_lines, n_solutions, n_failed;
} tally;

static bool check_line(void *context, const file_line *line) {
    tally *seen = context;
    if (!line->text[strspn(line->text, " \t")])
        return true;
    vc_error err;
    size_t n_solutions = 0;
    seen->n_lines++;
    if (vc_check(line->text, line->n_bytes, &n_solutions, &err) == VC_OK) {
        seen->n_solutions += n_solutions;
        return true;
    }
    seen->n_failed++;
    report_error(line->place, &err);
    return err.status != VC_ERR_MEMORY;
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

int run_check(const invocation *call) {
    tally seen = {0};
    if (call->n_operands > 0 && !read_lines(call->operands, call->n_operands, check_line, &seen))
        return EXIT_FAILURE;
    if ((call->n_inputs > 0 || call->n_operands == 0) &&
        !read_lines(call->inputs, call->n_inputs, check_line, &seen))
        return EXIT_FAILURE;
    if (seen.n_failed > 0) {
        complain("%zu of %zu line%s failed", seen.n_failed, seen.n_lines, plural(seen.n_lines));
        return EXIT_FAILURE;
    }
    printf("ok: %zu solution%s in %zu line%s\n", seen.n_solutions, plural(seen.n_solutions),
           seen.n_lines, plural(seen.n_lines));
    return EXIT_SUCCESS;
}

static vc_status evaluate(const invocation *call, vc_buffer *report, vc_error *err) {
    const char *gold = call->eval_grammar ? NULL : call->operands[0];
    return vc_evaluate(call->open_lexicon, call->options, gold, report, err);
}

int run_eval(const invocation *call) {
    if (call->eval_grammar == (call->n_operands > 0))
        return usage_error(call->command, "eval needs either GOLD.tsv or --grammar");
    return run_action(call, evaluate);
}
