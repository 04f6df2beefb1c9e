/* source.c - maps the spans of a line's items, and lists its markup. See source.h. */
#include "document/result/source.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

typedef struct {
    uint32_t code_point, byte;
} point;

/* The stretch of the source that one character of the text comes from. */
typedef struct {
    point start, end;
} origin;

typedef struct {
    vc_arena *arena;
    const char *source;
    origin *origins; /* for each character of the text, and one for its end */
    vc_items markup;
} line_map;

static UChar32 step(const char *text, point *at) {
    UChar32 code;
    U8_NEXT_UNSAFE((const uint8_t *)text, at->byte, code);
    at->code_point++;
    return code;
}

/* The source between two places as an `other` segment, or a NULL form if memory ran out. */
static vc_segment as_typed(const line_map *map, origin place, uint32_t *n_form) {
    *n_form = place.end.byte - place.start.byte;
    return (vc_segment){.kind = VC_SEGMENT_OTHER,
                        .joint = VC_JOINT_END,
                        .form =
                            vc_arena_string(map->arena, map->source + place.start.byte, *n_form),
                        .start = place.start.code_point,
                        .end = place.end.code_point};
}

/* Moves *at to byte `end`, and makes an item of what it passes, less the white space around it. */
static bool add_markup(line_map *map, point *at, size_t end) {
    origin found = {*at, *at};
    for (bool has_begun = false; at->byte < end;) {
        point before = *at;
        if (u_isUWhiteSpace(step(map->source, at)))
            continue;
        found = (origin){has_begun ? found.start : before, *at};
        has_begun = true;
    }
    if (found.end.byte == found.start.byte)
        return true;
    vc_item *item = &map->markup.at[map->markup.n++];
    item->is_markup = true;
    item->shown = as_typed(map, found, &item->n_form);
    return item->shown.form != NULL;
}

static bool make_map(line_map *map, const vc_passage_line *line) {
    size_t n_characters = vc_count_code_points(line->text, line->n_bytes);
    map->origins = VC_ARENA_NEW(map->arena, origin, n_characters + 1);
    map->markup.at = VC_ARENA_NEW(map->arena, vc_item, line->n_spans + 1);
    if (!map->origins || !map->markup.at)
        return false;
    point read = {0}, at = {0};
    for (size_t i = 0; i < line->n_spans; i++) {
        const vc_source_span *span = &line->spans[i];
        for (; read.byte < span->start; step(line->text, &read))
            map->origins[read.code_point] = (origin){at, at};
        if (!add_markup(map, &at, span->source_start))
            return false;
        point start = at;
        while (span->is_reference && at.byte < span->source_end)
            step(map->source, &at);
        for (; read.byte < span->end; step(line->text, &read)) {
            if (!span->is_reference) {
                start = at;
                step(map->source, &at);
            }
            map->origins[read.code_point] = (origin){start, at};
        }
    }
    for (; read.code_point <= n_characters; read.code_point++)
        map->origins[read.code_point] = (origin){at, at};
    return add_markup(map, &at, line->n_source_bytes);
}

static bool map_item(const line_map *map, vc_item *item) {
    size_t start = item->shown.start, end = item->shown.end;
    origin place = {map->origins[start].start,
                    end > start ? map->origins[end - 1].end : map->origins[start].start};
    item->read = (vc_span){(uint32_t)start, (uint32_t)end};
    item->shown.start = place.start.code_point;
    item->shown.end = place.end.code_point;
    if (!item->word && !item->continued)
        item->shown = as_typed(map, place, &item->n_form);
    return item->shown.form != NULL;
}

static bool map_solution(const line_map *map, const vc_item_solution *read, vc_item_solution *out) {
    size_t n_read = read->shown.n_segments, n_items = n_read + map->markup.n, n_marked = 0;
    vc_item *copies = VC_ARENA_NEW(map->arena, vc_item, n_read);
    const vc_item **list = VC_ARENA_NEW(map->arena, const vc_item *, n_items);
    if (!copies || !list || !vc_budget_work(n_items))
        return false;
    *out = (vc_item_solution){{read->shown.probability, n_items}, list};
    for (size_t i = 0; i < n_read; i++) {
        copies[i] = *read->items[i];
        if (!map_item(map, &copies[i]))
            return false;
        while (n_marked < map->markup.n &&
               map->markup.at[n_marked].shown.start < copies[i].shown.start)
            *list++ = &map->markup.at[n_marked++];
        *list++ = &copies[i];
    }
    while (n_marked < map->markup.n)
        *list++ = &map->markup.at[n_marked++];
    return true;
}

static bool map_line(vc_arena *arena, const vc_passage_line *from, vc_item_line *line) {
    line_map map = {.arena = arena,
                    .source = vc_arena_string(arena, from->source, from->n_source_bytes)};
    vc_item_solution *solutions = VC_ARENA_NEW(arena, vc_item_solution, line->shown.n_solutions);
    if (!map.source || !solutions || !make_map(&map, from))
        return false;
    for (size_t rank = 0; rank < line->shown.n_solutions; rank++)
        if (!map_solution(&map, &line->solutions[rank], &solutions[rank]))
            return false;
    for (size_t i = 0; i < line->candidates.n; i++)
        map_item(&map, &line->candidates.at[i]);
    line->shown.text = map.source;
    line->solutions = solutions;
    return true;
}

vc_status vc_job_map_to_source(vc_job *job, vc_error *err) {
    for (size_t i = 0; i < job->passage->n_lines; i++) {
        const vc_passage_line *from = &job->passage->lines[i];
        if (from->source && !map_line(&job->worker->arena, from, &job->lines[i]))
            return vc_fail_memory(err);
    }
    return VC_OK;
}
