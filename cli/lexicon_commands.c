/* lexicon_commands.c - the commands under `viccheda lexicon`. Each is one call of the library. */
#include "cli/action.h"
#include "cli/flags.h"
#include "cli/input.h"
#include "cli/output.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_READ = 1 << 16 };

/* Compiling grows and frees many large arrays. With this each goes back to the system when it is
 * freed, instead of leaving a hole in the heap, which lowers the peak by up to a third. */
static void keep_large_arrays_apart(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 512 << 10);
#endif
}

/* *bytes is the caller's to free, even on failure. */
static vc_status read_whole(const char *path, char **bytes, size_t *n_bytes, vc_error *err) {
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!stream)
        return system_error(err, "open", path);
    vc_status status = VC_OK;
    for (size_t capacity = FIRST_READ; status == VC_OK && !feof(stream); capacity *= 2) {
        char *larger = realloc(*bytes, capacity);
        if (!larger) {
            status = memory_error(err);
            break;
        }
        *bytes = larger;
        *n_bytes += fread(larger + *n_bytes, 1, capacity - *n_bytes, stream);
        if (ferror(stream))
            status = system_error(err, "read", input_name(path));
    }
    if (stream != stdin)
        fclose(stream);
    return status;
}

typedef vc_status list_fn(vc_library *library, const char *name, const char *list, size_t n_bytes,
                          const vc_options *options, vc_buffer *report, vc_error *err);

/* Shows a refused list's report: JSON as the output, and text as complaints, of which the last is
 * left in `err`. `name`, if not NULL, is the list's, for a library that saw only its bytes. */
static void show_bad_rows(const invocation *call, const char *name, const vc_buffer *report,
                          vc_error *err) {
    const char *line = vc_buffer_data(report);
    if (call->format && strcmp(call->format, "text") != 0) {
        output_write(report);
        line = "";
    }
    for (const char *end; (end = strchr(line, '\n')) && end[1]; line = end + 1)
        complain("%s%s%.*s", name ? name : "", name ? ": " : "", (int)(end - line), line);
    vc_error cause = *err;
    const char *last = *line ? line : cause.message;
    snprintf(err->message, sizeof err->message, "%.100s%s%.*s", name ? name : "", name ? ": " : "",
             (int)(*line ? strcspn(last, "\n") : strlen(last)), last);
}

static vc_status send_list(const invocation *call, list_fn *send, vc_buffer *report,
                           vc_error *err) {
    const char *path = call->operands[1];
    char *list = NULL;
    size_t n_bytes = 0;
    vc_status status = read_whole(path, &list, &n_bytes, err);
    if (status == VC_OK)
        status = send(call->library, call->operands[0], list, n_bytes, call->options, report, err);
    free(list);
    if (status == VC_ERR_INPUT)
        show_bad_rows(call, input_name(path), report, err);
    return status;
}

static vc_status import(const invocation *call, vc_buffer *report, vc_error *err) {
    vc_options_set(call->options, "bad-rows", "true", NULL);
    if (strcmp(call->kind, "list") == 0 && call->n_operands == 2 &&
        strcmp(call->operands[1], "-") == 0)
        return send_list(call, vc_library_put, report, err);
    if (strcmp(call->kind, "corrections") == 0 && call->n_operands == 2 &&
        strcmp(call->operands[1], "-") == 0)
        return send_list(call, vc_library_correct, report, err);
    vc_status status =
        vc_library_import(call->library, call->operands[0], call->kind, call->operands + 1,
                          call->n_operands - 1, call->options, report, err);
    if (status == VC_ERR_INPUT)
        show_bad_rows(call, NULL, report, err);
    return status;
}

int run_lexicon_import(const invocation *call) {
    if (!call->kind)
        return usage_error(call->command, "lexicon import needs --as dcs, mw, list or corrections");
    keep_large_arrays_apart();
    return run_action(call, import);
}

static vc_status add(const invocation *call, vc_buffer *report, vc_error *err) {
    vc_options_set(call->options, "bad-rows", "true", NULL);
    return send_list(call, vc_library_add, report, err);
}

int run_lexicon_add(const invocation *call) {
    keep_large_arrays_apart();
    return run_action(call, add);
}

static vc_status train(const invocation *call, vc_buffer *report, vc_error *err) {
    const char *name = call->n_operands > 0 ? call->operands[0] : "full";
    return vc_library_train(call->library, name, call->options, report, err);
}

int run_lexicon_train(const invocation *call) {
    return run_action(call, train);
}

static vc_status describe(const invocation *call, vc_buffer *report, vc_error *err) {
    const char *name = call->n_operands > 0 ? call->operands[0] : NULL;
    return vc_library_describe(call->library, name, call->options, report, err);
}

int run_lexicon_list(const invocation *call) {
    return run_action(call, describe);
}

static vc_status export(const invocation *call, vc_buffer *report, vc_error *err) {
    return (call->corrections ? vc_library_corrections : vc_library_entries)(
        call->library, call->operands[0], call->options, report, err);
}

int run_lexicon_export(const invocation *call) {
    const char *format = call->format ? call->format : "tsv";
    if (strcmp(format, "tsv") != 0 && (strcmp(format, "csv") == 0) == call->corrections)
        return usage_error(call->command, "--format: %s are %s, not %s",
                           call->corrections ? "corrections" : "entries",
                           call->corrections ? "tsv, conllu or json" : "tsv or csv", format);
    vc_options_set(call->options, "all", "true", NULL);
    return run_action(call, export);
}

int run_lexicon_delete(const invocation *call) {
    vc_error err;
    if (vc_library_delete(call->library, call->operands[0], &err) != VC_OK)
        return report_error(NULL, &err);
    return EXIT_SUCCESS;
}
