/* weave.c - walks a line's spans and the gaps between them. See weave.h. */
#include "document/write/weave.h"

typedef struct {
    size_t start, end; /* in the line's text, where it is nothing, white space or a last hyphen */
    const char *source;
    size_t n_bytes;
} source_gap;

static bool has_gap(const vc_weave *self) {
    return self->n_gaps <= self->line->n_spans;
}

static source_gap next_gap(const vc_weave *self) {
    const vc_passage_line *line = self->line;
    vc_source_span before = {0}, after = {.start = (uint32_t)line->n_bytes,
                                          .source_start = (uint32_t)line->n_source_bytes};
    if (self->n_gaps > 0)
        before = line->spans[self->n_gaps - 1];
    if (self->n_gaps < line->n_spans)
        after = line->spans[self->n_gaps];
    return (source_gap){
        before.end, after.start, line->source + before.source_end,
        after.source_start > before.source_end ? after.source_start - before.source_end : 0};
}

static source_gap trimmed(source_gap gap) {
    for (; gap.n_bytes > 0 && (*gap.source == ' ' || *gap.source == '\t'); gap.n_bytes--)
        gap.source++;
    while (gap.n_bytes > 0 &&
           (gap.source[gap.n_bytes - 1] == ' ' || gap.source[gap.n_bytes - 1] == '\t'))
        gap.n_bytes--;
    return gap;
}

static void put_gap(vc_weave *self, source_gap gap) {
    vc_buffer_append(self->out, gap.source, gap.n_bytes);
    self->n_gaps++;
}

static size_t in_line(const vc_weave *self, size_t offset) {
    size_t start = (size_t)(self->line->text - self->passage->text);
    offset = offset > start ? offset - start : 0;
    return offset < self->line->n_bytes ? offset : self->line->n_bytes;
}

void vc_write_xml_text(const char *text, size_t n_bytes, vc_buffer *out) {
    for (size_t i = 0; i < n_bytes; i++) {
        if (text[i] == '&' || text[i] == '<' || text[i] == '>')
            vc_buffer_puts(out, text[i] == '&' ? "&amp;" : text[i] == '<' ? "&lt;" : "&gt;");
        else
            vc_buffer_putc(out, text[i] == '\n' ? ' ' : text[i]);
    }
}

void vc_weave_copy(vc_weave *self, size_t first, size_t end) {
    const vc_passage_line *line = self->line;
    if (!line->source) {
        vc_buffer_append(self->out, self->passage->text + first, end > first ? end - first : 0);
        return;
    }
    first = in_line(self, first);
    end = in_line(self, end);
    while (has_gap(self)) {
        source_gap gap = next_gap(self);
        if (gap.start <= first) {
            put_gap(self, gap.start < first ? trimmed(gap) : gap);
            first = gap.end > first ? gap.end : first;
            continue;
        }
        const vc_source_span *span = &line->spans[self->n_gaps - 1];
        size_t stop = end < span->end ? end : span->end;
        first = first > span->start ? first : span->start;
        if (first >= stop)
            return;
        if (first == span->start && stop == span->end)
            vc_buffer_append(self->out, line->source + span->source_start,
                             span->source_end - span->source_start);
        else if (span->is_reference)
            vc_write_xml_text(line->text + first, stop - first, self->out);
        else
            vc_buffer_append(self->out, line->text + first, stop - first);
        first = stop;
    }
}

void vc_weave_joint(vc_weave *self, size_t start, char joint) {
    start = in_line(self, start);
    while (self->line->source && has_gap(self) && next_gap(self).end <= start) {
        source_gap gap = next_gap(self), bare = trimmed(gap);
        if (gap.end < start) {
            put_gap(self, bare);
        } else if (joint == ' ' && gap.start < gap.end && gap.n_bytes > 0) {
            put_gap(self, gap);
            return;
        } else {
            bool closes = strncmp(bare.source, "</", 2) == 0;
            vc_buffer_append(self->out, &joint, !closes);
            put_gap(self, bare);
            vc_buffer_append(self->out, &joint, closes);
            return;
        }
    }
    vc_buffer_putc(self->out, joint);
}
