/* edition.c - drives the parser, and knows the line and column that it has reached. */
#include "document/read/edition.h"

#include "document/read/typesetter.h"

enum {
    MAX_CHUNK_MIB = 8,      /* of one tag, comment, script or CDATA section */
    MAX_UNSETTLED = 1 << 20 /* bytes for which a variant may wait for a lemma */
};

struct vc_edition {
    vc_input *input;
    vc_chunker chunker;
    vc_markup_parser *parser;
    vc_selector selector;
    vc_typesetter setter;
    size_t n_parsed, n_settled; /* offsets */
    size_t n_lines, n_columns;  /* before `n_parsed` */
    size_t unloaded_line;
    bool is_finished;
};

vc_status vc_edition_new(vc_markup markup, bool keeps_source, vc_input *input, vc_line_queue *queue,
                         vc_edition **out, vc_error *err) {
    vc_edition *self = *out = calloc(1, sizeof *self);
    if (!self)
        return vc_fail_memory(err);
    self->input = input;
    self->chunker.is_html = markup == VC_MARKUP_HTML;
    self->selector.markup = markup;
    self->setter = (vc_typesetter){.input = input, .queue = queue, .keeps_source = keeps_source};
    vc_status status =
        vc_markup_parser_new(markup, vc_selector_events(&self->selector), &self->parser, err);
    if (status != VC_OK) {
        vc_edition_free(self);
        *out = NULL;
    }
    return status;
}

void vc_edition_free(vc_edition *self) {
    if (!self)
        return;
    vc_markup_parser_free(self->parser);
    vc_selector_release(&self->selector);
    vc_typesetter_release(&self->setter);
    free(self);
}

const char *vc_edition_title(const vc_edition *self) {
    const vc_selector *selector = &self->selector;
    return selector->title.n_bytes && !selector->open[selector->depth].in_title
               ? selector->title.bytes
               : NULL;
}

size_t vc_edition_unloaded_line(const vc_edition *self) {
    return self->unloaded_line;
}

static void count_place(vc_edition *self, const char *text, size_t n_bytes) {
    for (size_t i = 0; i < n_bytes; i++) {
        bool ends_line = text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
        self->n_lines += ends_line;
        self->n_columns = ends_line ? 0 : self->n_columns + ((text[i] & 0xC0) != 0x80);
    }
}

static vc_status set_fragments(vc_edition *self, vc_error *err) {
    vc_selector *selector = &self->selector;
    if (selector->failed || selector->title.failed)
        return vc_fail_memory(err);
    for (size_t i = 0; i < selector->fragments.n; i++) {
        const vc_fragment *fragment = &selector->fragments.at[i];
        VC_TRY(vc_typeset(&self->setter, fragment,
                          vc_buffer_data(&selector->texts) + fragment->text, err));
    }
    vc_selector_clear(selector);
    self->n_settled = self->n_parsed;
    return vc_typesetter_reach(&self->setter, self->n_settled, err);
}

/* Queues what was read before a fault, and gives `err` its place. */
static vc_status fail_here(vc_edition *self, vc_error *err) {
    vc_error later;
    vc_typesetter_finish(&self->setter, self->n_settled, false, &later);
    if (err->status == VC_ERR_MEMORY)
        return err->status;
    return vc_input_place(self->input, self->n_lines + 1, self->n_columns + 1, err);
}

static vc_status take_chunk(vc_edition *self, const vc_chunk *chunk, vc_error *err) {
    size_t fault = 0;
    self->selector.chunk = chunk;
    self->selector.chunk_start = self->n_parsed;
    if (vc_markup_parse(self->parser, chunk, &fault, err) != VC_OK) {
        /* A tag or comment that is never closed is best found by its start. */
        count_place(self, chunk->bytes, chunk->is_unclosed ? 0 : fault);
        return fail_here(self, err);
    }
    if (self->selector.has_unloaded && !self->unloaded_line)
        self->unloaded_line = self->n_lines + 1;
    count_place(self, chunk->bytes, chunk->n_bytes);
    self->n_parsed += chunk->n_bytes;
    if (!vc_selector_is_settled(&self->selector) &&
        self->n_parsed - self->n_settled < MAX_UNSETTLED &&
        self->selector.texts.n_bytes < MAX_UNSETTLED)
        return VC_OK;
    return set_fragments(self, err);
}

static vc_status finish(vc_edition *self, vc_error *err) {
    size_t fault;
    self->is_finished = true;
    VC_TRY(set_fragments(self, err));
    if (self->input->ended && vc_markup_parse(self->parser, NULL, &fault, err) != VC_OK)
        return fail_here(self, err);
    return vc_typesetter_finish(&self->setter, self->n_parsed, self->input->ended, err);
}

vc_status vc_edition_read(vc_edition *self, vc_error *err) {
    const vc_input *input = self->input;
    const vc_queued_line *last = self->setter.queue->last;
    while (!self->is_finished && self->setter.queue->last == last) {
        size_t n_left = vc_input_end(input) - self->n_parsed;
        vc_chunk chunk;
        bool is_here = vc_next_chunk(&self->chunker, vc_input_at(input, self->n_parsed), n_left,
                                     input->ended, &chunk);
        if ((is_here ? chunk.n_bytes : n_left) > MAX_CHUNK_MIB << 20) {
            vc_error_set(err, VC_ERR_LIMIT,
                         "a tag, comment, script or CDATA section is longer than the limit of %d "
                         "MiB",
                         MAX_CHUNK_MIB);
            return fail_here(self, err);
        }
        if (!is_here)
            return input->ended || input->failed ? finish(self, err) : VC_OK;
        VC_TRY(take_chunk(self, &chunk, err));
    }
    return VC_OK;
}
