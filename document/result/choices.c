/* choices.c - writing and reading the ids of candidates. See choices.h. */
#include "document/result/choices.h"

void vc_write_id(size_t line, size_t piece, const vc_place *place, vc_buffer *out) {
    size_t numbers[] = {line, piece, place->from, place->to};
    for (size_t i = 0; i < VC_COUNT(numbers); i++) {
        vc_buffer_number(out, numbers[i]);
        vc_buffer_putc(out, '.');
    }
    vc_buffer_puts(out, place->form);
}

/* Reads digits and the dot after them. */
static bool read_number(const char **text, size_t most, size_t *out) {
    const char *next = *text;
    for (*out = 0; *next >= '0' && *next <= '9'; next++) {
        size_t digit = (size_t)(*next - '0');
        if (*out > (most - digit) / 10)
            return false;
        *out = *out * 10 + digit;
    }
    bool is_number = next != *text && *next == '.';
    *text = next + 1;
    return is_number;
}

static bool read_id(const char *id, size_t *line, vc_choice *out) {
    size_t from, to;
    if (!read_number(&id, SIZE_MAX, line) || !read_number(&id, SIZE_MAX, &out->piece) ||
        !read_number(&id, UINT32_MAX, &from) || !read_number(&id, UINT32_MAX, &to))
        return false;
    out->place = (vc_place){(uint32_t)from, (uint32_t)to, id};
    size_t length = 0;
    while (length <= VC_MAX_WORD && vc_phoneme_code(id[length]) < VC_PAUSE)
        length++;
    return length > 0 && length <= VC_MAX_WORD && !id[length];
}

static int compare_choices(const void *left, const void *right) {
    const vc_choice *a = left, *b = right;
    return (a->piece > b->piece) - (a->piece < b->piece);
}

static vc_status read_ids(vc_choices *choices, const char *const *ids, size_t n_ids, size_t line,
                          vc_error *err) {
    if (n_ids > VC_MAX_CHOICES)
        return vc_fail(err, VC_ERR_LIMIT, "%zu candidates are over the limit of %d", n_ids,
                       VC_MAX_CHOICES);
    if (!VC_RESERVE(choices->sorted, n_ids) || !VC_RESERVE(choices->places, n_ids))
        return vc_fail_memory(err);
    for (size_t i = 0; i < n_ids; i++) {
        size_t its_line;
        vc_choice choice;
        if (!read_id(ids[i], &its_line, &choice))
            return vc_fail(err, VC_ERR_ARGUMENT, "\"%.60s\" is not the id of a candidate", ids[i]);
        if (its_line == line)
            choices->sorted.at[choices->sorted.n++] = choice;
    }
    qsort(choices->sorted.at, choices->sorted.n, sizeof(vc_choice), compare_choices);
    for (size_t i = 0; i < choices->sorted.n; i++)
        choices->places.at[choices->places.n++] = choices->sorted.at[i].place;
    return VC_OK;
}

vc_status vc_choices_read(vc_choices *choices, const char *const *ids, size_t n_ids, size_t line,
                          const char *field, vc_error *err) {
    choices->sorted.n = choices->places.n = choices->n_taken = 0;
    vc_status status = n_ids ? read_ids(choices, ids, n_ids, line, err) : VC_OK;
    if (status != VC_OK) {
        vc_error_prefix(err, "%s: ", field);
        vc_error_place(err, 0, 0, 0, field);
    }
    return status;
}

const vc_place *vc_choices_take(vc_choices *choices, size_t piece, size_t *n_places) {
    size_t first = choices->n_taken;
    while (choices->n_taken < choices->sorted.n &&
           choices->sorted.at[choices->n_taken].piece == piece)
        choices->n_taken++;
    *n_places = choices->n_taken - first;
    return *n_places ? &choices->places.at[first] : NULL;
}

void vc_choices_release(vc_choices *choices) {
    VC_VEC_FREE(choices->sorted);
    VC_VEC_FREE(choices->places);
}
