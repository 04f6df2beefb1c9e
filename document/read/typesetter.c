/* typesetter.c - from fragments to queued lines. See typesetter.h. */
#include "document/read/typesetter.h"

#include "document/read/labels.h"
#include <unicode/uchar.h>
#include <unicode/utf8.h>

/* In bytes. A long paragraph is broken into lines: at a daṇḍa, else at a space, else anywhere. */
enum { BREAK_AT_DANDA = 2 << 10, BREAK_AT_SPACE = 16 << 10, BREAK_ANYWHERE = 64 << 10 };
enum { MAX_INSIDE_WORD = 1 << 20 }; /* bytes of markup */

static vc_status queue_line(vc_typesetter *self, bool is_broken, vc_error *err) {
    vc_queued_line *line = &self->line;
    VC_TRY(vc_buffer_status(&self->text, err));
    VC_TRY(vc_buffer_status(&self->refs, err));
    line->shown.number = self->n_lines + 1;
    line->shown.text = vc_buffer_data(&self->text);
    line->shown.n_bytes = self->text.n_bytes;
    line->shown.ending = line->shown.ending ? line->shown.ending : "\n";
    line->shown.spans = self->spans.at;
    line->shown.n_spans = self->spans.n;
    line->ref_starts = self->ref_starts.at;
    line->n_refs = self->ref_starts.n;
    line->refs = self->refs.bytes;
    line->n_ref_bytes = self->refs.n_bytes;
    line->is_broken = is_broken;
    VC_TRY(vc_line_queue_add(self->queue, line, err));
    *line = (vc_queued_line){0};
    vc_buffer_truncate(&self->text, 0);
    vc_buffer_truncate(&self->refs, 0);
    self->spans.n = self->ref_starts.n = self->last_break = 0;
    return VC_OK;
}

/* The line of the input ends at offset `end`. */
static vc_status end_line(vc_typesetter *self, size_t end, const char *ending, bool is_broken,
                          vc_error *err) {
    if (self->keeps_source) {
        self->line.shown.source = vc_input_at(self->input, self->line_start);
        self->line.shown.n_source_bytes = end - self->line_start;
        self->line.shown.ending = ending;
    }
    if (self->keeps_source || self->text.n_bytes > 0)
        VC_TRY(queue_line(self, is_broken, err));
    self->n_lines++;
    self->line_start = end + strlen(ending);
    return VC_OK;
}

/* Moves `n_searched` to the next line ending, or to `offset` if none comes before that. */
static bool find_ending(vc_typesetter *self, size_t offset) {
    const char *at = vc_input_at(self->input, self->n_searched);
    for (; self->n_searched < offset; self->n_searched++, at++)
        if (*at == '\n' || *at == '\r')
            return true;
    return false;
}

static vc_status end_lines_before(vc_typesetter *self, size_t offset, bool is_broken,
                                  vc_error *err) {
    for (;;) {
        bool has_ending = find_ending(self, offset);
        if (self->keeps_source && self->n_searched - self->line_start > VC_MAX_LINE_MIB << 20) {
            vc_error_set(err, VC_ERR_LIMIT,
                         "is longer than the limit of %d MiB; the formats tsv, conllu, table and "
                         "html have no such limit",
                         VC_MAX_LINE_MIB);
            return vc_input_place(self->input, self->n_lines + 1, 0, err);
        }
        if (!has_ending)
            break;
        const char *at = vc_input_at(self->input, self->n_searched);
        const char *ending = *at == '\n' ? "\n" : at[1] == '\n' ? "\r\n" : "\r";
        VC_TRY(end_line(self, self->n_searched, ending, is_broken, err));
        self->n_searched = self->line_start;
    }
    self->input->n_used = self->keeps_source ? self->line_start : self->n_searched;
    return VC_OK;
}

static bool ends_in_hyphen(const vc_typesetter *self) {
    return vc_ends_in_broken_word(vc_buffer_data(&self->text), self->text.n_bytes);
}

static bool is_letter(UChar32 code) {
    return code == '\'' || (U_GET_GC_MASK(code) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_CF_MASK));
}

/* Whether the last text and `next` are parts of one word. */
static bool is_one_word(const vc_typesetter *self, const char *next) {
    size_t end = self->text.n_bytes, start = 0;
    UChar32 left, right;
    U8_PREV_UNSAFE((const uint8_t *)self->text.bytes, end, left);
    U8_NEXT_UNSAFE((const uint8_t *)next, start, right);
    return is_letter(left) && is_letter(right);
}

