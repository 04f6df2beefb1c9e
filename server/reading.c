/* reading.c - the routes that read text and words.
 *
 * Invariant: the library writes every result, so answers equal the command line's. A request opens
 * its lexicon once, and so ends on the lexicon that it began with. Text goes passage by passage, so
 * that a worker holds one at a time. */
#include "server/problem.h"
#include "server/routes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LATTICE_COST = 4 }; /* about how many times more work a lattice is */

typedef struct {
    http_call *call;
    const char *text;
    size_t n_bytes;
    vc_lexicon *lexicon;
    bool json;
    const char *type; /* of the answer */
    size_t n_lines;   /* written so far */
    json_t *notices;  /* an array that collects them, or NULL */
} reading;

/* Each gives false after refusing the request. */
typedef bool passage_fn(reading *self, const vc_passage *passage);

static bool write_string(http_request *request, const char *text) {
    return http_request_write(request, text, strlen(text));
}

/* ---- Text ---- */

static bool find_text(http_call *call, reading *self) {
    const http_request *request = call->request;
    if (request->media & HTTP_MEDIA_DOCUMENT) {
        *self = (reading){call, http_bytes_text(&request->body), .n_bytes = request->body.n_bytes};
        return !*request->charset || http_call_set(call, "encoding", request->charset);
    }
    const json_t *text = json_object_get(call->fields, "text");
    *self = (reading){call, json_string_value(text), .n_bytes = json_string_length(text)};
    return http_call_set(call, "encoding", "utf-8");
}

/* As many as fit also go in a header, since an answer in plain text has no room for them. */
static void put_in_header(void *context, const char *notice) {
    http_request *request = context;
    size_t n_used = strlen(request->notice);
    if (n_used + strlen(notice) + 2 < sizeof request->notice)
        snprintf(request->notice + n_used, sizeof request->notice - n_used, "%s%s",
                 n_used ? ". " : "", notice);
}

static void take_notices(reading *self, vc_reader *reader) {
    for (const char *notice; (notice = vc_reader_notice(reader));) {
        put_in_header(self->call->request, notice);
        if (self->notices)
            json_array_append_new(self->notices, json_string(notice));
    }
}

static bool read_passages(reading *self, passage_fn *visit) {
    http_call *call = self->call;
    vc_reader *reader = NULL;
    vc_status status = vc_reader_new(self->lexicon, call->options, "text", &reader, &call->error);
    if (status == VC_OK)
        status = vc_reader_feed(reader, self->text, self->n_bytes, true, &call->error);
    bool going = true;
    while (status == VC_OK && going) {
        vc_passage *passage = NULL;
        status = vc_reader_next(reader, &passage, &call->error);
        if (!passage)
            break;
        going = http_request_wanted(call->request) && visit(self, passage);
        vc_passage_free(passage);
    }
    if (status == VC_OK)
        take_notices(self, reader);
    vc_reader_free(reader);
    return status == VC_OK ? going : http_refuse_field(call, "text");
}

/* JSON lines become the items of an array. */
static bool write_lines(reading *self, const char *at, const char *end) {
    http_request *request = self->call->request;
    while (at < end) {
        const char *newline = memchr(at, '\n', (size_t)(end - at));
        size_t n_bytes = (size_t)((newline ? newline : end) - at);
        if ((self->n_lines++ > 0 && !write_string(request, ",")) ||
            !http_request_write(request, at, n_bytes))
            return false;
        at += n_bytes + 1;
    }
    return true;
}

/* Adds to the answer what the library has made of a passage. */
static bool write_passage(reading *self, vc_status status) {
    http_call *call = self->call;
    if (status != VC_OK)
        return http_refuse_field(call, "text");
    const char *data = vc_buffer_data(call->out);
    size_t n_bytes = vc_buffer_size(call->out);
    bool is_written = self->json ? write_lines(self, data, data + n_bytes)
                                 : http_request_write(call->request, data, n_bytes);
    vc_buffer_clear(call->out);
    return is_written;
}

static bool segment_passage(reading *self, const vc_passage *passage) {
    http_call *call = self->call;
    return write_passage(self, vc_segment_passage(call->worker, self->lexicon, call->options,
                                                  passage, call->out, &call->error));
}

static bool extract_passage(reading *self, const vc_passage *passage) {
    http_call *call = self->call;
    return write_passage(self, vc_extract(call->options, passage, call->out, &call->error));
}

static bool choose_format(reading *self, const char *offered) {
    self->type = http_choose_format(self->call, offered);
    self->json = self->type && strcmp(self->type, "application/json") == 0;
    return self->type != NULL;
}

/* A first guess, which spares plainly large work its trial in a fast lane. */
static size_t cost_of(const reading *self) {
    const json_t *fields = self->call->fields;
    json_int_t best = json_integer_value(json_object_get(fields, "best"));
    size_t factor = json_is_true(json_object_get(fields, "lattice")) ? LATTICE_COST : 0;
    return self->n_bytes * (factor + (best > 1 ? (size_t)best : 1));
}

