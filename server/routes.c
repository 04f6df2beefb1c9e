/* routes.c - see routes.h. A route or a field that a release offers stays for ever. */
#include "server/routes.h"
#include "server/privacy.h"
#include "server/problem.h"

#include <microhttpd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define OPTION(name, kind) {name, HTTP_FIELD_##kind, name}
#define OWN(name, kind) {name, HTTP_FIELD_##kind, NULL}
#define SCHEMES OPTION("from", STRING), OPTION("to", STRING)

static const http_field segment_fields[] = {
    OWN("text", TEXT), SCHEMES, OWN("lexicon", STRING), OPTION("best", NUMBER),
    OPTION("deep", SWITCH), OPTION("lattice", SWITCH), OPTION("accept", LIST),
    OPTION("reject", LIST), OPTION("corrections", JSON), OPTION("compare", SWITCH),
    OWN("format", STRING), {"keep_sandhi", HTTP_FIELD_SWITCH, "keep-sandhi"},
    OPTION("markup", STRING), OPTION("title", STRING), {0}};
static const http_field transliterate_fields[] = {
    OWN("text", TEXT), SCHEMES, OPTION("markup", STRING), {0}};
static const http_field extract_fields[] = {
    OWN("text", TEXT), OPTION("from", STRING), OPTION("markup", STRING), OWN("lexicon", STRING), {0}};
static const http_field vocabulary_fields[] = {
    OWN("text", TEXT), SCHEMES, OWN("lexicon", STRING), OPTION("markup", STRING),
    OPTION("title", STRING), OPTION("order", STRING), OPTION("unknown", SWITCH),
    {"skip_common", HTTP_FIELD_NUMBER, "skip-common"}, OPTION("deep", SWITCH),
    OPTION("corrections", JSON), OWN("format", STRING), {0}};
static const http_field join_fields[] = {OWN("words", WORDS), SCHEMES, OWN("lexicon", STRING), {0}};
static const http_field sutras_fields[] = {OPTION("to", STRING), {0}};
static const http_field analyze_fields[] = {
    OWN("word", WORD), SCHEMES, OWN("lexicon", STRING), {0}};
static const http_field inflect_fields[] = {
    OWN("lemma", WORD), SCHEMES, OWN("lexicon", STRING), OPTION("grammar", STRING),
    OPTION("parts", STRING), OPTION("tense", STRING), OPTION("voice", STRING),
    OPTION("gender", STRING), OPTION("conjugation", STRING), {0}};
static const http_field put_fields[] = {OPTION("extends", STRING), OPTION("from", STRING), {0}};
static const http_field add_fields[] = {OPTION("from", STRING), {0}};
static const http_field entries_fields[] = {
    OPTION("search", STRING), SCHEMES, OPTION("offset", NUMBER), OPTION("limit", NUMBER),
    OWN("format", STRING), {0}};
static const http_field text_fields[] = {
    OPTION("offset", NUMBER), OPTION("limit", NUMBER), OWN("format", STRING), {0}};
static const http_field put_text_fields[] = {
    OPTION("from", STRING), OPTION("markup", STRING), OPTION("title", STRING),
    OPTION("deep", SWITCH), OWN("lexicon", STRING), {0}};
static const http_field update_text_fields[] = {OWN("lexicon", STRING), {0}};
static const http_field search_fields[] = {
    OWN("query", WORD), OPTION("in", STRING), OPTION("from", STRING), OPTION("offset", NUMBER),
    OPTION("limit", NUMBER), OWN("format", STRING), {0}};

#define TEXT_BODY .body = HTTP_BODY_FIELDS, .media = HTTP_MEDIA_JSON | HTTP_MEDIA_DOCUMENT
#define LIST_BODY .body = HTTP_BODY_LIST, .media = HTTP_MEDIA_JSON | HTTP_MEDIA_TSV | HTTP_MEDIA_CSV

