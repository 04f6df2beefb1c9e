/* draft.c - gives each line its references, and packs the passage. See draft.h. */
#include "document/read/draft.h"

void vc_draft_clear(vc_draft *self) {
    vc_buffer_truncate(&self->text, 0);
    vc_buffer_truncate(&self->refs, 0);
    self->lines.n = self->ref_starts.n = self->n_counted = self->n_code_points = 0;
}

void vc_draft_release(vc_draft *self) {
    vc_buffer_release(&self->text);
    vc_buffer_release(&self->refs);
    VC_VEC_FREE(self->lines);
    VC_VEC_FREE(self->ref_starts);
}

/* The code point at a byte of the text. They are asked for in order. */
static uint32_t code_point_at(vc_draft *self, size_t byte) {
    byte = byte < self->text.n_bytes ? byte : self->text.n_bytes;
    if (byte > self->n_counted) {
        self->n_code_points +=
            vc_count_code_points(self->text.bytes + self->n_counted, byte - self->n_counted);
        self->n_counted = byte;
    }
    return self->n_code_points;
}

static void add_ref(vc_draft *self, size_t byte, const char *ref) {
    if (self->failed ||
        strcmp(ref, self->refs.n_bytes ? self->refs.bytes + self->last_ref : "") == 0)
        return;
    uint32_t start = code_point_at(self, byte);
    self->last_ref = self->refs.n_bytes;
    vc_buffer_append(&self->refs, ref, strlen(ref) + 1);
    self->failed = self->refs.failed || !VC_PUSH(self->ref_starts, start);
}

static void add_marked_refs(vc_draft *self, const vc_queued_line *line, size_t start) {
    const char *ref = line->refs;
    if (line->ref_starts[0] > 0)
        add_ref(self, start, "");
    for (size_t i = 0; i < line->n_refs; i++, ref += strlen(ref) + 1)
        add_ref(self, start + line->ref_starts[i], ref);
}

/* `start` is the byte of the draft at which the line begins. */
static void add_labels(vc_draft *self, const vc_verse_rules *rules, const vc_queued_line *line,
                       const char *text, size_t n_bytes, size_t start) {
    vc_text_label label;
    size_t at = 0;
    bool has_label = line->has_opening_label || line->has_closing_label;
    for (; has_label && vc_find_label(text, n_bytes, at, &label); at = label.end) {
        /* The label that opens a line outweighs a number that closes it. */
        if (label.opens || !line->has_opening_label)
            add_ref(self, start + at, label.ref);
        if (label.opens)
            memcpy(self->opening, label.ref, sizeof label.ref);
        else
            *self->opening = '\0';
    }
    if (line->has_opening_label || (at > 0 && at == n_bytes))
        return;
    const vc_queued_line *closing = *self->opening ? NULL : vc_closing_line(rules, line);
    if (closing && vc_find_label(closing->shown.text, closing->shown.n_bytes, 0, &label))
        add_ref(self, start + at, label.ref);
    else
        add_ref(self, start + at, self->opening);
}

void vc_draft_add(vc_draft *self, const vc_verse_rules *rules, const vc_queued_line *line,
                  const char *text, size_t n_bytes) {
    vc_buffer_append(&self->text, "\n", self->lines.n > 0 && !self->is_inside_word);
    self->is_inside_word = line->is_blank && line->is_broken;
    size_t start = self->text.n_bytes;
    vc_passage_line shown = line->shown;
    shown.n_bytes = n_bytes;
    shown.start = code_point_at(self, start);
    shown.begins_verse |= self->after_verse && !line->is_blank;
    vc_buffer_append(&self->text, text, n_bytes);
    self->failed |= self->text.failed || !VC_PUSH(self->lines, shown);
    if (line->is_blank && rules->is_edition)
        return;
    if (line->is_blank || line->shown.begins_verse)
        *self->opening = '\0';
    self->after_verse = line->is_blank || line->has_closing_label;
    if (line->n_refs > 0)
        add_marked_refs(self, line, start);
    else if (!line->is_blank)
        add_labels(self, rules, line, text, n_bytes, start);
}

static size_t size_of(const char *string) {
    return string ? strlen(string) + 1 : 0;
}

/* Copies to *next, and moves that on. Nothing gives NULL. */
static const void *put(char **next, const void *bytes, size_t n_bytes) {
    if (n_bytes == 0)
        return NULL;
    *next += n_bytes;
    return memcpy(*next - n_bytes, bytes, n_bytes);
}

vc_passage *vc_draft_finish(const vc_draft *self, const vc_passage *head) {
    size_t n_lines = self->lines.n, n_refs = self->ref_starts.n;
    size_t size = sizeof *head + n_lines * sizeof *head->lines + n_refs * sizeof *head->refs +
                  self->text.n_bytes + 1 + self->refs.n_bytes + size_of(head->notice) +
                  size_of(head->title);
    for (const vc_passage_line *line = self->lines.at; line < self->lines.at + n_lines; line++)
        size += line->n_spans * sizeof *line->spans + line->n_source_bytes + 1;
    vc_passage *passage = self->failed ? NULL : malloc(size);
    if (!passage)
        return NULL;
    *passage = *head;
    vc_passage_ref *refs = (vc_passage_ref *)(passage->lines + n_lines);
    char *next = (char *)(refs + n_refs);
    for (size_t i = 0; i < n_lines; i++) {
        vc_passage_line *line = &passage->lines[i];
        *line = self->lines.at[i];
        line->spans = put(&next, line->spans, line->n_spans * sizeof *line->spans);
    }
    const char *text = passage->text =
        put(&next, vc_buffer_data(&self->text), self->text.n_bytes + 1);
    for (vc_passage_line *line = passage->lines; line < passage->lines + n_lines; line++) {
        line->text = text;
        bool has_feed = line + 1 < passage->lines + n_lines && line[1].start > line->start;
        text += line->n_bytes + has_feed;
        line->source = put(&next, line->source, line->source ? line->n_source_bytes + 1 : 0);
    }
    for (size_t i = 0, at = 0; i < n_refs; i++) {
        size_t n_bytes = size_of(self->refs.bytes + at);
        refs[i] =
            (vc_passage_ref){self->ref_starts.at[i], put(&next, self->refs.bytes + at, n_bytes)};
        at += n_bytes;
    }
    passage->n_bytes = self->text.n_bytes;
    passage->n_lines = n_lines;
    passage->refs = refs;
    passage->n_refs = n_refs;
    passage->notice = put(&next, head->notice, size_of(head->notice));
    passage->title = put(&next, head->title, size_of(head->title));
    return passage;
}
