/* random_machine.c - see random_machine.h. Tables are offered in each form of relation. */
#include "random_machine.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "seeded.h"

/* It lives on the heap, so that a release too few or too many shows under ASan. */
typedef struct reading {
    vce_data data;
    uint32_t n_calls;
} reading;

static vce_status start(const void *context, void *environment, vce_data data, void *cursor) {
    (void)context, (void)environment;
    reading *place = malloc(sizeof *place);
    if (!place)
        return VCE_ERR_MEMORY;
    *place = (reading){data, 0};
    *(reading **)cursor = place;
    return VCE_OK;
}

/* Every other call says "nothing yet". */
static vce_status next(const void *context, void *environment, void *cursor, vce_step *step) {
    (void)environment;
    const random_arc *arc = context;
    reading *place = *(reading **)cursor;
    uint32_t call = place->n_calls++;
    if (call % 2 == 0)
        return VCE_PENDING;
    if (call / 2 == arc->n_steps[place->data])
        return VCE_END;
    *step = arc->steps[place->data][call / 2];
    return VCE_OK;
}

static void release(const void *context, void *cursor) {
    (void)context;
    free(*(reading **)cursor);
}

static vce_status batch(const void *context, void *environment, vce_data data, vce_steps *steps) {
    (void)environment;
    const random_arc *arc = context;
    for (uint32_t i = 0; i < arc->n_steps[data]; i++)
        if (!vce_steps_push(steps, arc->steps[data][i]))
            return VCE_ERR_MEMORY;
    return VCE_OK;
}

static vce_status apply(const void *context, void *environment, vce_step *step) {
    (void)environment;
    const random_arc *arc = context;
    if (arc->n_steps[step->data] == 0)
        return VCE_END;
    *step = arc->steps[step->data][0];
    return VCE_OK;
}

static const vce_relation_ops forms[] = {
    {.apply = apply},
    {.batch = batch},
    {.cursor_size = sizeof(reading *), .start = start, .next = next, .release = release},
    {.cursor_size = 200, .start = start, .next = next, .release = release, .batch = batch}};

static bool is_accepted(const void *context, void *environment, vce_data data) {
    (void)environment;
    return (((const random_level *)context)->accepted >> data) & 1;
}

static vce_relation random_table(random_arc *arc, uint64_t *seed) {
    const vce_relation_ops *form = &forms[below(seed, 4)];
    for (uint32_t data = 0; data < N_DATA - 2; data++) {
        uint32_t lowest = (data / 2 + 1) * 2, n_above = N_DATA - lowest;
        arc->n_steps[data] = below(seed, (form->apply ? 1 : MAX_STEPS) + 1);
        for (uint32_t i = 0; i < arc->n_steps[data]; i++) {
            arc->steps[data][i].data = lowest + below(seed, n_above < 4 ? n_above : 4);
            arc->steps[data][i].label = below(seed, 1000);
            arc->steps[data][i].symbol = below(seed, N_SYMBOLS + 1);
        }
    }
    return (vce_relation){form, arc};
}

static void add_random_arc(random_level *level, uint32_t from, random_arc *arc,
                           const random_level *inner, uint64_t *seed) {
    arc->inner = below(seed, 3) == 0 ? inner : NULL;
    vce_relation relation =
        arc->inner ? vce_characteristic(arc->inner->machine) : random_table(arc, seed);
    arc->is_fan = below(seed, 3) == 0;
    for (uint32_t i = 0; i < N_SYMBOLS; i++)
        arc->targets[i] =
            i > 0 && below(seed, 4) == 0 ? VCE_NO_STATE : below(seed, level->n_states);
    if (arc->is_fan)
        vce_machine_add_fan(level->machine, from, relation, arc->targets, N_SYMBOLS);
    else
        vce_machine_add_arc(level->machine, from, relation, arc->targets[0]);
}

