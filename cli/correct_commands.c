/* correct_commands.c - the commands that add and remove one correction. */
#include "cli/action.h"
#include "cli/flags.h"
#include "cli/output.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_json_text(const char *text, FILE *stream) {
    for (; text && *text; text++) {
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ')
            fprintf(stream, "\\u%04x", (unsigned)*text);
        else
            fputc(*text, stream);
    }
}

static void write_correction(const invocation *call, FILE *stream) {
    fputs("{\"text\":\"", stream);
    put_json_text(call->operands[0], stream);
    fputs("\",\"words\":\"", stream);
    for (size_t i = 1; i < call->n_operands; i++) {
        put_json_text(call->operands[i], stream);
        fputc(' ', stream);
    }
    fputs("\",\"lemmas\":\"", stream);
    put_json_text(call->lemmas, stream);
    fputs("\",\"tags\":\"", stream);
    put_json_text(call->tags, stream);
    fputs("\"}", stream);
}

static vc_status correct(const invocation *call, vc_buffer *report, vc_error *err) {
    char *json = NULL;
    size_t n_bytes = 0;
    FILE *stream = open_memstream(&json, &n_bytes);
    if (!stream)
        return memory_error(err);
    write_correction(call, stream);
    vc_status status = fclose(stream) == 0 ? vc_library_correct(call->library, call->lexicon, json,
                                                                n_bytes, call->options, report, err)
                                           : memory_error(err);
    free(json);
    return status;
}

static int ask_for_lexicon(const invocation *call) {
    return usage_error(call->command,
                       "%s needs --lexicon NAME: a lexicon of your own, such as mine",
                       call->command->name);
}

int run_correct(const invocation *call) {
    return call->lexicon ? run_action(call, correct) : ask_for_lexicon(call);
}

int run_uncorrect(const invocation *call) {
    const char *typed = call->operands[0];
    errno = 0;
    long long id = strtoll(typed, NULL, 10);
    if (!call->lexicon)
        return ask_for_lexicon(call);
    if (errno != 0 || !*typed || typed[strspn(typed, "0123456789")])
        return usage_error(call->command, "expected a correction's number, not \"%.60s\"", typed);
    vc_error err;
    return vc_library_remove_correction(call->library, call->lexicon, id, NULL, NULL, &err) == VC_OK
               ? EXIT_SUCCESS
               : report_error(NULL, &err);
}