/* The hyphen before <lb break="no"/> is the printer's, and no part of the word. */
static void drop_hyphen(vc_typesetter *self) {
    size_t end = self->text.n_bytes;
    vc_source_span *last = self->spans.n ? &self->spans.at[self->spans.n - 1] : NULL;
    U8_BACK_1_UNSAFE((const uint8_t *)self->text.bytes, end);
    if (last && last->start >= end) {
        self->spans.n--;
    } else if (last) {
        last->source_end -= last->is_reference ? 0 : last->end - (uint32_t)end;
        last->end = (uint32_t)end;
    }
    vc_buffer_truncate(&self->text, end);
}

static vc_between with_wrapping(const vc_typesetter *self) {
    size_t length = self->text.n_bytes - self->last_break;
    if (self->between >= VC_BETWEEN_LINE || length < BREAK_AT_DANDA)
        return self->between;
    bool at_space = self->between == VC_BETWEEN_SPACE;
    return length >= (at_space ? BREAK_AT_SPACE : BREAK_ANYWHERE) ? VC_BETWEEN_LINE : self->between;
}

/* Puts what is due between the last text and `next`, which begins at offset `start`. */
static vc_status separate(vc_typesetter *self, const char *next, size_t start, vc_error *err) {
    if (self->text.n_bytes == 0)
        return end_lines_before(self, start, false, err);
    vc_between between = with_wrapping(self);
    bool is_joined = between == VC_BETWEEN_NOTHING || between == VC_BETWEEN_JOIN;
    bool is_broken = between != VC_BETWEEN_VERSE && ends_in_hyphen(self);
    if (find_ending(self, start)) {
        if (is_joined && !is_broken && is_one_word(self, next)) {
            vc_buffer_putc(&self->text, '-');
            is_broken = true;
        }
    } else if (between == VC_BETWEEN_JOIN && is_broken) {
        drop_hyphen(self);
    } else if (between == VC_BETWEEN_SPACE) {
        vc_buffer_putc(&self->text, ' ');
    } else if (!is_joined && self->keeps_source) {
        vc_buffer_puts(&self->text, between == VC_BETWEEN_VERSE ? "\n\n" : "\n");
        self->last_break = self->text.n_bytes;
    } else if (!is_joined) {
        VC_TRY(queue_line(self, is_broken, err));
    }
    return end_lines_before(self, start, is_broken, err);
}

/* Notes the reference of the text to come, if it differs from that of the text before. */
static bool add_ref(vc_typesetter *self) {
    const char *ref = vc_buffer_data(&self->ref);
    if (strcmp(ref, self->refs.n_bytes ? self->refs.bytes + self->last_ref : "") == 0)
        return true;
    self->last_ref = self->refs.n_bytes;
    vc_buffer_append(&self->refs, ref, self->ref.n_bytes + 1);
    return !self->refs.failed && VC_PUSH(self->ref_starts, (uint32_t)self->text.n_bytes);
}

/* One span grows over words that the source parts by single spaces, and over all that one reference
 * stands for. */
static bool add_span(vc_typesetter *self, vc_source_span span) {
    if (self->spans.n == 0 || self->spans.at[self->spans.n - 1].is_reference != span.is_reference)
        return VC_PUSH(self->spans, span);
    vc_source_span *last = &self->spans.at[self->spans.n - 1];
    size_t n_between = span.start - last->end;
    const char *source = vc_input_at(self->input, self->line_start + last->source_end);
    bool goes_on = span.is_reference
                       ? span.source_start == last->source_start
                       : span.source_start - last->source_end == n_between &&
                             memcmp(source, self->text.bytes + last->end, n_between) == 0;
    if (!goes_on)
        return VC_PUSH(self->spans, span);
    last->end = span.end;
    last->source_end = span.source_end;
    return true;
}

