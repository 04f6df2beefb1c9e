/* headers.c - see headers.h. All that a handler needs is copied into the request. */
#include "server/headers.h"
#include "server/problem.h"
#include "server/routes.h"

#include <microhttpd.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_QUERY = 32 << 10,
    /* JSON may spell a two-byte letter as \uXXXX, and has other fields beside the text. */
    JSON_GROWTH = 3,
    JSON_MARGIN = 64 << 10
};

static const struct {
    const char *name;
    http_media media;
} media_types[] = {
    {"application/json", HTTP_MEDIA_JSON},
    {"application/x-ndjson", HTTP_MEDIA_JSON_LINES},
    {"application/jsonl", HTTP_MEDIA_JSON_LINES},
    {"text/plain", HTTP_MEDIA_PLAIN},
    {"text/tab-separated-values", HTTP_MEDIA_TSV},
    {"text/csv", HTTP_MEDIA_CSV},
    {"application/xml", HTTP_MEDIA_MARKUP},
    {"application/tei+xml", HTTP_MEDIA_MARKUP},
    {"text/xml", HTTP_MEDIA_MARKUP},
    {"text/html", HTTP_MEDIA_MARKUP},
};

enum { N_MEDIA_TYPES = sizeof media_types / sizeof *media_types };

const char *http_header(const http_request *request, const char *name) {
    return MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

typedef struct {
    const char *name;
    size_t n_lines;
    http_bytes *joined; /* NULL if the lines are only counted */
} header_search;

static enum MHD_Result take_line(void *context, enum MHD_ValueKind kind, const char *name,
                                 const char *value) {
    (void)kind;
    header_search *search = context;
    if (strcasecmp(name, search->name) != 0)
        return MHD_YES;
    if (search->joined)
        http_bytes_printf(search->joined, "%s%s", search->n_lines ? "," : "", value);
    search->n_lines++;
    return MHD_YES;
}

size_t http_header_count(const http_request *request, const char *name) {
    header_search search = {.name = name};
    MHD_get_connection_values(request->connection, MHD_HEADER_KIND, take_line, &search);
    return search.n_lines;
}

http_bytes http_header_list(const http_request *request, const char *name) {
    http_bytes joined = {0};
    header_search search = {.name = name, .joined = &joined};
    MHD_get_connection_values(request->connection, MHD_HEADER_KIND, take_line, &search);
    return joined;
}

const char *http_method_name(const char *method) {
    static const char *const known[] = {"GET", "POST", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH"};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (strcmp(method, known[i]) == 0)
            return known[i];
    return "OTHER";
}

/* ---- Values of the form `item; name=value, item; ...` ---- */

bool http_item_is(const char *text, const char *item) {
    size_t n_bytes = strlen(item);
    return strncasecmp(text, item, n_bytes) == 0 && strcspn(text, " \t;,") == n_bytes;
}

const char *http_item_end(const char *text, const char *separators) {
    for (bool quoted = false; *text && (quoted || !strchr(separators, *text)); text++) {
        if (*text == '"')
            quoted = !quoted;
        else if (quoted && *text == '\\' && text[1])
            text++;
    }
    return text;
}

const char *http_item_parameter(const char *text, const char *prefix) {
    while (*(text = http_item_end(text, ";,")) == ';') {
        text += strspn(text, "; \t");
        if (strncasecmp(text, prefix, strlen(prefix)) == 0)
            return text + strlen(prefix);
    }
    return NULL;
}

/* ---- The query ---- */

typedef struct {
    http_request *request;
    size_t n_bytes;
} query_reading;

static bool add_decoded(http_request *request, char *name, char *value) {
    vc_error error = {0};
    if (!http_percent_decode(name, &error.byte))
        return http_refuse(request, 400, NULL, "a name in the query has a NUL or is not UTF-8");
    if (!http_percent_decode(value, &error.byte)) {
        snprintf(error.field, sizeof error.field, "%s", name);
        snprintf(error.message, sizeof error.message, "%.60s: byte %zu is a NUL or is not UTF-8",
                 name, error.byte);
        return http_refuse_at(request, 400, &error);
    }
    if (!request->query)
        request->query = json_object();
    if (!json_object_get(request->query, name))
        json_object_set_new(request->query, name, json_array());
    return json_array_append_new(json_object_get(request->query, name), json_string(value)) == 0 ||
           http_refuse_memory(request);
}

static enum MHD_Result add_argument(void *context, enum MHD_ValueKind kind, const char *raw_name,
                                    const char *raw_value) {
    (void)kind;
    query_reading *reading = context;
    if (!*raw_name && !raw_value)
        return MHD_YES;
    reading->n_bytes += (reading->n_bytes > 0) + strlen(raw_name);
    reading->n_bytes += raw_value ? 1 + strlen(raw_value) : 0;
    char *name = strdup(raw_name), *value = strdup(raw_value ? raw_value : "");
    if (reading->n_bytes > MAX_QUERY)
        http_refuse(reading->request, 414, NULL,
                    "the query is over the limit of %d bytes; send long text by POST", MAX_QUERY);
    else if (!name || !value)
        http_refuse_memory(reading->request);
    else
        add_decoded(reading->request, name, value);
    free(name);
    free(value);
    return reading->request->status ? MHD_NO : MHD_YES;
}

static bool read_query(http_request *request) {
    query_reading reading = {.request = request};
    if (!request->route->any_query)
        MHD_get_connection_values(request->connection, MHD_GET_ARGUMENT_KIND, add_argument,
                                  &reading);
    return request->status == 0;
}

/* ---- The body ---- */

size_t http_body_size(const http_request *request) {
    if (http_header(request, "Transfer-Encoding"))
        return SIZE_MAX;
    const char *length = http_header(request, "Content-Length");
    unsigned long long n_bytes = length ? strtoull(length, NULL, 10) : 0;
    return n_bytes < SIZE_MAX ? (size_t)n_bytes : SIZE_MAX - 1;
}

bool http_body_within_limit(http_request *request, size_t n_bytes) {
    const http_settings *settings = &request->service->settings;
    http_body_kind kind = request->route->body;
    if (kind == HTTP_BODY_NONE)
        return n_bytes == 0 || http_refuse(request, 400, NULL, "this route takes no body");
    if (kind == HTTP_BODY_LIST)
        return n_bytes <= settings->max_upload ||
               http_refuse(request, 413, NULL,
                           "the upload is over the limit of %zu bytes (--max-upload)",
                           settings->max_upload);
    if (kind == HTTP_BODY_FIELDS && request->media & HTTP_MEDIA_DOCUMENT)
        return n_bytes <= settings->max_text ||
               http_refuse(request, 413, "text",
                           "the text is over the limit of %zu bytes (--max-text)",
                           settings->max_text);
    size_t limit = JSON_GROWTH * settings->max_text + JSON_MARGIN;
    return n_bytes <= limit ||
           http_refuse(
               request, 413, NULL,
               "the body is over the limit of %zu bytes of JSON, which allows for %zu bytes "
               "of text (--max-text)",
               limit, settings->max_text);
}

static bool refuse_media(http_request *request, const char *given) {
    http_bytes names = {0};
    for (size_t i = 0; i < N_MEDIA_TYPES; i++)
        if (request->route->media & media_types[i].media)
            http_bytes_printf(&names, "%s%s", names.n_bytes ? " or " : "", media_types[i].name);
    http_refuse(request, 415, "Content-Type", "Content-Type: expected %s, not \"%.80s\"",
                http_bytes_text(&names), given);
    http_bytes_release(&names);
    return false;
}

static bool read_media(http_request *request) {
    const char *coding = http_header(request, "Content-Encoding");
    if (coding && strcasecmp(coding, "identity") != 0)
        return http_refuse(request, 415, "Content-Encoding",
                           "Content-Encoding: a body must not be compressed");
    const char *type = http_header(request, "Content-Type");
    if (!type)
        type = "";
    for (size_t i = 0; i < N_MEDIA_TYPES; i++)
        if (http_item_is(type, media_types[i].name))
            request->media = media_types[i].media;
    if (!(request->media & request->route->media))
        return refuse_media(request, type);
    const char *charset = http_item_parameter(type, "charset=");
    if (charset && request->media != HTTP_MEDIA_JSON) { /* JSON is UTF-8 (RFC 8259, 8.1) */
        charset += *charset == '"';
        snprintf(request->charset, sizeof request->charset, "%.*s",
                 (int)strcspn(charset, "\"; \t,"), charset);
    }
    return true;
}

bool http_headers_read(http_request *request) {
    size_t n_bytes = http_body_size(request);
    return (request->route->body == HTTP_BODY_NONE || read_media(request)) &&
           (n_bytes == SIZE_MAX || http_body_within_limit(request, n_bytes)) && read_query(request);
}
