/* fields.c - see fields.h. Only types are checked here: the library judges the values, so that the
 * service and the command line agree on them. */
#include "server/fields.h"
#include "server/json_scan.h"
#include "server/problem.h"
#include "server/routes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LIST = 1000, NUMBER_SIZE = 32 };

bool http_call_set(http_call *call, const char *option, const char *value) {
    return vc_options_set(call->options, option, value, &call->error) == VC_OK ||
           http_refuse_error(call->request, &call->error);
}

const char *http_field_string(const http_call *call, const char *name) {
    return json_string_value(json_object_get(call->fields, name));
}

const char *http_choose_format(http_call *call, const char *offered) {
    static const char *const types[][2] = {{"json", "application/json"},
                                           {"text", "text/plain; charset=utf-8"},
                                           {"conllu", "text/plain; charset=utf-8"},
                                           {"tsv", "text/tab-separated-values; charset=utf-8"},
                                           {"html", "text/html; charset=utf-8"}};
    const char *format = http_field_string(call, "format");
    format = format ? format : "json";
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (strcmp(format, types[i][0]) == 0 && strstr(offered, format))
            return http_call_set(call, "format", format) ? types[i][1] : NULL;
    http_refuse(call->request, 400, "format", "format: expected %s, not \"%.60s\"", offered,
                format);
    return NULL;
}

bool http_field_within_limit(http_call *call, const char *name, size_t n_bytes) {
    size_t limit = call->request->service->settings.max_text;
    return n_bytes <= limit ||
           http_refuse(call->request, 413, name,
                       "%s: %zu bytes are over the limit of %zu for one request (--max-text)", name,
                       n_bytes, limit);
}

/* NULL after refusing the request. */
static const http_field *find_field(http_request *request, const char *name) {
    const http_field *fields = request->route->fields;
    for (const http_field *field = fields; field && field->name; field++)
        if (strcmp(field->name, name) == 0)
            return field;
    http_bytes known = {0};
    for (const http_field *field = fields; field && field->name; field++)
        http_bytes_printf(&known, "%s%s", field == fields ? "" : ", ", field->name);
    http_refuse(request, 400, name, "unknown field \"%.60s\"; this route takes %s", name,
                fields ? http_bytes_text(&known) : "none");
    http_bytes_release(&known);
    return NULL;
}

static bool refuse_twice(http_request *request, const char *name) {
    return http_refuse(request, 400, name, "%s: given more than once", name);
}

/* What a query's string means. If it is not of the field's type it stays a string, to be refused.
 */
static json_t *typed_value(const http_field *field, json_t *string) {
    const char *text = json_string_value(string);
    if (field->kind == HTTP_FIELD_SWITCH && (!strcmp(text, "true") || !strcmp(text, "1")))
        return json_true();
    if (field->kind == HTTP_FIELD_SWITCH && (!strcmp(text, "false") || !strcmp(text, "0")))
        return json_false();
    json_t *number = NULL;
    if (field->kind == HTTP_FIELD_NUMBER && !text[strspn(text, "-0123456789")])
        number = json_loads(text, JSON_DECODE_ANY, NULL);
    return number ? number : json_incref(string);
}

static bool add_query(http_call *call) {
    http_request *request = call->request;
    const char *name = NULL;
    json_t *values = NULL;
    json_object_foreach(request->query, name, values) {
        const http_field *field = find_field(request, name);
        if (!field)
            return false;
        bool many = field->kind == HTTP_FIELD_LIST;
        if (json_object_get(call->fields, name) || (!many && json_array_size(values) > 1))
            return refuse_twice(request, name);
        json_t *value = many ? json_incref(values) : typed_value(field, json_array_get(values, 0));
        if (json_object_set_new(call->fields, name, value) != 0)
            return http_refuse_memory(request);
    }
    return true;
}

static bool read_string(http_call *call, const http_field *field, const json_t *value) {
    const char *name = field->name, *text = json_string_value(value);
    if (!text)
        return http_refuse(call->request, 400, name, "%s: expected a string", name);
    if (!http_field_within_limit(call, name, json_string_length(value)))
        return false;
    if (field->kind != HTTP_FIELD_TEXT && strlen(text) < json_string_length(value))
        return http_refuse(call->request, 400, name, "%s: byte %zu is a NUL", name,
                           strlen(text) + 1);
    return !field->option || http_call_set(call, field->option, text);
}