static void answer_lines(http_call *call, passage_fn *visit, const char *formats) {
    http_request *request = call->request;
    reading self;
    if (!find_text(call, &self) || !choose_format(&self, formats) ||
        !http_request_fits_lane(request, cost_of(&self)) || !http_open_lexicon(call, &self.lexicon))
        return;
    vc_options_set_notice(call->options, put_in_header, request);
    if (write_string(request, self.json ? "{\"lines\":[" : "") && read_passages(&self, visit) &&
        write_string(request, self.json ? "]}\n" : ""))
        http_request_finish(request, 200, self.type);
    vc_lexicon_close(self.lexicon);
}

void http_segment(http_call *call) {
    answer_lines(call, segment_passage, "json, text, conllu, tsv or html");
}

void http_extract(http_call *call) {
    answer_lines(call, extract_passage, "json");
}

void http_vocabulary(http_call *call) {
    http_request *request = call->request;
    reading self;
    if (!find_text(call, &self) || !choose_format(&self, "json, tsv or html") ||
        !http_request_fits_lane(request, cost_of(&self)) || !http_open_lexicon(call, &self.lexicon))
        return;
    vc_options_set_notice(call->options, put_in_header, request);
    self.json = false; /* it is one object already */
    if (write_passage(&self, vc_vocabulary(self.lexicon, call->options, self.text, self.n_bytes,
                                           call->out, &call->error)))
        http_request_finish(request, 200, self.type);
    vc_lexicon_close(self.lexicon);
}

static bool transliterate_passage(reading *self, const vc_passage *passage) {
    http_call *call = self->call;
    return vc_transliterate(call->options, passage, call->out, &call->error) == VC_OK ||
           http_refuse_field(call, "text");
}

static void answer_text(http_call *call, json_t *notices) {
    http_request *request = call->request;
    json_t *answer =
        json_pack("{s:s%, s:O*}", "text", vc_buffer_data(call->out), vc_buffer_size(call->out),
                  "notices", json_array_size(notices) ? notices : NULL);
    char *json = json_dumps(answer, JSON_COMPACT);
    if (!json)
        http_refuse_memory(request);
    else if (write_string(request, json) && write_string(request, "\n"))
        http_request_finish(request, 200, "application/json");
    free(json);
    json_decref(answer);
}

void http_transliterate(http_call *call) {
    reading self;
    if (!http_field_string(call, "to")) {
        http_refuse(call->request, 400, "to", "the field \"to\" is required");
        return;
    }
    /* The lexicon helps to detect the scheme. */
    if (!find_text(call, &self) || !http_open_lexicon(call, &self.lexicon))
        return;
    self.notices = json_array();
    if (read_passages(&self, transliterate_passage))
        answer_text(call, self.notices);
    json_decref(self.notices);
    vc_lexicon_close(self.lexicon);
}

/* ---- Words ---- */

typedef vc_status word_fn(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                          vc_buffer *out, vc_error *err);

static void answer_word(http_call *call, word_fn *function, const char *field, const char *word) {
    vc_lexicon *lexicon = NULL;
    if (!http_request_fits_lane(call->request, strlen(word)) || !http_open_lexicon(call, &lexicon))
        return;
    if (function(lexicon, call->options, word, call->out, &call->error) == VC_OK)
        http_call_answer(call, VC_OK, 200);
    else
        http_refuse_field(call, field);
    vc_lexicon_close(lexicon);
}

void http_analyze(http_call *call) {
    answer_word(call, vc_analyze, "word", http_field_string(call, "word"));
}

void http_inflect(http_call *call) {
    answer_word(call, vc_inflect, "lemma", http_field_string(call, "lemma"));
}

void http_define(http_call *call) {
    answer_word(call, vc_define, "word", http_field_string(call, "word"));
}

void http_dictionaries(http_call *call) {
    vc_library *library = call->request->service->library;
    http_call_answer(call, vc_dictionary_list(library, NULL, call->out, &call->error), 200);
}

void http_sutras(http_call *call) {
    http_call_answer(call, vc_sutras(call->options, call->out, &call->error), 200);
}

void http_join(http_call *call) {
    const json_t *words = json_object_get(call->fields, "words");
    http_bytes text = {0};
    if (json_is_string(words))
        http_bytes_append(&text, json_string_value(words), json_string_length(words));
    for (size_t i = 0; i < json_array_size(words); i++)
        http_bytes_printf(&text, "%s%s", i ? " " : "", json_string_value(json_array_get(words, i)));
    if (text.failed)
        http_refuse_memory(call->request);
    else if (http_field_within_limit(call, "words", text.n_bytes))
        answer_word(call, vc_join, "words", http_bytes_text(&text));
    http_bytes_release(&text);
}
