/* A record is the body's codes, each plus BODY, then the ending, then the value; so forms
 * sort as their bytes do. They are kept in buckets by their first two bytes, and
 * each bucket in turn is radix-sorted. */
#include "segmenter/compile/sorter.h"

#include "base/buffer.h"
#include "base/vec.h"
#include "text/phoneme.h"

enum { BODY = 64, N_BYTES = 128, N_BUCKETS = N_BYTES * N_BYTES, VALUE_SIZE = 4, SMALL = 24 };

typedef const uint8_t *record;

typedef struct {
    size_t first, n, depth;
} range;

struct vc_sorter {
    vc_buffer buckets[N_BUCKETS];
    VC_VEC(record) records, spare;
    VC_VEC(range) unsorted;
    VC_VEC(uint32_t) values;
};

vc_sorter *vc_sorter_new(void) {
    return calloc(1, sizeof(vc_sorter));
}

void vc_sorter_free(vc_sorter *sorter) {
    if (!sorter)
        return;
    for (size_t i = 0; i < N_BUCKETS; i++)
        vc_buffer_release(&sorter->buckets[i]);
    VC_VEC_FREE(sorter->records);
    VC_VEC_FREE(sorter->spare);
    VC_VEC_FREE(sorter->unsorted);
    VC_VEC_FREE(sorter->values);
    free(sorter);
}

bool vc_sorter_add(vc_sorter *sorter, const char *body, size_t n_body, unsigned ending,
                   uint32_t value) {
    uint8_t bytes[VC_MAX_WORD + 1 + VALUE_SIZE];
    for (size_t i = 0; i < n_body; i++)
        bytes[i] = (uint8_t)(BODY + vc_phoneme_code(body[i]));
    bytes[n_body] = (uint8_t)ending;
    memcpy(bytes + n_body + 1, &value, VALUE_SIZE);
    vc_buffer *bucket = &sorter->buckets[bytes[0] * N_BYTES + (n_body ? bytes[1] : 0)];
    vc_buffer_append(bucket, bytes, n_body + 1 + VALUE_SIZE);
    return !bucket->failed;
}

static size_t body_length(record form) {
    size_t n = 0;
    while (form[n] >= BODY)
        n++;
    return n;
}

static int compare_from(record a, record b, size_t depth) {
    while (a[depth] == b[depth] && a[depth] >= BODY)
        depth++;
    return a[depth] - b[depth];
}

static void insertion_sort(record *records, size_t n, size_t depth) {
    for (size_t i = 1; i < n; i++) {
        record moved = records[i];
        size_t j = i;
        for (; j > 0 && compare_from(records[j - 1], moved, depth) > 0; j--)
            records[j] = records[j - 1];
        records[j] = moved;
    }
}

/* Orders a range by one byte, and notes the parts that the next byte must order. */
static bool distribute(vc_sorter *sorter, range part) {
    record *records = sorter->records.at + part.first;
    size_t counts[N_BYTES] = {0}, next[N_BYTES];
    for (size_t i = 0; i < part.n; i++)
        counts[records[i][part.depth]]++;
    for (size_t byte = 0, first = 0; byte < N_BYTES; first += counts[byte++]) {
        next[byte] = first;
        range inner = {part.first + first, counts[byte], part.depth + 1};
        if (byte >= BODY && inner.n > 1 && !VC_PUSH(sorter->unsorted, inner))
            return false;
    }
    for (size_t i = 0; i < part.n; i++)
        sorter->spare.at[next[records[i][part.depth]]++] = records[i];
    memcpy(records, sorter->spare.at, part.n * sizeof *records);
    return true;
}

static bool sort_bucket(vc_sorter *sorter, const vc_buffer *bucket) {
    sorter->records.n = 0;
    for (size_t at = 0; at < bucket->n_bytes;) {
        record form = (record)bucket->bytes + at;
        if (!VC_PUSH(sorter->records, form))
            return false;
        at += body_length(form) + 1 + VALUE_SIZE;
    }
    if (!VC_RESERVE(sorter->spare, sorter->records.n) ||
        !VC_PUSH(sorter->unsorted, (range){0, sorter->records.n, 0}))
        return false;
    while (sorter->unsorted.n) {
        range part = sorter->unsorted.at[--sorter->unsorted.n];
        if (part.n <= SMALL)
            insertion_sort(sorter->records.at + part.first, part.n, part.depth);
        else if (!distribute(sorter, part))
            return false;
    }
    return true;
}

static bool insert_value(vc_sorter *sorter, uint32_t value) {
    size_t place = sorter->values.n;
    while (place > 0 && sorter->values.at[place - 1] > value)
        place--;
    if (place > 0 && sorter->values.at[place - 1] == value)
        return true;
    if (!VC_PUSH(sorter->values, value))
        return false;
    uint32_t *at = sorter->values.at + place;
    memmove(at + 1, at, (sorter->values.n - 1 - place) * sizeof *at);
    *at = value;
    return true;
}

static vc_status visit_records(vc_sorter *sorter, vc_sorted_fn *visit, void *context,
                               vc_error *err) {
    const record *records = sorter->records.at;
    for (size_t i = 0; i < sorter->records.n;) {
        record first = records[i];
        uint8_t codes[VC_MAX_WORD];
        size_t n_codes = body_length(first);
        for (size_t j = 0; j < n_codes; j++)
            codes[j] = (uint8_t)(first[j] - BODY);
        sorter->values.n = 0;
        for (; i < sorter->records.n && compare_from(first, records[i], 0) == 0; i++) {
            uint32_t value;
            memcpy(&value, records[i] + n_codes + 1, VALUE_SIZE);
            if (!insert_value(sorter, value))
                return vc_fail_memory(err);
        }
        vc_sorted_form form = {codes, n_codes, first[n_codes], sorter->values.at, sorter->values.n};
        VC_TRY(visit(context, &form, err));
    }
    return VC_OK;
}

vc_status vc_sorter_drain(vc_sorter *sorter, vc_sorted_fn *visit, void *context, vc_error *err) {
    for (size_t i = 0; i < N_BUCKETS; i++) {
        if (sorter->buckets[i].n_bytes == 0)
            continue;
        if (!sort_bucket(sorter, &sorter->buckets[i]))
            return vc_fail_memory(err);
        VC_TRY(visit_records(sorter, visit, context, err));
        vc_buffer_release(&sorter->buckets[i]);
    }
    return VC_OK;
}
