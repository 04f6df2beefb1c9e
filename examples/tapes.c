/* tapes.c - see tapes.h. A datum is two list numbers of 32 bits; list 0 is empty. */
#include "tapes.h"

#include <stdlib.h>
#include <string.h>

#include "example.h"

enum { MAX_CELLS = 1 << 24 };

typedef struct tape_cell {
    uint32_t rest;
    char letter;
} tape_cell;

static uint32_t list_of(vce_data data, int tape) {
    return (uint32_t)(data >> (32 * tape));
}

static uint32_t prepend(tapes *store, char letter, uint32_t rest) {
    if (store->n_cells == MAX_CELLS)
        fail("the run has written %d letters, which is the limit", MAX_CELLS);
    if (store->n_cells == store->capacity) {
        store->capacity = store->capacity ? 2 * store->capacity : 256;
        tape_cell *cells = realloc(store->cells, store->capacity * sizeof *cells);
        if (!cells)
            fail("out of memory");
        store->cells = cells;
    }
    store->cells[store->n_cells] = (tape_cell){rest, letter};
    return ++store->n_cells;
}

static vce_status act(const void *context, void *environment, vce_step *step) {
    const tape_action *action = context;
    tapes *store = environment;
    uint32_t lists[2] = {list_of(step->data, 0), list_of(step->data, 1)};
    for (int tape = 0; tape < 2; tape++) {
        if (!action->take[tape])
            continue;
        tape_cell head = lists[tape] ? store->cells[lists[tape] - 1] : (tape_cell){0, store->blank};
        if (head.letter != action->take[tape])
            return VCE_END;
        lists[tape] = head.rest;
    }
    for (int tape = 0; tape < 2; tape++)
        if (action->put[tape])
            lists[tape] = prepend(store, action->put[tape], lists[tape]);
    step->data = (vce_data)lists[1] << 32 | lists[0];
    return VCE_OK;
}

vce_relation tape_relation(const tape_action *action) {
    static const vce_relation_ops ops = {.apply = act};
    return (vce_relation){&ops, action};
}

static uint32_t load(tapes *store, const char *text) {
    uint32_t list = 0;
    for (size_t i = strlen(text); i-- > 0;)
        list = prepend(store, text[i], list);
    return list;
}

vce_data tapes_load(tapes *store, const char *first, const char *second) {
    uint32_t first_list = load(store, first);
    return (vce_data)load(store, second) << 32 | first_list;
}

bool tape_is_empty(vce_data data, int tape) {
    return list_of(data, tape) == 0;
}

char *tape_text(const tapes *store, vce_data data, int tape, bool is_reversed) {
    size_t length = 0, i = 0;
    for (uint32_t list = list_of(data, tape); list; list = store->cells[list - 1].rest)
        length++;
    char *text = allocate(length + 1, 1);
    for (uint32_t list = list_of(data, tape); list; list = store->cells[list - 1].rest, i++)
        text[is_reversed ? length - 1 - i : i] = store->cells[list - 1].letter;
    return text;
}

void tapes_clear(tapes *store) {
    free(store->cells);
    *store = (tapes){0};
}

bool tapes_are_empty(const void *context, void *environment, vce_data data) {
    (void)context, (void)environment;
    return data == 0;
}

unsigned tapes_judge(void *context, vce_relation relation) {
    (void)context;
    const tape_action *action = relation.context;
    return action->take[0] || action->take[1] ? VCE_SHRINKS : 0;
}
