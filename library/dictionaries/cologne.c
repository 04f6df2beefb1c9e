/* cologne.c - cutting a Cologne file into records. See cologne.h. */
#include "library/dictionaries/cologne.h"
#include "library/dictionaries/cologne_markup.h"
#include "library/dictionaries/gloss.h"
#include "library/dictionaries/key.h"
#include "library/dictionaries/source.h"
#include "text/decode.h"

#define MAX_RECORD ((size_t)VC_MAX_ARTICLE_MIB << 20)

typedef struct {
    const char *name;
    const vc_dictionary_sink *sink;
    size_t line, n_records;
    size_t record_line;       /* where the open record began; 0 between records */
    vc_buffer headword, body; /* of the open record */

    /* The entry that is not yet sent, since the next record may be another of its senses. */
    vc_buffer held_headword, gloss;
    vc_article article, shown_headword;
} reader;

static vc_status refuse(const reader *self, vc_status status, size_t line, const char *problem,
                        vc_error *err) {
    vc_error_set(err, status, "%s: line %zu: %s", self->name, line, problem);
    vc_error_place(err, line, 0, 0, NULL);
    return status;
}

static vc_status refuse_size(const reader *self, size_t line, const char *what, vc_error *err) {
    vc_error_set(err, VC_ERR_LIMIT, "%s: line %zu: the %s is over the limit of %d MiB", self->name,
                 line, what, VC_MAX_ARTICLE_MIB);
    vc_error_place(err, line, 0, 0, NULL);
    return VC_ERR_LIMIT;
}

static vc_status send_held(reader *self, vc_error *err) {
    const vc_buffer *headword = &self->held_headword;
    if (headword->n_bytes == 0)
        return VC_OK;
    vc_article_clear(&self->shown_headword);
    vc_article_put_sanskrit(&self->shown_headword, headword->bytes, headword->n_bytes);
    vc_buffer_truncate(&self->gloss, 0);
    vc_article_gloss(&self->article, "", &self->gloss);
    VC_TRY(vc_article_status(&self->shown_headword, err));
    VC_TRY(vc_article_status(&self->article, err));
    VC_TRY(vc_buffer_status(&self->gloss, err));
    vc_dictionary_entry entry = {(int64_t)self->n_records,
                                 vc_buffer_data(&self->shown_headword.text),
                                 vc_buffer_data(&self->article.text), vc_buffer_data(&self->gloss)};
    VC_TRY(self->sink->add_entry(self->sink->context, &entry, err));
    vc_search_key key = vc_sanskrit_key(headword->bytes, headword->n_bytes);
    if (!*key.text)
        key = vc_literal_key(headword->bytes, headword->n_bytes);
    return self->sink->add_key(self->sink->context, key.text, entry.id, false, err);
}

/* Monier-Williams gives each further sense a record of its own, which has no head. */
static bool continues_held(const reader *self) {
    const char *body = vc_buffer_data(&self->body);
    return strncmp(body + strspn(body, " \n"), VC_HEAD_END, strlen(VC_HEAD_END)) == 0 &&
           strcmp(self->headword.bytes, vc_buffer_data(&self->held_headword)) == 0 &&
           self->article.text.n_bytes < MAX_RECORD;
}

static vc_status close_record(reader *self, vc_error *err) {
    VC_TRY(vc_buffer_status(&self->body, err));
    if (!continues_held(self)) {
        VC_TRY(send_held(self, err));
        vc_article_clear(&self->article);
        vc_buffer_truncate(&self->held_headword, 0);
        vc_buffer_puts(&self->held_headword, self->headword.bytes);
    }
    vc_article_break(&self->article, VC_BREAK_SENSE);
    vc_cologne_convert(vc_buffer_data(&self->body), &self->article);
    self->n_records++;
    self->record_line = 0;
    return vc_buffer_status(&self->held_headword, err);
}

static vc_status open_record(reader *self, const char *line, vc_error *err) {
    if (self->record_line)
        return refuse(self, VC_ERR_INPUT, self->record_line,
                      "this record has no <LEND> before the next <L>", err);
    const char *field = strstr(line, "<k1>"), *headword = field ? field + strlen("<k1>") : "";
    headword += strspn(headword, " \t");
    size_t length = strcspn(headword, "<");
    if (length == 0)
        return refuse(self, VC_ERR_INPUT, self->line, "this record has no headword (<k1>)", err);
    vc_buffer_truncate(&self->headword, 0);
    vc_buffer_append(&self->headword, headword, length);
    vc_buffer_truncate(&self->body, 0);
    self->record_line = self->line;
    return vc_buffer_status(&self->headword, err);
}

