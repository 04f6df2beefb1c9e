/* typed_json.c - reads corrections from JSON: one object, an array of them, or an object whose
 * member "corrections" is that array. */
#include "corpus/import/corrections/typed.h"

#include <jansson.h>

/* A member that is missing or null gives "". */
static const char *string_of(const json_t *object, const char *name, vc_typed_corrections *out) {
    const json_t *value = json_object_get(object, name);
    if (value && !json_is_null(value) && !json_is_string(value))
        vc_typed_refuse(out, "%s: expected a string", name);
    return vc_typed_string(out, (vc_slice){json_string_value(value), json_string_length(value)});
}

/* `known` is a list of names, each between spaces. */
static void refuse_other_members(json_t *object, const char *known, vc_typed_corrections *out) {
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(object, name, value) {
        const char *found = *name && !strchr(name, ' ') ? strstr(known, name) : NULL;
        while (found && (found[-1] != ' ' || found[strlen(name)] != ' '))
            found = strstr(found + 1, name);
        if (!found)
            vc_typed_refuse(out, "unknown member \"%.40s\"; expected one of%.*s", name,
                            (int)strlen(known) - 1, known);
    }
}

static void take_word(json_t *word, vc_typed_corrections *out) {
    if (json_is_string(word)) {
        vc_typed_add_words(out, json_string_value(word));
        return;
    }
    if (!json_is_object(word))
        vc_typed_refuse(out, "words: expected strings or objects");
    refuse_other_members(word, " form lemma pos feats joint ", out);
    vc_typed_add_word(out,
                      (vc_typed_word){string_of(word, "form", out), string_of(word, "lemma", out),
                                      string_of(word, "pos", out), string_of(word, "feats", out),
                                      string_of(word, "joint", out)});
}

/* A column is one string, or an array with a string for each word. */
static void take_column(const json_t *object, const char *name, vc_typed_column column,
                        vc_typed_corrections *out) {
    const json_t *items = json_object_get(object, name);
    vc_buffer joined = {0};
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        if (!json_is_string(item) && !json_is_null(item))
            vc_typed_refuse(out, "%s: item %zu is not a string", name, i + 1);
        vc_buffer_printf(&joined, "%s ", json_string_length(item) ? json_string_value(item) : "_");
    }
    vc_typed_annotate(
        out, column, json_is_array(items) ? vc_buffer_data(&joined) : string_of(object, name, out));
    out->failed |= joined.failed;
    vc_buffer_release(&joined);
}

static void take_correction(json_t *object, size_t number, vc_typed_corrections *out) {
    vc_typed_start(out, (vc_list_place){number, 0}, (vc_slice){"", 0});
    if (!json_is_object(object))
        vc_typed_refuse(out, "expected an object with \"text\" and \"words\"");
    refuse_other_members(object, " text words lemmas tags joints from to id ", out);
    const char *text = string_of(object, "text", out);
    const char *from = string_of(object, "from", out), *to = string_of(object, "to", out);
    json_t *words = json_object_get(object, "words");
    if (!json_is_array(words))
        vc_typed_add_words(out, string_of(object, "words", out));
    for (size_t i = 0; i < json_array_size(words); i++)
        take_word(json_array_get(words, i), out);
    take_column(object, "lemmas", VC_TYPED_LEMMAS, out);
    take_column(object, "tags", VC_TYPED_TAGS, out);
    take_column(object, "joints", VC_TYPED_JOINTS, out);
    if (out->failed)
        return;
    vc_typed_correction *row = &out->rows.at[out->rows.n - 1];
    row->text = text;
    row->from = *from ? from : NULL;
    row->to = *to ? to : NULL;
}

vc_status vc_typed_read_json(const char *text, size_t n_bytes, vc_typed_corrections *out,
                             vc_error *err) {
    json_error_t fault;
    json_t *root = json_loadb(text, n_bytes, JSON_REJECT_DUPLICATES, &fault);
    if (!root && json_error_code(&fault) == json_error_out_of_memory)
        return vc_fail_memory(err);
    if (!root) {
        vc_error_set(err, VC_ERR_INPUT, "line %d, column %d: the JSON is not valid: %s", fault.line,
                     fault.column, fault.text);
        vc_error_place(err, (size_t)fault.line, (size_t)fault.column, 0, NULL);
        return VC_ERR_INPUT;
    }
    json_t *list = json_is_array(root) ? root : json_object_get(root, "corrections");
    if (!json_is_array(list))
        take_correction(root, 1, out);
    for (size_t i = 0; i < json_array_size(list) && !out->failed; i++)
        take_correction(json_array_get(list, i), i + 1, out);
    json_decref(root);
    return out->failed ? vc_fail_memory(err) : VC_OK;
}
