/* shelf_commands.c - the commands under `viccheda text`, and `search`. */
#include "cli/action.h"
#include "cli/input.h"
#include "cli/output.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static vc_status add(const invocation *call, vc_buffer *report, vc_error *err) {
    vc_options_set_notice(call->options, complain_of, NULL);
    return vc_text_add(call->open_lexicon, call->operands[0], call->operands + 1,
                       call->n_operands - 1, call->options, report, err);
}

int run_text_add(const invocation *call) {
    return run_action(call, add);
}

static vc_status update(const invocation *call, vc_buffer *report, vc_error *err) {
    vc_lexicon *lexicon = NULL;
    vc_status status =
        call->lexicon ? vc_lexicon_open(call->library, call->lexicon, &lexicon, err) : VC_OK;
    if (status == VC_OK)
        status = vc_text_update(call->library, call->n_operands ? call->operands[0] : NULL, lexicon,
                                call->options, report, err);
    vc_lexicon_close(lexicon);
    return status;
}

int run_text_update(const invocation *call) {
    return run_action(call, update);
}

static vc_status list(const invocation *call, vc_buffer *report, vc_error *err) {
    return vc_text_list(call->library, call->options, report, err);
}

int run_text_list(const invocation *call) {
    return run_action(call, list);
}

static vc_status export(const invocation *call, vc_buffer *report, vc_error *err) {
    return vc_text_source(call->library, call->operands[0], call->options, report, err);
}

int run_text_export(const invocation *call) {
    return run_action(call, export);
}

static vc_status delete_text(const invocation *call, vc_buffer *report, vc_error *err) {
    (void)report;
    return vc_text_delete(call->library, call->operands[0], call->options, err);
}

int run_text_delete(const invocation *call) {
    return run_action(call, delete_text);
}

/* ---- Searching ---- */

static void set_number(const invocation *call, const char *option, size_t number) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    vc_options_set(call->options, option, digits, NULL);
}

static size_t count_lines(const vc_buffer *text) {
    size_t n_lines = 0;
    for (const char *at = vc_buffer_data(text); (at = strchr(at, '\n')); at++)
        n_lines++;
    return n_lines;
}

/* Writes the hits in pages that grow, so that the first come at once and memory stays small. */
static vc_status stream_hits(const invocation *call, const char *query, vc_buffer *page,
                             vc_error *err) {
    enum { FIRST_PAGE = 256, LARGEST_PAGE = 65536 };
    for (size_t offset = call->offset, size = FIRST_PAGE;;
         offset += size, size *= size < LARGEST_PAGE ? 16 : 1) {
        set_number(call, "offset", offset);
        set_number(call, "hits", size);
        vc_status status = vc_search(call->library, call->options, query, page, err);
        bool goes_on = status == VC_OK && count_lines(page) >= size && output_write(page);
        if (!goes_on)
            return status;
        vc_buffer_clear(page);
        vc_options_set_notice(call->options, NULL, NULL); /* they would be the same again */
    }
}

/* A person gets one page, and a program all the hits, unless either asks otherwise. */
static vc_status search(const invocation *call, vc_buffer *out, vc_error *err) {
    char *query = join_operands(call, "");
    if (!query)
        return memory_error(err);
    bool has_rows =
        call->format && (strcmp(call->format, "tsv") == 0 || strcmp(call->format, "jsonl") == 0);
    vc_options_set_notice(call->options, complain_of, NULL);
    vc_status status = has_rows && !call->is_paged
                           ? stream_hits(call, query, out, err)
                           : vc_search(call->library, call->options, query, out, err);
    free(query);
    return status;
}

int run_search(const invocation *call) {
    return run_action(call, search);
}
