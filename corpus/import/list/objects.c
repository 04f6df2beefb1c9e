/* objects.c - walks the objects of a list in JSON. A member that is not known is an error. */
#include "corpus/import/list/objects.h"
#include "corpus/import/csv.h"

#include <jansson.h>

static vc_status refuse_member(const char *key, const char *expected, vc_error *err) {
    vc_error_set(err, VC_ERR_INPUT, "expected %s", expected);
    vc_error_place(err, 0, 0, 0, key);
    return VC_ERR_INPUT;
}

static vc_status take_member(const char *key, const json_t *value, vc_buffer *cells,
                             vc_error *err) {
    int field = vc_list_field_named(key);
    if (field == VC_LIST_UNKNOWN)
        return refuse_member(key, VC_LIST_FIELD_NAMES, err);
    if (field == VC_LIST_SKIPPED || json_is_null(value))
        return VC_OK;
    if (cells[field].n_bytes > 0)
        return refuse_member(key, "only one member of this name", err);
    if (field == VC_LIST_BAND && json_is_number(value)) {
        vc_buffer_printf(&cells[field], "%g", json_number_value(value));
    } else if (json_is_string(value)) {
        const char *text = json_string_value(value);
        size_t n_bytes = json_string_length(value);
        vc_trim(&text, &n_bytes);
        vc_buffer_append(&cells[field], text, n_bytes);
    } else {
        return refuse_member(key, field == VC_LIST_BAND ? "a number" : "a string", err);
    }
    return vc_buffer_status(&cells[field], err);
}

static vc_status visit_object(json_t *object, vc_list_place place, const vc_list_visitor *visitor,
                              vc_error *err) {
    if (!json_is_object(object))
        return refuse_member("", "an object with a lemma and a grammar", err);
    vc_buffer buffers[VC_N_LIST_FIELDS] = {0};
    vc_status status = VC_OK;
    for (void *at = json_object_iter(object); at && status == VC_OK;
         at = json_object_iter_next(object, at))
        status = take_member(json_object_iter_key(at), json_object_iter_value(at), buffers, err);
    vc_list_row row = {.place = place, .has_every_field = true};
    for (int field = 0; field < VC_N_LIST_FIELDS; field++) {
        row.cells[field] = vc_buffer_data(&buffers[field]);
        row.has_every_field &= json_object_get(object, vc_list_fields[field]) != NULL;
    }
    if (status == VC_OK)
        status = visitor->visit(visitor->context, &row, err);
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        vc_buffer_release(&buffers[field]);
    return status;
}

/* A JSON object round "entries" may have only the members that the result of a search has. */
static vc_status check_wrapper(json_t *root, vc_error *err) {
    for (void *at = json_object_iter(root); at; at = json_object_iter_next(root, at)) {
        const char *key = json_object_iter_key(at);
        bool of_a_page = !strcmp(key, "total") || !strcmp(key, "offset") || !strcmp(key, "limit");
        if (of_a_page || (!strcmp(key, "entries") && json_is_array(json_object_iter_value(at))))
            continue;
        refuse_member(key, "only \"entries\", an array", err);
        vc_error_prefix(err, "%.60s: ", key);
        return VC_ERR_INPUT;
    }
    return VC_OK;
}

static vc_status visit_entries(json_t *root, const vc_list_visitor *visitor, vc_error *err) {
    json_t *entries = json_object_get(root, "entries");
    if (entries)
        VC_TRY(check_wrapper(root, err));
    else
        entries = root;
    bool is_array = json_is_array(entries);
    for (size_t i = 0; i < (is_array ? json_array_size(entries) : 1); i++) {
        vc_list_place place = {.row = i + 1};
        vc_status status =
            visit_object(is_array ? json_array_get(entries, i) : entries, place, visitor, err);
        if (status != VC_ERR_INPUT) {
            VC_TRY(status);
            continue;
        }
        vc_list_locate(err, place, 0);
        vc_list_note_fault(visitor->notes, place, err);
    }
    return VC_OK;
}

/* The text as jansson is given it. Python writes a missing value of pandas as a bare NaN, which is
 * not JSON, so each becomes an empty string of the same length. */
typedef struct {
    const char *next, *end;
    bool in_string, after_backslash;
} json_source;

static size_t read_block(void *block, size_t capacity, void *context) {
    static const char missing[] = "NaN", empty[] = "\"\" ";
    enum { LENGTH = sizeof missing - 1 };
    json_source *source = context;
    char *out = block;
    size_t n_bytes = 0;
    while (source->next < source->end && n_bytes + LENGTH <= capacity) {
        if (!source->in_string && strncmp(source->next, missing, LENGTH) == 0) {
            memcpy(out + n_bytes, empty, LENGTH);
            n_bytes += LENGTH;
            source->next += LENGTH;
            continue;
        }
        char byte = out[n_bytes++] = *source->next++;
        source->in_string ^= byte == '"' && !source->after_backslash;
        source->after_backslash = byte == '\\' && !source->after_backslash;
    }
    return n_bytes;
}

vc_status vc_list_objects(const char *text, size_t n_bytes, const vc_list_visitor *visitor,
                          vc_error *err) {
    json_error_t fault;
    json_source source = {.next = text, .end = text + n_bytes};
    json_t *root = json_load_callback(read_block, &source, JSON_REJECT_DUPLICATES, &fault);
    if (!root && json_error_code(&fault) == json_error_out_of_memory)
        return vc_fail_memory(err);
    if (!root) {
        size_t line = fault.line > 0 ? (size_t)fault.line : 1;
        vc_error_set(err, VC_ERR_INPUT, "this is not JSON: %s", fault.text);
        return vc_list_locate(err, (vc_list_place){line, line},
                              fault.column > 0 ? (size_t)fault.column : 0);
    }
    vc_status status = visit_entries(root, visitor, err);
    json_decref(root);
    return status;
}