const http_route http_routes[] = {
    {"POST", "/v1/segment", http_segment, segment_fields, TEXT_BODY},
    {"GET", "/v1/segment", http_segment, .fields = segment_fields},
    {"POST", "/v1/transliterate", http_transliterate, transliterate_fields, TEXT_BODY},
    {"POST", "/v1/extract", http_extract, extract_fields, TEXT_BODY},
    {"POST", "/v1/vocabulary", http_vocabulary, vocabulary_fields, TEXT_BODY},
    {"POST", "/v1/join", http_join, join_fields, .body = HTTP_BODY_FIELDS,
     .media = HTTP_MEDIA_JSON},
    {"GET", "/v1/sutras", http_sutras, .fields = sutras_fields},
    {"POST", "/v1/check", http_check, .body = HTTP_BODY_RESULTS,
     .media = HTTP_MEDIA_JSON | HTTP_MEDIA_JSON_LINES | HTTP_MEDIA_PLAIN},
    {"GET", "/v1/analyze", http_analyze, .fields = analyze_fields},
    {"GET", "/v1/inflect", http_inflect, .fields = inflect_fields},
    {"GET", "/v1/define", http_define, .fields = analyze_fields},
    {"GET", "/v1/dictionaries", http_dictionaries, .lane = HTTP_LANE_MEDIUM},
    {"GET", "/v1/lexicons", http_describe, .lane = HTTP_LANE_MEDIUM},
    {"GET", "/v1/lexicons/{name}", http_describe, .lane = HTTP_LANE_MEDIUM},
    {"PUT", "/v1/lexicons/{name}", http_put, put_fields, LIST_BODY, .lane = HTTP_LANE_WRITE},
    {"DELETE", "/v1/lexicons/{name}", http_delete, .lane = HTTP_LANE_WRITE},
    {"GET", "/v1/lexicons/{name}/entries", http_entries, entries_fields, .lane = HTTP_LANE_MEDIUM},
    {"POST", "/v1/lexicons/{name}/entries", http_add, add_fields, LIST_BODY,
     .lane = HTTP_LANE_WRITE},
    {"DELETE", "/v1/lexicons/{name}/entries/{id}", http_remove, .lane = HTTP_LANE_WRITE},
    {"PUT", "/v1/lexicons/{name}/entries/{id}", http_replace, add_fields, LIST_BODY,
     .lane = HTTP_LANE_WRITE},
    {"GET", "/v1/lexicons/{name}/corrections", http_corrections, entries_fields,
     .lane = HTTP_LANE_MEDIUM},
    {"POST", "/v1/lexicons/{name}/corrections", http_correct, put_fields, .body = HTTP_BODY_LIST,
     .media = HTTP_MEDIA_JSON | HTTP_MEDIA_TSV | HTTP_MEDIA_PLAIN, .lane = HTTP_LANE_WRITE},
    {"DELETE", "/v1/lexicons/{name}/corrections/{id}", http_remove_correction,
     .lane = HTTP_LANE_WRITE},
    {"GET", "/v1/texts", http_texts, .lane = HTTP_LANE_MEDIUM},
    {"GET", "/v1/texts/{name}", http_text, text_fields, .lane = HTTP_LANE_MEDIUM},
    {"PUT", "/v1/texts/{name}", http_put_text, put_text_fields, .body = HTTP_BODY_LIST,
     .media = HTTP_MEDIA_DOCUMENT, .lane = HTTP_LANE_WRITE},
    {"DELETE", "/v1/texts/{name}", http_delete_text, .lane = HTTP_LANE_WRITE},
    {"POST", "/v1/texts/{name}/update", http_update_text, update_text_fields,
     .lane = HTTP_LANE_WRITE},
    {"GET", "/v1/search", http_search, search_fields, .lane = HTTP_LANE_MEDIUM},
    {"GET", "/", http_page, .any_query = true},
    {"GET", "/page/{file*}", http_page, .any_query = true},
    {"GET", "/openapi.json", http_openapi, .any_query = true},
    {"GET", "/healthz", .probe = HTTP_PROBE_HEALTH, .any_query = true},
    {"GET", "/metrics", .probe = HTTP_PROBE_METRICS, .any_query = true},
};
/* clang-format on */