/* `word` has no white space, and is at `place` in the fragment's text. */
static vc_status add_word(vc_typesetter *self, const vc_fragment *fragment, const char *word,
                          size_t n_bytes, size_t place, vc_error *err) {
    bool is_reference = fragment->typed == VC_TYPED_AS_REFERENCE;
    size_t start = fragment->source_start + (is_reference ? 0 : place);
    self->text_end = is_reference ? fragment->source_end : start + n_bytes;
    if (self->between == VC_BETWEEN_SPACE &&
        self->text.n_bytes - self->last_break >= BREAK_AT_DANDA &&
        vc_final_dandas(self->text.bytes, self->text.n_bytes) == 1)
        self->between = VC_BETWEEN_LINE;
    VC_TRY(separate(self, word, start, err));
    if (self->text.n_bytes == 0) {
        self->line.shown.begins_verse = self->between == VC_BETWEEN_VERSE;
        self->line.in_verse = fragment->in_verse;
    }
    self->between = VC_BETWEEN_NOTHING;
    if (!add_ref(self))
        return vc_fail_memory(err);
    vc_source_span span = {(uint32_t)self->text.n_bytes,
                           (uint32_t)(self->text.n_bytes + n_bytes),
                           (uint32_t)(start - self->line_start),
                           (uint32_t)(self->text_end - self->line_start),
                           is_reference,
                           fragment->typed == VC_TYPED_IN_CDATA};
    vc_buffer_append(&self->text, word, n_bytes);
    VC_TRY(vc_buffer_status(&self->text, err));
    return !self->keeps_source || add_span(self, span) ? VC_OK : vc_fail_memory(err);
}

static void put_between(vc_typesetter *self, vc_between between) {
    self->between = between > self->between ? between : self->between;
}

/* The length of the white space at `text`, in which a no-break space counts too. */
static size_t space_at(const char *text) {
    if (*text == ' ' || *text == '\t' || *text == '\n' || *text == '\r')
        return 1;
    return text[0] == '\xC2' && text[1] == '\xA0' ? 2 : 0;
}

static vc_status add_text(vc_typesetter *self, const vc_fragment *fragment, const char *text,
                          vc_error *err) {
    for (size_t start = 0, end = 0; start < fragment->n_bytes; start = end) {
        while (end < fragment->n_bytes && !space_at(text + end))
            end++;
        if (end > start) {
            VC_TRY(add_word(self, fragment, text + start, end - start, start, err));
        } else {
            put_between(self, VC_BETWEEN_SPACE);
            end += space_at(text + end);
        }
    }
    return VC_OK;
}

vc_status vc_typeset(vc_typesetter *self, const vc_fragment *fragment, const char *text,
                     vc_error *err) {
    switch (fragment->kind) {
    case VC_FRAGMENT_TEXT:
        return add_text(self, fragment, text, err);
    case VC_FRAGMENT_SPACE: /* a line break after a hyphen is inside a word */
        put_between(self, self->between == VC_BETWEEN_NOTHING && ends_in_hyphen(self)
                              ? VC_BETWEEN_JOIN
                              : VC_BETWEEN_SPACE);
        break;
    case VC_FRAGMENT_JOIN:
        put_between(self, VC_BETWEEN_JOIN);
        break;
    case VC_FRAGMENT_LINE:
        put_between(self, VC_BETWEEN_LINE);
        break;
    case VC_FRAGMENT_VERSE:
        put_between(self, VC_BETWEEN_VERSE);
        break;
    case VC_FRAGMENT_REF:
        vc_buffer_truncate(&self->ref, 0);
        vc_buffer_append(&self->ref, text, fragment->n_bytes);
        return vc_buffer_status(&self->ref, err);
    }
    return VC_OK;
}

vc_status vc_typesetter_reach(vc_typesetter *self, size_t offset, vc_error *err) {
    bool is_far = offset - self->text_end > MAX_INSIDE_WORD;
    if (is_far)
        put_between(self, VC_BETWEEN_LINE);
    bool is_closed = self->between == VC_BETWEEN_VERSE ||
                     (self->between == VC_BETWEEN_LINE && (is_far || !ends_in_hyphen(self)));
    return self->text.n_bytes == 0 || is_closed ? end_lines_before(self, offset, false, err)
                                                : VC_OK;
}

vc_status vc_typesetter_finish(vc_typesetter *self, size_t offset, bool is_whole, vc_error *err) {
    VC_TRY(end_lines_before(self, offset, false, err));
    if (offset > self->line_start && (is_whole || !self->keeps_source))
        return end_line(self, offset, "", false, err);
    return VC_OK;
}

void vc_typesetter_release(vc_typesetter *self) {
    vc_buffer_release(&self->text);
    vc_buffer_release(&self->refs);
    vc_buffer_release(&self->ref);
    VC_VEC_FREE(self->ref_starts);
    VC_VEC_FREE(self->spans);
}