random_machine *random_machine_new(uint64_t seed, bool is_nested) {
    random_machine *random = calloc(1, sizeof *random);
    cr_assert_not_null(random);
    for (int depth = is_nested ? N_LEVELS - 1 : 0; depth >= 0; depth--) {
        random_level *level = &random->levels[depth];
        const random_level *inner = is_nested && depth + 1 < N_LEVELS ? level + 1 : NULL;
        level->n_states = 2 + below(&seed, MAX_STATES - 1);
        level->accepted = below(&seed, 1 << N_DATA);
        level->accepted |= below(&seed, 1 << N_DATA);
        cr_assert_eq(vce_machine_new(level->n_states, &level->machine), VCE_OK);
        vce_machine_set_accept(level->machine, is_accepted, level);
        for (uint32_t q = 0; q < level->n_states; q++) {
            level->roles[q] = below(&seed, 4) | (q == 0 ? VCE_INITIAL : 0);
            if (depth > 0 && level->roles[q] & VCE_INITIAL) /* So that it raises the rank. */
                level->roles[q] = VCE_INITIAL;
            vce_machine_mark(level->machine, q, level->roles[q]);
            level->n_arcs[q] = below(&seed, MAX_ARCS) + (q == 0 || below(&seed, 2));
            for (uint32_t i = 0; i < level->n_arcs[q]; i++)
                add_random_arc(level, q, &level->arcs[q][i], inner, &seed);
        }
    }
    return random;
}

void random_machine_free(random_machine *random) {
    for (int depth = 0; depth < N_LEVELS; depth++)
        vce_machine_free(random->levels[depth].machine);
    free(random);
}

void paths_add(paths *list, path item) {
    if ((list->n & (list->n - 1)) == 0) {
        path *items = realloc(list->items, (2 * list->n + 1) * sizeof *items);
        if (!items)
            abort();
        list->items = items;
    }
    list->items[list->n++] = item;
}

static int compare_numbers(uint64_t left, uint64_t right) {
    return (left > right) - (left < right);
}

static int compare_paths(const void *left_item, const void *right_item) {
    const path *left = left_item, *right = right_item;
    if (left->result != right->result)
        return compare_numbers(left->result, right->result);
    if (left->length != right->length)
        return compare_numbers(left->length, right->length);
    for (uint32_t i = 0; i < left->length; i++) {
        const vce_move *one = &left->moves[i], *other = &right->moves[i];
        const uint64_t fields[][2] = {{one->from, other->from},
                                      {one->to, other->to},
                                      {one->arc, other->arc},
                                      {one->step.data, other->step.data},
                                      {one->step.label, other->step.label},
                                      {one->step.symbol, other->step.symbol}};
        for (size_t field = 0; field < sizeof fields / sizeof *fields; field++)
            if (fields[field][0] != fields[field][1])
                return compare_numbers(fields[field][0], fields[field][1]);
    }
    return 0;
}

bool paths_are_equal(const paths *left, const paths *right) {
    for (size_t i = 0; i < left->n && left->n == right->n; i++)
        if (compare_paths(&left->items[i], &right->items[i]) != 0)
            return false;
    return left->n == right->n;
}

void paths_sort(paths *list) {
    if (list->n > 0)
        qsort(list->items, list->n, sizeof *list->items, compare_paths);
}

static void extend(const random_level *level, uint32_t state, path so_far, bool is_sequential,
                   paths *found) {
    vce_data data = so_far.result;
    if (level->roles[state] & VCE_TERMINAL && (level->accepted >> data) & 1)
        paths_add(found, so_far);
    bool is_committed = false;
    for (uint32_t a = 0; a < level->n_arcs[state] && !is_committed; a++) {
        const random_arc *arc = &level->arcs[state][a];
        paths inner = arc->inner ? brute_force(arc->inner, data, is_sequential) : (paths){0};
        size_t n_steps = arc->inner ? inner.n : arc->n_steps[data];
        for (size_t i = 0; i < n_steps && !is_committed; i++) {
            vce_step step = inner.items ? inner.items[i].moves[inner.items[i].length - 1].step
                                        : arc->steps[data][i];
            uint32_t column = arc->is_fan ? step.symbol : 0;
            if (column >= N_SYMBOLS || arc->targets[column] == VCE_NO_STATE)
                continue;
            path longer = so_far;
            longer.moves[longer.length++] = (vce_move){state, arc->targets[column], a, step};
            longer.result = step.data;
            extend(level, arc->targets[column], longer, is_sequential, found);
            is_committed = is_sequential;
        }
        free(inner.items);
    }
}

paths brute_force(const random_level *level, vce_data input, bool is_sequential) {
    paths found = {0};
    for (uint32_t q = 0; q < (is_sequential ? 1 : level->n_states); q++)
        if (level->roles[q] & VCE_INITIAL)
            extend(level, q, (path){.result = input}, is_sequential, &found);
    return found;
}
