/* lines.c - the queue of lines. Each line is one allocation. See lines.h. */
#include "document/read/lines.h"

#include "document/read/labels.h"

vc_status vc_input_place(const vc_input *input, size_t line, size_t column, vc_error *err) {
    if (column)
        vc_error_prefix(err, "line %zu, column %zu: ", line, column);
    else
        vc_error_prefix(err, "line %zu ", line);
    if (input->name)
        vc_error_prefix(err, "%.255s, ", input->name);
    vc_error_place(err, line, column, 0, NULL);
    return err->status;
}

/* Copies to *next, and moves that on. */
static const void *put(char **next, const void *bytes, size_t n_bytes, bool with_nul) {
    char *start = *next;
    if (n_bytes > 0)
        memcpy(start, bytes, n_bytes);
    if (with_nul)
        start[n_bytes] = '\0';
    *next += n_bytes + with_nul;
    return start;
}

vc_status vc_line_queue_add(vc_line_queue *queue, const vc_queued_line *line, vc_error *err) {
    const vc_passage_line *from = &line->shown;
    size_t n_span_bytes = from->n_spans * sizeof *from->spans;
    size_t n_start_bytes = line->n_refs * sizeof *line->ref_starts;
    vc_queued_line *copy = malloc(sizeof *copy + n_span_bytes + n_start_bytes + line->n_ref_bytes +
                                  from->n_bytes + from->n_source_bytes + 2);
    if (!copy)
        return vc_fail_memory(err);
    *copy = *line;
    char *next = (char *)(copy + 1);
    copy->shown.spans = put(&next, from->spans, n_span_bytes, false);
    copy->ref_starts = put(&next, line->ref_starts, n_start_bytes, false);
    copy->refs = put(&next, line->refs, line->n_ref_bytes, false);
    const char *text = copy->shown.text = put(&next, from->text, from->n_bytes, true);
    if (from->source)
        copy->shown.source = put(&next, from->source, from->n_source_bytes, true);
    copy->is_blank = strspn(text, " \t") == from->n_bytes;
    vc_text_label label;
    if (line->n_refs == 0 && vc_find_label(text, from->n_bytes, 0, &label)) {
        copy->has_opening_label = label.opens;
        copy->has_closing_label = !label.opens;
    }
    *(queue->last ? &queue->last->next : &queue->first) = copy;
    queue->last = copy;
    queue->n_bytes += vc_queued_size(copy);
    return VC_OK;
}

void vc_line_queue_drop(vc_line_queue *queue) {
    vc_queued_line *first = queue->first;
    queue->first = first->next;
    queue->last = queue->first ? queue->last : NULL;
    queue->n_bytes -= vc_queued_size(first);
    free(first);
}

static bool is_letter_byte(char byte) {
    return (uint8_t)byte >= 0x80 || (unsigned)((byte | 0x20) - 'a') < 26;
}

bool vc_ends_in_broken_word(const char *text, size_t n_bytes) {
    static const char *const hyphens[] = {"-", "\u00AD", "\u2010", "\u2011"};
    while (n_bytes > 0 && (text[n_bytes - 1] == ' ' || text[n_bytes - 1] == '\t'))
        n_bytes--;
    for (size_t i = 0; i < VC_COUNT(hyphens); i++) {
        size_t length = strlen(hyphens[i]);
        if (n_bytes > length && memcmp(text + n_bytes - length, hyphens[i], length) == 0)
            return is_letter_byte(text[n_bytes - length - 1]);
    }
    return false;
}