static vc_status take_line(reader *self, const char *line, size_t n_bytes, vc_error *err) {
    self->line++;
    if (strlen(line) < n_bytes)
        return refuse(self, VC_ERR_INPUT, self->line, "it holds a NUL byte, so this is not text",
                      err);
    const char *start = line + strspn(line, " \t"), *end = strstr(line, "<LEND>");
    if (strncmp(start, "\xEF\xBB\xBF", 3) == 0) /* of files that were joined */
        start += 3;
    if (strncmp(start, "<L>", strlen("<L>")) == 0)
        return open_record(self, start, err);
    if (!self->record_line)
        return end == start
                   ? refuse(self, VC_ERR_INPUT, self->line, "this <LEND> follows no <L>", err)
                   : VC_OK;
    vc_buffer_append(&self->body, line, end ? (size_t)(end - line) : n_bytes);
    vc_buffer_putc(&self->body, '\n');
    if (self->body.n_bytes > MAX_RECORD)
        return refuse_size(self, self->record_line, "record", err);
    return end ? close_record(self, err) : VC_OK;
}

/* Takes the whole lines out of `text`. A line ends in LF, CRLF or CR. */
static vc_status take_lines(reader *self, vc_buffer *text, bool last, vc_error *err) {
    size_t start = 0;
    for (size_t at = 0; at < text->n_bytes; at++) {
        char *byte = text->bytes + at;
        if (*byte != '\n' && (*byte != '\r' || (at + 1 == text->n_bytes && !last)))
            continue;
        size_t n_bytes = at - start;
        at += byte[0] == '\r' && byte[1] == '\n';
        *byte = '\0';
        VC_TRY(take_line(self, text->bytes + start, n_bytes, err));
        start = at + 1;
    }
    vc_buffer_drop_front(text, start);
    if (text->n_bytes > MAX_RECORD)
        return refuse_size(self, self->line + 1, "line", err);
    if (!last || text->n_bytes == 0)
        return VC_OK;
    if (!self->record_line && strncmp(text->bytes, "<L>", text->n_bytes) == 0)
        return refuse(self, VC_ERR_INPUT, self->line + 1, "the file is cut short", err);
    return take_line(self, text->bytes, text->n_bytes, err);
}

static vc_status finish(reader *self, vc_error *err) {
    if (self->record_line)
        return refuse(self, VC_ERR_INPUT, self->record_line,
                      "this record has no <LEND>; the file seems to be cut short", err);
    if (self->n_records == 0)
        return vc_fail(err, VC_ERR_INPUT,
                       "%s: no line begins with <L>, so this is no Cologne dictionary; for "
                       "StarDict, give the .ifo file",
                       self->name);
    return send_held(self, err);
}

vc_status vc_cologne_read(const char *path, const vc_options *options,
                          const vc_dictionary_sink *sink, vc_dictionary_summary *summary,
                          vc_error *err) {
    vc_packed_file file;
    VC_TRY(vc_packed_open(&file, path, VC_MAX_UNPACKED_MIB, err));
    file.progress = &options->progress;
    file.stage = "reading entries";
    reader self = {.name = file.name, .sink = sink};
    vc_buffer block = {0}, text = {0};
    vc_decoder *decoder = NULL;
    vc_status status = vc_decoder_new(options->encoding, file.name, &decoder, err);
    while (status == VC_OK && !file.ended) {
        vc_buffer_truncate(&block, 0);
        status = vc_packed_read(&file, &block, err);
        if (status == VC_OK)
            status = vc_decoder_feed(decoder, block.bytes, block.n_bytes, file.ended, &text, err);
        if (status == VC_OK)
            status = take_lines(&self, &text, file.ended, err);
    }
    if (status == VC_OK)
        status = finish(&self, err);
    *summary = (vc_dictionary_summary){.source = "cologne", .n_entries = self.n_records};

    vc_buffer *buffers[] = {&block,     &text,       &self.headword,
                            &self.body, &self.gloss, &self.held_headword};
    for (size_t i = 0; i < VC_COUNT(buffers); i++)
        vc_buffer_release(buffers[i]);
    vc_article_release(&self.article);
    vc_article_release(&self.shown_headword);
    vc_decoder_free(decoder);
    vc_packed_close(&file);
    return status;
}