static bool read_strings(http_call *call, const http_field *field, const json_t *values) {
    const char *name = field->name;
    if (field->kind == HTTP_FIELD_LIST && json_array_size(values) > MAX_LIST)
        return http_refuse(call->request, 422, name, "%s: %zu items are over the limit of %d", name,
                           json_array_size(values), MAX_LIST);
    if (!json_is_array(values))
        return http_refuse(call->request, 400, name, "%s: expected an array of strings", name);
    for (size_t i = 0; i < json_array_size(values); i++) {
        if (!json_is_string(json_array_get(values, i)))
            return http_refuse(call->request, 400, name, "%s: item %zu is not a string", name,
                               i + 1);
        if (!read_string(call, field, json_array_get(values, i)))
            return false;
    }
    return true;
}

static bool read_json(http_call *call, const http_field *field, const json_t *value) {
    if (!json_is_array(value) && !json_is_object(value))
        return http_refuse(call->request, 400, field->name, "%s: expected an array", field->name);
    char *text = json_dumps(value, JSON_COMPACT);
    bool is_read = text ? http_field_within_limit(call, field->name, strlen(text)) &&
                              http_call_set(call, field->option, text)
                        : http_refuse_memory(call->request);
    free(text);
    return is_read;
}

static bool read_value(http_call *call, const http_field *field, const json_t *value) {
    const char *name = field->name;
    char number[NUMBER_SIZE];
    switch (field->kind) {
    case HTTP_FIELD_NUMBER:
        if (!json_is_integer(value))
            return http_refuse(call->request, 400, name, "%s: expected a whole number", name);
        snprintf(number, sizeof number, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        return http_call_set(call, field->option, number);
    case HTTP_FIELD_SWITCH:
        if (!json_is_boolean(value))
            return http_refuse(call->request, 400, name, "%s: expected true or false", name);
        return http_call_set(call, field->option, json_is_true(value) ? "true" : "false");
    case HTTP_FIELD_LIST:
        return read_strings(call, field, value);
    case HTTP_FIELD_JSON:
        return json_is_string(value) ? read_string(call, field, value)
                                     : read_json(call, field, value);
    case HTTP_FIELD_WORDS:
        return json_is_string(value) ? read_string(call, field, value)
                                     : read_strings(call, field, value);
    case HTTP_FIELD_STRING:
    case HTTP_FIELD_TEXT:
    case HTTP_FIELD_WORD:
        break;
    }
    return read_string(call, field, value);
}

static bool has_required_fields(http_call *call) {
    http_request *request = call->request;
    for (const http_field *field = request->route->fields; field && field->name; field++) {
        json_t *value = json_object_get(call->fields, field->name);
        bool given = value && !json_is_null(value);
        bool in_body = field->kind == HTTP_FIELD_TEXT && request->media & HTTP_MEDIA_DOCUMENT;
        bool required = field->kind == HTTP_FIELD_TEXT || field->kind == HTTP_FIELD_WORDS ||
                        field->kind == HTTP_FIELD_WORD;
        if (given && in_body)
            return refuse_twice(request, field->name);
        if (required && !given && !in_body)
            return http_refuse(request, 400, field->name, "the field \"%s\" is required",
                               field->name);
    }
    return true;
}

bool http_fields_read(http_call *call) {
    http_request *request = call->request;
    bool in_json = request->route->body == HTTP_BODY_FIELDS && request->media == HTTP_MEDIA_JSON;
    call->fields = in_json ? http_json_parse_body(request) : json_object();
    if (!call->fields)
        return in_json ? false : http_refuse_memory(request);
    if (!add_query(call))
        return false;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(call->fields, name, value) {
        const http_field *field = find_field(request, name);
        if (!field || (!json_is_null(value) && !read_value(call, field, value)))
            return false;
    }
    return has_required_fields(call);
}

bool http_refuse_field(http_call *call, const char *field) {
    vc_error *error = &call->error;
    bool users = error->status == VC_ERR_INPUT || error->status == VC_ERR_LIMIT ||
                 error->status == VC_ERR_ARGUMENT || error->status == VC_ERR_NOT_FOUND;
    if (users && !*error->field)
        snprintf(error->field, sizeof error->field, "%s", field);
    return http_refuse_error(call->request, error);
}

bool http_open_lexicon(http_call *call, vc_lexicon **out) {
    const char *name = http_field_string(call, "lexicon");
    if (vc_lexicon_open(call->request->service->library, name, out, &call->error) == VC_OK)
        return true;
    *call->error.field = '\0';
    return http_refuse_field(call, "lexicon");
}