const size_t http_n_routes = sizeof http_routes / sizeof *http_routes;

typedef struct {
    const char *start;
    size_t n_bytes;
} span;

static bool matches(const char *pattern, const char *path, span captures[HTTP_MAX_CAPTURES]) {
    size_t n_captures = 0;
    while (*pattern) {
        if (*pattern != '{') {
            if (*pattern++ != *path++)
                return false;
            continue;
        }
        pattern += strcspn(pattern, "}") + 1;
        size_t n_bytes = pattern[-2] == '*' ? strlen(path) : strcspn(path, "/");
        if (n_bytes == 0)
            return false;
        captures[n_captures++] = (span){path, n_bytes};
        path += n_bytes;
    }
    return !*path;
}

bool http_percent_decode(char *text, size_t *byte) {
    size_t n_bytes = MHD_http_unescape(text);
    *byte = http_utf8_span(text, strlen(text)) + 1;
    return *byte > n_bytes;
}

static bool keep_captures(http_request *request, const span *captures) {
    for (size_t i = 0; i < HTTP_MAX_CAPTURES && captures[i].start; i++) {
        size_t byte = 0;
        request->captures[i] = strndup(captures[i].start, captures[i].n_bytes);
        if (!request->captures[i])
            return http_refuse_memory(request);
        if (!http_percent_decode(request->captures[i], &byte))
            return http_refuse(request, 400, NULL,
                               "byte %zu of a name in the path is a NUL or is not UTF-8", byte);
    }
    return true;
}

static void allow(http_request *request, const char *method) {
    size_t used = strlen(request->allow);
    snprintf(request->allow + used, sizeof request->allow - used, "%s%s", used ? ", " : "", method);
}

static void note_reading_method(http_request *request, const http_route *route) {
    request->preflight_reads = request->preflight_reads ? "GET, POST" : route->method;
}

bool http_route_find(http_request *request, const char *path) {
    const char *method = strcmp(request->method, "HEAD") == 0 ? "GET" : request->method;
    for (const http_route *route = http_routes; route < http_routes + http_n_routes; route++) {
        span captures[HTTP_MAX_CAPTURES] = {0};
        if (!matches(route->path, path, captures))
            continue;
        if (strcmp(route->method, method) == 0) {
            request->route = route;
            *request->allow = '\0';
            return keep_captures(request, captures);
        }
        allow(request, strcmp(route->method, "GET") == 0 ? "GET, HEAD" : route->method);
        if (strcmp(method, "OPTIONS") == 0 && route->lane != HTTP_LANE_WRITE)
            note_reading_method(request, route);
    }
    if (!*request->allow)
        return http_refuse(request, 404, NULL, "there is no route %.100s; see /openapi.json", path);
    allow(request, "OPTIONS");
    return strcmp(method, "OPTIONS") == 0 ||
           http_refuse(request, 405, NULL, "%.100s takes only %s", path, request->allow);
}

void http_route_run(http_request *request, vc_worker *worker) {
    http_call call = {
        .request = request, .worker = worker, .out = vc_buffer_new(), .options = vc_options_new()};
    char limit[32];
    snprintf(limit, sizeof limit, "%zu", request->service->settings.max_answer);
    if (!worker || !call.out || !call.options)
        http_refuse_memory(request);
    else if (http_call_set(&call, "max-bytes", limit) && http_fields_read(&call) &&
             http_may_read(&call))
        request->route->handle(&call);
    json_decref(call.fields);
    vc_options_free(call.options);
    vc_buffer_free(call.out);
}
