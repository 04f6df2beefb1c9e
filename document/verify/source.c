/* source.c - compares the two spans of each segment. See source.h.
 *
 * One line cannot show whether it lies inside a note, nor what an entity was declared to be. So the
 * markup is believed where it is marked, and an entity may stand for anything. */
#include "document/verify/source.h"

#include "base/vec.h"
#include <string.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

typedef struct {
    size_t byte;
    UChar32 code;
    bool is_markup, is_covered;
} typed_character;

typedef struct {
    const char *bytes;
    VC_VEC(typed_character) characters; /* and one more for the end */
} typed_text;

typedef struct {
    size_t start, end;
} text_range;

static bool list_characters(const json_t *string, typed_text *out) {
    size_t n_bytes = json_string_length(string);
    out->bytes = json_string_value(string);
    for (size_t at = 0; at < n_bytes;) {
        typed_character next = {.byte = at};
        U8_NEXT_UNSAFE((const uint8_t *)out->bytes, at, next.code);
        if (!VC_PUSH(out->characters, next))
            return false;
    }
    return VC_PUSH(out->characters, (typed_character){.byte = n_bytes});
}

static bool read_range(const json_t *start, const json_t *end, const typed_text *text,
                       text_range *out) {
    json_int_t from = json_integer_value(start), to = json_integer_value(end);
    *out = (text_range){(size_t)from, (size_t)to};
    return json_is_integer(start) && json_is_integer(end) && from >= 0 && from <= to &&
           (size_t)to < text->characters.n;
}

static json_t *string_of(const typed_text *text, text_range range) {
    size_t first = text->characters.at[range.start].byte;
    return json_stringn(text->bytes + first, text->characters.at[range.end].byte - first);
}

static bool is_passed_over(const typed_character *character) {
    return character->is_markup || u_isUWhiteSpace(character->code);
}

/* Whether two ranges have the same characters, up to the first entity. What is read may end in a
 * hyphen that the source lacks. */
static bool agree(const typed_text *source, text_range typed, const typed_text *reads,
                  text_range read) {
    const typed_character *a = source->characters.at, *b = reads->characters.at;
    for (;; typed.start++, read.start++) {
        while (typed.start < typed.end && is_passed_over(&a[typed.start]))
            typed.start++;
        while (read.start < read.end && is_passed_over(&b[read.start]))
            read.start++;
        if (typed.start == typed.end)
            return read.start == read.end ||
                   (b[read.start].code == '-' && read.start + 2 == reads->characters.n);
        if (a[typed.start].code == '&')
            return true;
        if (read.start == read.end || a[typed.start].code != b[read.start].code)
            return false;
    }
}

static bool is_markup(const json_t *segment) {
    return json_is_true(json_object_get(segment, "markup"));
}

static bool is_other(const json_t *segment) {
    const char *kind = json_string_value(json_object_get(segment, "kind"));
    return kind && strcmp(kind, "other") == 0 &&
           !json_is_true(json_object_get(segment, "continued"));
}

static vc_status cover(typed_text *source, const json_t *segment, vc_error *err) {
    text_range typed;
    if (!read_range(json_object_get(segment, "start"), json_object_get(segment, "end"), source,
                    &typed))
        return vc_fail(err, VC_ERR_INPUT, "\"start\" and \"end\" must be offsets in the text");
    bool marks = is_markup(segment);
    for (size_t i = typed.start; i < typed.end; i++) {
        source->characters.at[i].is_covered = true;
        source->characters.at[i].is_markup |= marks;
    }
    if (!is_other(segment))
        return marks ? vc_fail(err, VC_ERR_INPUT, "markup must be of the kind other") : VC_OK;
    json_t *form = string_of(source, typed);
    if (!form)
        return vc_fail_memory(err);
    bool is_same = json_equal(form, json_object_get(segment, "form"));
    json_decref(form);
    return is_same ? VC_OK
                   : vc_fail(err, VC_ERR_INPUT, "it is not the text from %zu to %zu", typed.start,
                             typed.end);
}

/* Moves a segment that is not markup to what is read, and adds it to `plain`. */
static vc_status move(const typed_text *source, const typed_text *reads, json_t *segment,
                      json_t *plain, vc_error *err) {
    json_t *place = json_object_get(segment, "in_reads");
    json_t *start = json_array_get(place, 0), *end = json_array_get(place, 1);
    text_range typed, read;
    if (!read_range(start, end, reads, &read))
        return vc_fail(err, VC_ERR_INPUT, "\"in_reads\" must be two offsets in \"reads\"");
    read_range(json_object_get(segment, "start"), json_object_get(segment, "end"), source, &typed);
    if (!agree(source, typed, reads, read))
        return vc_fail(err, VC_ERR_INPUT, "the text from %zu to %zu is not what it reads",
                       typed.start, typed.end);
    bool failed =
        json_object_set(segment, "start", start) || json_object_set(segment, "end", end) ||
        (is_other(segment) && json_object_set_new(segment, "form", string_of(reads, read))) ||
        json_array_append(plain, segment);
    return failed ? vc_fail_memory(err) : VC_OK;
}

static vc_status check_segments(typed_text *source, const typed_text *reads, json_t *segments,
                                json_t *plain, vc_error *err) {
    for (size_t i = 0; i < source->characters.n; i++)
        source->characters.at[i].is_covered = source->characters.at[i].is_markup = false;
    for (int pass = 0; pass < 2; pass++) { /* all the markup must be known before any word */
        for (size_t i = 0; i < json_array_size(segments); i++) {
            json_t *segment = json_array_get(segments, i);
            vc_status status = pass == 0            ? cover(source, segment, err)
                               : is_markup(segment) ? VC_OK
                                                    : move(source, reads, segment, plain, err);
            if (status != VC_OK) {
                vc_error_prefix(err, "segment %zu: ", i + 1);
                return status;
            }
        }
    }
    for (size_t i = 0; i + 1 < source->characters.n; i++)
        if (!source->characters.at[i].is_covered && !is_passed_over(&source->characters.at[i]))
            return vc_fail(err, VC_ERR_INPUT, "no segment covers the text at offset %zu", i);
    return VC_OK;
}

static vc_status check_solutions(typed_text *source, const typed_text *reads, json_t *solutions,
                                 vc_error *err) {
    for (size_t i = 0; i < json_array_size(solutions); i++) {
        json_t *solution = json_array_get(solutions, i);
        json_t *segments = json_object_get(solution, "segments");
        if (!json_is_array(segments))
            continue; /* the replay reports it */
        json_t *plain = json_array();
        vc_status status =
            plain ? check_segments(source, reads, segments, plain, err) : vc_fail_memory(err);
        if (json_object_set_new(solution, "segments", plain) && status == VC_OK)
            status = vc_fail_memory(err);
        if (status != VC_OK) {
            vc_error_prefix(err, "solution %zu: ", i + 1);
            return status;
        }
    }
    return VC_OK;
}

vc_status vc_check_source(json_t *line, vc_error *err) {
    json_t *text = json_object_get(line, "text"), *read = json_object_get(line, "reads");
    if (!json_is_string(text) || !json_is_string(read))
        return VC_OK;
    typed_text source = {0}, reads = {0};
    vc_status status =
        list_characters(text, &source) && list_characters(read, &reads)
            ? check_solutions(&source, &reads, json_object_get(line, "solutions"), err)
            : vc_fail_memory(err);
    VC_VEC_FREE(source.characters);
    VC_VEC_FREE(reads.characters);
    if (status == VC_OK && json_object_set(line, "text", read))
        return vc_fail_memory(err);
    return status;
}
